{-# LANGUAGE CPP, DeriveTraversable, GeneralizedNewtypeDeriving #-}

-- | The transformer that adds nothing.
module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT, liftCatch, liftCallCC) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes

-- | The monad @m@ under another name.
newtype IdentityT m a = IdentityT {runIdentityT :: m a}
  deriving (Functor, Traversable, Applicative, Alternative, Monad, MonadFail, MonadPlus, MonadFix, MonadIO)

-- | Changes the underlying action.
mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f (IdentityT m) = IdentityT (f m)

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (IdentityT m) a b
liftCallCC capture body = IdentityT (capture (\jump -> runIdentityT (body (IdentityT . jump))))

-- | Lifts @catchE@.
liftCatch :: Catch e m a -> Catch e (IdentityT m) a
liftCatch catch (IdentityT m) handler = IdentityT (catch m (runIdentityT . handler))

instance MonadZip m => MonadZip (IdentityT m) where
  mzipWith f (IdentityT a) (IdentityT b) = IdentityT (mzipWith f a b)

instance MonadTrans IdentityT where
  lift = IdentityT

#define WRAPPER IdentityT m
#define CONSTRUCTOR IdentityT
#define NAME "IdentityT"
#define NEEDS(c)
#define SAME_FOLDS
#include "Wrapper.inc"
