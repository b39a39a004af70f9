-- | Finite sets of 'Int's, as Patricia trees of bitmaps. Import this module qualified.
module Data.IntSet
  ( IntSet, Key,
    empty, singleton, fromList, fromAscList, fromDistinctAscList, insert, delete, alterF,
    member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size,
    isSubsetOf, isProperSubsetOf, disjoint, union, unions, difference, (\\), intersection,
    filter, partition, split, splitMember, splitRoot,
    map, mapMonotonic, fold, foldr, foldl, foldr', foldl',
    findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax, minView, maxView,
    elems, toList, toAscList, toDescList, showTree, showTreeWith,
  )
where

import Data.Containers.Internal.IntMap (Key)
import Data.Containers.Internal.IntSet
import Prelude ()
