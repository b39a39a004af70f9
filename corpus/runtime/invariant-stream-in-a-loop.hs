-- Checks that a long list is not kept because every turn of a loop, or every use of an overloaded
-- name, happens to make the same one.
import Control.Monad (forM_)
import Data.List (foldl')

countdown :: Int -> [Int]
countdown n = if n == 0 then [] else n : countdown (n - 1)

{-# NOINLINE totals #-}
totals :: Int -> [Int]
totals n = [foldl' (+) start (countdown n) | start <- [1, 2 .. n `mod` 7]]

numbers :: (Eq a, Num a) => [a]
numbers = go 6000000 where go n = if n == 0 then [] else n : go (n - 1)

main :: IO ()
main = do
  forM_ [1 .. 2] $ \start -> print (foldl' (+) start (countdown 6000000))
  mapM_ (print . totals) [6000002, 9]
  print (sum numbers :: Int)
  print (length (numbers :: [Int]))
