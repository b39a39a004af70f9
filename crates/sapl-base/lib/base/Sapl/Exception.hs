-- | Exceptions of any type: the class, throwing and catching, and the exceptions that the library raises.
module Sapl.Exception where

import Sapl.Base
import Sapl.Handle (IOException, thrownIOError)
import Sapl.Primitive
import Sapl.Typeable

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
thrownFor e = case toException e of wrapped@(SomeException inner) -> toThrown inner wrapped

-- | The exception that was raised.
exceptionOf :: Thrown -> SomeException
{-# NOINLINE exceptionOf #-}
exceptionOf (Thrown _ cause) = case cause of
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
throw e = raise (thrownFor e)

-- | Throws an exception, in order with other actions.
throwIO :: Exception e => e -> IO a
throwIO e = raiseIO (thrownFor e)

-- | Runs the handler if the action throws an exception of its type.
catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler =
  catchRestoring action $ \thrown -> maybe (raiseIO thrown) handler (fromException (exceptionOf thrown))

-- | Evaluates to weak head normal form, in order with other actions.
evaluate :: a -> IO a
evaluate x = fence `bindIO` \_ -> x `seq` (fence `thenIO` returnIO x)

-- * Masking

-- | Whether asynchronous exceptions would be held back. There are none, so this is only recorded.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

-- | The program's masking state.
maskingState :: Ref MaskingState
{-# NOINLINE maskingState #-}
maskingState = runIO (newRef Unmasked)

-- | The current masking state.
getMaskingState :: IO MaskingState
getMaskingState = readRef maskingState

-- | Runs an action in a masking state. If it throws, whatever catches sets the state.
withMaskingState :: MaskingState -> IO a -> IO a
withMaskingState state action = do
  before <- getMaskingState
  writeRef maskingState state *> action <* writeRef maskingState before

-- | The state in which handlers and the arguments of @mask@ run.
masked :: MaskingState -> MaskingState
masked Unmasked = MaskedInterruptible
masked state = state

-- | Catches everything. The handler runs masked, and then the state is what it was.
catchRestoring :: IO a -> (Thrown -> IO a) -> IO a
catchRestoring action handler = do
  before <- getMaskingState
  catchThrown action $ \thrown ->
    writeRef maskingState (masked before) *> handler thrown <* writeRef maskingState before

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
