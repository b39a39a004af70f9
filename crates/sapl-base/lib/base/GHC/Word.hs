-- | The sized words, without their constructors.
module GHC.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  ) where

import Data.Word
