{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Floating-point numbers as decimal digits.
--
-- The digits are the fewest that lie strictly between the midpoints to the neighbouring numbers
-- (Steele and White's free format). So @1e23@, which is exactly such a midpoint, is shown as
-- @9.999999999999999e22@.
module Sapl.Show.Floating (floatToDigits, finiteDigits, showFloat) where

import Sapl.Base
import Sapl.Char
import Sapl.Enum
import Sapl.Floating
import Sapl.List
import Sapl.Num
import Sapl.Primitive
import Sapl.Show

foreign import prim "doubleShortest" shortestText :: Double -> Int -> Text

instance Show Double where
  showsPrec = showSignedFloat

instance Show Float where
  showsPrec = showSignedFloat

showSignedFloat :: RealFloat a => Int -> a -> ShowS
showSignedFloat precedence x rest
  | (x < 0 || isNegativeZero x) && precedence > 6 = '(' : showFloat x (')' : rest)
  | otherwise = showFloat x rest

-- | Plain decimal from 0.1 up to 10^7, and scientific notation elsewhere.
showFloat :: RealFloat a => a -> ShowS
showFloat x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showFloat (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = case finiteDigits x of (digits, point) -> layOut digits point rest

layOut :: String -> Int -> ShowS
{-# NOINLINE layOut #-}
layOut digits point rest
  | point == 0 = '0' : pointAfter 0 digits rest
  | point > 0 && point <= 7 = pointAfter point digits rest
  | otherwise = pointAfter 1 digits ('e' : showsInt (point - 1) rest)

pointAfter :: Int -> String -> ShowS
pointAfter 0 digits rest = '.' : if nullList digits then '0' : rest else digits ++ rest
pointAfter n [] rest = '0' : pointAfter (n - 1) [] rest
pointAfter n (d : ds) rest = d : pointAfter (n - 1) ds rest

-- | 'floatToDigits' in base ten, for a finite number, with the digits as characters.
finiteDigits :: RealFloat a => a -> (String, Int)
finiteDigits x
  | x == 0 = ("0", 0)
  | floatDigits x == 53 = fromScientific (shortestText (realToFrac x) 0)
  | floatDigits x == 24 = fromScientific (shortestText (realToFrac x) 1)
  | otherwise = case exactDigits 10 x of (digits, point) -> (map intToDigit digits, point)

-- Takes apart a text such as @1.25e-3@, from its end.
fromScientific :: Text -> (String, Int)
{-# NOINLINE fromScientific #-}
fromScientific text = go (textLength text - 1) 1 0
  where
    go :: Int -> Int -> Int -> (String, Int)
    go !i !weight !scale = case indexText text i of
      'e' -> (indexText text 0 : unpackRange text 2 i [], scale + 1)
      '-' -> go (i - 1) weight (negate scale)
      digit -> go (i - 1) (weight * 10) (scale + weight * (ord digit - ord '0'))

-- | The digits and exponent of a number that is not negative: it is @0.d1d2... * base^exponent@.
floatToDigits :: RealFloat a => Integer -> a -> ([Int], Int)
floatToDigits base x
  | x == 0 = ([0], 0)
  | base == 10 && x > 0 && not (isInfinite x) = case finiteDigits x of (digits, point) -> (map digitValue digits, point)
  | otherwise = exactDigits base x

exactDigits :: RealFloat a => Integer -> a -> ([Int], Int)
exactDigits base x = case decodeFloat x of
  (m, e) -> freeFormat base (floatRadix x) (floatDigits x) (fst (floatRange x) - floatDigits x) m e

-- The number is value / scale, and the midpoints lie above / scale over it and below / scale under it.
freeFormat :: Integer -> Integer -> Int -> Int -> Integer -> Int -> ([Int], Int)
{-# NOINLINE freeFormat #-}
freeFormat base radix precision least normalised decoded = (digitsOf (value * up) (above * up) (below * up), point)
  where
    e, point :: Int
    m, unit, below, above, value, scale, up, divisor :: Integer
    e = max least decoded
    m = normalised `quot` power radix (e - decoded)
    unit = power radix (max 0 e)
    below = unit
    above = if e > least && m == power radix (precision - 1) then unit * radix else unit
    value = 2 * m * above
    scale = 2 * (above `quot` unit) * power radix (max 0 (negate e))
    point =
      until covers (+ 1) (floor (intToDouble (bitLength value - bitLength scale - 1) / logBase 2 (fromInteger base)))
    up = power base (max 0 (negate point))
    divisor = scale * power base (max 0 point)

    covers :: Int -> Bool
    covers k = (value + above) * power base (max 0 (negate k)) <= scale * power base (max 0 k)

    digitsOf :: Integer -> Integer -> Integer -> [Int]
    digitsOf left over under = case quotRem (left * base) divisor of
      (digit, rest) ->
        let mayStop = rest < under * base
            mayRoundUp = rest + over * base > divisor
         in if mayStop || mayRoundUp
              then [integerToInt digit + fromEnum (mayRoundUp && (not mayStop || 2 * rest >= divisor))]
              else integerToInt digit : digitsOf rest (over * base) (under * base)
