-- Number puzzles written without type signatures, so that every number defaults to Integer.
-- Argument: a limit (default 5000).
module Main (main) where

import Data.List (foldl', group, maximumBy, sort, unfoldr)
import Data.Ord (comparing)
import System.Environment (getArgs)

primes = 2 : filter isPrime [3, 5 ..]

isPrime n = all (\p -> n `mod` p /= 0) (takeWhile (\p -> p * p <= n) primes)

factors n = go n primes
  where
    go 1 _ = []
    go m ps@(p : rest)
      | p * p > m = [m]
      | m `mod` p == 0 = p : go (m `div` p) ps
      | otherwise = go m rest

divisorSum n = product [(p ^ (length run + 1) - 1) `div` (p - 1) | run@(p : _) <- group (factors n)] - n

collatzLength = go 1
  where
    go steps 1 = steps
    go steps n = go (steps + 1) (if even n then n `div` 2 else 3 * n + 1)

digits base = unfoldr (\n -> if n == 0 then Nothing else Just (n `mod` base, n `div` base))

palindromic base n = let ds = digits base n in ds == reverse ds

perimeters limit =
  [ k * p
    | m <- takeWhile (\m -> 2 * m * m < limit) [2 ..],
      n <- [1 .. m - 1],
      odd (m - n),
      gcd m n == 1,
      let p = 2 * m * (m + n),
      k <- [1 .. limit `div` p]
  ]

main = do
  args <- getArgs
  let limit = case args of [n] -> read n; _ -> 5000
  print (sum (takeWhile (< 4 * limit) primes))
  print (sum [a | a <- [2 .. limit], let b = divisorSum a, b /= a, b > 1, divisorSum b == a])
  print (foldl' max (0, 0) [(collatzLength n, n) | n <- [1 .. limit]])
  print (sum [n | n <- [1 .. 2 * limit], palindromic 10 n, palindromic 2 n])
  print (head (maximumBy (comparing length) (group (sort (perimeters limit)))))
