-- | The class that programs derive in order to get an instance of @NFData@. Its methods and the
-- representation types are absent.
module GHC.Generics (Generic) where

import Sapl.Generic
