-- | Collecting garbage now. A collection also closes the files that it finds abandoned.
module System.Mem (performGC, performMajorGC, performMinorGC) where

import Sapl.Handle (collectGarbage)
import Sapl.Primitive (effect)

-- | Collects the whole heap.
performGC, performMajorGC :: IO ()
performGC = performMajorGC
performMajorGC = effect (collectGarbage 1)

-- | Collects at least what was allocated recently.
performMinorGC :: IO ()
performMinorGC = effect (collectGarbage 0)
