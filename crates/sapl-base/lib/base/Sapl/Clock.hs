{-# LANGUAGE SaplPrimitives #-}

-- | The clocks, in nanoseconds.
module Sapl.Clock (processorTime, monotonicTime) where

foreign import prim "clock" clock :: Int -> IO Int

-- | The processor time that the program has used.
processorTime :: IO Int
processorTime = clock 0

-- | The time since some fixed moment.
monotonicTime :: IO Int
monotonicTime = clock 1
