{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Reading and writing text.
module Sapl.IO where

import Sapl.Base
import Sapl.Handle
import Sapl.List (drop)
import Sapl.Monad
import Sapl.Num
import Sapl.Primitive
import Sapl.Read
import Sapl.Show

foreign import prim "handlePutText" putText :: Int -> Text -> IO Int
foreign import prim "handleGet" getCode :: Int -> IO Int
foreign import prim "handlePeek" peekCode :: Int -> IO Int
foreign import prim "handleGetText" getText :: Int -> Text -> IO Int
foreign import prim "read64" readCount :: Bytes -> Int -> IO Int
foreign import prim "write64" writeCount :: Bytes -> Int -> Int -> IO Done

-- | Puts off an action until its result is needed.
unsafeInterleaveIO :: IO a -> IO a
{-# NOINLINE unsafeInterleaveIO #-}
unsafeInterleaveIO action = returnIO () `bindIO` \_ -> returnIO (performIO action)

-- * Output

-- | Writes a string for the named operation, and then a newline if the flag is set.
--
-- The string is evaluated a piece at a time, and each piece is handed over whole: a character, a line or
-- a block, by the handle's buffering. As with GHC, an exception in the string loses the current piece.
writeString :: String -> Bool -> Handle -> String -> IO ()
{-# NOINLINE writeString #-}
writeString operation newline handle string = do
  settings <- openSettings operation handle
  case writers settings of
    special : _ -> special operation newline string
    [] -> case measurePiece (pieceLimit settings) (pieceStop settings) 0 string of
      Piece count finished rest -> do
        writePiece operation (finished && newline) handle settings count string
        unless finished (writeString operation newline handle rest)

-- | The most characters in a piece, and the code of the one that ends it sooner.
pieceLimit, pieceStop :: Settings -> Int
pieceLimit settings = case buffering settings of NoBuffering -> 1; _ -> 2047
pieceStop settings = case buffering settings of LineBuffering -> 10; _ -> -1

-- | Hands over so many of a string's first characters, and then a newline if the flag is set.
writePiece :: String -> Bool -> Handle -> Settings -> Int -> String -> IO ()
{-# INLINE writePiece #-}
writePiece operation !ending handle settings count string = do
  text <- packPrefix (if ending then count + 1 else count) string
  when ending (effect (writeText text count '\n'))
  encoded <- maybe (return text) (\special -> encodeText special text) (translation settings)
  () <$ checked operation handle (putText (handleNumber handle) encoded)

-- | The length of a piece of a string, whether the string ends with it, and what follows.
data Piece = Piece !Int !Bool String

-- | Evaluates characters up to a limit, or up to and including one with this code.
measurePiece :: Int -> Int -> Int -> String -> Piece
measurePiece !_ !_ !count [] = Piece count True []
measurePiece limit stop count (c : cs)
  | charToInt c == stop || count + 1 == limit = Piece (count + 1) False cs
  | otherwise = measurePiece limit stop (count + 1) cs

-- | 'writeString' for standard output, while a pipe or a terminal is being read lazily. Evaluating a piece
-- may then wait for input, and whoever is to give that should first see the piece so far.
writeConversing :: String -> Bool -> String -> IO ()
writeConversing operation newline string = do
  settings <- readRef (handleSettings stdout)
  -- How many characters have been evaluated, and how many of those handed over.
  counts <- newBytes 16
  outer <- readRef beforeWaiting
  let !limit = pieceLimit settings
      !stop = pieceStop settings

      writeUpTo :: Bool -> Int -> IO ()
      writeUpTo ending count = do
        written <- readCount counts 1 <* writeCount counts 1 count
        when (ending || count > written) $
          writePiece operation ending stdout settings (count - written) (drop written string)

      measure :: Int -> String -> IO Piece
      measure !count [] = return (Piece count True [])
      measure count (c : cs)
        | charToInt c == stop || count + 1 == limit = return (Piece (count + 1) False cs)
        | otherwise = writeCount counts 0 (count + 1) >> fence >> measure (count + 1) cs
  _ <- writeRef beforeWaiting (outer >> readCount counts 0 >>= writeUpTo False)
  piece <- catchThrown (measure 0 string) (\thrown -> writeRef beforeWaiting outer >> raiseIO thrown)
  _ <- writeRef beforeWaiting outer
  case piece of
    Piece count finished rest -> do
      writeUpTo (finished && newline) count
      unless finished (writeString operation newline stdout rest)

-- | What to do before a lazy read waits.
beforeWaiting :: Ref (IO ())
{-# NOINLINE beforeWaiting #-}
beforeWaiting = runIO (newRef (return ()))

-- | Writes a character.
hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = writeString "hPutChar" False handle [c]

-- | Writes a string.
hPutStr :: Handle -> String -> IO ()
hPutStr handle string = writeString "hPutStr" False handle string

-- | Writes a string and a newline.
hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle string = writeString "hPutStr" True handle string

-- | Writes a value as 'show' does, and a newline.
hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- | 'hPutChar' on standard output.
putChar :: Char -> IO ()
putChar c = hPutChar stdout c

-- | 'hPutStr' on standard output.
putStr :: String -> IO ()
putStr string = hPutStr stdout string

-- | 'hPutStrLn' on standard output.
putStrLn :: String -> IO ()
putStrLn string = hPutStrLn stdout string

-- | 'hPrint' on standard output.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- * Input

-- | The next code point, which is consumed if the flag is set, or -1 at the end.
nextCode :: String -> Bool -> Handle -> Settings -> IO Int
{-# INLINE nextCode #-}
nextCode operation consume handle settings = checked operation handle $ case translation settings of
  Nothing -> if consume then getCode (handleNumber handle) else peekCode (handleNumber handle)
  Just special -> decodeNext special consume

-- | The next character, which is consumed if the flag is set. The end of the input is an error.
nextChar :: String -> Bool -> Handle -> IO Char
nextChar operation consume handle = do
  code <- openSettings operation handle >>= nextCode operation consume handle
  if code < 0 then handleFailure operation handle EOF "" else return $! intToChar code

-- | Reads a character.
hGetChar :: Handle -> IO Char
hGetChar = nextChar "hGetChar" True

-- | The next character, which is left unread.
hLookAhead :: Handle -> IO Char
hLookAhead = nextChar "hLookAhead" False

-- | Whether the input has ended. It waits to find out.
hIsEOF :: Handle -> IO Bool
hIsEOF handle = do
  code <- openSettings "hIsEOF" handle >>= nextCode "hIsEOF" False handle
  return $! code < 0

-- | Reads a line, and drops its newline.
hGetLine :: Handle -> IO String
hGetLine handle = do
  settings <- openSettings "hGetLine" handle
  let lineFrom :: Int -> IO String
      lineFrom code
        | code < 0 || code == 10 = return []
        | otherwise = do
            rest <- nextCode "hGetLine" True handle settings >>= lineFrom
            let !c = intToChar code
            return (c : rest)
  first <- nextCode "hGetLine" True handle settings
  if first < 0 then handleFailure "hGetLine" handle EOF "" else lineFrom first

-- | The rest of the input, read as it is needed. The handle is closed at its end.
hGetContents :: Handle -> IO String
hGetContents handle = do
  readable <- operate "hGetContents" handle (\number -> getProperty number 4)
  when (readable == 0) (handleFailure "hGetContents" handle IllegalOperation "handle is not open for reading")
  changeSettings handle (\old -> old {status = SemiClosed})
  mayWait <- (== 0) <$> getProperty (handleNumber handle) 6
  when mayWait (changeSettings stdout (\old -> old {writers = writeConversing : writers old}))
  buffer <- newBytes 4096
  unsafeInterleaveIO (readLazily mayWait handle buffer)

-- | Reads what is waiting, through a buffer, and puts off the rest. The flag is set unless it is a regular file.
readLazily :: Bool -> Handle -> Text -> IO String
readLazily mayWait handle buffer = do
  when mayWait (waitOnNumber (handleNumber handle) 0 >>= \ready -> when (ready == 0) (readRef beforeWaiting >>= id))
  settings <- readRef (handleSettings handle)
  count <- case (status settings, translation settings) of
    (Closed, _) -> handleFailure "hGetContents" handle IllegalOperation "delayed read on closed handle"
    (_, Nothing) -> getText (handleNumber handle) buffer
    (_, Just special) -> do
      code <- decodeNext special True
      if code < 0 then return code else 1 <$ writeText buffer 0 (intToChar code)
  if count <= 0
    then do
      when mayWait (changeSettings stdout (\old -> old {writers = drop 1 (writers old)}))
      closingAfter (\_ -> [] <$ checked "hGetContents" handle (return count)) handle
    else unsafeInterleaveIO (readLazily mayWait handle buffer) >>= \rest -> return $! unpackRange buffer 0 count rest

-- | 'hGetChar' on standard input.
getChar :: IO Char
getChar = hGetChar stdin

-- | 'hGetLine' on standard input.
getLine :: IO String
getLine = hGetLine stdin

-- | 'hGetContents' on standard input.
getContents :: IO String
getContents = hGetContents stdin

-- | Writes a function of all of standard input, as lazily as the function allows.
interact :: (String -> String) -> IO ()
interact respond = getContents >>= \input -> putStr (respond input)

-- | 'read', with failure as an 'IOError'.
readIO :: Read a => String -> IO a
readIO input = case complete (reads input) of
  [x] -> return x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

-- | Reads a line and parses it.
readLn :: Read a => IO a
readLn = getLine >>= readIO

-- * Files

-- | Uses a handle, and closes it whatever happens.
closingAfter :: (Handle -> IO r) -> Handle -> IO r
closingAfter use handle = catchThrown (use handle) (\thrown -> hClose handle >> raiseIO thrown) <* hClose handle

-- | Opens a file, uses it, and closes it whatever happens.
withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile path mode use = openFile path mode >>= closingAfter use

-- | A file's text, read as it is needed.
readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

-- | Replaces a file's text.
writeFile :: FilePath -> String -> IO ()
writeFile path string = withFile path WriteMode (\handle -> hPutStr handle string)

-- | Adds to the end of a file.
appendFile :: FilePath -> String -> IO ()
appendFile path string = withFile path AppendMode (\handle -> hPutStr handle string)
