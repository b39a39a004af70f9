-- | Mutable arrays of any representation.
module Data.Array.MArray
  ( MArray (getBounds, newArray, newArray_), module Data.Ix, newListArray, readArray, writeArray
  , mapArray, mapIndices, getElems, getAssocs, freeze, thaw
  ) where

import Data.Ix
import Sapl.Array.Immutable (freeze, thaw)
import Sapl.Array.Mutable
