-- | The constructors of 'IOException' and of its kinds.
module GHC.IO.Exception (IOException (..), IOErrorType (..), IOError, ExitCode (..), ioError, userError) where

import Sapl.Exception (ExitCode (..))
import Sapl.Handle
