-- Sums binomial coefficients from factorial tables that are local to the function.
import Data.Array.Unboxed
import System.Environment (getArgs)

modulus :: Int
modulus = 10 ^ 9 + 7

power :: Int -> Int -> Int
power _ 0 = 1
power b e
  | odd e = b * power b (e - 1) `mod` modulus
  | otherwise = power (b * b `mod` modulus) (e `div` 2)

choose :: Int -> Int -> Int
choose n k = factorial ! n * inverse ! k `mod` modulus * inverse ! (n - k) `mod` modulus
  where
    factorial, inverse :: UArray Int Int
    factorial = listArray (0, 200) (scanl (\f i -> f * i `mod` modulus) 1 [1 ..])
    inverse = amap (`power` (modulus - 2)) factorial

run :: Int -> IO ()
run n = print (sum [choose (100 + i `mod` 100) (i `mod` 97) | i <- [1 .. n]] `mod` modulus)

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 100)
