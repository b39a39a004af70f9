-- | Free conversions between a newtype and what it wraps.
module Data.Coerce (Coercible, coerce) where

import Sapl.Base (Coercible, coerce)
