{-# LANGUAGE SaplPrimitives #-}

-- | Text encodings and line ends. The runtime does UTF-8 and raw bytes; anything else is a 'Translation'
-- on top of one of those.
module Sapl.Encoding
  ( TextEncoding, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be, localeEncoding, char8
  , mkTextEncoding, hSetEncoding, hGetEncoding, hSetBinaryMode
  , Newline (..), NewlineMode (..), nativeNewline, noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  , hSetNewlineMode, retranslate, notClosed, setProperty
  ) where

import Control.Monad (replicateM, when)
import Data.Char (chr, ord, toUpper)
import Data.IORef
import Sapl.Base (Text, unpackText)
import Sapl.Handle
import Sapl.IO (getCode, peekCode)
import Sapl.Primitive (packText, readRef)

foreign import prim "handleSetProperty" setProperty :: Int -> Int -> Int -> IO Int

-- | A way of writing characters as bytes.
newtype TextEncoding = TextEncoding String

instance Show TextEncoding where
  show (TextEncoding name) = name

-- | UTF-8, which every handle starts with, whatever the locale.
utf8, localeEncoding :: TextEncoding
utf8 = TextEncoding "UTF-8"
localeEncoding = utf8

-- | One byte a character. Greater code points lose their high bits.
latin1, char8 :: TextEncoding
latin1 = TextEncoding "ISO-8859-1"
char8 = latin1

-- | With a byte-order mark, which is written first and skipped when read.
utf8_bom, utf16, utf32 :: TextEncoding
utf8_bom = TextEncoding "UTF-8BOM"
utf16 = TextEncoding "UTF-16"
utf32 = TextEncoding "UTF-32"

-- | In a fixed byte order, without a mark.
utf16le, utf16be, utf32le, utf32be :: TextEncoding
utf16le = TextEncoding "UTF16-LE"
utf16be = TextEncoding "UTF-16BE"
utf32le = TextEncoding "UTF-32LE"
utf32be = TextEncoding "UTF-32BE"

-- | The encoding of this name, if it is one of those above.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe unknown return (lookup (plain name) known)
  where
    plain :: ShowS
    plain = filter (/= '-') . map toUpper . takeWhile (/= '/')
    known =
      ("LATIN1", latin1)
        : [(plain (show it), it) | it <- [utf8, latin1, utf16, utf16le, utf16be, utf32, utf32le, utf32be]]
    unknown = ioError (IOError Nothing NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing)

-- | The settings of a handle that the named operation needs not to be closed.
notClosed :: String -> Handle -> IO Settings
notClosed operation handle = readRef (handleSettings handle) >>= \settings -> case status settings of
  Closed -> notOpen operation handle Closed
  _ -> return settings

reconfigure :: String -> Handle -> (Settings -> Settings) -> IO ()
reconfigure operation handle change = notClosed operation handle >> changeSettings handle change >> retranslate handle

-- | Sets a handle's encoding.
hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle (TextEncoding name) = reconfigure "hSetEncoding" handle (\old -> old {encodingName = Just name})

-- | A handle's encoding, or nothing in binary mode.
hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = fmap TextEncoding . encodingName <$> notClosed "hGetEncoding" handle

-- | Switches between bytes and text.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  _ <- notClosed "hSetBinaryMode" handle >> setProperty (handleNumber handle) 1 (fromEnum binary)
  changeSettings handle $ \old ->
    old {encodingName =
      if binary then Nothing else Just "UTF-8", carriageReturns = (False, False), translation = Nothing}

-- | How a line ends in a file.
data Newline = LF | CRLF
  deriving (Eq, Ord, Read, Show)

-- | How lines end when they are read, and when they are written.
data NewlineMode = NewlineMode {inputNL :: Newline, outputNL :: Newline}
  deriving (Eq, Ord, Read, Show)

-- | How lines end on this system.
nativeNewline :: Newline
nativeNewline = LF

-- | No translation, which every handle starts with.
noNewlineTranslation, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
nativeNewlineMode = noNewlineTranslation

-- | Reads either line end, and writes the native one.
universalNewlineMode :: NewlineMode
universalNewlineMode = NewlineMode CRLF nativeNewline

-- | Sets how lines end.
hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) =
  reconfigure "hSetNewlineMode" handle (\old -> old {carriageReturns = (input == CRLF, output == CRLF)})

-- | Makes a handle's translation afresh from its settings.
retranslate :: Handle -> IO ()
retranslate handle = do
  settings <- readRef (handleSettings handle)
  let name = maybe "" (filter (/= '-')) (encodingName settings)
      (readsReturns, writesReturns) = carriageReturns settings
      number = handleNumber handle
      unitSize = lookup (take 5 name) [("UTF16", 2), ("UTF32", 4)]
      marked = name `elem` ["UTF8BOM", "UTF16", "UTF32"]
  _ <- setProperty number 1 (fromEnum (take 4 name /= "UTF8"))
  units <- maybe (return (direct number)) (\size -> inUnits size (drop 5 name == "LE") number) unitSize
  unmarked <- if marked then withMark units else return units
  whole <- withReturns readsReturns writesReturns unmarked
  let needed = marked || readsReturns || writesReturns || not (null unitSize)
  changeSettings handle (\old -> old {translation = if needed then Just whole else Nothing})

direct :: Int -> Translation
direct number = Translation return (\consume -> if consume then getCode number else peekCode number)

-- Adds one code point of look-ahead to a reader.
layer :: (Text -> IO Text) -> IO Int -> IO Translation
layer encode next = do
  waiting <- newIORef Nothing
  return . Translation encode $ \consume -> do
    code <- readIORef waiting >>= maybe next return
    code <$ writeIORef waiting (if consume || code < 0 then Nothing else Just code)

withReturns :: Bool -> Bool -> Translation -> IO Translation
withReturns reading writing (Translation encode decode) = layer (encode . packText . concatMap expand . unpackText) $ do
  code <- decode True
  after <- if reading && code == 13 then decode False else return 0
  if after == 10 then decode True else return code
  where
    expand c = if writing && c == '\n' then "\r\n" else [c]

withMark :: Translation -> IO Translation
withMark (Translation encode decode) = do
  fresh <- newIORef True
  let atStart = readIORef fresh <* writeIORef fresh False
  layer (\text -> atStart >>= \first -> encode (if first then packText ('\xFEFF' : unpackText text) else text)) $ do
    first <- atStart
    code <- decode True
    if first && code == 0xFEFF then decode True else return code

-- UTF-16 or UTF-32. A mark read backwards changes the byte order.
inUnits :: Int -> Bool -> Int -> IO Translation
inUnits size littleEndian number = do
  reversed <- newIORef littleEndian
  let ordered :: [Int] -> IO [Int]
      ordered bytes = (\little -> if little then reverse bytes else bytes) <$> readIORef reversed

      unit :: IO Int
      unit = do
        bytes <- replicateM size (getCode number)
        code <- foldl (\n byte -> n * 256 + byte) 0 <$> ordered bytes
        let backwards = code == 0xFFFE * 256 ^ (size - 2)
        when backwards (modifyIORef reversed not)
        return $ case break (< 0) bytes of
          (_, []) -> if backwards then 0xFEFF else code
          ([], failure : _) -> failure
          _ -> invalid

      split :: Int -> [Int]
      split code = if size == 2 && code > 0xFFFF then [0xD7C0 + code `div` 0x400, 0xDC00 + code `mod` 0x400] else [code]

      encode :: Text -> IO Text
      encode text =
        packText . map chr . concat <$> mapM ordered [bytesOf code | c <- unpackText text, code <- split (ord c)]

      bytesOf :: Int -> [Int]
      bytesOf code = [code `div` 256 ^ place `mod` 256 | place <- [size - 1, size - 2 .. 0]]
  layer encode $ unit >>= \high ->
    if high >= 0xD800 && high < 0xDC00
      then (\low -> if low >= 0xDC00 && low < 0xE000 then (high - 0xD7C0) * 0x400 + low - 0xDC00 else invalid) <$> unit
      else return (if high > 0x10FFFF then invalid else high)
  where
    -- The runtime's code for an invalid byte sequence.
    invalid = -8 :: Int
