-- | Mutable arrays in a state thread.
module Data.Array.ST (STArray, STUArray, module Data.Array.MArray, runSTArray, runSTUArray) where

import Data.Array.MArray
import Sapl.Array.Boxed (STArray)
import Sapl.Array.Immutable (runSTArray, runSTUArray)
import Sapl.Array.Unboxed (STUArray)
