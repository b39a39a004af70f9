-- | Mutable arrays in 'IO'.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Control.Monad (when)
import Data.Array.MArray
import Data.Word
import Sapl.Array.Mutable
import Sapl.Handle (IOErrorType (InvalidArgument), handleFailure)
import System.IO

-- Checks the count, and runs an action with the handle in binary mode.
transfer :: String -> Handle -> IOUArray Int Word8 -> Int -> IO a -> IO a
transfer operation handle bytes count action = do
  size <- getNumElements bytes
  when (count < 0 || count > size) $
    handleFailure operation handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 count "")
  encoding <- hGetEncoding handle
  hSetBinaryMode handle True *> action <* mapM_ (hSetEncoding handle) encoding

-- | Reads up to so many bytes into the start of an array, and gives their number.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray handle bytes count = transfer "hGetArray" handle bytes count (from 0)
  where
    from :: Int -> IO Int
    from offset = do
      finished <- if offset < count then hIsEOF handle else return True
      if finished
        then return offset
        else hGetChar handle >>= unsafeWrite bytes offset . toEnum . fromEnum >> from (offset + 1)

-- | Writes so many bytes from the start of an array.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray handle bytes count = transfer "hPutArray" handle bytes count $
  mapM (unsafeRead bytes) [0 .. count - 1] >>= hPutStr handle . map (toEnum . fromEnum)
