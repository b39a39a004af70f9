-- | The checks on the size of a new array.
module Sapl.Array.Size (safeRangeSize, checkRoom) where

import Sapl.Exception (throw)
import Sapl.Exception.Rare (AsyncException (HeapOverflow))
import Sapl.Ix

-- | The number of elements between two bounds. One that has wrapped round would let two indices share an
-- element.
safeRangeSize :: Ix i => (i, i) -> Int
{-# INLINE safeRangeSize #-}
safeRangeSize limits
  | size < 0 = negativeSize
  | sizeWrapsRound limits = wrappedSize
  | otherwise = size
  where
    !size = rangeSize limits

negativeSize, wrappedSize :: a
{-# NOINLINE negativeSize #-}
negativeSize = error "Negative range size"
{-# NOINLINE wrappedSize #-}
wrappedSize = error "Error in array index; the range is too large for an Int"

-- | Throws as GHC does if so many words are eight tebibytes or more. Below that, an array for which there
-- is no room ends the program.
checkRoom :: Int -> IO ()
{-# INLINE checkRoom #-}
checkRoom wordCount = if wordCount < 0x10000000000 then return () else heapOverflow

heapOverflow :: a
{-# NOINLINE heapOverflow #-}
heapOverflow = throw HeapOverflow
