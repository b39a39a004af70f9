-- Every Bits operation on Integer and Natural, with both signs, around the edges of machine words.
import Control.Exception
import Data.Bits
import Data.List (foldl')
import Numeric.Natural

magnitudes :: Num a => [a]
magnitudes = [0, 1, 5, 3 ^ 100, 2 ^ 200 + 2 ^ 64, 7 * 2 ^ 128] ++ [2 ^ k + d - 1 | k <- [62, 63, 64, 128], d <- [0, 1, 2]]

positions :: [Int]
positions = [0, 1, 61, 62, 63, 64, 65, 127, 128, 129, 200, 300]

digest :: Integral a => String -> [a] -> IO ()
digest name values = putStrLn (name ++ " " ++ show (foldl' mix 0 values))
  where
    mix total value = (total * 1000003 + toInteger value) `mod` (2 ^ 89 - 1)

survey :: (Bits a, Integral a) => [a] -> IO ()
survey numbers = do
  sequence_ [digest name [f x y | x <- numbers, y <- numbers] | (name, f) <- [("and", (.&.)), ("or", (.|.)), ("xor", xor)]]
  sequence_ [digest name [f x n | x <- numbers, n <- positions] | (name, f) <- placed]
  digest "popCount" (map popCount numbers)
  digest "testBit" [fromEnum (testBit x n) | x <- numbers, n <- -1 : maxBound : positions]
  where
    placed =
      [ ("shiftL", shiftL), ("shiftR", shiftR), ("shift", \x n -> shift x (100 - n)), ("rotateR", rotateR)
      , ("setBit", setBit), ("clearBit", clearBit), ("complementBit", complementBit), ("bit", const bit)
      ]

main :: IO ()
main = do
  let signed = magnitudes ++ map negate magnitudes :: [Integer]
  survey signed
  survey (magnitudes :: [Natural])
  digest "complement" (map complement signed)
  print (shiftR (-3 ^ 100) maxBound :: Integer)
  try (evaluate (shiftL 1 (-1))) >>= \result -> print (result :: Either ArithException Integer)
