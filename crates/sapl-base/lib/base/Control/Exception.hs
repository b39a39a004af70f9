-- | Throwing and catching exceptions. A program has one thread, and nothing interrupts it with one.
module Control.Exception
  ( SomeException (..), Exception (toException, fromException, displayException)

    -- * Exceptions
  , IOException, ArithException (..), ArrayException (..), AssertionFailed (..), ErrorCall (..)
  , PatternMatchFail (..), RecConError (..), RecSelError (..), RecUpdError (..), NoMethodError (..), TypeError (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , NonTermination (..), NestedAtomically (..), BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..)
  , AllocationLimitExceeded (..), CompactionFailed (..), Deadlock (..)

    -- * Throwing and catching
  , throw, throwIO, ioError, catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
  , evaluate, mapException, assert

    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Sapl.Base (ArithException (..))
import Sapl.Exception
import Sapl.Exception.Rare
import Sapl.Handle (IOException)
import Sapl.Primitive (catchThrown, raiseIO, runIO)

-- | A handler for some type of exception.
data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Runs the first handler that is for the exception's type.
catches :: IO a -> [Handler a] -> IO a
{-# INLINE catches #-}
catches action handlers = catchSelected (`handlerFor` handlers) action id

handlerFor :: SomeException -> [Handler a] -> Maybe (IO a)
handlerFor _ [] = Nothing
handlerFor exception (Handler handler : others) =
  maybe (handlerFor exception others) (Just . handler) (fromException exception)

-- | 'catch' for the exceptions that a function selects.
catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
{-# INLINE catchJust #-}
catchJust select action handler = catchSelected (\exception -> fromException exception >>= select) action handler

-- | 'catch' with the handler first.
handle :: Exception e => (e -> IO a) -> IO a -> IO a
{-# INLINE handle #-}
handle handler action = catch action handler

-- | 'catchJust' with the handler first.
handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
{-# INLINE handleJust #-}
handleJust select handler action = catchJust select action handler

-- | The result, or the exception of this type that was thrown instead.
try :: Exception e => IO a -> IO (Either e a)
{-# INLINE try #-}
try action = fmap Right action `catch` (return . Left)

-- | 'try' for the exceptions that a function selects.
tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
{-# INLINE tryJust #-}
tryJust select action = catchJust select (fmap Right action) (return . Left)

-- | Changes the exception that evaluating a value throws.
mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = runIO (evaluate x `catch` (throwIO . change))

-- | Runs the second action only if the first throws, and then throws again.
onException :: IO a -> IO b -> IO a
{-# INLINE onException #-}
onException action cleanUp = getMask >>= \before -> cleaningUp before action cleanUp

-- 'onException', given the current mask.
cleaningUp :: Mask -> IO a -> IO b -> IO a
{-# INLINE cleaningUp #-}
cleaningUp before action cleanUp =
  catchThrown action (\thrown -> setMask (masked before) >>= \_ -> cleanUp >> raiseIO thrown)

-- | Acquires a resource, uses it, and releases it whatever happens.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
{-# INLINE bracket #-}
bracket acquire release use = mask_ acquire >>= \resource -> use resource `finally` release resource

-- | 'bracket' for actions that pass no resource.
bracket_ :: IO a -> IO b -> IO c -> IO c
{-# INLINE bracket_ #-}
bracket_ acquire release use = bracket acquire (const release) (const use)

-- | 'bracket' that releases only if the use throws.
bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
{-# INLINE bracketOnError #-}
bracketOnError acquire release use = mask_ acquire >>= \resource -> use resource `onException` release resource

-- | Runs the second action after the first, whatever happens.
finally :: IO a -> IO b -> IO a
{-# INLINE finally #-}
finally action cleanUp =
  getMask >>= \before -> cleaningUp before action cleanUp <* between (masked before) before cleanUp

-- Sets one mask before an action, and another after it.
between :: Mask -> Mask -> IO a -> IO a
{-# INLINE between #-}
between during after action = setMask during >>= \_ -> action <* setMask after

maskWith :: (Mask -> Mask) -> ((forall a. IO a -> IO a) -> IO b) -> IO b
{-# INLINE maskWith #-}
maskWith change use = getMask >>= \before ->
  between (change before) before (use (\action -> getMask >>= \now -> between before now action))

-- | Runs an action masked, and gives it a way to restore the state.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
{-# INLINE mask #-}
mask use = maskWith masked use

-- | Runs an action masked.
mask_ :: IO a -> IO a
{-# INLINE mask_ #-}
mask_ action = mask (\_ -> action)

-- | 'mask' in the state 'MaskedUninterruptible'.
uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask use = maskWith (const fullMask) use

-- | 'mask_' in the state 'MaskedUninterruptible'.
uninterruptibleMask_ :: IO a -> IO a
uninterruptibleMask_ action = uninterruptibleMask (\_ -> action)

-- | Lifts an interruptible mask for the length of an action.
interruptible :: IO a -> IO a
interruptible action = maskWith (\now -> if now == interruptibleMask then noMask else now) (\_ -> action)

-- | Lets waiting asynchronous exceptions in, of which there are none.
allowInterrupt :: IO ()
allowInterrupt = return ()
