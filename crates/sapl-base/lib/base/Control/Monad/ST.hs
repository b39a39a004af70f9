-- | Actions on memory that nothing else can see.
module Control.Monad.ST (ST, runST, fixST, RealWorld, stToIO) where

import Sapl.ST
