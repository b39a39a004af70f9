-- | The list helpers of GHC's module. Its unboxed types and primitives are absent.
module GHC.Exts
  ( IsString (..), sortWith, groupWith, the, Down (..), build, augment, lazy, inline, oneShot, Constraint
  ) where

import Data.Kind
import Data.List
import Data.Ord
import Data.String

-- | Sorts by a key.
sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith key = sortBy (comparing key)

-- | The elements of each key, in the order of the keys.
groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\x y -> key x == key y) . sortWith key

-- | The value that every element equals.
the :: Eq a => [a] -> a
the [] = error "GHC.Exts.the: empty list"
the (x : xs) = if all (== x) xs then x else error "GHC.Exts.the: non-identical list"

-- | The list that a function makes from the two constructors.
build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build make = make (:) []

-- | 'build' before another list.
augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment make = make (:)

-- | The identity, which is a hint to GHC's optimiser.
lazy, inline :: a -> a
lazy x = x
inline x = x

-- | The identity on functions, which is a hint to GHC's optimiser.
oneShot :: (a -> b) -> a -> b
oneShot f = f
