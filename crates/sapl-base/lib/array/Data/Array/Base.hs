-- | Every array class with its methods, among them those that take offsets in place of indices. An offset
-- outside the array's memory stops the program.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeArray, unsafeAt, unsafeReplace, unsafeAccum, unsafeAccumArray), UArray
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite), STUArray
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, unsafeFreezeSTUArray, unsafeThawSTUArray, castSTUArray
  , safeRangeSize, safeIndex, arrEleBottom
  ) where

import Data.Array.Unsafe
import Sapl.Array.Immutable
import Sapl.Array.Mutable
import Sapl.Array.Size (safeRangeSize)
import Sapl.Array.Unboxed
import Sapl.Ix (safeIndex)
import Sapl.ST (ST)

-- | The same array as an immutable one. It must not be changed afterwards.
unsafeFreezeSTUArray :: STUArray s i e -> ST s (UArray i e)
unsafeFreezeSTUArray (STUArray low high size packed) = return (UArray low high size packed)

-- | The same array as a mutable one. The original must not be used afterwards.
unsafeThawSTUArray :: UArray i e -> ST s (STUArray s i e)
unsafeThawSTUArray (UArray low high size packed) = return (STUArray low high size packed)
