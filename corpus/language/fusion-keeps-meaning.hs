-- Checks that fused list functions keep their bounds, their laziness and their strictness.
import Control.Exception
import Control.Monad
import Data.List (foldl')

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(ErrorCall _) -> putStrLn "fails"

main :: IO ()
main = forM_ [0, 1, 3 :: Int] $ \n -> do
  print (length [maxBound - n .. maxBound], length [minBound + 2 * n + 1, minBound + n .. minBound])
  print (sum [n .. 0], sum (take 4 [n, n .. 5]), sum [9, 9 - n - 1 .. 0], sum [1, 2 + n .. 11], length [5, 5 .. n])
  print (length (take 5 [maxBound - n ..]), map fromEnum (take 9 [toEnum (0x10FFFF - n) :: Char ..]))
  print (sum [toInteger n .. 4], sum (take n [10 :: Integer, 7 ..]), sum (takeWhile (< 50) (iterate (* 2) (n + 1))))
  attempt (sum (take n (map (+ 1) (replicate n 1 ++ undefined))))
  attempt (length (zip (replicate n 'x') (replicate n 'y' ++ undefined)))
  attempt (length (zipWith (+) (map negate (replicate n 1 ++ undefined)) (replicate n 2)))
  attempt (foldl (\_ x -> x) undefined (map (* 2) [1 .. n]))
  attempt (foldl (\_ x -> x) 0 [if x == 1 then undefined else x | x <- [1 .. n]])
  attempt (foldl' (\_ x -> x) 0 [if x == 1 then undefined else x | x <- [1 .. n]])
  attempt (any even [n, undefined], all odd (map (+ n) [0, 1, undefined]), length (map undefined [1 .. n]))
  print ([(a, b) | a <- [1 .. n], b <- [a .. n], odd (a + b)] ++ [(0, 0)], concatMap (replicate n) (filter odd [1 .. 4]))
  print (foldr (\x rest -> x > 10 || rest) False (concat [[x, x * n] | x <- [1 ..]]))
