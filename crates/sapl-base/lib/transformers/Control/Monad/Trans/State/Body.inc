-- The body of the lazy and of the strict module. RESULT makes a pattern lazy, or leaves it alone.
  ( State, state, runState, evalState, execState, mapState, withState,
    StateT (..), evalStateT, execStateT, mapStateT, withStateT,
    get, put, modify, modify', gets,
    liftCallCC, liftCallCC', liftCatch, liftListen, liftPass,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | Adds a state of type @s@ to the monad @m@.
newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

-- | A computation with a state and no other effect.
type State s = StateT s Identity

-- | An action from a function of the state.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state f = StateT (\s -> return (f s))

-- | The result and the final state.
runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

-- | The result.
evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

-- | The final state.
execState :: State s a -> s -> s
execState m s = snd (runState m s)

-- | Changes the result and the final state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

-- | Changes the state, then runs the action.
withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- | The result, in the underlying monad.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \ RESULT((a, _)) -> return a

-- | The final state, in the underlying monad.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \ RESULT((_, final)) -> return final

-- | Changes the underlying action.
mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (\s -> f (runStateT m s))

-- | Changes the state, then runs the action.
withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (\s -> runStateT m (f s))

-- | The state.
get :: Monad m => StateT s m s
get = StateT (\s -> return (s, s))

-- | Replaces the state.
put :: Monad m => s -> StateT s m ()
put s = StateT (\_ -> return ((), s))

-- | Changes the state. The primed form evaluates the new one.
modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = StateT (\s -> return ((), f s))
modify' f = get >>= \s -> put $! f s

-- | A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = StateT (\s -> return (f s, s))

-- | Lifts @callCC@. A jump restores the state at the capture; in the primed form it keeps the latest.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC capture body = StateT (\s -> capture (\jump -> runStateT (body (\a -> StateT (\_ -> jump (a, s)))) s))
liftCallCC' capture body = StateT (\s -> capture (\jump -> runStateT (body (\a -> StateT (\now -> jump (a, now)))) s))

-- | Lifts @catchE@. The handler starts from the state that the failed action started from.
liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch m handler = StateT (\s -> catch (runStateT m s) (\e -> runStateT (handler e) s))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (\inner -> listen inner >>= \ RESULT(((a, s), w)) -> return ((a, w), s))

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (\inner -> pass (inner >>= \ RESULT(((a, f), s)) -> return ((a, s), f)))

instance Functor m => Functor (StateT s m) where
  fmap f m = StateT (\s -> fmap (\ RESULT((a, next)) -> (f a, next)) (runStateT m s))

instance Monad m => Applicative (StateT s m) where
  pure a = StateT (\s -> return (a, s))
  mf <*> ma = mf >>= \f -> ma >>= \a -> pure (f a)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  m >>= k = StateT (\s -> runStateT m s >>= \ RESULT((a, next)) -> runStateT (k a) next)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (\_ -> fail message)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (\_ -> mzero)
  first <|> second = StateT (\s -> mplus (runStateT first s) (runStateT second s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT (\s -> mfix (\result -> runStateT (f (fst result)) s))

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> m >>= \a -> return (a, s))

instance MonadIO m => MonadIO (StateT s m) where
  liftIO action = lift (liftIO action)
