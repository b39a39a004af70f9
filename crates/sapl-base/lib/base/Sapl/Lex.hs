{-# LANGUAGE NoImplicitPrelude #-}

-- | Haskell's lexemes. They need no backtracking, so each scanner is a plain function of the input.
module Sapl.Lex where

import Sapl.Base
import Sapl.Char
import Sapl.Enum
import Sapl.Floating
import Sapl.List
import Sapl.Num
import Sapl.Primitive
import Sapl.Ratio
import Sapl.Show

-- | One token.
data Lexeme = Char Char | String String | Punc String | Ident String | Symbol String | Number Number | EOF

-- | A numeric literal.
data Number
  = -- | A radix and digits.
    MkNumber Int [Int]
  | -- | The digits before and after the point, and the exponent.
    MkDecimal [Int] (Maybe [Int]) (Maybe Integer)

-- | What a scanner found, how many characters have been read so far, and the rest of the input.
data Scan a = Scanned a !Int String | Stuck

-- | Takes the number of characters read so far, and the input.
type Scanner a = Int -> String -> Scan a

-- | Changes what was found.
mapScan :: (a -> b) -> Scan a -> Scan b
mapScan f (Scanned x at rest) = Scanned (f x) at rest
mapScan _ Stuck = Stuck

-- | Scans after any white space.
afterSpace :: Scanner a -> Scanner a
afterSpace scan start input = case scanSpace start input of
  Scanned _ at rest -> scan at rest
  Stuck -> Stuck

-- | Any white space.
scanSpace :: Scanner ()
{-# NOINLINE scanSpace #-}
scanSpace !at (c : cs) | isSpace c = scanSpace (at + 1) cs
scanSpace at input = Scanned () at input

-- | The longest run of such characters, which may be empty.
scanWhile :: (Char -> Bool) -> Scanner String
scanWhile belongs start input = go start input
  where
    go :: Int -> String -> Scan String
    go !at (c : cs) | belongs c = go (at + 1) cs
    go at rest = Scanned (take (at - start) input) at rest

-- | One lexeme, with no space before it.
scanLexeme :: Scanner Lexeme
{-# NOINLINE scanLexeme #-}
scanLexeme at [] = Scanned EOF at []
scanLexeme at input@(c : cs)
  | isDigit c = mapScan Number (scanNumber at input)
  | isAlpha c || c == '_' = mapScan Ident (scanWhile isNameChar at input)
  | c == '"' = mapScan String (scanString [] (at + 1) cs)
  | c == '\'' = case (cs, scanLiteralChar (at + 1) cs) of
      (first : _, Scanned x end ('\'' : rest)) | first /= '\'' -> Scanned (Char x) (end + 1) rest
      _ -> Stuck
  | isSpecialChar c = Scanned (Punc [c]) (at + 1) cs
  | isSymbolChar c = mapScan operator (scanWhile isSymbolChar at input)
  | otherwise = Stuck
  where
    operator :: String -> Lexeme
    operator name =
      if elemList name ["..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"] then Punc name else Symbol name

-- | Whether the character may continue an identifier.
isNameChar :: Char -> Bool
isNameChar c = isAlphaNum c || c == '_' || c == '\''

-- | Whether the character is a lexeme by itself.
isSpecialChar :: Char -> Bool
isSpecialChar c = elemList c ",;()[]{}`"

-- | Whether the character may be part of an operator.
isSymbolChar :: Char -> Bool
isSymbolChar c = inCategories 0x3E1800 c && not (elemList c ",;`_'\"")

-- * Characters and strings

-- | The rest of a string literal, given its characters so far in reverse.
scanString :: String -> Scanner String
scanString done !at input = case input of
  '"' : rest -> Scanned (reverse done) (at + 1) rest
  '\\' : '&' : rest -> scanString done (at + 2) rest
  '\\' : gap@(c : _) | isSpace c -> case scanWhile isSpace (at + 1) gap of
    Scanned _ end ('\\' : rest) -> scanString done (end + 1) rest
    _ -> Stuck
  _ -> case scanLiteralChar at input of
    Scanned c end rest -> scanString (c : done) end rest
    Stuck -> Stuck

-- | One character of a literal, which may be an escape.
scanLiteralChar :: Scanner Char
{-# NOINLINE scanLiteralChar #-}
scanLiteralChar at ('\\' : rest) = scanEscape (at + 1) rest
scanLiteralChar at (c : rest) = Scanned c (at + 1) rest
scanLiteralChar _ [] = Stuck

-- | What follows a backslash.
scanEscape :: Scanner Char
scanEscape _ [] = Stuck
scanEscape at input@(c : cs)
  | Just x <- lookup c (zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'") = Scanned x (at + 1) cs
  | isDigit c = code (scanDigits 10 at input)
  | Just radix <- radixLetter c = code (scanDigits radix (at + 1) cs)
  | c == '^', letter : rest <- cs, inCharRange '@' '_' letter = Scanned (chr (ord letter - 64)) (at + 2) rest
  | Just rest <- stripPrefix "DEL" input = Scanned '\DEL' (at + 3) rest
  | otherwise = named 0
  where
    code :: Scan Integer -> Scan Char
    code (Scanned n end rest) | n <= 0x10FFFF = Scanned (chr (fromInteger n)) end rest
    code _ = Stuck

    -- SOH is tried before its prefix SO.
    named :: Int -> Scan Char
    named n
      | n > 32 = Stuck
      | Just rest <- stripPrefix (controlName n) input = Scanned (chr n) (at + lengthList (controlName n)) rest
      | otherwise = named (n + 1)

-- * Numbers

-- | The radix that a letter announces.
radixLetter :: Char -> Maybe Int
radixLetter c
  | c == 'x' || c == 'X' = Just 16
  | c == 'o' || c == 'O' = Just 8
  | otherwise = Nothing

-- | The value of at least one digit in a radix up to 16.
scanDigits :: Int -> Scanner Integer
{-# NOINLINE scanDigits #-}
scanDigits radix start input = go 0 0 input
  where
    go :: Int -> Int -> String -> Scan Integer
    go !count !value (c : cs) | digitValue c < radix = go (count + 1) (value * radix + digitValue c) cs
    go count value rest
      | count == 0 = Stuck
      | count <= 15 = let !n = intToInteger value in Scanned n (start + count) rest
      | otherwise = Scanned (textToInteger (runIO (packPrefix count input)) radix) (start + count) rest

-- | A literal that has neither a point nor an exponent.
scanWhole :: Scanner Integer
{-# NOINLINE scanWhole #-}
scanWhole at ('0' : letter : digits@(d : _))
  | Just radix <- radixLetter letter, digitValue d < radix = scanDigits radix (at + 2) digits
scanWhole at input = case scanDigits 10 at input of
  Scanned _ _ rest | startsFraction rest || startsExponent rest -> Stuck
  scanned -> scanned

-- | Whether a point and a digit come next.
startsFraction :: String -> Bool
startsFraction ('.' : d : _) = isDigit d
startsFraction _ = False

-- | Whether a whole exponent comes next.
startsExponent :: String -> Bool
{-# NOINLINE startsExponent #-}
startsExponent (e : rest) | e == 'e' || e == 'E' = case rest of
  sign : d : _ | sign == '-' || sign == '+' -> isDigit d
  d : _ -> isDigit d
  [] -> False
startsExponent _ = False

-- | Any numeric literal.
scanNumber :: Scanner Number
{-# NOINLINE scanNumber #-}
scanNumber at ('0' : letter : digits@(d : _))
  | Just radix <- radixLetter letter, digitValue d < radix =
      mapScan (MkNumber radix . map digitValue) (scanWhile (\c -> digitValue c < radix) (at + 2) digits)
scanNumber at input = scanDecimal at input

-- | A decimal literal.
scanDecimal :: Scanner Number
{-# NOINLINE scanDecimal #-}
scanDecimal start input = case scanWhile isDigit start input of
  Scanned whole@(_ : _) at rest
    | startsFraction rest, Scanned part end later <- scanWhile isDigit (at + 1) (tail rest) ->
        withExponent (MkDecimal (map digitValue whole) (Just (map digitValue part))) end later
    | otherwise -> withExponent (MkDecimal (map digitValue whole) Nothing) at rest
  _ -> Stuck
  where
    withExponent :: (Maybe Integer -> Number) -> Scanner Number
    withExponent number at rest
      | startsExponent rest = mapScan (number . Just) $ case tail rest of
          '-' : digits -> mapScan negate (scanDigits 10 (at + 2) digits)
          '+' : digits -> scanDigits 10 (at + 2) digits
          digits -> scanDigits 10 (at + 1) digits
      | otherwise = Scanned (number Nothing) at rest

-- | A number in any parentheses, perhaps after a minus sign. As in GHC 9.0, precedence plays no part.
scanSigned :: Num a => Scanner a -> Scanner a
scanSigned unsigned start input = afterSpace signed start input
  where
    signed at ('(' : inside) = case scanSigned unsigned (at + 1) inside of
      Scanned x end rest -> afterSpace (closing x) end rest
      Stuck -> Stuck
    signed at ('-' : digits) = mapScan negate (afterSpace unsigned (at + 1) digits)
    signed at digits = unsigned at digits

    closing :: b -> Scanner b
    closing x end (')' : rest) = Scanned x (end + 1) rest
    closing _ _ _ = Stuck

-- | Any literal, @NaN@ or @Infinity@, rounded to a floating-point number.
scanFloating :: RealFloat a => Scanner a
scanFloating at input@(c : _) | isDigit c = mapScan numberToFloating (scanNumber at input)
scanFloating at input = case scanWhile isNameChar at input of
  Scanned "NaN" end rest -> Scanned (0 / 0) end rest
  Scanned "Infinity" end rest -> Scanned (1 / 0) end rest
  _ -> Stuck

-- | The value of digits in a radix.
digitsValue :: Int -> [Int] -> Integer
{-# NOINLINE digitsValue #-}
digitsValue radix digits = case scanDigits radix 0 (map intToDigit digits) of
  Scanned n _ _ -> n
  Stuck -> 0

-- | @(m, e)@ such that the literal is @m * 10^e@.
numberParts :: Number -> (Integer, Integer)
{-# NOINLINE numberParts #-}
numberParts (MkNumber radix digits) = (digitsValue radix digits, 0)
numberParts (MkDecimal whole part scale) =
  let places = maybe [] id part
   in (digitsValue 10 (whole ++ places), maybe 0 id scale - toInteger (lengthList places))

-- | A literal's exact value.
numberToRational :: Number -> Rational
{-# NOINLINE numberToRational #-}
numberToRational number = case numberParts number of
  (m, e) -> if e >= 0 || m == 0 then (if m == 0 then 0 else m * 10 ^ e) :% 1 else m % 10 ^ negate e

-- | As 'numberToRational', for a type with this range of binary exponents: zero for what is far too small
-- and 'Nothing' for what is far too large, without computing either.
numberToRangedRational :: (Int, Int) -> Number -> Maybe Rational
numberToRangedRational (low, high) number = case numberParts number of
  (m, e)
    | m == 0 -> Just 0
    | magnitude > toInteger high + 3 -> Nothing
    | magnitude < toInteger low - 3 -> Just 0
    | otherwise -> Just (numberToRational number)
    where
      magnitude = e + toInteger (textLength (integerToText m))

-- | The nearest floating-point number. When the digits and the power of ten are both exact as
-- 'Double's, one operation rounds correctly.
numberToFloating :: forall a. RealFloat a => Number -> a
numberToFloating number = case numberParts number of
  (m, e)
    | floatDigits sample == 53 && m < 0x20000000000000 && abs e <= 22 ->
        if e < 0 then fromInteger m / 10 ^ integerToInt (negate e) else fromInteger m * 10 ^ integerToInt e
    | otherwise -> maybe (1 / 0) fromRational (numberToRangedRational (floatRange sample) number)
  where
    sample :: a
    sample = 0
