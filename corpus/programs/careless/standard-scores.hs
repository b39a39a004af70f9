-- Counts outliers, with the mean and the deviation written where they are used.
import System.Environment (getArgs)

mean :: [Double] -> Double
mean xs = sum xs / fromIntegral (length xs)

deviation :: [Double] -> Double
deviation xs = sqrt (sum [(x - mean xs) ^ 2 | x <- xs] / fromIntegral (length xs))

isOutlier :: [Double] -> Double -> Bool
isOutlier xs x = abs (x - mean xs) > 1.5 * deviation xs

run :: Int -> IO ()
run n = print (length (filter (isOutlier samples) samples))
  where samples = [fromIntegral (i * i `mod` 1009) | i <- [1 .. n]]

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 200)
