-- Checks that a long list is not kept because two places happen to make the same one.
import Data.List (foldl')

countdown :: Int -> [Int]
countdown n = if n == 0 then [] else n : countdown (n - 1)

{-# NOINLINE mean #-}
mean :: Int -> Int
mean n = case countdown n of
  [] -> 0
  _ -> foldl' (+) 0 (countdown n) `div` length (countdown n)

main :: IO ()
main = readLn >>= print . mean
