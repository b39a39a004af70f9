-- | The class of "Control.DeepSeq" that the compiler derives.
module Sapl.NFData (NFData (..)) where

-- | Types whose values can be evaluated completely.
class NFData a where
  -- | Evaluates every part of a value.
  rnf :: a -> ()
