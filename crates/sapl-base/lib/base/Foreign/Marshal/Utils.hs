-- | Truth values as numbers. The functions on pointers are absent.
module Foreign.Marshal.Utils (fromBool, toBool) where

-- | 1 for 'True' and 0 for 'False'.
fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

-- | Whether a number is not 0.
toBool :: (Eq a, Num a) => a -> Bool
toBool number = number /= 0
