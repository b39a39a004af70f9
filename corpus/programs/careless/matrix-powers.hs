-- Multiplies matrices as lists, transposing the right one inside the comprehension.
import Data.List (transpose)
import System.Environment (getArgs)

type Matrix = [[Int]]

times :: Matrix -> Matrix -> Matrix
times a b = [[sum (zipWith (*) row column) `mod` 10007 | column <- transpose b] | row <- a]

raise :: Matrix -> Int -> Matrix
raise m 1 = m
raise m e
  | even e = let half = raise m (e `div` 2) in times half half
  | otherwise = times m (raise m (e - 1))

run :: Int -> IO ()
run n = print (sum (map sum (raise [[(i * j + i) `mod` 7 | j <- [1 .. n]] | i <- [1 .. n]] 1000)))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 6)
