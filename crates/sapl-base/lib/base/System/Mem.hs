-- | Requests to collect garbage. The collector keeps its own schedule, so they do nothing.
module System.Mem (performGC, performMajorGC, performMinorGC) where

-- | Does nothing.
performGC, performMajorGC, performMinorGC :: IO ()
performGC = return ()
performMajorGC = return ()
performMinorGC = return ()
