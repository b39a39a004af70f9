-- Arithmetic on large integers: digits of pi by a spigot, the Lucas-Lehmer test, a harmonic sum of
-- fractions, and the digit sums of a factorial and a Fibonacci number.
-- Argument: a size (default 900).
module Main (main) where

import Data.Char (digitToInt, intToDigit)
import Data.List (foldl')
import Data.Ratio (denominator, (%))
import System.Environment (getArgs)

-- Gibbons's unbounded spigot.
piDigits :: [Int]
piDigits = go 1 0 1 1
  where
    go :: Integer -> Integer -> Integer -> Integer -> [Int]
    go q r t k
      | low == high = fromInteger low : go (10 * q) (10 * (r - low * t)) t k
      | otherwise = go (q * k) ((2 * q + r) * (2 * k + 1)) (t * (2 * k + 1)) (k + 1)
      where
        low = (3 * q + r) `div` t
        high = (4 * q + r) `div` t

isMersennePrime :: Int -> Bool
isMersennePrime p = foldl' (\s _ -> (s * s - 2) `mod` modulus) 4 [3 .. p] == 0
  where
    modulus = 2 ^ p - 1 :: Integer

fibonacci :: Int -> (Integer, Integer)
fibonacci 0 = (0, 1)
fibonacci n = if even n then (c, d) else (d, c + d)
  where
    (a, b) = fibonacci (n `div` 2)
    c = a * (2 * b - a)
    d = a * a + b * b

digitSum :: Integer -> Int
digitSum = sum . map digitToInt . show

main :: IO ()
main = do
  args <- getArgs
  let size = case args of [n] -> read n; _ -> 900
      oddPrimes = [p | p <- [3, 5 .. size `div` 2], all (\d -> p `mod` d /= 0) (takeWhile (\d -> d * d <= p) [3, 5 ..])]
  putStrLn (map intToDigit (take 20 (drop (size - 20) piDigits)))
  print (filter isMersennePrime oddPrimes)
  print (digitSum (denominator (sum [1 % k | k <- [1 .. toInteger size]])))
  print (digitSum (product [1 .. 4 * toInteger size]), digitSum (fst (fibonacci (100 * size))))
