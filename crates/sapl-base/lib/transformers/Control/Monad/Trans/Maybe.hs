{-# LANGUAGE CPP, DeriveTraversable #-}

-- | Computations that may stop early without a result.
module Control.Monad.Trans.Maybe
  ( MaybeT (..), mapMaybeT, maybeToExceptT, exceptToMaybeT, liftCallCC, liftCatch, liftListen, liftPass,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Maybe (fromMaybe)

-- | Adds failure to the monad @m@.
newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)} deriving (Functor, Foldable, Traversable)

-- | Changes the underlying action.
mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT m) = MaybeT (f m)

-- | Turns failure into a given error.
maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT m) = ExceptT (fmap (maybe (Left e) Right) m)

-- | Turns any error into failure.
exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT m) = MaybeT (fmap (either (const Nothing) Just) m)

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC capture body = MaybeT (capture (\jump -> runMaybeT (body (MaybeT . jump . Just))))

-- | Lifts @catchE@.
liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch (MaybeT m) handler = MaybeT (catch m (runMaybeT . handler))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen (MaybeT m) = MaybeT (listen m >>= \(result, w) -> return (fmap (\a -> (a, w)) result))

-- | Lifts @pass@. A failed action's output is left as it is.
liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass (MaybeT m) = MaybeT (pass (m >>= return . maybe (Nothing, id) (\(a, f) -> (Just a, f))))

instance Monad m => Applicative (MaybeT m) where
  pure a = MaybeT (return (Just a))
  mf <*> ma = mf >>= \f -> ma >>= \a -> pure (f a)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  MaybeT m >>= k = MaybeT (m >>= maybe (return Nothing) (\a -> runMaybeT (k a)))

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT first <|> MaybeT second = MaybeT (first >>= \result -> maybe second (\_ -> return result) result)

instance Monad m => MonadPlus (MaybeT m)

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . fromMaybe (error "mfix (MaybeT): inner computation returned Nothing")))

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT a) (MaybeT b) = MaybeT (mzipWith (liftA2 f) a b)

instance MonadTrans MaybeT where
  lift m = MaybeT (m >>= \a -> return (Just a))

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO action = lift (liftIO action)

#define WRAPPER MaybeT m
#define CONSTRUCTOR MaybeT
#define NAME "MaybeT"
#define NEEDS(c)
#define LAYER
#include "Wrapper.inc"
