{-# LANGUAGE GADTs #-}

-- | Proofs that two types are the same.
module Data.Type.Equality ((:~:) (..), sym, trans, castWith, TestEquality (..)) where

import Control.Category (Category)
import qualified Control.Category as Category

infix 4 :~:

-- | Has a value only if the types are the same, which matching it makes known.
data a :~: b where
  Refl :: a :~: a

instance Eq (a :~: b) where
  Refl == Refl = True

instance Ord (a :~: b) where
  compare Refl Refl = EQ

instance Show (a :~: b) where
  show Refl = "Refl"

instance Category (:~:) where
  id = Refl
  later . earlier = trans earlier later

-- | Equality is symmetric.
sym :: a :~: b -> b :~: a
sym Refl = Refl

-- | Equality is transitive.
trans :: a :~: b -> b :~: c -> a :~: c
trans Refl Refl = Refl

-- | A value at an equal type.
castWith :: a :~: b -> a -> b
castWith Refl x = x

-- | Types whose values can tell whether their indices are the same.
class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality left right = Just (trans (sym left) right)
