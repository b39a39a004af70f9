-- Checks how floating-point numbers are shown, read, rounded, decoded and formatted.
import Data.Complex
import Data.Fixed
import Numeric
import Text.Printf

doubles :: [Double]
doubles = [0, -0, 0.5, 1.5, 2.5, -2.5, 0.05, 0.099, 0.125, 0.35, 2.675, 9.995, 99.5, 123456.789, 9999999.5, 1e7, 1e-4, 1e22, 1e23, 5e-324, 1 / 0, -1 / 0]

main :: IO ()
main = do
  mapM_ (\x -> print (x, Just x, realToFrac (x + 0) :: Float, read (show x) == x, decodeFloat x, significand x, exponent x, floatToDigits 10 (abs x))) (take 20 doubles)
  mapM_ (\x -> print ([f x | f <- [round, floor, ceiling, truncate]] :: [Integer], properFraction x :: (Integer, Double))) (take 20 doubles)
  mapM_ (\x -> putStrLn (unwords [take 30 (f places x "") | f <- [showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt], places <- [Nothing, Just (-1), Just 0, Just 2]])) doubles
  mapM_ (\x -> putStrLn (unwords [take 30 (printf format x) | format <- words "%f %.0f %.1f %.2f %#.0f %e %.0e %.2E %g %.0g %.3g %#g %G %v %8.2f %-8.2f| %08.2f %+.1f %+09.1e"])) (0 / 0 : doubles)
  mapM_ (\x -> putStrLn (showHFloat x "")) doubles
  print [floatToDigits base x | base <- [2, 7, 16], x <- [0.1, 255.5, 1e-3, 4096 :: Double]]
  print [floatToDigits 3 x | x <- [0.1, 1e-44, 3e38 :: Float]]
  print [0.1, 1 / 3, 16777217, 1e-45, 3.4e38, 1e10, 8.589973e9, 2097152.2, 0 / 0 :: Float]
  print (map decodeFloat [1, 1e-45, 1 / 0 :: Float], decodeFloat (1 / 0 :: Double), toRational (0.1 :: Float), toRational (-0.75 :: Double))
  print [fromInteger n :: Double | n <- [2 ^ 53 + 1, 2 ^ 63 - 1, 2 ^ 64 - 1, 2 ^ 64 + 2 ^ 11 + 1, 2 ^ 100 - 1, -(2 ^ 100 - 1), 10 ^ 25, 10 ^ 308, 10 ^ 400]]
  print [fromInteger n :: Float | n <- [2 ^ 24 + 1, 2 ^ 62 + 2 ^ 38 + 1, 2 ^ 100 - 1, 10 ^ 25]]
  print [encodeFloat m e :: Double | (m, e) <- [(2 ^ 70 - 1, 0), (2 ^ 60 - 1, 0), (3, -1075), (1, 5000), (-1, -5000), (0, 9)]]
  print [fromRational r :: Double | r <- [1 / 3, -2 / 3, 10 ^ 400 / 3, 1 / 10 ^ 320, 2 ^ 100 - 1, 0]]
  print (map read ["1e400", "1e-400", "4.9e-324", "0x10", "( - 1.5e+2 )", "NaN", "-Infinity", "123456789012345678901234567890", "0.1e1000000000"] :: [Double])
  print [atan2 y x | y <- [-1, -0, 0, 1 :: Double], x <- [-1, -0, 0, 1]]
  print (scaleFloat 10000 (1 :: Double), scaleFloat (-3) (1 :: Float), signum (-0 :: Double), max (0 / 0) (1 :: Double), min (0 / 0) (1 :: Double), compare (0 / 0) (1 :: Double))
  print ([0.1 .. 1 :: Double], [0.1, 0.2 .. 1 :: Double], [1, 0.7 .. 0 :: Float], take 3 [1e16 :: Double ..], fromEnum (-2.7 :: Double))
  print [f (0.3 :: Double) | f <- [log1p, expm1, log1pexp, log1mexp . negate, asinh, acosh . (+ 1), atanh, logBase 2, (** 2.5), (^ (7 :: Int)), (^^ (-5 :: Int))]]
  let points = [0, 1 :+ 2, (-3) :+ 0.5, (-4) :+ 0, 0.25 :+ (-0.125), 1e200 :+ 1e200] :: [Complex Double]
  mapM_ (\f -> print (map f points)) [abs, signum, sqrt, recip, (/ (3 :+ 7)), (** (0.5 :+ 1)), log]
  mapM_ (\f -> print (map f (init points))) [exp, sin, cos, tan, sinh, cosh, tanh, asin, acos, atan, asinh, acosh, atanh, expm1]
  print (3.14159 :: Centi, -0.001 :: Centi, Just (-1.5 :: Deci), 2 / 3 :: Micro, 7 :: Uni, read "1.239" :: Centi, succ 1 :: Milli, showFixed True (1.50 :: Pico), mod' 5.5 (-2 :: Double))
