-- | The class of "GHC.Generics" that the compiler derives.
module Sapl.Generic (Generic) where

-- | What GHC asks of a type before it gives it a default @rnf@. There is no representation type.
class Generic a
