{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | The floating-point classes, with 'Double' and 'Float'. A 'Float' is held as the 'Double' of the
-- same value, and its arithmetic rounds after each step. A NaN is held with its sign and its whole
-- payload, so one that signals is a 'Double' that signals.
module Sapl.Floating where

import Sapl.Base
import Sapl.Enum
import Sapl.Num
import Sapl.Primitive
import Sapl.Ratio

infixr 8 **

foreign import prim "doubleAdd" addDouble :: Double -> Double -> Double
foreign import prim "doubleSub" subDouble :: Double -> Double -> Double
foreign import prim "doubleMult" multDouble :: Double -> Double -> Double
foreign import prim "doubleDiv" divDouble :: Double -> Double -> Double
foreign import prim "doubleNegate" negateDouble :: Double -> Double
foreign import prim "doubleAbs" absDouble :: Double -> Double
foreign import prim "doubleSqrt" sqrtDouble :: Double -> Double
foreign import prim "doubleEq" eqDouble :: Double -> Double -> Bool
foreign import prim "doubleLt" ltDouble :: Double -> Double -> Bool
foreign import prim "doubleLe" leDouble :: Double -> Double -> Bool
foreign import prim "doubleFloor" floorDouble :: Double -> Double
foreign import prim "doubleCeiling" ceilingDouble :: Double -> Double
foreign import prim "doubleRound" roundDouble :: Double -> Double
foreign import prim "doubleMath" mathDouble :: Int -> Double -> Double
foreign import prim "floatMath" mathFloat :: Int -> Float -> Float
foreign import prim "doublePower" powerDouble :: Double -> Double -> Double
foreign import prim "floatPower" powerFloat :: Float -> Float -> Float
foreign import prim "doubleToInt" doubleToInt :: Double -> Int
foreign import prim "doubleFromBits" doubleFromBits :: Int -> Double
foreign import prim "floatToBits" numberToBits :: Float -> Int
foreign import prim "floatFromBits" numberFromBits :: Int -> Float
foreign import prim "doubleEncode" encodeDouble :: Integer -> Int -> Double
foreign import prim "floatEncode" encodeSingle :: Integer -> Int -> Float
foreign import prim "doubleToFloat" narrow :: Double -> Float
foreign import prim "identity" widen :: Float -> Double
foreign import prim "identity" exactFloat :: Double -> Float

-- | Numbers with exponentials and trigonometry.
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

-- | Numbers held as a significand and an exponent.
class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = case decodeFloat x of (m, e) -> if m == 0 then 0 else e + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat by x
    | by == 0 || x == 0 || isNaN x || isInfinite x = x
    | otherwise = case (decodeFloat x, floatRange x) of
        ((m, e), (low, high)) ->
          let reach = high - low + 4 * floatDigits x
           in encodeFloat m (e + max (negate reach) (min reach by))
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | x < 0 || isNegativeZero x = pi
    | otherwise = y

-- * Double

instance Eq Double where
  (==) = eqDouble

instance Ord Double where
  compare x y = if ltDouble x y then LT else if eqDouble x y then EQ else GT
  (<) = ltDouble
  (<=) = leDouble
  !x > y = ltDouble y x
  !x >= y = leDouble y x

instance Num Double where
  (+) = addDouble
  (-) = subDouble
  (*) = multDouble
  negate = negateDouble
  abs = absDouble
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger n = if fitsInt n then intToDouble (integerToInt n) else encodeTruncating n 0
  fromInt = intToDouble
  addsStrictly _ = True
  fromWord w = if bits >= 0 then intToDouble bits else 2 * intToDouble half
    where
      bits = wordToInt w
      -- The bit that is shifted out still has its say in the rounding.
      half = orInt (shiftRightUnsigned bits 1) (andInt bits 1)

-- | @m * 2^e@. As in GHC 9.0, a significand too large for an 'Int' is cut to 53 bits, not rounded.
encodeTruncating :: Integer -> Int -> Double
{-# NOINLINE encodeTruncating #-}
encodeTruncating m e
  | fitsInt m || e > 1024 - bitLength m = encodeDouble m e
  | otherwise =
      let cut = bitLength m - 53 in encodeDouble (signum m * shiftRightInteger (abs m) cut) (e + cut)

instance Real Double where
  toRational = doubleToRational
  convertReal x = fromDouble x

instance Fractional Double where
  (/) = divDouble
  fromRational = nearestTo encodeDouble
  fromDecimal _ x _ = x
  fromDouble x = x

instance RealFrac Double where
  -- Adding zero clears the sign of a negative zero.
  properFraction x
    | absDouble x < 9.0e18 = let !whole = doubleToInt x; !part = x - intToDouble whole + 0 in (fromInt whole, part)
    | otherwise = (fromInteger (largeToInteger x), 0)
  truncate x = wholePart x
  round x = wholePart (roundDouble x)
  ceiling x = wholePart (ceilingDouble x)
  floor x = wholePart (floorDouble x)

-- | 'truncate', through an 'Int' where that holds the result.
wholePart :: Num a => Double -> a
{-# INLINE wholePart #-}
wholePart x = if absDouble x < 9.0e18 then fromInt (doubleToInt x) else fromInteger (largeToInteger x)

-- | The value of a number that is too large to have a fractional part.
largeToInteger :: Double -> Integer
{-# NOINLINE largeToInteger #-}
largeToInteger x = case decodeDouble x of (m, e) -> shiftLeftInteger (intToInteger m) e

-- | Rounds a fraction once, with an encoder that rounds to nearest. The quotient is taken to more bits
-- than any significand has, and its last bit records whether anything was left over.
nearestTo :: Fractional a => (Integer -> Int -> a) -> Rational -> a
nearestTo encode (n :% d)
  | d == 0 = fromInteger n / 0
  | d == 1 = encode n 0
  | otherwise =
      let scale = max 0 (64 + bitLength d - bitLength n)
       in case quotRem (shiftLeftInteger (abs n) scale) d of
            (q, r) -> encode (signum n * (2 * q + signum r)) (negate scale - 1)

instance Floating Double where
  pi = 3.141592653589793238
  sqrt = sqrtDouble
  (**) = powerDouble
  exp x = mathDouble 0 x
  log x = mathDouble 1 x
  sin x = mathDouble 2 x
  cos x = mathDouble 3 x
  tan x = mathDouble 4 x
  asin x = mathDouble 5 x
  acos x = mathDouble 6 x
  atan x = mathDouble 7 x
  sinh x = mathDouble 8 x
  cosh x = mathDouble 9 x
  tanh x = mathDouble 10 x
  asinh x = mathDouble 11 x
  acosh x = mathDouble 12 x
  atanh x = mathDouble 13 x
  expm1 x = mathDouble 14 x
  log1p x = mathDouble 15 x
  log1pexp = accurateLog1pexp
  log1mexp = accurateLog1mexp

-- | @log (1 + exp x)@ without overflow.
accurateLog1pexp :: (Ord a, Floating a) => a -> a
accurateLog1pexp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x

-- | @log (1 - exp x)@ without cancellation.
accurateLog1mexp :: (Ord a, Floating a) => a -> a
accurateLog1mexp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat x = case decodeDouble x of (m, e) -> (intToInteger m, e)
  encodeFloat = encodeTruncating
  isNaN x = not (eqDouble x x)
  isInfinite x = absDouble x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && absDouble x < 2.2250738585072014e-308
  isNegativeZero x = doubleToBits x == minInt
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToDouble
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

-- * Float

instance Eq Float where
  x == y = widen x == widen y

instance Ord Float where
  compare x y = compare (widen x) (widen y)
  x < y = widen x < widen y
  x <= y = widen x <= widen y
  x > y = widen x > widen y
  x >= y = widen x >= widen y

-- | A 'Float''s bits. The processor's conversions make a NaN quiet, so its fields are moved by hand.
floatToBits :: Float -> Int
{-# INLINE floatToBits #-}
floatToBits x
  | x == x = numberToBits x
  | otherwise =
      let bits = doubleToBits (widen x)
       in shiftLeftInt (shiftRightUnsigned bits 63) 31 `orInt` (shiftRightInt bits 29 `andInt` 0x7fffffff)

-- | The 'Float' that has these bits.
floatFromBits :: Int -> Float
{-# INLINE floatFromBits #-}
floatFromBits bits
  | x == x = x
  | otherwise = exactFloat (doubleFromBits (shiftRightInt (shiftLeftInt bits 32) 3 `orInt` 0x7000000000000000))
  where
    x = numberFromBits bits

-- | A 'Float' as a 'Double'. Rounding changes no number, but it makes a NaN quiet, as a conversion
-- should, and it shows the code generator that an operation can be done in single precision.
operand :: Float -> Double
operand x = widen (narrow (widen x))

instance Num Float where
  x + y = narrow (operand x + operand y)
  x - y = narrow (operand x - operand y)
  x * y = narrow (operand x * operand y)
  negate x = exactFloat (negate (widen x))
  abs x = exactFloat (abs (widen x))
  signum x = exactFloat (signum (widen x))
  fromInteger n = narrow (fromInteger n)
  addsStrictly _ = True

  -- Above 2^53 the way through a Double would round twice.
  fromInt n = if ltUnsigned (abs n) 0x20000000000000 then narrow (intToDouble n) else encodeSingle (intToInteger n) 0

instance Real Float where
  toRational x = case decodeFloat x of (m, e) -> if e >= 0 then shiftLeftInteger m e :% 1 else toRational (widen x)
  convertReal x = fromDecimal (toRational x) (operand x) x

instance Fractional Float where
  x / y = narrow (operand x / operand y)
  fromRational = nearestTo encodeSingle
  fromDecimal _ _ x = x
  fromDouble = narrow

instance RealFrac Float where
  properFraction x = case properFraction (finite x) of (whole, part) -> (whole, exactFloat part)
  truncate x = truncate (finite x)
  round x = round (finite x)
  ceiling x = ceiling (finite x)
  floor x = floor (finite x)

-- | The value that a 'Float''s bits stand for if its greatest exponent is taken as an ordinary one.
finite :: Float -> Double
finite x
  | absDouble (widen x) < 1.0e39 = widen x
  | otherwise = doubleFromBits (doubleToBits (widen x) - shiftLeftInt (1024 - 128) 52)

instance Floating Float where
  pi = 3.141592653589793238
  sqrt x = narrow (sqrtDouble (widen x))
  (**) = powerFloat
  exp x = mathFloat 0 x
  log x = mathFloat 1 x
  sin x = mathFloat 2 x
  cos x = mathFloat 3 x
  tan x = mathFloat 4 x
  asin x = mathFloat 5 x
  acos x = mathFloat 6 x
  atan x = mathFloat 7 x
  sinh x = mathFloat 8 x
  cosh x = mathFloat 9 x
  tanh x = mathFloat 10 x
  asinh x = mathFloat 11 x
  acosh x = mathFloat 12 x
  atanh x = mathFloat 13 x
  expm1 x = mathFloat 14 x
  log1p x = mathFloat 15 x
  log1pexp = accurateLog1pexp
  log1mexp = accurateLog1mexp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeDouble (finite x) of
    (m, e) -> if m == 0 then (0, 0) else (intToInteger (shiftRightInt m 29), e + 29)
  encodeFloat m e = narrow (encodeTruncating m e)
  isNaN x = isNaN (widen x)
  isInfinite x = isInfinite (widen x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (widen x)
  isIEEE _ = True

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromInt
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo
