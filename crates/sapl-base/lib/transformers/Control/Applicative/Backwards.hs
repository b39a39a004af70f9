{-# LANGUAGE CPP, DeriveTraversable #-}

-- | Applicative functors whose effects happen in the opposite order.
module Control.Applicative.Backwards (Backwards (..)) where

import Control.Applicative
import Data.Functor.Classes

-- | The functor @m@, with '<*>' running its second argument first.
newtype Backwards m a = Backwards {forwards :: m a} deriving (Functor, Traversable)

instance Applicative m => Applicative (Backwards m) where
  pure a = Backwards (pure a)
  Backwards mf <*> Backwards ma = Backwards (ma <**> mf)

instance Alternative m => Alternative (Backwards m) where
  empty = Backwards empty
  Backwards first <|> Backwards second = Backwards (first <|> second)

#define WRAPPER Backwards m
#define CONSTRUCTOR Backwards
#define NAME "Backwards"
#define NEEDS(c)
#define SAME_FOLDS
#include "../Monad/Trans/Wrapper.inc"
