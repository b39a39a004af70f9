-- | Types that consume their argument.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<), Predicate (..), Comparison (..), defaultComparison
  , Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import Control.Category (Category)
import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Product
import Data.Functor.Sum
import Data.Monoid (Alt (..))
import Data.Proxy
import Sapl.Monad (stimes, stimesIdempotentMonoid)

infixl 4 >$, $<, >$<, >$$<

-- | Types whose input can be mapped over.
class Contravariant f where
  contramap :: (a -> b) -> f b -> f a
  (>$) :: b -> f b -> f a
  x >$ consumer = contramap (const x) consumer

-- | Changes the argument of a type that cannot be using it.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

-- | 'contramap' as an operator.
(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

-- | 'contramap' with its arguments exchanged.
(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

-- | '>$' with its arguments exchanged.
($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

-- | A condition. Two combine as a conjunction.
newtype Predicate a = Predicate {getPredicate :: a -> Bool}

instance Contravariant Predicate where
  contramap f (Predicate holds) = Predicate (holds . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)
  stimes = stimesIdempotentMonoid

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

-- | An order. When two combine, the second breaks ties.
newtype Comparison a = Comparison {getComparison :: a -> a -> Ordering}
  deriving (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

-- | 'compare'.
defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

-- | An equality. Two combine as a conjunction.
newtype Equivalence a = Equivalence {getEquivalence :: a -> a -> Bool}

instance Contravariant Equivalence where
  contramap f (Equivalence same) = Equivalence (same `on` f)

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\x y -> p x y && q x y)
  stimes = stimesIdempotentMonoid

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

-- | '=='.
defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

-- | The ties of an order.
comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

-- | A function, with its result type first.
newtype Op a b = Op {getOp :: b -> a}
  deriving (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Num a => Num (Op a b) where
  Op f + Op g = Op (\x -> f x + g x)
  Op f - Op g = Op (\x -> f x - g x)
  Op f * Op g = Op (\x -> f x * g x)
  abs (Op f) = Op (abs . f)
  signum (Op f) = Op (signum . f)
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  Op f / Op g = Op (\x -> f x / g x)
  fromRational = Op . const . fromRational

instance Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant f => Contravariant (Alt f) where
  contramap f (Alt x) = Alt (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose outer) = Compose (fmap (contramap f) outer)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)
