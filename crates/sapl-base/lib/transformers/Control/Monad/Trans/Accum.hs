-- | Output that later actions can read, but only add to.
module Control.Monad.Trans.Accum
  ( Accum, accum, runAccum, execAccum, evalAccum, mapAccum,
    AccumT (AccumT), runAccumT, execAccumT, evalAccumT, mapAccumT, look, looks, add,
    liftCallCC, liftCallCC', liftCatch, liftListen, liftPass, readerToAccumT, writerToAccumT, accumToStateT,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State (StateT (..))
import qualified Control.Monad.Trans.State as State
import Control.Monad.Trans.Writer (WriterT (..))
import Data.Functor.Identity

-- | An action from the earlier output to a result and its own output.
newtype AccumT w m a = AccumT (w -> m (a, w))

-- | A computation with readable output and no other effect.
type Accum w = AccumT w Identity

-- | An action from a function of the earlier output.
accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum f = AccumT (return . f)

-- | The result and the new output.
runAccum :: Accum w a -> w -> (a, w)
runAccum m = runIdentity . runAccumT m

-- | The new output.
execAccum :: Accum w a -> w -> w
execAccum m = snd . runAccum m

-- | The result.
evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum m = fst . runAccum m

-- | Changes the result and the new output.
mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum f = mapAccumT (fmap f)

-- | The result and the new output, in the underlying monad.
runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT f) = f

-- | The new output, in the underlying monad.
execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT m = fmap snd . runAccumT m

-- | The result, in the underlying monad.
evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT m = fmap fst . runAccumT m

-- | Changes the underlying action.
mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f m = AccumT (f . runAccumT m)

-- | The output so far.
look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

-- | A function of the output so far.
looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\w -> (f w, mempty))

-- | Adds to the output.
add :: Monad m => w -> AccumT w m ()
add w = accum (const ((), w))

-- A state transformer has the same representation, and lifts other operations in the same way.
toState :: AccumT w m a -> StateT w m a
toState (AccumT f) = StateT f

fromState :: StateT w m a -> AccumT w m a
fromState (StateT f) = AccumT f

-- | Lifts @callCC@. A jump takes the output at the capture; in the primed form it takes the latest.
liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC capture body = fromState (State.liftCallCC capture (\jump -> toState (body (fromState . jump))))
liftCallCC' capture body = fromState (State.liftCallCC' capture (\jump -> toState (body (fromState . jump))))

-- | Lifts @catchE@.
liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch m handler = fromState (State.liftCatch catch (toState m) (toState . handler))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = fromState . State.liftListen listen . toState

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = fromState . State.liftPass pass . toState

-- | An action that only reads the output.
readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT (ReaderT f) = AccumT (fmap (\a -> (a, mempty)) . f)

-- | An action that only adds to the output.
writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT (WriterT m) = AccumT (const m)

-- | An action whose state is all the output so far.
accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT m = StateT (\earlier -> fmap (\ ~(a, w) -> (a, mappend earlier w)) (runAccumT m earlier))

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(a, w) -> (f a, w)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure a = accum (const (a, mempty))
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  m >>= k = AccumT $ \earlier -> do
    ~(a, v) <- runAccumT m earlier
    ~(b, w) <- runAccumT (k a) (mappend earlier v)
    return (b, mappend v w)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail message = AccumT (\_ -> fail message)

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  first <|> second = AccumT (\w -> mplus (runAccumT first w) (runAccumT second w))

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = fromState (mfix (toState . f))

instance Monoid w => MonadTrans (AccumT w) where
  lift m = AccumT (\_ -> m >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO action = lift (liftIO action)
