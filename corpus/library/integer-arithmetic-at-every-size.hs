-- Products, quotients, divisors, fractions and text, from one word to thousands.
import Data.Ratio
import Numeric (readHex, readOct)

residue :: Integer -> Integer
residue n = n `rem` 1000000007

main :: IO ()
main = do
  mapM_ (print . map residue . results) [30, 45, 90, 700, 3000, 12000, 90000]
  print [(quotRem n d, divMod n d) | n <- [3 ^ 50, -3 ^ 50, -2 ^ 70], d <- [-1, 7, -2 ^ 63, 2 ^ 63 - 1, 2 ^ 63, 5 ^ 60]]
  print [x ^ n | x <- [0, -2 % 3, 10 % 4 :: Rational], n <- [0, 1, 2, 5]]
  print ((-6 % 4 :: Rational) ^^ (-3), (3 % 2 :: Ratio Int) ^ 5)
  print [fromInteger (sign * n) :: Double | sign <- [1, -1], n <- [3 ^ 100, 2 ^ 1024 - 1, 2 ^ 1024, 3 ^ 5000]]
  print [encodeFloat (2 ^ 100 - 1) e :: Double | e <- [-1200, 923, 924, 925]]
  print (map (residue . fst) (readHex (concat (replicate 40 "f09A")) ++ readOct (concat (replicate 40 "7035"))))

results :: Int -> [Integer]
results size =
  [ a * b, a * a, q, r, q', r', gcd (a * c) (b * c), lcm a b, read text - a, toInteger (length text)
  , numerator fraction, denominator fraction
  ]
  where
    a = 3 ^ size + 1
    b = 2 - 7 ^ (size `div` 3)
    c = 10 ^ (size `div` 4) + 1
    (q, r) = quotRem (a * a) b
    (q', r') = divMod (a * a) b
    text = show a
    fraction = (a % b + b % c) ^ 3
