-- | Orders.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..)) where

import Sapl.Bits
import Sapl.Ix (Ix)
import Sapl.Read
import Sapl.Show (showsApplied)

-- | Compares a function of each value.
comparing :: Ord a => (b -> a) -> b -> b -> Ordering
{-# INLINE comparing #-}
comparing key = \x y -> compare (key x) (key y)

-- | A value in the opposite order.
newtype Down a = Down {getDown :: a}
  deriving (Eq, Num, Semigroup, Monoid, Bits, FiniteBits, Floating, Fractional, Ix, Real, RealFrac, RealFloat)
  deriving (Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showsApplied "Down" precedence x

instance Read a => Read (Down a) where
  readPrec = parens (readUnary "Down" Down)

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x
