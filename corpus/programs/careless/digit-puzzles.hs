-- Solves digit puzzles by way of show and read, with every number an Integer.
import Data.Char (digitToInt)
import Data.List (sort)
import System.Environment (getArgs)

factorial k = product [1 .. k]

isCurious k = k == sum [map factorial [0 .. 9] !! digitToInt d | d <- show k]

isPalindrome k = show k == reverse (show k)

run :: Integer -> IO ()
run n = do
  print (filter isCurious [3 .. n])
  print (length [k | k <- [1 .. n], isPalindrome (k + read (reverse (show k)))])
  print (take 1 [k | k <- [1 .. n], all (\m -> sort (show (m * k)) == sort (show k)) [2 .. 6]])

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 2000)
