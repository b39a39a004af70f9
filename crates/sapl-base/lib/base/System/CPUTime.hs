-- | Processor time.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

import Sapl.Clock

-- | The picoseconds of processor time that the program has used.
getCPUTime :: IO Integer
getCPUTime = (\nanoseconds -> toInteger nanoseconds * 1000) <$> processorTime

-- | The least difference, in picoseconds, that 'getCPUTime' can show.
cpuTimePrecision :: Integer
cpuTimePrecision = 1000
