-- | The functor that holds no element.
module Data.Functor.Const (Const (..)) where

import Data.String
import Sapl.Bits
import Sapl.Ix (Ix)
import Sapl.Read
import Sapl.Show (showsApplied)

-- | A value of the first type, whatever the second is.
newtype Const a b = Const {getConst :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Bits, FiniteBits, IsString)
  deriving (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat)

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showsApplied "Const" precedence x

instance Read a => Read (Const a b) where
  readPrec = parens (readUnary "Const" Const)

instance Functor (Const m) where
  fmap _ (Const x) = Const x

instance Foldable (Const m) where
  foldMap _ _ = mempty

instance Traversable (Const m) where
  traverse _ (Const x) = pure (Const x)

instance Monoid m => Applicative (Const m) where
  pure _ = Const mempty
  Const x <*> Const y = Const (mappend x y)
