-- | Immutable arrays of any representation.
module Data.Array.IArray
  ( IArray, module Data.Ix, Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs
  , (//), accum, amap, ixmap
  ) where

import Data.Ix
import Sapl.Array.Boxed (Array)
import Sapl.Array.Immutable
