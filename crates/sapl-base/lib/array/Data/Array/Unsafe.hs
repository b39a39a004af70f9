-- | Conversions between arrays that trust the program.
module Data.Array.Unsafe (castSTUArray, castIOUArray, unsafeFreeze, unsafeThaw) where

import Data.Ix
import Sapl.Array.Immutable
import Sapl.Array.Mutable
import Sapl.Array.Unboxed
import Sapl.ST

-- | The same bytes, taken as elements of another type.
castSTUArray :: STUArray s ix a -> ST s (STUArray s ix b)
castSTUArray (STUArray low high size (Packed bytes)) = return (STUArray low high size (Packed bytes))

-- | The same bytes, taken as elements of another type.
castIOUArray :: IOUArray ix a -> IO (IOUArray ix b)
castIOUArray (IOUArray items) = IOUArray <$> stToIO (castSTUArray items)

-- | 'freeze' for an array that is not changed afterwards.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze items = freezeBy Share items

-- | 'thaw' for an array that is not used afterwards.
unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw items = thawBy Share items
