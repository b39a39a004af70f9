-- | Numbers with a fixed number of decimals, and division with a remainder for any real type.
module Data.Fixed
  ( div', mod', divMod', Fixed (..), HasResolution (..), showFixed
  , E0, Uni, E1, Deci, E2, Centi, E3, Milli, E6, Micro, E9, Nano, E12, Pico
  ) where

import Data.List (dropWhileEnd)
import Data.Ratio
import Sapl.Lex (Number (..), Scan (..), mapScan, numberToRational, scanNumber, scanSigned)
import Sapl.Read (scanToList)

-- | 'div' for any real type.
div' :: (Real a, Integral b) => a -> a -> b
div' n d = floor (toRational n / toRational d)

-- | 'mod' for any real type.
mod' :: Real a => a -> a -> a
mod' n d = n - fromInteger (div' n d) * d

-- | 'divMod' for any real type.
divMod' :: (Real a, Integral b) => a -> a -> (b, a)
divMod' n d = let q = div' n d in (q, n - fromIntegral q * d)

-- | A whole number of units, of which 'resolution' make one.
newtype Fixed a = MkFixed Integer
  deriving (Eq, Ord, Enum)

-- | Types that name a precision.
class HasResolution a where
  resolution :: p a -> Integer

-- From the number of units, as a function of the resolution.
inUnits :: forall a. HasResolution a => (Integer -> Integer) -> Fixed a
inUnits units = MkFixed (units (resolution (MkFixed 0 :: Fixed a)))

instance HasResolution a => Num (Fixed a) where
  MkFixed x + MkFixed y = MkFixed (x + y)
  MkFixed x - MkFixed y = MkFixed (x - y)
  MkFixed x * MkFixed y = inUnits (div (x * y))
  abs (MkFixed x) = MkFixed (abs x)
  signum (MkFixed x) = fromInteger (signum x)
  fromInteger n = inUnits (n *)

instance HasResolution a => Real (Fixed a) where
  toRational number@(MkFixed x) = x % resolution number

instance HasResolution a => Fractional (Fixed a) where
  MkFixed x / MkFixed y = inUnits (\one -> x * one `div` y)
  fromRational r = inUnits (\one -> floor (r * fromInteger one))

instance HasResolution a => RealFrac (Fixed a) where
  properFraction x = let whole = truncate (toRational x) in (whole, x - fromIntegral whole)

instance HasResolution a => Show (Fixed a) where
  showsPrec precedence x = showParen (precedence > 6 && x < 0) (showString (showFixed False x))

instance HasResolution a => Read (Fixed a) where
  readsPrec _ = scanToList . scanSigned plain 0
    where
      plain at input = case scanNumber at input of
        Scanned (MkDecimal _ _ (Just _)) _ _ -> Stuck
        scanned -> mapScan (fromRational . numberToRational) scanned

-- | A number in decimal, without trailing zeros if the flag is set.
showFixed :: HasResolution a => Bool -> Fixed a -> String
showFixed trim number@(MkFixed units) = ['-' | units < 0] ++ show whole ++ (if null shown then "" else '.' : shown)
  where
    one = resolution number
    (whole, part) = abs units `divMod` one
    places = length (takeWhile (< one) (iterate (* 10) 1))
    digits = show ((part * 10 ^ places + one - 1) `div` one)
    padded = replicate (places - length digits) '0' ++ digits
    shown = if trim then dropWhileEnd (== '0') padded else padded

-- | The precision of no decimals.
data E0

instance HasResolution E0 where
  resolution _ = 1

-- | A number with no decimals.
type Uni = Fixed E0

-- | The precision of one decimal.
data E1

instance HasResolution E1 where
  resolution _ = 10

-- | A number with one decimal.
type Deci = Fixed E1

-- | The precision of two decimals.
data E2

instance HasResolution E2 where
  resolution _ = 100

-- | A number with two decimals.
type Centi = Fixed E2

-- | The precision of three decimals.
data E3

instance HasResolution E3 where
  resolution _ = 1000

-- | A number with three decimals.
type Milli = Fixed E3

-- | The precision of six decimals.
data E6

instance HasResolution E6 where
  resolution _ = 1000000

-- | A number with six decimals.
type Micro = Fixed E6

-- | The precision of nine decimals.
data E9

instance HasResolution E9 where
  resolution _ = 1000000000

-- | A number with nine decimals.
type Nano = Fixed E9

-- | The precision of twelve decimals.
data E12

instance HasResolution E12 where
  resolution _ = 1000000000000

-- | A number with twelve decimals.
type Pico = Fixed E12
