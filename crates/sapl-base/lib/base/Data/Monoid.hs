-- | Types with an associative operation and an identity.
module Data.Monoid
  ( Monoid (..), (<>), Dual (..), Endo (..), All (..), Any (..), Sum (..), Product (..)
  , First (..), Last (..), Alt (..), Ap (..)
  ) where

import Sapl.Monad
import Sapl.Monoid

-- | The leftmost value that is present.
newtype First a = First {getFirst :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Applicative, Monad, Foldable, Traversable)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesIdempotentMonoid

instance Monoid (First a) where
  mempty = First Nothing

-- | The rightmost value that is present.
newtype Last a = Last {getLast :: Maybe a}
  deriving (Eq, Ord, Show, Read, Functor, Applicative, Monad, Foldable, Traversable)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesIdempotentMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

-- | Alternatives under '<|>'.
newtype Alt f a = Alt {getAlt :: f a}
  deriving (Functor, Applicative, Monad, Alternative, MonadPlus, Traversable)

instance Foldable f => Foldable (Alt f) where
  foldMap f (Alt items) = foldMap f items

deriving instance Eq (f a) => Eq (Alt f a)

deriving instance Ord (f a) => Ord (Alt f a)

deriving instance Show (f a) => Show (Alt f a)

deriving instance Read (f a) => Read (Alt f a)

deriving instance Enum (f a) => Enum (Alt f a)

deriving instance Num (f a) => Num (Alt f a)

instance Alternative f => Semigroup (Alt f a) where
  (<>) = (<|>)
  stimes = stimesMonoid

instance Alternative f => Monoid (Alt f a) where
  mempty = empty

-- | Actions whose results are combined.
newtype Ap f a = Ap {getAp :: f a}
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, Traversable)

instance Foldable f => Foldable (Ap f) where
  foldMap f (Ap items) = foldMap f items

deriving instance Eq (f a) => Eq (Ap f a)

deriving instance Ord (f a) => Ord (Ap f a)

deriving instance Show (f a) => Show (Ap f a)

deriving instance Read (f a) => Read (Ap f a)

deriving instance Enum (f a) => Enum (Ap f a)

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  (<>) = liftA2 (<>)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = pure mempty

instance (Applicative f, Bounded a) => Bounded (Ap f a) where
  minBound = pure minBound
  maxBound = pure maxBound

instance (Applicative f, Num a) => Num (Ap f a) where
  (+) = liftA2 (+)
  (*) = liftA2 (*)
  negate = fmap negate
  abs = fmap abs
  signum = fmap signum
  fromInteger = pure . fromInteger
