{-# LANGUAGE CPP #-}

-- | Computations that may stop with an error which can be made from a string. This is the older
-- form of "Control.Monad.Trans.Except".
module Control.Monad.Trans.Error
  ( Error (..), ErrorList (..), ErrorT (..), mapErrorT, throwError, catchError,
    liftCallCC, liftListen, liftPass,
  )
where

import Control.Applicative
import Control.Exception (IOException)
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Classes

-- | Types of errors that 'fail' and 'mzero' can make.
class Error a where
  -- | An error without a message.
  noMsg :: a
  noMsg = strMsg ""

  -- | An error with a message.
  strMsg :: String -> a
  strMsg _ = noMsg

-- | Types whose lists are errors, which makes 'String' one.
class ErrorList a where
  -- | An error with a message.
  listMsg :: String -> [a]

instance ErrorList Char where
  listMsg = id

instance ErrorList a => Error [a] where
  strMsg = listMsg

instance Error IOException where
  strMsg = userError

-- | Adds errors of type @e@ to the monad @m@.
newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)}

-- | Changes the underlying action.
mapErrorT :: (m (Either e a) -> n (Either f b)) -> ErrorT e m a -> ErrorT f n b
mapErrorT f (ErrorT m) = ErrorT (f m)

-- | Stops with an error.
throwError :: Monad m => e -> ErrorT e m a
throwError e = ErrorT (return (Left e))

-- | Runs an action, and a handler if that fails.
catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError (ErrorT m) handler = ErrorT (m >>= either (runErrorT . handler) (return . Right))

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail message = throwError (strMsg message)

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  first <|> second = catchError first (const second)

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance Error e => Alternative (Either e) where
  empty = Left noMsg
  first <|> second = either (const second) Right first

instance Error e => MonadPlus (Either e)

#define WRAPPER ErrorT e m
#define CONSTRUCTOR ErrorT
#define NAME "ErrorT"
#define NEEDS(c) c e,
#define LAYER
#include "Wrapper.inc"

#define RUN runErrorT
#define ERRORS Error e,
#include "Either.inc"
