-- | Removing repetitions from lists in /n log n/ time. Results are produced lazily, in order.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

-- | The first occurrence of each element.
nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

-- | The first element with each key.
nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn key = unseen Set.member Set.insert key Set.empty

-- | As 'nubOrd', but faster.
nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

-- | As 'nubOrdOn', but faster.
nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn key = unseen IntSet.member IntSet.insert key IntSet.empty

unseen :: (k -> set -> Bool) -> (k -> set -> set) -> (a -> k) -> set -> [a] -> [a]
unseen member insert key = go
  where
    go _ [] = []
    go seen (x : rest)
      | member k seen = go seen rest
      | otherwise = x : go (insert k seen) rest
      where
        k = key x
