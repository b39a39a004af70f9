-- | Showing and reading numbers in other radixes and formats.
module Numeric
  ( showSigned, showIntAtBase, showInt, showHex, showOct
  , showEFloat, showFFloat, showGFloat, showFFloatAlt, showGFloatAlt, showFloat, showHFloat, floatToDigits
  , readSigned, readInt, readDec, readOct, readHex, readFloat, lexDigits
  , fromRat, Floating (..)
  ) where

import Data.Ratio
import Sapl.Char
import Sapl.Decimal
import Sapl.Floating
import Sapl.Lex (mapScan, numberToRational, scanDigits, scanNumber)
import Sapl.Primitive (bitLength)
import Sapl.Read (scanToList)
import Sapl.Show.Floating

-- | Shows a number of either sign at a precedence, given how to show one that is not negative.
showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned unsigned precedence x =
  if x < 0 then showParen (precedence > 6) (showChar '-' . unsigned (negate x)) else unsigned x

-- | A number that is not negative, in a radix and with the given digits.
showIntAtBase :: (Integral a, Show a) => a -> (Int -> Char) -> a -> ShowS
showIntAtBase radix digit n rest
  | radix <= 1 = error ("Numeric.showIntAtBase: applied to unsupported base " ++ show radix)
  | n < 0 = error ("Numeric.showIntAtBase: applied to negative number " ++ show n)
  | otherwise = digitsBefore n rest
  where
    digitsBefore left done = case quotRem left radix of
      (high, low) -> let !c = digit (fromIntegral low) in if high == 0 then c : done else digitsBefore high (c : done)

-- | A number that is not negative, in decimal.
showInt :: Integral a => a -> ShowS
showInt n = if n < 0 then error "Numeric.showInt: can't show negative numbers" else shows (toInteger n)

-- | A number that is not negative, in hexadecimal.
showHex :: (Integral a, Show a) => a -> ShowS
showHex = showIntAtBase 16 intToDigit

-- | A number that is not negative, in octal.
showOct :: (Integral a, Show a) => a -> ShowS
showOct = showIntAtBase 8 intToDigit

-- | Scientific notation, with so many decimals or else all that are needed.
showEFloat :: RealFloat a => Maybe Int -> a -> ShowS
showEFloat places = showSignedWith (scientific places)

-- | Plain notation, with so many decimals or else all that are needed.
showFFloat :: RealFloat a => Maybe Int -> a -> ShowS
showFFloat places = showSignedWith (fixed False places)

-- | 'showFFloat' that always has a point.
showFFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showFFloatAlt places = showSignedWith (fixed True places)

-- | Plain notation from 0.1 up to 10^7, and scientific notation elsewhere.
showGFloat :: RealFloat a => Maybe Int -> a -> ShowS
showGFloat places = showSignedWith (general False places)

-- | 'showGFloat' that always has a point.
showGFloatAlt :: RealFloat a => Maybe Int -> a -> ShowS
showGFloatAlt places = showSignedWith (general True places)

general :: Bool -> Maybe Int -> Decimal -> String
general alwaysPoint places number@(_, point) =
  if point < 0 || point > 7 then scientific places number else fixed alwaysPoint places number

-- | Hexadecimal notation with a binary exponent, as C's @%a@.
showHFloat :: RealFloat a => a -> ShowS
showHFloat x
  | isNaN x || isInfinite x = showFloat x
  | x < 0 || isNegativeZero x = showChar '-' . showHFloat (negate x)
  | otherwise = case floatToDigits 2 x of
      (1 : bits, e) ->
        showString "0x1" . showString (if null bits then "" else '.' : nibbles bits) . showChar 'p' . shows (e - 1)
      _ -> showString "0x0p+0"
  where
    nibbles :: [Int] -> String
    nibbles [] = []
    nibbles bits = intToDigit (sum (zipWith (*) [8, 4, 2, 1] bits)) : nibbles (drop 4 bits)

-- | Reads a number of either sign, perhaps in parentheses, given how to read one without a sign.
readSigned :: Real a => ReadS a -> ReadS a
readSigned unsigned =
  readParen False (\input -> token input ++ [(negate x, rest) | ("-", after) <- lex input, (x, rest) <- token after])
  where
    token input = [(x, rest) | (text, rest) <- lex input, (x, "") <- unsigned text]

-- | Reads a number without a sign, given the radix, which characters are digits, and their values.
readInt :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadS a
readInt radix isValid value input = case span isValid input of
  ([], _) -> []
  (digits, rest) -> [(foldl (\n c -> n * radix + fromIntegral (value c)) 0 digits, rest)]

readInRadix :: Num a => Int -> ReadS a
readInRadix radix input = scanToList (mapScan fromInteger (scanDigits radix 0 input))

-- | Reads decimal digits.
readDec :: (Eq a, Num a) => ReadS a
readDec = readInRadix 10

-- | Reads octal digits.
readOct :: (Eq a, Num a) => ReadS a
readOct = readInRadix 8

-- | Reads hexadecimal digits, in either case.
readHex :: (Eq a, Num a) => ReadS a
readHex = readInRadix 16

-- | Reads a numeric literal without a sign.
readFloat :: RealFrac a => ReadS a
readFloat input = scanToList (mapScan (fromRational . numberToRational) (scanNumber 0 (dropWhile isSpace input)))

-- | Reads one or more decimal digits as text.
lexDigits :: ReadS String
lexDigits input = [split | split@(_ : _, _) <- [span isDigit input]]

-- | The floating-point number nearest to a fraction.
fromRat :: forall a. RealFloat a => Rational -> a
fromRat exact
  | exact == 0 = 0
  | exact < 0 = negate (fromRat (negate exact))
  | otherwise = encodeFloat (round (exact / radix ^^ scale)) scale
  where
    sample = 0 :: a
    radix = fromInteger (floatRadix sample) :: Rational
    magnitude = fromIntegral (bitLength (numerator exact) - bitLength (denominator exact) - 1) :: Double
    estimate = floor (magnitude / logBase 2 (fromRational radix))
    scale = max (fst (floatRange sample)) (until (\k -> exact < radix ^^ k) (+ 1) estimate) - floatDigits sample
