{-# LANGUAGE BangPatterns, FlexibleContexts, LambdaCase, MultiWayIf, ScopedTypeVariables, ViewPatterns #-}
module Main (main) where

import Control.Exception
import Control.Monad
import Control.Monad.ST
import qualified Control.Monad.ST.Lazy as Lazy
import Control.Monad.Trans.Class (lift)
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import Data.Array (listArray, (!))
import Data.Array.IO
import Data.Array.ST
import Data.Bits
import Data.Char
import Data.IORef
import Data.Int
import Data.List
import Data.Maybe
import Data.STRef
import Data.Word
import System.IO.Unsafe (unsafeInterleaveIO)

-- | Prints the start of a value, as far as it is defined. Which exception ends it is not shown,
-- since a compiler may choose among them.
report :: Show a => a -> IO ()
report value = mapM_ putChar' (take 300 (show value)) `catch` undefinedPart >> putStrLn ""
  where
    putChar' c = evaluate c >>= putChar
    undefinedPart (_ :: SomeException) = putStr "_|_"

attempt :: IO () -> IO ()
attempt action = action `catch` \(_ :: SomeException) -> putStr "!"

class Measure a where
  measure :: a -> Int
  measure x = weigh 1 x
  weigh :: Int -> a -> Int
  weigh n x = n * measure x + 1

instance Measure Int where measure = id
instance Measure Integer where measure = fromInteger
instance Measure Word8 where weigh n x = n + fromIntegral x
instance Measure Int32 where measure = fromIntegral
instance Measure Double where measure x = if x < 1 then 0 else 1
instance Measure Bool where measure = fromEnum
instance Measure Char where measure = ord
instance Measure a => Measure [a] where weigh = foldl' weigh
instance Measure a => Measure (Maybe a) where measure = maybe 0 measure
instance (Measure a, Measure b) => Measure (a, b) where weigh n (a, b) = weigh (weigh n a) b

-- The rest keep values small, however often they are applied.

times :: Integral a => a -> a -> a
times a b = (a * b) `rem` (10 ^ 40 + 7)

append :: [a] -> [a] -> [a]
append xs ys = take 12 (xs ++ ys)

knot :: (a -> a) -> a -> [a]
knot next first = let xs = first : map next xs in take 5 xs

