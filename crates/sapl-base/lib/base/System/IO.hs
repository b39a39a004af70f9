{-# LANGUAGE SaplPrimitives #-}

-- | Files, handles and text.
module System.IO
  ( IO, fixIO, FilePath, Handle, stdin, stdout, stderr

    -- * Files
  , withFile, openFile, IOMode (..), hClose, readFile, readFile', writeFile, appendFile
  , withBinaryFile, openBinaryFile, hSetBinaryMode
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions

    -- * Handles
  , hFileSize, hSetFileSize, hIsEOF, isEOF, BufferMode (..), hSetBuffering, hGetBuffering, hFlush
  , hGetPosn, hSetPosn, HandlePosn, hSeek, SeekMode (..), hTell
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hSetEcho, hGetEcho, hShow

    -- * Text
  , hWaitForInput, hReady, hGetChar, hGetLine, hLookAhead, hGetContents, hGetContents'
  , hPutChar, hPutStr, hPutStrLn, hPrint
  , interact, putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', readIO, readLn

    -- * Encodings and line ends
  , hSetEncoding, hGetEncoding, TextEncoding, latin1, utf8, utf8_bom, utf16, utf16le, utf16be, utf32, utf32le, utf32be
  , localeEncoding, char8, mkTextEncoding
  , hSetNewlineMode, Newline (..), nativeNewline, NewlineMode (..), noNewlineTranslation, universalNewlineMode
  , nativeNewlineMode
  ) where

import Control.Monad (unless, void, when)
import Data.Ix
import Sapl.Base (Text, tagOf, unpackText)
import Sapl.Encoding
import Sapl.Handle
import Sapl.IO
import Sapl.Primitive
import Sapl.ST (fixIO)

foreign import prim "fileOpenTemporary" openTemporary :: Text -> Text -> IO Int
foreign import prim "handlePath" pathOfNumber :: Int -> IO Text
foreign import prim "handleSeek" seekNumber :: Int -> Int -> Int -> IO Int

deriving instance Eq IOMode

deriving instance Ord IOMode

deriving instance Enum IOMode

deriving instance Ix IOMode

deriving instance Read IOMode

deriving instance Show IOMode

deriving instance Eq BufferMode

deriving instance Ord BufferMode

deriving instance Read BufferMode

deriving instance Show BufferMode

-- * Files

-- | 'openFile' in binary mode.
openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile path mode = openAs "openBinaryFile" path mode >>= \handle -> handle <$ hSetBinaryMode handle True

-- | 'withFile' in binary mode.
withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile path mode use = openBinaryFile path mode >>= closingAfter use

-- | Creates a file in a folder, named after a template, to read and write.
openTempFile, openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFile folder template = do
  number <- reclaiming (openTemporary (packText folder) (packText template))
  when (number < 0) (systemFailure "openTempFile" Nothing folder number)
  path <- unpackText <$> pathOfNumber number
  (,) path <$> fileHandle number path
openTempFileWithDefaultPermissions = openTempFile

-- | 'openTempFile' in binary mode.
openBinaryTempFile, openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFile folder template =
  openTempFile folder template >>= \opened -> opened <$ hSetBinaryMode (snd opened) True
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

-- | All the rest of the input, read at once. The handle is closed.
hGetContents' :: Handle -> IO String
hGetContents' handle = hGetContents handle >>= \text -> length text `seq` return text

-- | 'hGetContents'' on standard input.
getContents' :: IO String
getContents' = hGetContents' stdin

-- | A file's text, read at once.
readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

-- * Properties

query :: String -> Int -> Handle -> IO Int
query operation property handle = operate operation handle (\number -> getProperty number property)

flag :: String -> Int -> Handle -> IO Bool
flag operation property handle = (/= 0) <$> query operation property handle

assign :: String -> Int -> Handle -> Int -> IO ()
assign operation property handle value = void (operate operation handle (\number -> setProperty number property value))

-- | A file's size in bytes.
hFileSize :: Handle -> IO Integer
hFileSize handle = do
  regular <- flag "hFileSize" 6 handle
  size <- query "hFileSize" 3 handle `catchIOError` \problem ->
    if regular then ioError problem else handleFailure "hFileSize" handle InappropriateType "not a regular file"
  return (toInteger size)

-- | Cuts or extends a file to so many bytes.
hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = assign "hSetFileSize" 3 handle (fromInteger size)

-- | 'hIsEOF' on standard input.
isEOF :: IO Bool
isEOF = hIsEOF stdin

-- | Sets when output leaves the buffer.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  case mode of
    BlockBuffering (Just size) | size <= 0 ->
      handleFailure "hSetBuffering" handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 size "")
    _ -> return ()
  _ <- notClosed "hSetBuffering" handle
  _ <- checked "hSetBuffering" handle (setProperty (handleNumber handle) 0 (tagOf mode))
  changeSettings handle (\old -> old {buffering = mode})

-- | When output leaves the buffer.
hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = buffering <$> notClosed "hGetBuffering" handle

-- | Whether the handle can still be used.
hIsOpen :: Handle -> IO Bool
hIsOpen handle = (\settings -> case status settings of Open -> True; _ -> False) <$> readRef (handleSettings handle)

-- | Whether the handle is closed, and not merely given to 'hGetContents'.
hIsClosed :: Handle -> IO Bool
hIsClosed handle = (\settings -> case status settings of Closed -> True; _ -> False) <$> readRef (handleSettings handle)

-- | Whether the handle is open for reading.
hIsReadable :: Handle -> IO Bool
hIsReadable = flag "hIsReadable" 4

-- | Whether the handle is open for writing.
hIsWritable :: Handle -> IO Bool
hIsWritable = flag "hIsWritable" 5

-- | Whether 'hSeek' works on the handle.
hIsSeekable :: Handle -> IO Bool
hIsSeekable = canSeek "hIsSeekable"

canSeek :: String -> Handle -> IO Bool
canSeek operation handle = do
  settings <- openSettings operation handle
  if appending settings then return False else flag operation 6 handle

-- | Whether the handle is a terminal.
hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice = flag "hIsTerminalDevice" 7

-- | Sets whether a terminal shows what is typed.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle on = hIsTerminalDevice handle >>= \terminal -> when terminal (assign "hSetEcho" 2 handle (fromEnum on))

-- | Whether the handle is a terminal that shows what is typed.
hGetEcho :: Handle -> IO Bool
hGetEcho handle = hIsTerminalDevice handle >>= \terminal -> if terminal then flag "hGetEcho" 2 handle else return False

-- | A handle's state in words.
hShow :: Handle -> IO String
hShow handle = do
  settings <- readRef (handleSettings handle)
  case status settings of
    Closed -> return "{closed}"
    SemiClosed -> return "{semi-closed}"
    Open -> do
      access <- (,) <$> hIsReadable handle <*> hIsWritable handle
      let kind = case access of
            (True, True) -> "read-write"
            (True, False) -> "readable"
            _ -> if appending settings then "writable (append)" else "writable"
          buffer = case buffering settings of
            NoBuffering -> "none"
            LineBuffering -> "line"
            BlockBuffering size -> "block (" ++ maybe "2048" show size ++ ")"
      return ("{loc=" ++ handlePath handle ++ ",type=" ++ kind ++ ",buffering=" ++ buffer ++ "}")

-- | Whether input comes within so many milliseconds, or ever if that is negative. Its end is an error.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = do
  ready <- operate "hWaitForInput" handle (\number -> waitOnNumber number milliseconds)
  if ready /= 0 || milliseconds < 0 then True <$ nextChar "hWaitForInput" False handle else return False

-- | Whether input is waiting. Its end is an error.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- * Positions

-- | Where an offset is counted from.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Read, Show)

-- | A place in a file.
data HandlePosn = HandlePosn Handle Integer
  deriving (Eq)

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

seek :: String -> Handle -> SeekMode -> Integer -> IO Integer
seek operation handle mode offset = do
  seekable <- canSeek operation handle
  unless seekable (handleFailure operation handle IllegalOperation "handle is not seekable")
  toInteger <$> operate operation handle (\number -> seekNumber number (fromInteger offset) (fromEnum mode))

-- | Moves to an offset in bytes.
hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = seek "hSeek" handle mode offset >> retranslate handle

-- | The offset in bytes from the start.
hTell :: Handle -> IO Integer
hTell handle = seek "hGetPosn" handle RelativeSeek 0

-- | The current place.
hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

-- | Returns to a place.
hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position
