-- | An environment, output and state in one transformer: the same as "Control.Monad.Trans.RWS.Lazy".
module Control.Monad.Trans.RWS (module Control.Monad.Trans.RWS.Lazy) where

import Control.Monad.Trans.RWS.Lazy
