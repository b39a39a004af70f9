-- | Conversion between any two types, unchecked.
module Unsafe.Coerce (unsafeCoerce) where

import Sapl.Base (unsafeCoerce)
