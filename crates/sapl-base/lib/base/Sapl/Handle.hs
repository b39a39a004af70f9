{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Handles and the errors of input and output. The runtime buffers a handle and converts UTF-8; what is
-- kept here is whether it may still be used, and any other translation that the program asked for.
module Sapl.Handle where

import Sapl.Base
import Sapl.List
import Sapl.Monad
import Sapl.Num
import Sapl.Primitive
import Sapl.Show

foreign import prim "failureText" failureText :: IO Text
foreign import prim "fileOpen" openNumber :: Text -> Int -> IO Int
foreign import prim "handleClose" closeNumber :: Int -> IO Int
foreign import prim "handleOwn" ownNumber :: Int -> Ref Settings -> IO Done
foreign import prim "collect" collectGarbage :: Int -> IO Done
foreign import prim "handleFlush" flushNumber :: Int -> IO Int
foreign import prim "handleWait" waitOnNumber :: Int -> Int -> IO Int
foreign import prim "handleProperty" getProperty :: Int -> Int -> IO Int

-- | The name of a file or folder.
type FilePath = String

-- | An open file or standard stream. The collector closes a file once its settings are unreachable, so
-- whatever uses the number must still need the handle afterwards, as 'checked' does.
data Handle = Handle {handleNumber :: !Int, handlePath :: FilePath, handleSettings :: !(Ref Settings)}

-- | What can change about a handle.
data Settings = Settings
  { status :: !Status
  , buffering :: !BufferMode
  , -- | Replaces the runtime's own reading and writing.
    translation :: !(Maybe Translation)
  , -- | The encoding's name, or nothing in binary mode.
    encodingName :: Maybe String
  , -- | Whether lines end in CR LF on input and on output.
    carriageReturns :: (Bool, Bool)
  , -- | Whether every write goes to the end of the file, so that there is no position to seek.
    appending :: Bool
  , -- | The first of these, if there is any, replaces @writeString@.
    writers :: [String -> Bool -> String -> IO ()]
  }

-- | A handle is semi-closed once @hGetContents@ owns the rest of its input.
data Status = Open | SemiClosed | Closed

-- | How characters become what the runtime reads and writes.
data Translation = Translation
  { encodeText :: Text -> IO Text
  , -- | The next code point, which is consumed if the flag is set; or a negative status.
    decodeNext :: Bool -> IO Int
  }

-- | When output leaves a handle's buffer.
data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)

-- | What a file is opened for.
data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode

instance Eq Handle where
  left == right = sameRef (handleSettings left) (handleSettings right)

instance Show Handle where
  show handle = "{handle: " ++ handlePath handle ++ "}"

-- | The handle for one of the runtime's numbers.
newHandle :: Int -> FilePath -> IO Handle
{-# NOINLINE newHandle #-}
newHandle number path = do
  mode <- getProperty number 0
  let !buffered = if mode == 0 then NoBuffering else if mode == 1 then LineBuffering else BlockBuffering Nothing
  settings <- newRef $! Settings Open buffered Nothing (Just "UTF-8") (False, False) False []
  return $! Handle number path settings

-- | The handle for a file that has just been opened.
fileHandle :: Int -> FilePath -> IO Handle
fileHandle number path = newHandle number path >>= \handle -> handle <$ ownNumber number (handleSettings handle)

-- | Runs a primitive that opens a file. If the file is busy or descriptors are exhausted, the cause may
-- be an abandoned handle, so it collects and tries once more.
reclaiming :: IO Int -> IO Int
reclaiming open = open >>= \number -> if number == -5 || number == -6 then collectGarbage 1 >> open else return number

-- | Standard input.
stdin :: Handle
{-# NOINLINE stdin #-}
stdin = runIO (newHandle 0 "<stdin>")

-- | Standard output.
stdout :: Handle
{-# NOINLINE stdout #-}
stdout = runIO (newHandle 1 "<stdout>")

-- | Standard error.
stderr :: Handle
{-# NOINLINE stderr #-}
stderr = runIO (newHandle 2 "<stderr>")

-- | Opens a file.
openFile :: FilePath -> IOMode -> IO Handle
openFile = openAs "openFile"

-- | Opens a file for the named operation.
openAs :: String -> FilePath -> IOMode -> IO Handle
openAs operation path mode = do
  number <- reclaiming (openNumber (packText path) (tagOf mode))
  handle <- if number < 0 then systemFailure operation Nothing path number else fileHandle number path
  case mode of
    AppendMode -> handle <$ changeSettings handle (\old -> old {appending = True})
    _ -> return handle

-- | Flushes and closes a handle. Closing it again does nothing.
hClose :: Handle -> IO ()
hClose handle = do
  settings <- readRef (handleSettings handle)
  case status settings of
    Closed -> return ()
    _ -> do
      changeSettings handle (\old -> old {status = Closed})
      _ <- checked "hClose" handle (closeNumber (handleNumber handle))
      return ()

-- | Writes out what is buffered.
hFlush :: Handle -> IO ()
hFlush handle = () <$ operate "hFlush" handle flushNumber

-- | Changes a handle's settings.
changeSettings :: Handle -> (Settings -> Settings) -> IO ()
changeSettings handle change =
  readRef (handleSettings handle) >>= \old -> effect (writeRef (handleSettings handle) $! change old)

-- | The settings of a handle that the named operation needs to be open.
openSettings :: String -> Handle -> IO Settings
{-# INLINE openSettings #-}
openSettings operation handle = do
  settings <- readRef (handleSettings handle)
  settings <$ case status settings of
    Open -> return ()
    other -> notOpen operation handle other

-- | The named operation met a handle that is closed or semi-closed.
notOpen :: String -> Handle -> Status -> IO a
{-# NOINLINE notOpen #-}
notOpen operation handle SemiClosed = handleFailure operation handle IllegalOperation "handle is semi-closed"
notOpen operation handle _ = handleFailure operation handle IllegalOperation "handle is closed"

-- | Runs a primitive on an open handle, and raises its failure.
operate :: String -> Handle -> (Int -> IO Int) -> IO Int
operate operation handle primitive =
  openSettings operation handle >> checked operation handle (primitive (handleNumber handle))

-- | Raises the failure, if any, that a primitive returns.
checked :: String -> Handle -> IO Int -> IO Int
{-# INLINE checked #-}
checked operation handle primitive = do
  result <- primitive
  if result < -1 then systemFailure operation (Just handle) (handlePath handle) result else return result

-- * Errors

-- | A failure of input or output.
data IOException = IOError
  { ioe_handle :: Maybe Handle
  , ioe_type :: IOErrorType
  , ioe_location :: String
  , ioe_description :: String
  , ioe_filename :: Maybe FilePath
  }

-- | The Report's name for 'IOException'.
type IOError = IOException

-- | The kinds of 'IOError'. The first eight are in the order of the runtime's failure codes.
data IOErrorType
  = NoSuchThing
  | AlreadyExists
  | PermissionDenied
  | ResourceBusy
  | ResourceExhausted
  | InappropriateType
  | InvalidArgument
  | ResourceVanished
  | IllegalOperation
  | EOF
  | UserError
  | OtherError

instance Eq IOErrorType where
  left == right = tagOf left == tagOf right

instance Show IOErrorType where
  show kind = case kind of
    NoSuchThing -> "does not exist"
    AlreadyExists -> "already exists"
    PermissionDenied -> "permission denied"
    ResourceBusy -> "resource busy"
    ResourceExhausted -> "resource exhausted"
    InappropriateType -> "inappropriate type"
    InvalidArgument -> "invalid argument"
    ResourceVanished -> "resource vanished"
    IllegalOperation -> "illegal operation"
    EOF -> "end of file"
    UserError -> "user error"
    OtherError -> "failed"

instance Eq IOException where
  IOError handle kind location description path == IOError handle' kind' location' description' path' =
    kind == kind' && description == description' && handle == handle' && location == location' && path == path'

instance Show IOException where
  show (IOError handle kind location description path) =
    maybe (labelled (maybe "" show handle)) (\name rest -> name ++ ": " ++ rest) path $
      labelled location (show kind ++ detail)
    where
      detail = if nullList description then "" else " (" ++ description ++ ")"

-- | Text after a label, if that is not empty.
labelled :: String -> ShowS
{-# NOINLINE labelled #-}
labelled label rest = if nullList label then rest else label ++ ':' : ' ' : rest

-- | An error with only a message.
userError :: String -> IOError
userError message = IOError Nothing UserError "" message Nothing

-- | Raises an error.
ioError :: IOError -> IO a
ioError problem = raiseIO (thrownIOError problem)

-- | What is raised for an error.
thrownIOError :: IOError -> Thrown
thrownIOError problem = Thrown (Report (show problem)) (IOCause (unsafeCoerce problem))

-- | Runs the handler if the action raises an 'IOError'.
catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError action handler = catchThrown action (\thrown -> maybe (raiseIO thrown) handler (ioErrorOf thrown))

-- | The 'IOError' that was raised, if one was.
ioErrorOf :: Thrown -> Maybe IOError
ioErrorOf (Wrapped _ inner) = ioErrorOf inner
ioErrorOf (Thrown _ (IOCause problem)) = Just (unsafeCoerce problem)
ioErrorOf (Thrown _ (UserCause message)) = Just (userError message)
ioErrorOf _ = Nothing

-- | The named operation failed on a handle, in this way and with this description.
handleFailure :: String -> Handle -> IOErrorType -> String -> IO a
{-# NOINLINE handleFailure #-}
handleFailure operation handle kind description =
  ioError (IOError (Just handle) kind operation description (Just (handlePath handle)))

-- | The named operation failed with one of the runtime's codes.
systemFailure :: String -> Maybe Handle -> FilePath -> Int -> IO a
{-# NOINLINE systemFailure #-}
systemFailure operation handle path code = do
  text <- failureText
  let kind = case negate code of
        2 -> NoSuchThing
        3 -> AlreadyExists
        4 -> PermissionDenied
        5 -> ResourceBusy
        6 -> ResourceExhausted
        7 -> InappropriateType
        8 -> InvalidArgument
        9 -> ResourceVanished
        14 -> OtherError
        _ -> IllegalOperation
      description = case negate code of
        10 -> "handle is closed"
        11 -> "handle is not open for reading"
        12 -> "handle is not open for writing"
        13 -> "handle is not seekable"
        _ -> unpackText text
  ioError (IOError handle kind operation description (Just path))

instance Alternative IO where
  empty = fail "mzero"
  first <|> second = catchIOError first (\_ -> second)

instance MonadPlus IO
