{-# LANGUAGE SaplPrimitives #-}

-- | Exceptions of any type: the class, throwing and catching, and the exceptions that the library raises.
module Sapl.Exception where

import Sapl.Base
import Sapl.Handle (IOException, thrownIOError)
import Sapl.Primitive
import Sapl.Typeable

foreign import prim "read8" readByte :: Bytes -> Int -> IO Int
foreign import prim "write8" writeByte :: Bytes -> Int -> Int -> IO Done

-- 'Wrapped' only ever holds this one type, so these need no cast, which would cost a thunk.
foreign import prim "identity" conceal :: SomeException -> Opaque
foreign import prim "identity" reveal :: Opaque -> SomeException

-- | Any exception.
data SomeException = forall e. Exception e => SomeException e

-- | Types that can be thrown and caught.
class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String

  -- | Hidden: what is raised for this value, which is the one directly inside the 'SomeException'.
  toThrown :: e -> SomeException -> Thrown

  toException = SomeException
  fromException (SomeException e) = cast e
  displayException = show
  toThrown e wrapped = Thrown (Report (show e)) (ExceptionCause (unsafeCoerce wrapped))

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException = id
  fromException = Just
  displayException (SomeException e) = displayException e

-- | What is raised for an exception.
thrownFor :: Exception e => e -> Thrown
{-# INLINE thrownFor #-}
thrownFor e = let wrapped = toException e in Wrapped (conceal wrapped) (unwrap wrapped)

-- | An exception as the modules that know no 'SomeException' see it.
unwrap :: SomeException -> Thrown
{-# NOINLINE unwrap #-}
unwrap wrapped@(SomeException inner) = toThrown inner wrapped

-- | The exception that was raised.
exceptionOf :: Thrown -> SomeException
{-# INLINE exceptionOf #-}
exceptionOf (Wrapped wrapped _) = reveal wrapped
exceptionOf (Thrown _ cause) = exceptionFor cause

-- | The exception that a cause stands for.
exceptionFor :: Cause -> SomeException
{-# NOINLINE exceptionFor #-}
exceptionFor cause = case cause of
  ErrorCause message stack -> SomeException (ErrorCallWithLocation message stack)
  ArithmeticCause exception -> SomeException exception
  PatternCause message -> SomeException (PatternMatchFail message)
  SelectorCause message -> SomeException (RecSelError message)
  ConstructionCause message -> SomeException (RecConError message)
  MethodCause message -> SomeException (NoMethodError message)
  ExitCause status -> SomeException (if status == 0 then ExitSuccess else ExitFailure status)
  UserCause message -> SomeException (userError message)
  IOCause problem -> SomeException (unsafeCoerce problem :: IOException)
  ExceptionCause wrapped -> unsafeCoerce wrapped

-- | Throws an exception when it is evaluated.
throw :: forall a e. Exception e => e -> a
{-# INLINE throw #-}
throw e = raise (thrownFor e)

-- | Throws an exception, in order with other actions.
throwIO :: Exception e => e -> IO a
{-# INLINE throwIO #-}
throwIO e = raiseIO (thrownFor e)

-- | Runs the handler if the action throws an exception of its type.
catch :: Exception e => IO a -> (e -> IO a) -> IO a
{-# INLINE catch #-}
catch action handler = catchSelected fromException action handler

-- | Runs the handler, masked, if the action throws an exception that the function selects.
catchSelected :: (SomeException -> Maybe b) -> IO a -> (b -> IO a) -> IO a
{-# INLINE catchSelected #-}
catchSelected select action handler = getMask >>= \before -> catchThrown action $ \thrown ->
  setMask (masked before) >>= \_ -> case select (exceptionOf thrown) of
    Nothing -> raiseIO thrown
    Just selected -> handler selected <* setMask before

-- | Evaluates to weak head normal form, in order with other actions.
evaluate :: a -> IO a
evaluate x = fence `bindIO` \_ -> x `seq` (fence `thenIO` returnIO x)

-- * Masking

-- | Whether asynchronous exceptions would be held back. There are none, so this is only recorded.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

-- | A 'MaskingState' as a number, which is cheaper to keep and to change. If an action throws, it is for
-- whatever catches to set it.
type Mask = Int

-- | The numbers of 'Unmasked', 'MaskedInterruptible' and 'MaskedUninterruptible'.
noMask, interruptibleMask, fullMask :: Mask
noMask = 0
interruptibleMask = 1
fullMask = 3

-- | The mask under which handlers and the arguments of @mask@ run.
masked :: Mask -> Mask
masked before = orInt before interruptibleMask

-- | One byte, which holds the program's mask.
currentMask :: Bytes
{-# NOINLINE currentMask #-}
currentMask = runIO (newBytes 1)

-- | The current mask.
getMask :: IO Mask
{-# INLINE getMask #-}
getMask = readByte currentMask 0

-- | Changes the current mask.
setMask :: Mask -> IO Done
{-# INLINE setMask #-}
setMask = writeByte currentMask 0

-- | The current masking state.
getMaskingState :: IO MaskingState
getMaskingState = getMask >>= \now ->
  return $! if now == noMask then Unmasked else if now == fullMask then MaskedUninterruptible else MaskedInterruptible

-- * The library's exceptions

-- | What 'error' throws: a message and a call stack, which may be empty.
--
-- The constructor @ErrorCall@ never exists at run time. As a pattern the compiler takes it to match the
-- message of any error, and as a function to be 'errorCallOf'.
data ErrorCall = ErrorCallWithLocation String String | ErrorCall String

-- | An error without a call stack.
errorCallOf :: String -> ErrorCall
errorCallOf message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  left == right = compare left right == EQ

instance Ord ErrorCall where
  compare (ErrorCallWithLocation left stack) (ErrorCallWithLocation right other) = compare (left, stack) (right, other)

instance Show ErrorCall where
  show (ErrorCallWithLocation message stack) = if null stack then message else message ++ '\n' : stack

instance Exception ErrorCall

instance Exception IOException where
  toThrown problem _ = thrownIOError problem

deriving instance Eq ArithException

deriving instance Ord ArithException

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

-- | A request to end the program.
data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Read, Show)

instance Exception ExitCode where
  toThrown code wrapped = Thrown (Quit (exitStatus code)) (ExceptionCause (unsafeCoerce wrapped))

-- | The status that the system is given.
exitStatus :: ExitCode -> Int
exitStatus ExitSuccess = 0
exitStatus (ExitFailure status) = if status >= 0 && status <= 255 then status else 255

-- | No pattern matched.
newtype PatternMatchFail = PatternMatchFail String

-- | A record has no such field to select.
newtype RecSelError = RecSelError String

-- | A field that a record was built without was used.
newtype RecConError = RecConError String

-- | A method that an instance lacks was used.
newtype NoMethodError = NoMethodError String

-- | The condition of an 'assert' was false.
newtype AssertionFailed = AssertionFailed String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Show RecSelError where
  show (RecSelError message) = message

instance Show RecConError where
  show (RecConError message) = message

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception PatternMatchFail

instance Exception RecSelError

instance Exception RecConError

instance Exception NoMethodError

instance Exception AssertionFailed

-- | The second argument, if the first is true. In a user's module the compiler replaces it by 'assertAt'.
assert :: Bool -> a -> a
assert holds x = if holds then x else throw (AssertionFailed "Assertion failed")

-- | 'assert', called at a place.
assertAt :: String -> Bool -> a -> a
assertAt place holds x =
  if holds then x else throw (AssertionFailed ("Assertion failed\n" ++ callStackText "assert" place))
