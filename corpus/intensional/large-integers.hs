-- Overloaded functions at Integer, beyond the size of a word.
factorial :: (Eq a, Num a) => a -> a
factorial 0 = 1
factorial n = n * factorial (n - 1)

choose n k = factorial n `div` (factorial k * factorial (n - k))

main = print (gcd (choose 100 50) (6 ^ 40) - choose 200 100 `mod` (-(10 ^ 45)) + truncate 1.5e30 + toInteger (factorial (21 :: Int)))
