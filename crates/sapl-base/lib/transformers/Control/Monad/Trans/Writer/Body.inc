-- The body of the lazy and of the strict module. RESULT makes a pattern lazy, or leaves it alone.
  ( Writer, writer, runWriter, execWriter, mapWriter,
    WriterT (..), execWriterT, mapWriterT,
    tell, listen, listens, pass, censor, liftCallCC, liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Identity

-- | Adds output of type @w@ to the monad @m@.
newtype WriterT w m a = WriterT {runWriterT :: m (a, w)}

-- | A computation with output and no other effect.
type Writer w = WriterT w Identity

-- | An action with a given result and output.
writer :: Monad m => (a, w) -> WriterT w m a
writer result = WriterT (return result)

-- | The result and the output.
runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

-- | The output.
execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

-- | Changes the result and the output.
mapWriter :: ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter f = mapWriterT (fmap f)

-- | The output, in the underlying monad.
execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \ RESULT((_, w)) -> return w

-- | Changes the underlying action.
mapWriterT :: (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f m = WriterT (f (runWriterT m))

-- | Adds to the output.
tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

-- | Runs an action, and also returns its output.
listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

-- | Runs an action, and also returns a function of its output.
listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f m = WriterT (runWriterT m >>= \ RESULT((a, w)) -> return ((a, f w), w))

-- | Changes an action's output by the function that it returns.
pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass m = WriterT (runWriterT m >>= \ RESULT(((a, f), w)) -> return (a, f w))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f m = WriterT (runWriterT m >>= \ RESULT((a, w)) -> return (a, f w))

-- | Lifts @callCC@. A jump discards the output made since the capture.
liftCallCC :: Monoid w => CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC capture body = WriterT (capture (\jump -> runWriterT (body (\a -> WriterT (jump (a, mempty))))))

-- | Lifts @catchE@. The failed action's output is lost.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch m handler = WriterT (catch (runWriterT m) (runWriterT . handler))

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ RESULT((a, w)) -> (f a, w)))

instance Foldable m => Foldable (WriterT w m) where
  foldMap f (WriterT m) = foldMap (f . fst) m
  null (WriterT m) = null m
  length (WriterT m) = length m

instance Traversable m => Traversable (WriterT w m) where
  traverse f (WriterT m) = WriterT <$> traverse (\(a, w) -> (\b -> (b, w)) <$> f a) m

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure a = WriterT (pure (a, mempty))
  WriterT mf <*> WriterT ma = WriterT (liftA2 (\ RESULT((f, v)) RESULT((a, w)) -> (f a, mappend v w)) mf ma)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  m >>= k = WriterT $ do
    RESULT((a, v)) <- runWriterT m
    RESULT((b, w)) <- runWriterT (k a)
    return (b, mappend v w)

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail message = WriterT (fail message)

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT first <|> WriterT second = WriterT (first <|> second)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m) where
  mzero = WriterT mzero
  mplus (WriterT first) (WriterT second) = WriterT (mplus first second)

instance (Monoid w, MonadFix m) => MonadFix (WriterT w m) where
  mfix f = WriterT (mfix (runWriterT . f . fst))

instance (Monoid w, MonadZip m) => MonadZip (WriterT w m) where
  mzipWith f (WriterT x) (WriterT y) = WriterT (mzipWith (\ RESULT((a, v)) RESULT((b, w)) -> (f a b, mappend v w)) x y)

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \a -> return (a, mempty))

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO action = lift (liftIO action)

#define WRAPPER WriterT w m
#define CONSTRUCTOR WriterT
#define NAME "WriterT"
#define NEEDS(c) c w,
#define OUTPUT
#include "../Wrapper.inc"
