-- | Searches that choose a value by the score which the rest of the computation would give it.
module Control.Monad.Trans.Select
  ( Select, select, runSelect, mapSelect, SelectT (SelectT), runSelectT, mapSelectT, selectToContT, selectToCont,
  )
where

import Control.Applicative
import Control.Monad
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont
import Data.Functor.Identity

-- | A choice of an @a@, given a way to score one with an @r@.
newtype SelectT r m a = SelectT ((a -> m r) -> m a)

-- | A search with no other effect.
type Select r = SelectT r Identity

-- | A search from a function of the scoring.
select :: ((a -> r) -> a) -> Select r a
select choose = SelectT (\score -> Identity (choose (runIdentity . score)))

-- | The choice under a given scoring.
runSelect :: Select r a -> (a -> r) -> a
runSelect m score = runIdentity (runSelectT m (Identity . score))

-- | Changes the choice.
mapSelect :: (a -> a) -> Select r a -> Select r a
mapSelect f = mapSelectT (fmap f)

-- | The choice under a given scoring, in the underlying monad.
runSelectT :: SelectT r m a -> (a -> m r) -> m a
runSelectT (SelectT choose) = choose

-- | Changes the underlying action.
mapSelectT :: (m a -> m a) -> SelectT r m a -> SelectT r m a
mapSelectT f m = SelectT (f . runSelectT m)

-- | The computation whose final result is the score of the choice.
selectToContT, selectToCont :: Monad m => SelectT r m a -> ContT r m a
selectToContT m = ContT (\score -> runSelectT m score >>= score)
selectToCont = selectToContT

instance Functor m => Functor (SelectT r m) where
  fmap f m = SelectT (\score -> f <$> runSelectT m (score . f))

instance Monad m => Applicative (SelectT r m) where
  pure a = lift (return a)
  (<*>) = ap

instance Monad m => Monad (SelectT r m) where
  m >>= k = SelectT $ \score ->
    let follow a = runSelectT (k a) score in runSelectT m (follow >=> score) >>= follow

instance MonadFail m => MonadFail (SelectT r m) where
  fail message = lift (fail message)

instance MonadPlus m => Alternative (SelectT r m) where
  empty = lift mzero
  first <|> second = SelectT (\score -> mplus (runSelectT first score) (runSelectT second score))

instance MonadPlus m => MonadPlus (SelectT r m)

instance MonadTrans (SelectT r) where
  lift m = SelectT (const m)

instance MonadIO m => MonadIO (SelectT r m) where
  liftIO action = lift (liftIO action)
