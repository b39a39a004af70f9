-- Checks that a seed gives the numbers that the random package gives, at every type.
{-# OPTIONS_GHC -Wno-deprecations #-}
import Data.Int
import Data.List (foldl', unfoldr)
import Data.Word
import Numeric.Natural
import System.Random

-- A generator with only the oldest interface.
newtype Lehmer = Lehmer Int deriving (Show)

instance RandomGen Lehmer where
  next (Lehmer s) = let n = s * 48271 `mod` 2147483647 in (n, Lehmer n)
  genRange _ = (1, 2147483646)
  split (Lehmer s) = (Lehmer (s + 1), Lehmer (s + 2))

report :: Show a => String -> [a] -> IO ()
report name values = putStrLn (unwords [name, show (take 2 values), show (foldl' mix 7 (show (take 60 values)))])
  where
    mix total c = (total * 31 + fromEnum c) `mod` 1000000007

ranges :: (Show a, Random a, RandomGen g) => g -> String -> [(a, a)] -> IO ()
ranges g name bounds = do
  report name (randoms g `asTypeOf` map fst bounds)
  mapM_ (\range -> report "  " (randomRs range g)) bounds

main :: IO ()
main = do
  let g = mkStdGen 42
  print (g, mkStdGen (-1), split g, next g)
  report "seeds" (map mkStdGen [0 ..])
  print (fst (genWord8 g), fst (genWord16 g), fst (genWord32 g), fst (genWord32R 1000 g), fst (genWord64R 1000 g))
  ranges g "Int" [(1, 6 :: Int), (5, -5), (3, 3), (minBound, maxBound)]
  ranges g "Int8" [(-100, 100 :: Int8)]
  ranges g "Int16" [(-30000, 30000 :: Int16)]
  ranges g "Int32" [(-7, 2000000000 :: Int32)]
  ranges g "Int64" [(9, 0 :: Int64)]
  ranges g "Word" [(3, 1000 :: Word)]
  ranges g "Word8" [(3, 200 :: Word8)]
  ranges g "Word16" [(3, 2000 :: Word16)]
  ranges g "Word32" [(3, 3000000000 :: Word32), (0, maxBound)]
  ranges g "Word64" [(3, maxBound :: Word64)]
  ranges g "Integer" [(1, 6 :: Integer), (0, 2 ^ 32), (-5, 10 ^ 15), (0, 2 ^ 64 - 1), (0, 2 ^ 64), (10 ^ 50, -7), (0, 2 ^ 128 - 1), (0, 3 * 2 ^ 126)]
  ranges g "Char" [('a', 'z')]
  ranges g "Bool" [(False, True), (True, True)]
  ranges g "Double" [(0, 1 :: Double), (10, -2.5), (0, 1 / 0)]
  ranges g "Float" [(-1, 1 :: Float)]
  ranges g "tuples" [((1 :: Int, 'a', 0 :: Double), (9, 'f', 2))]
  ranges (Lehmer 1) "Lehmer" [(1, 100 :: Int)]
  ranges (Lehmer 1) "Lehmer Integer" [(1, 100 :: Integer)]
  report "uniform" (unfoldr (Just . uniform) g :: [(Bool, Word8, Char)])
  report "uniformR" (unfoldr (Just . uniformR (1, 100 :: Natural)) g)
  print (randomR (3, 3 :: Int) g, randomR (3, 3 :: Word8) g, randomR ('a', 'a') g, randomR (1, 1 :: Double) g, randomR (3, 3 :: Integer) g, randomR (3, 3 :: Word) g)
  setStdGen g
  (,,,) <$> randomRIO (1, 100 :: Int) <*> newStdGen <*> (randomIO :: IO Bool) <*> getStdGen >>= print
