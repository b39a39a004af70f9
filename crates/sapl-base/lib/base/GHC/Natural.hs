-- | The type of natural numbers, without its constructors.
module GHC.Natural
  ( Natural
  ) where

import Numeric.Natural
