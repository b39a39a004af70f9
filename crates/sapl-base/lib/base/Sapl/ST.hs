{-# LANGUAGE SaplPrimitives #-}

-- | State threads. An 'ST' action is an 'IO' action at run time.
module Sapl.ST (ST, RealWorld, runST, fixST, fixIO, stToIO, unsafeIOToST, unsafeSTToIO, unsafeInterleaveST) where

import Sapl.Base (ST)
import Sapl.IO (unsafeInterleaveIO)
import Sapl.Monad (liftA2)
import Sapl.Primitive

foreign import prim "return" returnST :: a -> ST s a
foreign import prim "bind" bindST :: ST s a -> (a -> ST s b) -> ST s b
foreign import prim "run" runThread :: ST s a -> a

-- | The state thread of 'IO'.
data RealWorld

instance Functor (ST s) where
  {-# INLINE fmap #-}
  fmap f action = bindST action (\x -> returnST (f x))

instance Applicative (ST s) where
  pure = returnST
  {-# INLINE (<*>) #-}
  function <*> argument = bindST function (\f -> fmap f argument)
  {-# INLINE liftA2 #-}
  liftA2 f first second = bindST first (\x -> fmap (f x) second)
  {-# INLINE (*>) #-}
  first *> second = bindST first (\_ -> second)

instance Monad (ST s) where
  (>>=) = bindST
  (>>) = (*>)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance Semigroup a => Semigroup (ST s a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (ST s a) where
  mempty = pure mempty

instance Show (ST s a) where
  show _ = "<<ST action>>"

-- | The result of an action whose state nothing else can see.
runST :: (forall s. ST s a) -> a
runST action = runThread action

-- | Runs an action as part of 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = unsafeSTToIO

-- | Puts off an action until its result is needed.
unsafeInterleaveST :: ST s a -> ST s a
unsafeInterleaveST action = unsafeIOToST (unsafeInterleaveIO (unsafeSTToIO action))

-- | Gives an action its own result, which it must not evaluate.
fixIO :: (a -> IO a) -> IO a
fixIO f = do
  slot <- newRef (errorWithoutStackTrace "cyclic evaluation in fixIO")
  result <- unsafeInterleaveIO (readRef slot) >>= f
  result <$ writeRef slot result

-- | 'fixIO' in a state thread.
fixST :: (a -> ST s a) -> ST s a
fixST f = unsafeIOToST (fixIO (unsafeSTToIO . f))
