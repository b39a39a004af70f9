-- | Text encodings.
module GHC.IO.Encoding
  ( TextEncoding, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, char8, mkTextEncoding
  , getLocaleEncoding, setLocaleEncoding
  ) where

import Control.Monad (unless)
import Sapl.Encoding

-- | The encoding that handles start with, which is UTF-8.
getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = return localeEncoding

-- | Accepts UTF-8, which handles start with already, and fails for any other encoding.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding encoding =
  unless (show encoding == show utf8) (fail "setLocaleEncoding: handles always start as UTF-8")
