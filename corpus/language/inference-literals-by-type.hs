-- A literal means the same whether its type is known at once, later, or only at run time.
import Data.Complex
import Data.Int
import Numeric.Natural

negatives :: Num a => [a]
negatives = [-0, -1, -9223372036854775808, 18446744073709551617]

fractions :: Fractional a => [a]
fractions = [0.1, -0.0, 1.0e-3, -2.5e3, 16777217.0]

sign :: (Eq a, Fractional a) => a -> String
sign 0 = "zero"
sign (-1) = "minus one"
sign (-0.5) = "minus a half"
sign 1e2 = "hundred"
sign _ = "other"

main :: IO ()
main = do
  print (negatives :: [Int], [-0, -1, -9223372036854775808, 18446744073709551617 :: Int])
  print (negatives :: [Word], [-0, -1, -9223372036854775808, 18446744073709551617 :: Word])
  print (negatives :: [Int8], negatives :: [Integer])
  print (negatives :: [Double], [-0, -1, 18446744073709551617 :: Double])
  print (fractions :: [Float], [0.1, -0.0, 16777217.0, 16777217 :: Float])
  print (fractions :: [Rational], fractions :: [Complex Double])
  print (map sign [-0.0, -1, -0.5, 100, 3], map sign [0, -1, -0.5, 100 :: Rational])
  print (case 2 ^ 64 of { 18446744073709551616 -> 'y'; _ -> 'n' }, 3 :: Natural)
  let late = 7
  print (late, late / 2, 1e400, 1e-400)
