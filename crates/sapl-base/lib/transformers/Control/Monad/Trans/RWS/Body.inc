-- The body of the lazy and of the strict module. RESULT makes a pattern lazy, or leaves it alone.
  ( RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS,
    RWST (..), evalRWST, execRWST, mapRWST, withRWST,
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
newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

-- | A computation with those three effects and no other.
type RWS r w s = RWST r w s Identity

-- | An action from a function of the environment and the state.
rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r s -> Identity (f r s))

-- | The result, the final state and the output.
runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

-- | The result and the output.
evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = let (a, _, w) = runRWS m r s in (a, w)

-- | The final state and the output.
execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS m r s = let (_, final, w) = runRWS m r s in (final, w)

-- | Changes the result, the final state and the output.
mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS f = mapRWST (fmap f)

-- | Changes the environment and the state, then runs the action.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | The result and the output, in the underlying monad.
evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \ RESULT((a, _, w)) -> return (a, w)

-- | The final state and the output, in the underlying monad.
execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \ RESULT((_, final, w)) -> return (final, w)

-- | Changes the underlying action.
mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f m = RWST (\r s -> f (runRWST m r s))

-- | Changes the environment and the state, then runs the action.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\q s -> uncurry (runRWST m) (f q s))

-- | A function of the environment.
reader, asks :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
reader f = asks f
asks f = RWST (\r s -> return (f r, s, mempty))

-- | The environment.
ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (\r s -> runRWST m (f r) s)

-- | An action with a given result and output.
writer :: Monad m => (a, w) -> RWST r w s m a
writer (a, w) = RWST (\_ s -> return (a, s, w))

-- | Adds to the output.
tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

-- | Runs an action, and also returns its output.
listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen m = listens id m

-- | Runs an action, and also returns a function of its output.
listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (>>= \ RESULT((a, s, w)) -> return ((a, f w), s, w))

-- | Changes an action's output by the function that it returns.
pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (>>= \ RESULT(((a, f), s, w)) -> return (a, s, f w))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (>>= \ RESULT((a, s, w)) -> return (a, s, f w))

-- | An action from a function of the state.
state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state f = RWST (\_ s -> case f s of RESULT((a, next)) -> return (a, next, mempty))

-- | The state.
get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

-- | Replaces the state.
put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = RWST (\_ _ -> return ((), s, mempty))

-- | Changes the state.
modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = RWST (\_ s -> return ((), f s, mempty))

-- | A function of the state.
gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = RWST (\_ s -> return (f s, s, mempty))

-- | Lifts @callCC@. A jump restores the state at the capture; in the primed form it keeps the latest.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC capture body =
  RWST (\r s -> capture (\jump -> runRWST (body (\a -> RWST (\_ _ -> jump (a, s, mempty)))) r s))
liftCallCC' capture body =
  RWST (\r s -> capture (\jump -> runRWST (body (\a -> RWST (\_ now -> jump (a, now, mempty)))) r s))

-- | Lifts @catchE@. The failed action's output and state are lost.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch m handler = RWST (\r s -> catch (runRWST m r s) (\e -> runRWST (handler e) r s))

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\ RESULT((a, s, w)) -> (f a, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure a = RWST (\_ s -> return (a, s, mempty))
  mf <*> ma = RWST $ \r s -> do
    RESULT((f, middle, v)) <- runRWST mf r s
    RESULT((a, final, w)) <- runRWST ma r middle
    return (f a, final, mappend v w)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  m >>= k = RWST $ \r s -> do
    RESULT((a, middle, v)) <- runRWST m r s
    RESULT((b, final, w)) <- runRWST (k a) r middle
    return (b, final, mappend v w)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second = RWST (\r s -> mplus (runRWST first r s) (runRWST second r s))

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST (\r s -> mfix (\ ~(a, _, _) -> runRWST (f a) r s))

instance Monoid w => MonadTrans (RWST r w s) where
  lift m = RWST (\_ s -> m >>= \a -> return (a, s, mempty))

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO action = lift (liftIO action)
