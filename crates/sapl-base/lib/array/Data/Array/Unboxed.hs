-- | Immutable arrays of evaluated numbers, characters and truth values.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Sapl.Array.Unboxed (UArray)
