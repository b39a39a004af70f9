-- Float arithmetic rounds after every step, and a Word above the greatest Int rounds to nearest
-- (as with ghc -O; unoptimised, GHC 9.0 truncates it).
import Data.Word

orbit :: Float -> Float -> Int -> Float
orbit _ x 0 = x
orbit r x n = orbit r (r * x * (1 - x) + 0.1 / r - 0.025) (n - 1)

main :: IO ()
main = do
  print [orbit r 0.3 50 | r <- [2.9, 3.57, 3.9]]
  print [realToFrac (d * d + 0.1) :: Float | d <- [1.0000001, 16777217, 1.0e30 :: Double]]
  mapM_ (\w -> print (truncate (fromIntegral w :: Double) :: Integer))
    [2 ^ 63 + k | k <- [0, 1023, 1024, 1025, 3071, 3072, 2 ^ 63 - 1025, 2 ^ 63 - 1 :: Word]]
