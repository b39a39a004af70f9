-- | Finite maps with ordered keys, as balanced trees: the same as "Data.Map.Lazy".
module Data.Map (module Data.Map.Lazy) where

import Data.Map.Lazy
import Prelude ()
