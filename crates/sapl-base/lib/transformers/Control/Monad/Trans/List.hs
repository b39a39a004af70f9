{-# LANGUAGE CPP, DeriveTraversable #-}

-- | Computations with many results. This is a lawful monad only over a commutative one.
module Control.Monad.Trans.List (ListT (..), mapListT, liftCallCC, liftCatch) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes

-- | Adds a choice of results to the monad @m@.
newtype ListT m a = ListT {runListT :: m [a]} deriving (Functor, Foldable, Traversable)

-- | Changes the underlying action.
mapListT :: (m [a] -> n [b]) -> ListT m a -> ListT n b
mapListT f (ListT m) = ListT (f m)

-- | Lifts @callCC@.
liftCallCC :: CallCC m [a] [b] -> CallCC (ListT m) a b
liftCallCC capture body = ListT (capture (\jump -> runListT (body (\a -> ListT (jump [a])))))

-- | Lifts @catchE@.
liftCatch :: Catch e m [a] -> Catch e (ListT m) a
liftCatch catch (ListT m) handler = ListT (catch m (runListT . handler))

instance Applicative m => Applicative (ListT m) where
  pure a = ListT (pure [a])
  ListT mf <*> ListT ma = ListT (liftA2 (<*>) mf ma)

instance Monad m => Monad (ListT m) where
  ListT m >>= k = ListT (m >>= fmap concat . mapM (runListT . k))

instance Monad m => MonadFail (ListT m) where
  fail _ = empty

instance Applicative m => Alternative (ListT m) where
  empty = ListT (pure [])
  ListT first <|> ListT second = ListT (liftA2 (++) first second)

instance Monad m => MonadPlus (ListT m)

instance MonadFix m => MonadFix (ListT m) where
  mfix f = ListT $ mfix (runListT . f . head) >>= \results -> case results of
    [] -> return []
    a : _ -> (a :) <$> runListT (mfix (mapListT (fmap tail) . f))

instance MonadZip m => MonadZip (ListT m) where
  mzipWith f (ListT a) (ListT b) = ListT (mzipWith (zipWith f) a b)

instance MonadTrans ListT where
  lift m = ListT (m >>= \a -> return [a])

instance MonadIO m => MonadIO (ListT m) where
  liftIO action = lift (liftIO action)

#define WRAPPER ListT m
#define CONSTRUCTOR ListT
#define NAME "ListT"
#define NEEDS(c)
#define LAYER
#include "Wrapper.inc"
