-- Checks that sharing a term neither evaluates it sooner nor confuses it with a similar one.
import Control.Exception
import Control.Monad
import Data.Array

downFrom :: Int -> [Int]
downFrom n = if n < 0 then error "negative" else if n == 0 then [] else n : downFrom (n - 1)

{-# NOINLINE scaled #-}
scaled :: Int -> [Int] -> [Int]
scaled n = map (\x -> if x > 0 then x * sum (downFrom n) else x)

-- The inner invariant changes with the outer loop, through a choice.
{-# NOINLINE grid #-}
grid :: Int -> [[Int]]
grid n = [[j + (sum . downFrom $! if odd i then n else i) | j <- [0, 100]] | i <- [1 .. 4]]

price :: Int -> Int -> Int
price limit i = i * rate where rate = length (downFrom limit)

-- Two tables that are tied together, and depend on one of two parameters.
ways :: Int -> Int -> Int
ways step k = evens ! k + count k
  where
    evens = listArray (0, 9) (step : map count [0 ..]) :: Array Int Int
    odds = listArray (0, 9) (1 : [evens ! i + 1 | i <- [0 ..]]) :: Array Int Int
    count i = odds ! i + step

-- The calls look alike, but their lambdas differ in which variable they give.
{-# NOINLINE alike #-}
alike :: Int -> Int -> (Int, Int, Int)
alike a b = (sum (map (\x -> x) xs) + 1, sum (map (\_ -> a) xs) + 1, sum (map (\_ -> b) xs) + 1)
  where
    xs = downFrom 4

{-# NOINLINE guarded #-}
guarded :: Bool -> Int -> (Int, Int)
guarded ok n = (if ok then sum (downFrom n) + 1 else 0, if ok then sum (downFrom n) + 2 else 0)

attempt :: Show a => a -> IO ()
attempt x = print x `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  attempt (scaled (-1) [0, -1, -2])
  attempt (length (scaled (-1) [1, 2]))
  forM_ [0, 1] $ \i -> attempt (scaled (-1) [1, 2] !! i)
  print (grid 10, grid 20)
  print [map (price limit) [1, 2] | limit <- [3, 5]]
  print (map (price (-1)) [], [[ways step k | k <- [0, 5, 9]] | step <- [1, 2]])
  print (alike 10 20, guarded False (-1), guarded True 3)
