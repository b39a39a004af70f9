-- | Actions whose effects happen whenever a value is evaluated.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Sapl.IO (unsafeInterleaveIO)
import Sapl.Primitive (performIO)
import Sapl.ST (fixIO)

-- | An action's result as a value.
unsafePerformIO, unsafeDupablePerformIO :: IO a -> a
{-# NOINLINE unsafePerformIO #-}
unsafePerformIO action = performIO action
unsafeDupablePerformIO = unsafePerformIO

-- | The same as @fixIO@, since there is one thread.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
