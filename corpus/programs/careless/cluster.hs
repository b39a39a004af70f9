-- Clusters points around centres that each point works out for itself.
import Data.List (minimumBy)
import Data.Ord (comparing)
import System.Environment (getArgs)

type Point = (Double, Double)

centre :: [Point] -> Point
centre ps = (sum (map fst ps) / fromIntegral (length ps), sum (map snd ps) / fromIntegral (length ps))

distance :: Point -> Point -> Double
distance (a, b) (c, d) = (a - c) ** 2 + (b - d) ** 2

regroup :: [[Point]] -> [[Point]]
regroup groups = filter (not . null) [[p | p <- concat groups, nearest p == i] | i <- [0 .. length groups - 1]]
  where nearest p = fst (minimumBy (comparing (distance p . snd)) (zip [0 ..] (map centre groups)))

run :: Int -> IO ()
run n = print (map length (iterate regroup start !! 5))
  where start = [[(fromIntegral (i * i `mod` 101), fromIntegral (i * 7 `mod` 89)) | i <- [k, k + 4 .. n]] | k <- [1 .. 4]]

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 60)
