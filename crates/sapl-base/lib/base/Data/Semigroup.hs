-- | Types with an associative operation.
module Data.Semigroup
  ( Semigroup (..), stimesMonoid, stimesIdempotent, stimesIdempotentMonoid, mtimesDefault
  , Min (..), Max (..), First (..), Last (..), WrappedMonoid (..)
  , Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , Option (..), option, diff, cycle1, Arg (..), ArgMin, ArgMax
  ) where

import Control.Monad.Fix
import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Sapl.Monad
import Sapl.Monoid

-- | 'stimes' for a semigroup in which @x <> x@ is @x@.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n <= 0 then error "stimesIdempotent: positive multiplier expected" else x

-- | So many copies of a value, combined.
mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault n x = if n == 0 then mempty else unwrapMonoid (stimes n (WrapMonoid x))

-- | A value as the function that puts it before another.
diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

-- | Endless copies of a value, combined.
cycle1 :: Semigroup m => m -> m
cycle1 x = fix (x <>)

-- | Values under 'min'.
newtype Min a = Min {getMin :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = maxBound

instance Applicative Min where
  pure = Min
  (<*>) = ap

instance Monad Min where
  Min x >>= f = f x

instance MonadFix Min where
  mfix f = fix (f . getMin)

-- | Values under 'max'.
newtype Max a = Max {getMax :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)
  stimes = stimesIdempotent

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = minBound

instance Applicative Max where
  pure = Max
  (<*>) = ap

instance Monad Max where
  Max x >>= f = f x

instance MonadFix Max where
  mfix f = fix (f . getMax)

-- | The leftmost value.
newtype First a = First {getFirst :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x
  stimes = stimesIdempotent

instance Applicative First where
  pure = First
  (<*>) = ap

instance Monad First where
  First x >>= f = f x

instance MonadFix First where
  mfix f = fix (f . getFirst)

-- | The rightmost value.
newtype Last a = Last {getLast :: a}
  deriving (Eq, Ord, Show, Read, Bounded, Enum, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y
  stimes = stimesIdempotent

instance Applicative Last where
  pure = Last
  (<*>) = ap

instance Monad Last where
  Last x >>= f = f x

instance MonadFix Last where
  mfix f = fix (f . getLast)

-- | A monoid as a semigroup.
newtype WrappedMonoid m = WrapMonoid {unwrapMonoid :: m}
  deriving (Eq, Ord, Show, Read, Bounded, Enum)

instance Monoid m => Semigroup (WrappedMonoid m) where
  WrapMonoid x <> WrapMonoid y = WrapMonoid (mappend x y)

instance Monoid m => Monoid (WrappedMonoid m) where
  mempty = WrapMonoid mempty

-- | An older name for the monoid that 'Maybe' now is.
newtype Option a = Option {getOption :: Maybe a}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid)
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFix, Foldable, Traversable)

-- | 'maybe' for an 'Option'.
option :: b -> (a -> b) -> Option a -> b
option absent f = maybe absent f . getOption

-- | A key with a value that comparisons ignore.
data Arg a b = Arg a b
  deriving (Show, Read, Functor, Foldable, Traversable)

-- | The value of the least key.
type ArgMin a b = Min (Arg a b)

-- | The value of the greatest key.
type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

-- A tie goes to the left for both 'min' and 'max'.
instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  min left@(Arg x _) right@(Arg y _) = if x <= y then left else right
  max left@(Arg x _) right@(Arg y _) = if x >= y then left else right

instance Bifunctor Arg where
  bimap f g (Arg x y) = Arg (f x) (g y)

instance Bifoldable Arg where
  bifoldMap f g (Arg x y) = f x <> g y

instance Bitraversable Arg where
  bitraverse f g (Arg x y) = liftA2 Arg (f x) (g y)
