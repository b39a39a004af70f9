-- log1p and expm1 keep the digits of a small complex number, by comparison with their exact series.
import Data.Complex
import Numeric (expm1, log1p)

type Exact = (Rational, Rational)

series :: [Rational] -> Complex Double -> Complex Double
series coefficients (x :+ y) = case foldr term (0, 0) coefficients of (a, b) -> fromRational a :+ fromRational b
  where
    term :: Rational -> Exact -> Exact
    term c (a, b) = ((a + c) * toRational x - b * toRational y, (a + c) * toRational y + b * toRational x)

close :: Double -> Double -> Bool
close a b = abs (a - b) <= 2e-15 * abs b

main :: IO ()
main = do
  let small = [x :+ y | x <- [0, 3e-20, -1e-9, 0.001953125, -0.0625], y <- [0, -2e-17, 1e-6, 0.046875]]
      logarithm = series [(-1) ^ (n + 1) / fromInteger n | n <- [1 .. 16]]
      exponential = series (scanl (/) 1 [2 .. 12])
  print [z | z <- small, not (close (realPart (log1p z)) (realPart (logarithm z)))]
  print [z | z <- small, not (and (close <$> expm1 z <*> exponential z))]
  mapM_ (\z -> print (log1p z, expm1 z)) [1 :+ 1, (-3) :+ 0, (-1) :+ 0, 0.5 :+ (-2), 800 :+ 1, (-800) :+ 1 :: Complex Double]
