-- | The class of monad transformers.
module Control.Monad.Trans.Class (MonadTrans (..)) where

-- | Types that add an effect to any monad.
class MonadTrans t where
  -- | Runs an action of the underlying monad.
  lift :: Monad m => m a -> t m a
