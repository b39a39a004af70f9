-- | Output that is gathered in a monoid: the same as "Control.Monad.Trans.Writer.Lazy".
module Control.Monad.Trans.Writer (module Control.Monad.Trans.Writer.Lazy) where

import Control.Monad.Trans.Writer.Lazy
