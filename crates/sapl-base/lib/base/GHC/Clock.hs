-- | A clock that never goes back.
module GHC.Clock (getMonotonicTime, getMonotonicTimeNSec) where

import Data.Word
import Sapl.Clock

-- | Seconds since some fixed moment.
getMonotonicTime :: IO Double
getMonotonicTime = (\nanoseconds -> fromIntegral nanoseconds / 1e9) <$> monotonicTime

-- | Nanoseconds since some fixed moment.
getMonotonicTimeNSec :: IO Word64
getMonotonicTimeNSec = fromIntegral <$> monotonicTime
