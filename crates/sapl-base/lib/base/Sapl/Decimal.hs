-- | Laying out a floating-point number with a chosen number of decimals.
--
-- Rounding works on the shortest digits that identify the number, not on its exact value, and a tie goes
-- to the even digit. So 0.125 to two places is @0.12@, and 2.675 is @2.68@ although it lies just below.
module Sapl.Decimal (Decimal, showSignedWith, scientific, fixed) where

import Sapl.Show.Floating (finiteDigits)

-- | Digits, and how many of them come before the point.
type Decimal = (String, Int)

-- | Shows any number, given the layout of a finite one without a sign.
showSignedWith :: RealFloat a => (Decimal -> String) -> a -> ShowS
showSignedWith layOut x rest
  | isNaN x = "NaN" ++ rest
  | x < 0 || isNegativeZero x = '-' : showSignedWith layOut (negate x) rest
  | isInfinite x = "Infinity" ++ rest
  | otherwise = layOut (finiteDigits x) ++ rest

-- Exactly so many digits, or one more if rounding carries out of the first.
roundTo :: Int -> String -> String
{-# NOINLINE roundTo #-}
roundTo count digits = if roundsUp then reverse (increment (reverse kept)) else kept
  where
    kept = take count (digits ++ repeat '0')
    roundsUp = case drop count digits of
      '5' : later | all (== '0') later -> not (null kept) && odd (fromEnum (last kept))
      next : _ -> next >= '5'
      [] -> False
    increment :: String -> String
    increment ('9' : higher) = '0' : increment higher
    increment (digit : higher) = succ digit : higher
    increment [] = "1"

-- | One digit, the decimals and an exponent.
scientific :: Maybe Int -> Decimal -> String
{-# NOINLINE scientific #-}
scientific places (digits, point) = case places of
  Nothing -> layOut (if null (drop 1 digits) then digits ++ "0" else digits) scale
  Just wanted ->
    let count = max 0 wanted + 1
        rounded = roundTo count digits
     in layOut (take count rounded) (scale + length rounded - count)
  where
    scale = if digits == "0" then 0 else point - 1
    layOut :: String -> Int -> String
    layOut shown e = take 1 shown ++ decimals False (drop 1 shown) ++ 'e' : show e

-- | The whole part and the decimals. The flag keeps a point that no decimals follow.
fixed :: Bool -> Maybe Int -> Decimal -> String
{-# NOINLINE fixed #-}
fixed alwaysPoint places (digits, point) = (if null whole then "0" else whole) ++ decimals alwaysPoint part
  where
    count = maybe (max 1 (length digits - point)) (max 0) places
    rounded = roundTo (max 0 point + count) (replicate (negate point) '0' ++ digits)
    (whole, part) = splitAt (length rounded - count) rounded

decimals :: Bool -> String -> String
decimals alwaysPoint digits = if null digits && not alwaysPoint then "" else '.' : digits
