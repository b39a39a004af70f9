-- | State: the same as "Control.Monad.State.Lazy".
module Control.Monad.State (module Exports) where

import Control.Monad.State.Lazy as Exports
