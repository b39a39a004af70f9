-- Local functions, shared local values, closed lambdas and sections, all brought into the class.
{-# LANGUAGE BangPatterns #-}
twice :: (a -> a) -> a -> a
twice f = f . f

sumOver :: (Int -> Int) -> Int -> Int -> Int
sumOver f from to = go from 0
  where
    go i !total
      | i > to = total
      | otherwise = go (i + 1) (total + f i)

doubling :: Int -> Int
doubling 0 = 1
doubling n = let half = doubling (n - 1) in half + half

choose :: Bool -> Int -> Int
choose up = if up then (+ 1) else subtract 1

main :: IO ()
main = print $ sumOver (\i -> i * i) 1 100 + twice (* 3) 2 + twice negate 5 + doubling 50 + shifted 7
  where
    offset = sumOver abs (-9) 9
    shifted = twice (+ offset) . choose (even offset)
