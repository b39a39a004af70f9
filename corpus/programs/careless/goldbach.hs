-- Counts Goldbach pairs, with the list of primes local to the function that needs it.
import System.Environment (getArgs)

isPrime :: Int -> Bool
isPrime k = k > 1 && all (\p -> k `mod` p /= 0) (takeWhile (\p -> p * p <= k) primes)
  where primes = 2 : filter isPrime [3, 5 ..]

pairs :: Int -> Int
pairs k = length [p | p <- takeWhile (<= k `div` 2) (filter isPrime [2 ..]), isPrime (k - p)]

run :: Int -> IO ()
run n = print (maximum (map pairs [4, 6 .. n]))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 300)
