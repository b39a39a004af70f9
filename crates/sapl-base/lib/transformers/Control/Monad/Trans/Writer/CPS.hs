{-# LANGUAGE BangPatterns, GeneralizedNewtypeDeriving #-}

-- | Output that is gathered in a monoid as the actions run, so that it takes no extra space.
module Control.Monad.Trans.Writer.CPS
  ( Writer, writer, runWriter, execWriter, mapWriter,
    WriterT, writerT, runWriterT, execWriterT, mapWriterT,
    tell, listen, listens, pass, censor, liftCallCC, liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

-- | Adds output of type @w@ to the monad @m@. The output so far is kept as a state.
newtype WriterT w m a = WriterT {asState :: StateT w m a}
  deriving (Functor, Applicative, Monad, MonadFail, Alternative, MonadPlus, MonadFix, MonadIO)

instance MonadTrans (WriterT w) where
  lift m = WriterT (lift m)

-- | A computation with output and no other effect.
type Writer w = WriterT w Identity

-- | An action with a given result and output.
writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (a, w) = WriterT (StateT (\earlier -> let !total = mappend earlier w in return (a, total)))

-- | An action from an underlying one that returns a result and output.
writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT m = WriterT (StateT (\earlier -> fmap (\(a, w) -> let !total = mappend earlier w in (a, total)) m))

-- | The result and the output.
runWriter :: Monoid w => Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

-- | The output.
execWriter :: Monoid w => Writer w a -> w
execWriter m = snd (runWriter m)

-- | Changes the result and the output.
mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f = mapWriterT (fmap f)

-- | The result and the output, in the underlying monad.
runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT m = runStateT (asState m) mempty

-- | The output, in the underlying monad.
execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT m = State.execStateT (asState m) mempty

-- | Changes the underlying action.
mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = lift (f (runWriterT m)) >>= writer

-- | Adds to the output.
tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell w = writer ((), w)

-- | Runs an action, and also returns its output.
listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

-- | Runs an action, and also returns a function of its output.
listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(a, w) -> ((a, f w), w)))

-- | Changes an action's output by the function that it returns.
pass :: (Monoid w, Monoid v, Monad m) => WriterT w m (a, w -> v) -> WriterT v m a
pass = mapWriterT (fmap (\((a, f), w) -> (a, f w)))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (fmap (\(a, w) -> (a, f w)))

-- | Lifts @callCC@. A jump discards the output made since the capture.
liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture body = WriterT (State.liftCallCC capture (\jump -> asState (body (WriterT . jump))))

-- | Lifts @catchE@. The failed action's output is lost.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (State.liftCatch catch (asState m) (asState . handler))
