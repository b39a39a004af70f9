-- | The functor and monad without an effect.
module Data.Functor.Identity (Identity (..)) where

import Data.String
import Sapl.Bits
import Sapl.Ix (Ix)
import Sapl.Monad (liftA2)
import Sapl.Read
import Sapl.Show (showsApplied)

-- | Just a value.
newtype Identity a = Identity {runIdentity :: a}
  deriving (Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, Bits, FiniteBits, IsString)
  deriving (Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showsApplied "Identity" precedence x

instance Read a => Read (Identity a) where
  readPrec = parens (readUnary "Identity" Identity)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)

instance Monad Identity where
  Identity x >>= f = f x
