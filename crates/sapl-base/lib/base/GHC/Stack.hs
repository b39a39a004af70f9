-- | Call stacks. 'error' names its own place, and no longer stack is kept.
module GHC.Stack (HasCallStack, CallStack, callStack, emptyCallStack, prettyCallStack, withFrozenCallStack) where

import Sapl.Base (HasCallStack)

-- | A call stack, which is always empty.
data CallStack = EmptyCallStack

instance Show CallStack where
  show _ = "[]"

-- | The empty stack.
callStack, emptyCallStack :: CallStack
callStack = EmptyCallStack
emptyCallStack = EmptyCallStack

-- | A stack as text.
prettyCallStack :: CallStack -> String
prettyCallStack EmptyCallStack = ""

-- | The identity.
withFrozenCallStack :: a -> a
withFrozenCallStack x = x
