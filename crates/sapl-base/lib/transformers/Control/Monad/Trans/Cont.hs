-- | Computations in continuation-passing style.
module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, mapCont, withCont, reset, shift,
    ContT (..), evalContT, mapContT, withContT, callCC, resetT, shiftT, liftLocal,
  )
where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | An action that is given the rest of the computation, whose final result is an @m r@.
newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

-- | A computation with continuations and no other effect.
type Cont r = ContT r Identity

-- | An action from a function of its continuation.
cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (\a -> runIdentity (k a))))

-- | The final result, given the last continuation.
runCont :: Cont r a -> (a -> r) -> r
runCont m k = runIdentity (runContT m (\a -> Identity (k a)))

-- | The final result.
evalCont :: Cont r r -> r
evalCont m = runCont m id

-- | Changes the final result.
mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

-- | Changes the continuation.
withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

-- | Limits the continuations that 'shift' captures.
reset :: Cont r r -> Cont q r
reset = resetT

-- | Captures the continuation up to the nearest 'reset'.
shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (evalCont . f)

-- | The final result, in the underlying monad.
evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

-- | Changes the final action.
mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (\k -> f (runContT m k))

-- | Changes the continuation.
withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (\k -> runContT m (f k))

-- | Calls a function with an action that jumps to the present continuation.
callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT (\k -> runContT (body (\a -> ContT (\_ -> k a))) k)

-- | Limits the continuations that 'shiftT' captures.
resetT :: Monad m => ContT r m r -> ContT q m r
resetT m = lift (evalContT m)

-- | Captures the continuation up to the nearest 'resetT'.
shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (\k -> evalContT (f k))

-- | Lifts @local@, given it and @ask@. The continuation runs in the old environment.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f m = ContT (\k -> ask >>= \outer -> local f (runContT m (\a -> local (const outer) (k a))))

instance Functor (ContT r m) where
  fmap f m = ContT (\k -> runContT m (\a -> k (f a)))

instance Applicative (ContT r m) where
  pure a = ContT (\k -> k a)
  mf <*> ma = mf >>= \f -> fmap f ma
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  m >>= f = ContT (\k -> runContT m (\a -> runContT (f a) k))

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (\_ -> fail message)

instance MonadTrans (ContT r) where
  lift m = ContT (\k -> m >>= k)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO action = lift (liftIO action)
