-- | Making, classifying and catching the errors of input and output.
module System.IO.Error
  ( IOError, userError, mkIOError, annotateIOError
  , isAlreadyExistsError, isDoesNotExistError, isAlreadyInUseError, isFullError, isEOFError, isIllegalOperation
  , isPermissionError, isUserError, isResourceVanishedError
  , ioeGetErrorType, ioeGetLocation, ioeGetErrorString, ioeGetHandle, ioeGetFileName
  , ioeSetErrorType, ioeSetErrorString, ioeSetLocation, ioeSetHandle, ioeSetFileName
  , IOErrorType, alreadyExistsErrorType, doesNotExistErrorType, alreadyInUseErrorType, fullErrorType, eofErrorType
  , illegalOperationErrorType, permissionErrorType, userErrorType, resourceVanishedErrorType
  , isAlreadyExistsErrorType, isDoesNotExistErrorType, isAlreadyInUseErrorType, isFullErrorType, isEOFErrorType
  , isIllegalOperationErrorType, isPermissionErrorType, isUserErrorType, isResourceVanishedErrorType
  , ioError, catchIOError, tryIOError, modifyIOError
  ) where

import Sapl.Handle
import Sapl.Monad ((<|>))

-- | An error of a kind, from the named operation, perhaps with a handle and a path.
mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind location handle path = IOError handle kind location "" path

-- | Replaces an error's operation, and its handle and path where new ones are given.
annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError problem location handle path =
  problem {ioe_location =
    location, ioe_handle = handle <|> ioe_handle problem, ioe_filename = path <|> ioe_filename problem}

-- | The result, or the 'IOError' that was raised instead.
tryIOError :: IO a -> IO (Either IOError a)
tryIOError action = fmap Right action `catchIOError` (return . Left)

-- | Changes the 'IOError' that an action raises.
modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError change action = action `catchIOError` (ioError . change)

-- * Parts

-- | The kind.
ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType = ioe_type

-- | The operation.
ioeGetLocation :: IOError -> String
ioeGetLocation = ioe_location

-- | A user error's message, or else the kind in words.
ioeGetErrorString :: IOError -> String
ioeGetErrorString problem = if isUserError problem then ioe_description problem else show (ioe_type problem)

-- | The handle, if any.
ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle = ioe_handle

-- | The path, if any.
ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName = ioe_filename

-- | Replaces the kind.
ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType problem kind = problem {ioe_type = kind}

-- | Replaces the description.
ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString problem description = problem {ioe_description = description}

-- | Replaces the operation.
ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation problem location = problem {ioe_location = location}

-- | Replaces the handle.
ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle problem handle = problem {ioe_handle = Just handle}

-- | Replaces the path.
ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName problem path = problem {ioe_filename = Just path}

-- * Kinds

-- | The kind which says that something exists already.
alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

-- | Whether a kind is 'alreadyExistsErrorType'.
isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)

-- | Whether an error says that something exists already.
isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioe_type

-- | The kind which says that something does not exist.
doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

-- | Whether a kind is 'doesNotExistErrorType'.
isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType = (== NoSuchThing)

-- | Whether an error says that something does not exist.
isDoesNotExistError :: IOError -> Bool
isDoesNotExistError = isDoesNotExistErrorType . ioe_type

-- | The kind which says that something is in use.
alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

-- | Whether a kind is 'alreadyInUseErrorType'.
isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType = (== ResourceBusy)

-- | Whether an error says that something is in use.
isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError = isAlreadyInUseErrorType . ioe_type

-- | The kind which says that a device is full.
fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

-- | Whether a kind is 'fullErrorType'.
isFullErrorType :: IOErrorType -> Bool
isFullErrorType = (== ResourceExhausted)

-- | Whether an error says that a device is full.
isFullError :: IOError -> Bool
isFullError = isFullErrorType . ioe_type

-- | The kind which says that the input has ended.
eofErrorType :: IOErrorType
eofErrorType = EOF

-- | Whether a kind is 'eofErrorType'.
isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType = (== EOF)

-- | Whether an error says that the input has ended.
isEOFError :: IOError -> Bool
isEOFError = isEOFErrorType . ioe_type

-- | The kind which says that the operation is not possible.
illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

-- | Whether a kind is 'illegalOperationErrorType'.
isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType = (== IllegalOperation)

-- | Whether an error says that the operation is not possible.
isIllegalOperation :: IOError -> Bool
isIllegalOperation = isIllegalOperationErrorType . ioe_type

-- | The kind which says that permission is denied.
permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

-- | Whether a kind is 'permissionErrorType'.
isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType = (== PermissionDenied)

-- | Whether an error says that permission is denied.
isPermissionError :: IOError -> Bool
isPermissionError = isPermissionErrorType . ioe_type

-- | The kind which says that the program itself failed.
userErrorType :: IOErrorType
userErrorType = UserError

-- | Whether a kind is 'userErrorType'.
isUserErrorType :: IOErrorType -> Bool
isUserErrorType = (== UserError)

-- | Whether an error says that the program itself failed.
isUserError :: IOError -> Bool
isUserError = isUserErrorType . ioe_type

-- | The kind which says that the other end has gone.
resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

-- | Whether a kind is 'resourceVanishedErrorType'.
isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType = (== ResourceVanished)

-- | Whether an error says that the other end has gone.
isResourceVanishedError :: IOError -> Bool
isResourceVanishedError = isResourceVanishedErrorType . ioe_type
