-- | Finite sets of ordered elements, as balanced trees. Import this module qualified.
module Data.Set
  ( Set,
    empty, singleton, fromList, fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList,
    powerSet, insert, delete, alterF,
    member, notMember, lookupLT, lookupGT, lookupLE, lookupGE, null, size,
    isSubsetOf, isProperSubsetOf, disjoint,
    union, unions, difference, (\\), intersection, cartesianProduct, disjointUnion,
    filter, takeWhileAntitone, dropWhileAntitone, spanAntitone, partition, split, splitMember, splitRoot,
    lookupIndex, findIndex, elemAt, deleteAt, take, drop, splitAt,
    map, mapMonotonic, fold, foldr, foldl, foldr', foldl',
    lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax, deleteFindMin, deleteFindMax,
    minView, maxView,
    elems, toList, toAscList, toDescList,
    showTree, showTreeWith, valid,
  )
where

import Data.Containers.Internal.Set
import Prelude ()
