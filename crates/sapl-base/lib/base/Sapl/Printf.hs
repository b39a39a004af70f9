-- | How "Text.Printf" formats one field.
module Sapl.Printf where

import Data.Char (chr, intToDigit, isUpper, toLower, toUpper)
import Data.Maybe (fromMaybe)
import Numeric (showIntAtBase)
import Sapl.Decimal
import Sapl.List (stripPrefix)

-- | One specification of a format string.
data FieldFormat = FieldFormat
  { fmtWidth :: Maybe Int
  , fmtPrecision :: Maybe Int
  , fmtAdjust :: Maybe FormatAdjustment
  , fmtSign :: Maybe FormatSign
  , fmtAlternate :: Bool
  , fmtModifiers :: String
  , fmtChar :: Char
  }

-- | How a field is filled, other than with spaces on the left.
data FormatAdjustment = LeftAdjust | ZeroPad

-- | What stands before a number that is not negative.
data FormatSign = SignPlus | SignSpace

-- | The end of a specification, and the rest of the format.
data FormatParse = FormatParse {fpModifiers :: String, fpChar :: Char, fpRest :: String}

-- | Writes a value as a specification says.
type FieldFormatter = FieldFormat -> ShowS

-- | Parses the modifiers and the conversion character.
type ModifierParser = String -> FormatParse

-- | The element type of a string.
class IsChar c where
  toChar :: c -> Char
  fromChar :: Char -> c

instance IsChar Char where
  toChar c = c
  fromChar c = c

-- | Parses the first of these modifiers that is present, if any, and a conversion character.
parseModifiers :: [String] -> ModifierParser
{-# NOINLINE parseModifiers #-}
parseModifiers allowed format =
  case [FormatParse it letter rest | it <- allowed ++ [""], Just (letter : rest) <- [stripPrefix it format]] of
    parsed : _ -> parsed
    [] -> errorShortFormat

-- | Parses C's modifiers for the size of an integer.
parseSizeModifiers :: ModifierParser
parseSizeModifiers = parseModifiers ["hh", "h", "ll", "l", "L"]

-- | Replaces the conversion @v@ by a type's own.
vFmt :: Char -> FieldFormat -> FieldFormat
vFmt letter field = if fmtChar field == 'v' then field {fmtChar = letter} else field

conversionOr :: Char -> FieldFormat -> Char
conversionOr letter field = fmtChar (vFmt letter field)

-- Fills a field, given its sign or prefix and its body.
padded :: FieldFormat -> String -> String -> ShowS
{-# NOINLINE padded #-}
padded field prefix body rest = case fmtAdjust field of
  Nothing -> fill ' ' ++ prefix ++ body ++ rest
  Just ZeroPad -> prefix ++ fill '0' ++ body ++ rest
  Just LeftAdjust -> prefix ++ body ++ fill ' ' ++ rest
  where
    fill c = maybe "" (\size -> replicate (size - length prefix - length body) c) (fmtWidth field)

signFor :: FieldFormat -> Bool -> String
signFor field negative = case fmtSign field of
  _ | negative -> "-"
  Just SignPlus -> "+"
  Just SignSpace -> " "
  Nothing -> ""

-- | Formats a string.
formatString :: IsChar a => [a] -> FieldFormatter
formatString string field = case conversionOr 's' field of
  's' -> padded field "" (map toChar (maybe id take (fmtPrecision field) string))
  other -> errorBadFormat other

-- | Formats a character, or its code point.
formatChar :: Char -> FieldFormatter
formatChar c field = formatWhole (Just 0) (toInteger (fromEnum c)) (vFmt 'c' field)

-- | Formats a bounded number. Unsigned conversions show a negative one in two's complement.
formatInt :: (Integral a, Bounded a) => a -> FieldFormatter
formatInt n field = formatWhole (Just least) (toInteger n) (vFmt (if least == 0 then 'u' else 'd') field)
  where
    least = toInteger (minBound `asTypeOf` n)

-- | Formats an 'Integer'.
formatInteger :: Integer -> FieldFormatter
formatInteger n field = formatWhole Nothing n (vFmt 'd' field)

-- Given the least value of the number's type, if it has one.
formatWhole :: Maybe Integer -> Integer -> FieldFormatter
{-# NOINLINE formatWhole #-}
formatWhole typeLeast n field = case fmtChar field of
  letter | letter == 'd' || letter == 'i' -> number (signFor field (n < 0)) (precise (show (abs n)))
  'u' -> unsigned "" show
  'x' -> unsigned "0x" (inRadix 16)
  'X' -> unsigned "0X" (map toUpper . inRadix 16)
  'o' -> unsigned "0" (inRadix 8)
  'b' -> unsigned "0b" (inRadix 2)
  'c' -> case (fmtPrecision field, fmtModifiers field) of
    (Nothing, "") | n >= 0 && n <= 0x10FFFF -> padded field "" [chr (fromInteger n)]
    _ -> perror "illegal char conversion"
  other -> errorBadFormat other
  where
    -- A precision says how many zeros there are, so the 0 flag gives way to it.
    number :: String -> String -> ShowS
    number = case (fmtAdjust field, fmtPrecision field) of
      (Just ZeroPad, Just _) -> padded field {fmtAdjust = Nothing}
      _ -> padded field

    precise :: ShowS
    precise "0" | fmtPrecision field == Just 0 = ""
    precise digits = replicate (fromMaybe 0 (fmtPrecision field) - length digits) '0' ++ digits

    inRadix :: Integer -> Integer -> String
    inRadix radix x = showIntAtBase radix intToDigit x ""

    unsigned :: String -> (Integer -> String) -> ShowS
    unsigned prefix digits =
      let body = precise (digits complemented)
          prefixed = n /= 0 && fmtAlternate field && not (prefix == "0" && take 1 body == "0")
       in number (if prefixed then prefix else "") body

    complemented :: Integer
    complemented = case least of
      _ | n >= 0 -> n
      Just low | n >= 2 * low -> n - 2 * low
      _ -> errorBadArgument

    least :: Maybe Integer
    least = case fmtModifiers field of
      "" -> typeLeast
      "hh" -> Just (-0x80)
      "h" -> Just (-0x8000)
      "l" -> Just (-0x80000000)
      _ -> Just (-0x8000000000000000)

-- | Formats a floating-point number.
formatRealFloat :: RealFloat a => a -> FieldFormatter
formatRealFloat x field = case (if isUpper letter then map toUpper else id) (showSignedWith layOut x "") of
  '-' : body -> padded field "-" body
  body -> padded field (signFor field False) body
  where
    letter = conversionOr 'g' field
    places = fmtPrecision field

    layOut :: Decimal -> String
    layOut number@(_, point) = case toLower letter of
      'e' -> scientific places number
      'f' -> fixed (fmtAlternate field) places number
      'g' -> if point < 0 || point > 7 then scientific places number else fixed (fmtAlternate field) places number
      _ -> errorBadFormat letter

-- | Stops with a message from @printf@.
perror :: String -> a
perror message = errorWithoutStackTrace ("printf: " ++ message)

-- | The conversion does not suit the argument.
errorBadFormat :: Char -> a
errorBadFormat letter = perror ("bad formatting char " ++ show letter)

-- | There are arguments left over.
errorShortFormat :: a
errorShortFormat = perror "formatting string ended prematurely"

-- | There are too few arguments.
errorMissingArgument :: a
errorMissingArgument = perror "argument list ended prematurely"

-- | The argument cannot be formatted so.
errorBadArgument :: a
errorBadArgument = perror "bad argument"
