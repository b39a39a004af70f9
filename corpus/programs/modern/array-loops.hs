-- Loops over unboxed mutable arrays: a sieve, an edit distance, a knapsack and union-find.
-- Argument: a scale (default 5).
module Main (main) where

import Control.Monad
import Control.Monad.ST
import Data.Array.ST
import Data.Array.Unboxed
import Data.STRef
import System.Environment (getArgs)

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  prime <- newArray (2, limit) True
  forM_ (takeWhile (\p -> p * p <= limit) [2 ..]) $ \p -> do
    isPrime <- readArray prime p
    when isPrime $ forM_ [p * p, p * p + p .. limit] $ \multiple -> writeArray prime multiple False
  pure prime

editDistance :: String -> String -> Int
editDistance a b = table ! (m, n)
  where
    (m, n) = (length a, length b)
    table = runSTUArray $ do
      cost <- newArray ((0, 0), (m, n)) 0
      forM_ [0 .. m] $ \i -> writeArray cost (i, 0) i
      forM_ [0 .. n] $ \j -> writeArray cost (0, j) j
      forM_ (zip [1 ..] a) $ \(i, x) ->
        forM_ (zip [1 ..] b) $ \(j, y) -> do
          above <- readArray cost (i - 1, j)
          left <- readArray cost (i, j - 1)
          diagonal <- readArray cost (i - 1, j - 1)
          writeArray cost (i, j) (min (min above left + 1) (diagonal + fromEnum (x /= y)))
      pure cost

knapsack :: Int -> [(Int, Int)] -> Int
knapsack capacity items = runST $ do
  best <- newArray (0, capacity) 0 :: ST s (STUArray s Int Int)
  forM_ items $ \(weight, value) ->
    forM_ [capacity, capacity - 1 .. weight] $ \room -> do
      with <- (+ value) <$> readArray best (room - weight)
      without <- readArray best room
      when (with > without) (writeArray best room with)
  readArray best capacity

root :: STUArray s Int Int -> Int -> ST s Int
root parent node = do
  above <- readArray parent node
  if above == node
    then pure node
    else do
      top <- root parent above
      writeArray parent node top
      pure top

componentCount :: Int -> [(Int, Int)] -> Int
componentCount size links = runST $ do
  parent <- newListArray (0, size - 1) [0 ..]
  count <- newSTRef size
  forM_ links $ \(a, b) -> do
    rootA <- root parent a
    rootB <- root parent b
    unless (rootA == rootB) $ writeArray parent rootA rootB >> modifySTRef' count (subtract 1)
  readSTRef count

randoms :: Int -> [Int]
randoms = map (`div` 256) . tail . iterate (\s -> (s * 1103515245 + 12345) `mod` 2147483648)

main :: IO ()
main = do
  args <- getArgs
  let scale = case args of [n] -> read n; _ -> 5
      strand seed = take 300 (map (("ACGT" !!) . (`mod` 4) . (`div` 1024)) (randoms seed))
      size = 10000 * scale
  print (length (filter id (elems (sieve (100000 * scale)))))
  print (sum [editDistance (strand i) (strand (i + 1000)) | i <- [1 .. scale]])
  print (knapsack (2000 * scale) (take 200 (zip (map ((+ 1) . (`mod` 997)) (randoms 1)) (map (`mod` 500) (randoms 2)))))
  print (componentCount size (take size (zip (map (`mod` size) (randoms 3)) (map (`mod` size) (randoms 4)))))
