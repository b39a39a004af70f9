-- Conversions and functions of Double.
derivative :: (Double -> Double) -> Double -> Double
derivative f x = (f (x + h) - f (x - h)) / (2 * h) where h = 1e-4

series :: Int -> Double
series n = if n == 0 then 0 else fromIntegral (round (sqrt x * 10) :: Int) / x ** 2 + series (n - 1)
  where
    x = fromIntegral n

main :: IO ()
main = print (derivative sin pi * derivative (exp . cos) 1 + series 1000 / 1e9 + fromInteger (floor (-2.5 :: Double)))
