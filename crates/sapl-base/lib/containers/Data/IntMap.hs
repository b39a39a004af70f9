-- | Finite maps with 'Int' keys, as Patricia trees: the same as "Data.IntMap.Lazy".
module Data.IntMap (module Data.IntMap.Lazy) where

import Data.IntMap.Lazy
import Prelude ()
