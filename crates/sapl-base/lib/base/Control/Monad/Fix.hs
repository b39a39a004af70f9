-- | Monads in which an action can use its own result.
module Control.Monad.Fix (MonadFix (..), fix) where

import Data.Complex
import Data.Function (fix)
import Data.Functor.Identity
import Data.Maybe (fromMaybe)
import Data.Monoid
import Data.Ord (Down (..))
import Sapl.Base (NonEmpty (..))
import Sapl.ST (ST, fixIO, fixST)

-- | Monads with a fixed point. The effects happen once.
class Monad m => MonadFix m where
  mfix :: (a -> m a) -> m a

instance MonadFix IO where
  mfix = fixIO

instance MonadFix (ST s) where
  mfix = fixST

instance MonadFix Maybe where
  mfix f = fix (f . fromMaybe (error "mfix Maybe: Nothing"))

instance MonadFix (Either e) where
  mfix f = fix (f . either (\_ -> error "mfix Either: Left") id)

instance MonadFix [] where
  mfix f = case fix (f . head) of
    [] -> []
    x : _ -> x : mfix (tail . f)

instance MonadFix NonEmpty where
  mfix f = first :| mfix (\x -> case f x of _ :| rest -> rest)
    where
      first :| _ = f first

instance MonadFix ((->) r) where
  mfix f environment = fix (\x -> f x environment)

instance MonadFix Identity where
  mfix f = fix (f . runIdentity)

instance MonadFix Down where
  mfix f = fix (f . getDown)

instance MonadFix Dual where
  mfix f = fix (f . getDual)

instance MonadFix Sum where
  mfix f = fix (f . getSum)

instance MonadFix Product where
  mfix f = fix (f . getProduct)

instance MonadFix Complex where
  mfix f = fix (realPart . f) :+ fix (imagPart . f)

deriving instance MonadFix First

deriving instance MonadFix Last

deriving instance MonadFix f => MonadFix (Alt f)

deriving instance MonadFix f => MonadFix (Ap f)
