-- | Values that differ from all others.
module Data.Unique (Unique, newUnique, hashUnique) where

import Data.IORef
import System.IO.Unsafe

-- | Equal only to itself. Later ones are greater.
newtype Unique = Unique Int
  deriving (Eq, Ord)

counter :: IORef Int
{-# NOINLINE counter #-}
counter = unsafePerformIO (newIORef 0)

-- | A value that has not been made before.
newUnique :: IO Unique
newUnique = modifyIORef' counter (+ 1) >> Unique <$> readIORef counter

-- | A number for a value.
hashUnique :: Unique -> Int
hashUnique (Unique n) = n
