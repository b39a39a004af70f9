-- | An environment that every action can read.
module Control.Monad.Trans.Reader
  ( Reader, reader, runReader, mapReader, withReader,
    ReaderT (..), mapReaderT, withReaderT, ask, local, asks, liftCallCC, liftCatch,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Identity

-- | Adds an environment of type @r@ to the monad @m@.
newtype ReaderT r m a = ReaderT {runReaderT :: r -> m a}

-- | A computation with an environment and no other effect.
type Reader r = ReaderT r Identity

-- | A function of the environment.
reader, asks :: Monad m => (r -> a) -> ReaderT r m a
reader f = asks f
asks f = ReaderT (\r -> return (f r))

-- | The result in a given environment.
runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

-- | Changes the result.
mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

-- | Runs an action in an environment computed from another.
withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

-- | Changes the underlying action.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (\r -> f (runReaderT m r))

-- | Runs an action in an environment computed from another.
withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f m = ReaderT (\q -> runReaderT m (f q))

-- | The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT return

-- | Runs an action in a changed environment.
local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC capture body = ReaderT (\r -> capture (\jump -> runReaderT (body (\a -> ReaderT (\_ -> jump a))) r))

-- | Lifts @catchE@.
liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch m handler = ReaderT (\r -> catch (runReaderT m r) (\e -> runReaderT (handler e) r))

inBoth :: (m a -> m b -> m c) -> ReaderT r m a -> ReaderT r m b -> ReaderT r m c
inBoth f first second = ReaderT (\r -> f (runReaderT first r) (runReaderT second r))

instance Functor m => Functor (ReaderT r m) where
  fmap f m = mapReaderT (fmap f) m
  a <$ m = mapReaderT (a <$) m

instance Applicative m => Applicative (ReaderT r m) where
  pure a = ReaderT (\_ -> pure a)
  first <*> second = inBoth (<*>) first second
  first *> second = inBoth (*>) first second
  first <* second = inBoth (<*) first second
  liftA2 f first second = inBoth (liftA2 f) first second

instance Monad m => Monad (ReaderT r m) where
  m >>= k = ReaderT (\r -> runReaderT m r >>= \a -> runReaderT (k a) r)
  first >> second = inBoth (>>) first second

instance MonadFail m => MonadFail (ReaderT r m) where
  fail message = lift (fail message)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (\_ -> empty)
  first <|> second = inBoth (<|>) first second

instance MonadPlus m => MonadPlus (ReaderT r m) where
  mzero = lift mzero
  mplus first second = inBoth mplus first second

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT (\r -> mfix (\a -> runReaderT (f a) r))

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f = inBoth (mzipWith f)

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (\_ -> m)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO action = lift (liftIO action)
