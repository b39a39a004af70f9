-- Checks the whole-number types at their bounds: arithmetic, bits, ranges, conversions and error messages.
import Control.Exception
import Data.Bits
import Data.Int
import Data.Ix
import Data.Ratio
import Data.Word

attempt :: Show a => a -> IO String
attempt x = either (\e -> "<" ++ show (e :: SomeException) ++ ">") id <$> try (let text = show x in evaluate (length text `seq` text))

line :: Show a => String -> [a] -> IO ()
line name results = mapM attempt results >>= \texts -> putStrLn (name ++ ": " ++ summary texts)
  where
    summary texts = if length texts > 10 then show (foldl (\h c -> (h * 31 + fromEnum c) `mod` 1000000007) 0 (unwords texts)) else unwords texts

integral :: (Integral a, Bits a, Show a, Read a, Ix a) => String -> [a] -> IO ()
integral name xs = do
  putStrLn ("-- " ++ name)
  let pairs = [(x, y) | x <- xs, y <- xs]
      counts = [0, 1, 7, 8, 31, 33, 63, 64, 65, 200]
  line "values" xs
  sequence_ [line label (map (uncurry f) pairs) | (label, f) <-
    [("+", (+)), ("-", (-)), ("*", (*)), ("quot", quot), ("rem", rem), ("div", div), ("mod", mod), ("gcd", gcd), ("and", (.&.)), ("or", (.|.)), ("xor", xor)]]
  line "divMod" [(divMod x y, quotRem x y, compare x y) | (x, y) <- pairs]
  sequence_ [line label (map f xs) | (label, f) <- [("negate", negate), ("abs", abs), ("signum", signum), ("complement", complement), ("cube", (^ (3 :: Int))), ("read", read . show)]]
  sequence_ [line label [f x n | x <- xs, n <- counts] | (label, f) <-
    [("shiftL", shiftL), ("shiftR", shiftR), ("rotateL", rotateL), ("rotateR", rotateR), ("shift", \x -> shift x . negate), ("setBit", setBit), ("clearBit", clearBit)]]
  line "testBit" [testBit x n | x <- xs, n <- counts]
  line "popCount" (map popCount xs)
  line "steps" [f x | x <- [head xs, last xs], f <- [succ, pred]]
  line "ranges" [(take 3 [x ..], take 3 [x .. y], take 3 [x, y ..]) | (x, y) <- pairs]
  line "stepped" [take 4 [x, y .. z] | (x, y) <- pairs, z <- xs]
  line "converted" [(fromIntegral x :: Int8, fromIntegral x :: Word, toIntegralSized x :: Maybe Word8, toRational x, even x) | x <- xs]
  line "Double" [fromIntegral x :: Double | x <- xs, toInteger x < 2 ^ (63 :: Int) || toInteger x > 2 ^ (64 :: Int)]
  line "Float" [fromIntegral x :: Float | x <- xs]

bounded :: (Integral a, FiniteBits a, Bounded a, Show a, Read a, Ix a) => String -> a -> IO ()
bounded name zero = do
  let xs = [minBound, minBound + 1, -7, -1, zero, 1, 2, 100, maxBound - 1, maxBound]
  integral name xs
  line "zeros" [(countLeadingZeros x, countTrailingZeros x) | x <- xs]
  line "toEnum" (map toEnum [-200, 5, 70000] `asTypeOf` xs)
  line "fromEnum" [fromEnum (last xs)]
  line "index" [index (1, 5) (i `asTypeOf` zero) | i <- [3, 6]]

main :: IO ()
main = do
  bounded "Int" (0 :: Int)
  bounded "Int8" (0 :: Int8)
  bounded "Word32" (0 :: Word32)
  bounded "Word64" (0 :: Word64)
  integral "Integer" [-(2 ^ 70), -(2 ^ 63), -7, -1, 0, 2, 2 ^ 62, 2 ^ 63 - 1, 2 ^ 64 - 1, 3 ^ 50 :: Integer]
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 0x123456789A, bitReverse8 3, bitReverse16 5, bitReverse32 6, bitReverse64 7)
  let fractions = [n % d | n <- [-7, -1, 0, 5, 6], d <- [-4, 1, 2, 6]] :: [Rational]
  line "fractions" [(x + y, x - y, x * y, compare x y) | x <- fractions, y <- fractions]
  line "quotients" [x / y | x <- fractions, y <- fractions]
  line "rounding" [(round x, floor x, ceiling x, truncate x, properFraction x) :: (Int, Int, Int, Int, (Int, Rational)) | x <- fractions]
  line "approximations" [approxRational x e | x <- [pi, -0.3, 0.001 :: Double], e <- [0.5, 0.01, 1e-6]]
  print ([1 % 2 .. 3 :: Rational], [2, 3 % 2 .. 0 :: Rational], Just (-1 % 2 :: Ratio Int))
