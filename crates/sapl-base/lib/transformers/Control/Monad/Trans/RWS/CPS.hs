{-# LANGUAGE BangPatterns #-}

-- | An environment, output and state in one transformer, whose output takes no extra space.
module Control.Monad.Trans.RWS.CPS
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS,
    RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST,
    reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets,
    liftCallCC, liftCallCC', liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | Adds an environment of type @r@, output of type @w@ and a state of type @s@ to the monad @m@.
newtype RWST r w s m a = RWST {continue :: r -> s -> w -> m (a, s, w)}

-- | A computation with those three effects and no other.
type RWS r w s = RWST r w s Identity

-- | An action from a function of the environment and the state.
rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws f = rwsT (\r s -> Identity (f r s))

-- | An action from an underlying one that depends on the environment and the state.
rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT f = RWST (\r s earlier -> fmap (\(a, next, w) -> let !total = mappend earlier w in (a, next, total)) (f r s))

-- | The result, the final state and the output.
runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

-- | The result and the output.
evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = let (a, _, w) = runRWS m r s in (a, w)

-- | The final state and the output.
execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS m r s = let (_, final, w) = runRWS m r s in (final, w)

-- | Changes the result, the final state and the output.
mapRWS :: (Monoid w, Monoid v) => ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f = mapRWST (fmap f)

-- | Changes the environment and the state, then runs the action.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | The result, the final state and the output, in the underlying monad.
runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST m r s = continue m r s mempty

-- | The result and the output, in the underlying monad.
evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(a, _, w) -> return (a, w)

-- | The final state and the output, in the underlying monad.
execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(_, final, w) -> return (final, w)

-- | Changes the underlying action.
mapRWST :: (Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = RWST $ \r s earlier ->
  f (runRWST m r s) >>= \(b, next, v) -> let !total = mappend earlier v in return (b, next, total)

-- | Changes the environment and the state, then runs the action.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\q s -> uncurry (continue m) (f q s))

-- | A function of the environment.
reader, asks :: Monad m => (r -> a) -> RWST r w s m a
reader f = asks f
asks f = RWST (\r s w -> return (f r, s, w))

-- | The environment.
ask :: Monad m => RWST r w s m r
ask = asks id

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (\r s w -> continue m (f r) s w)

-- | An action with a given result and output.
writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (a, w) = RWST (\_ s earlier -> let !total = mappend earlier w in return (a, s, total))

-- | Adds to the output.
tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell w = writer ((), w)

-- | Runs an action, and also returns its output.
listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen m = listens id m

-- | Runs an action, and also returns a function of its output.
listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(a, s, w) -> ((a, f w), s, w)))

-- | Changes an action's output by the function that it returns.
pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass = mapRWST (fmap (\((a, f), s, w) -> (a, s, f w)))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (fmap (\(a, s, w) -> (a, s, f w)))

-- | An action from a function of the state.
state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s w -> let (a, next) = f s in return (a, next, w))

-- | The state.
get :: Monad m => RWST r w s m s
get = gets id

-- | Replaces the state.
put :: Monad m => s -> RWST r w s m ()
put s = RWST (\_ _ w -> return ((), s, w))

-- | Changes the state.
modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s w -> return ((), f s, w))

-- | A function of the state.
gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s w -> return (f s, s, w))

-- | Lifts @callCC@. A jump restores the state at the capture; in the primed form it keeps the latest.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC capture body =
  RWST (\r s w -> capture (\jump -> continue (body (\a -> RWST (\_ _ _ -> jump (a, s, w)))) r s w))
liftCallCC' capture body =
  RWST (\r s w -> capture (\jump -> continue (body (\a -> RWST (\_ now _ -> jump (a, now, w)))) r s w))

-- | Lifts @catchE@. The failed action's output and state are lost.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s w -> catch (continue m r s w) (\e -> continue (handler e) r s w))

instance Functor m => Functor (RWST r w s m) where
  fmap f m = RWST (\r s w -> fmap (\(a, next, total) -> (f a, next, total)) (continue m r s w))

instance Monad m => Applicative (RWST r w s m) where
  pure a = RWST (\_ s w -> return (a, s, w))
  (<*>) = ap

instance Monad m => Monad (RWST r w s m) where
  m >>= k = RWST (\r s w -> continue m r s w >>= \(a, next, total) -> continue (k a) r next total)

instance MonadFail m => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ _ -> fail message)

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = RWST (\_ _ _ -> mzero)
  first <|> second = RWST (\r s w -> mplus (continue first r s w) (continue second r s w))

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s w -> mfix (\ ~(a, _, _) -> continue (f a) r s w))

instance MonadTrans (RWST r w s) where
  lift m = RWST (\_ s w -> m >>= \a -> return (a, s, w))

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
