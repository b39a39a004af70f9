-- Sums the numbers that are not the sum of two abundant ones, testing membership in a fresh set.
import qualified Data.IntSet as IntSet
import System.Environment (getArgs)

divisors :: Int -> [Int]
divisors k = 1 : concat [if d * d == k then [d] else [d, k `div` d] | d <- takeWhile (\d -> d * d <= k) [2 ..], k `mod` d == 0]

abundants :: Int -> [Int]
abundants limit = [k | k <- [12 .. limit], sum (divisors k) > k]

isSum :: Int -> Int -> Bool
isSum limit k = any (\a -> (k - a) `IntSet.member` IntSet.fromList (abundants limit)) (takeWhile (< k) (abundants limit))

run :: Int -> IO ()
run n = print (sum [k | k <- [1 .. n], not (isSum n k)])

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 300)
