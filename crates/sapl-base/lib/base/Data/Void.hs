-- | The type without values.
module Data.Void (Void, absurd, vacuous) where

import Sapl.Exception (Exception)
import Sapl.Ix (Ix (..))
import Sapl.Monad (stimes)

-- | Has no values.
data Void

-- | Anything follows from a value that cannot exist.
absurd :: Void -> a
absurd impossible = case impossible of {}

-- | A functor without elements, at any type.
vacuous :: Functor f => f Void -> f a
vacuous = fmap absurd

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  showsPrec _ = absurd

instance Read Void where
  readsPrec _ _ = []

instance Ix Void where
  range _ = []
  index _ = absurd
  inRange _ = absurd
  rangeSize _ = 0

instance Semigroup Void where
  impossible <> _ = impossible
  stimes _ impossible = impossible

instance Exception Void
