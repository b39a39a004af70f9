-- | State threads whose actions run only when a result that depends on them is needed.
module Control.Monad.ST.Lazy (ST, runST, fixST, strictToLazyST, lazyToStrictST, RealWorld, stToIO) where

import Control.Monad (ap)
import Control.Monad.Fix
import Data.Kind (Type)
import Sapl.ST (RealWorld)
import qualified Sapl.ST as Strict
import System.IO.Unsafe (unsafePerformIO)

-- | An action. Evaluating the unit that it is given runs every action before it.
newtype ST (s :: Type) a = ST (() -> (a, ()))

instance Functor (ST s) where
  fmap f action = action >>= pure . f

instance Applicative (ST s) where
  pure x = ST (\before -> (x, before))
  (<*>) = ap

instance Monad (ST s) where
  ST first >>= next = ST (\before -> let (x, between) = first before in case next x of ST second -> second between)

instance MonadFail (ST s) where
  fail = errorWithoutStackTrace

instance MonadFix (ST s) where
  mfix = fixST

-- | The result of an action whose state nothing else can see.
runST :: (forall s. ST s a) -> a
runST action = case action of ST run -> fst (run ())

-- | Gives an action its own result.
fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\before -> fix (\outcome -> case f (fst outcome) of ST run -> run before))

-- | A strict action, run when its result or a later state is needed.
strictToLazyST :: Strict.ST s a -> ST s a
{-# NOINLINE strictToLazyST #-}
strictToLazyST action = ST (\before -> before `seq` unsafePerformIO (fmap (\x -> (x, ())) (Strict.unsafeSTToIO action)))

-- | Runs all of a lazy action.
lazyToStrictST :: ST s a -> Strict.ST s a
{-# NOINLINE lazyToStrictST #-}
lazyToStrictST (ST run) = pure () >>= \before -> case run before of (x, !_) -> pure x

-- | Runs an action as part of 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
