{-# LANGUAGE CPP, GeneralizedNewtypeDeriving #-}

-- | Containers that are folded and traversed in the opposite order.
module Data.Functor.Reverse (Reverse (..)) where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Monad
import Data.Functor.Classes
import Data.Monoid (Dual (..))

-- | The functor @m@, with its elements visited last first.
newtype Reverse m a = Reverse {getReverse :: m a}
  deriving (Functor, Applicative, Alternative, Monad, MonadFail, MonadPlus)

instance Foldable m => Foldable (Reverse m) where
  foldMap f (Reverse m) = getDual (foldMap (Dual . f) m)
  foldr f start (Reverse m) = foldl (flip f) start m
  foldl f start (Reverse m) = foldr (flip f) start m
  null (Reverse m) = null m
  length (Reverse m) = length m

instance Traversable m => Traversable (Reverse m) where
  traverse f (Reverse m) = Reverse <$> forwards (traverse (Backwards . f) m)

#define WRAPPER Reverse m
#define CONSTRUCTOR Reverse
#define NAME "Reverse"
#define NEEDS(c)
#include "../../Control/Monad/Trans/Wrapper.inc"
