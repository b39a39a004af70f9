{-# LANGUAGE NoMonomorphismRestriction #-}
one, two :: Num a => a
(one, two) = (1, 2)

same :: Eq a => a -> a
other :: a -> a
(same, other) = (id, id)

small :: Int
(small, large) = (3, 2 ^ 70)

evens, odds :: (Num a, Enum a) => [a]
[evens, odds] = [0 : map succ odds, map succ evens]

main :: IO ()
main = do
  print (one :: Int, one :: Double, two :: Rational)
  print (same 'a', other True, small, large :: Integer, large :: Double)
  print (take 3 evens :: [Int], take 3 odds :: [Double])
  let low, high :: Fractional a => a
      [low, high] = [0.5, 1.5]
  print (low :: Rational, high :: Float)
