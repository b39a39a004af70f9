{-# LANGUAGE CPP #-}

-- | Computations that may stop early with an error value.
module Control.Monad.Trans.Except
  ( Except, except, runExcept, mapExcept, withExcept,
    ExceptT (ExceptT), runExceptT, mapExceptT, withExceptT,
    throwE, catchE, liftCallCC, liftListen, liftPass,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Identity

-- | Adds errors of type @e@ to the monad @m@.
newtype ExceptT e m a = ExceptT (m (Either e a))

-- | A computation with errors and no other effect.
type Except e = ExceptT e Identity

-- | An action that fails or succeeds as given.
except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

-- | The error or the result.
runExcept :: Except e a -> Either e a
runExcept (ExceptT m) = runIdentity m

-- | Changes the error or the result.
mapExcept :: (Either e a -> Either f b) -> Except e a -> Except f b
mapExcept f = mapExceptT (fmap f)

-- | Changes any error.
withExcept :: (e -> f) -> Except e a -> Except f a
withExcept = withExceptT

-- | The error or the result, in the underlying monad.
runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

-- | Changes the underlying action.
mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f (ExceptT m) = ExceptT (f m)

-- | Changes any error.
withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

-- | Stops with an error.
throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

-- | Runs an action, and a handler if that fails.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))

instance MonadFail m => MonadFail (ExceptT e m) where
  fail message = ExceptT (fail message)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = catchE first (\e -> withExceptT (mappend e) second)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT a) (ExceptT b) = ExceptT (mzipWith (liftA2 f) a b)

#define WRAPPER ExceptT e m
#define CONSTRUCTOR ExceptT
#define NAME "ExceptT"
#define NEEDS(c) c e,
#define LAYER
#include "Wrapper.inc"

#define RUN runExceptT
#define ERRORS
#include "Either.inc"
