-- | State threads whose actions run only when a result that depends on them is needed.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad (ap)
import Control.Monad.Fix
import Data.Kind (Type)
import Sapl.ST (RealWorld, unsafeInterleaveST)
import qualified Sapl.ST as Strict

-- | An action, as a strict one that runs only its last step and puts off the others. It is given a
-- unit whose evaluation runs every action before it, and gives such a unit for those after it.
newtype ST (s :: Type) a = ST (() -> Strict.ST s (a, ()))

-- | What an action gives, without so much as evaluating the action until that is needed.
postpone :: ST s a -> () -> Strict.ST s (a, ())
postpone action before = unsafeInterleaveST (start action before)

start :: ST s a -> () -> Strict.ST s (a, ())
start (ST run) before = run before

instance Functor (ST s) where
  fmap f action = action >>= pure . f

instance Applicative (ST s) where
  pure x = ST (\before -> pure (x, before))
  (<*>) = ap

instance Monad (ST s) where
  first >>= next = ST (\before -> postpone first before >>= \ ~(x, between) -> start (next x) between)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

-- | The result of an action whose state nothing else can see.
runST :: (forall s. ST s a) -> a
runST action = fst (Strict.runST (start action ()))

-- | Gives an action its own result.
fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\before -> Strict.fixST (\outcome -> postpone (f (fst outcome)) before))

-- | A strict action, run when its result or a later state is needed.
strictToLazyST :: Strict.ST s a -> ST s a
strictToLazyST action = ST (\before -> before `seq` fmap (\x -> (x, ())) action)

-- | Runs all of a lazy action.
lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST action = start action () >>= \(x, !_) -> pure x

-- | Runs an action as part of 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
