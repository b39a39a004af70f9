-- | Bits and sized numbers. Pointers and marshalling are absent.
module Foreign (module Data.Bits, module Data.Int, module Data.Word, module Foreign.Marshal.Utils) where

import Data.Bits
import Data.Int
import Data.Word
import Foreign.Marshal.Utils
