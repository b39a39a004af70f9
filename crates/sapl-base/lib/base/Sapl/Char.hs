{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Classes and cases of characters. ASCII is decided in place, and the rest by Unicode's tables.
module Sapl.Char where

import Sapl.Base
import Sapl.Enum
import Sapl.Num
import Sapl.Primitive

foreign import prim "charCategory" categoryNumber :: Char -> Int
foreign import prim "charUpper" unicodeUpper :: Char -> Char
foreign import prim "charLower" unicodeLower :: Char -> Char
foreign import prim "charTitle" unicodeTitle :: Char -> Char

-- | Whether a character lies between two others, in one comparison.
inCharRange :: Char -> Char -> Char -> Bool
{-# INLINE inCharRange #-}
inCharRange low high c = leUnsigned (ord c - ord low) (ord high - ord low)

-- | Whether a character's category is in a set, which has a bit for each in @GeneralCategory@'s order.
inCategories :: Int -> Char -> Bool
inCategories set c = odd (shiftRightInt set (categoryNumber c))

-- | One of the first 128 characters.
isAscii :: Char -> Bool
isAscii c = c < '\x80'

-- | One of the first 256 characters.
isLatin1 :: Char -> Bool
isLatin1 c = c <= '\xFF'

-- | From @A@ to @Z@.
isAsciiUpper :: Char -> Bool
isAsciiUpper c = inCharRange 'A' 'Z' c

-- | From @a@ to @z@.
isAsciiLower :: Char -> Bool
isAsciiLower c = inCharRange 'a' 'z' c

-- | From @0@ to @9@.
isDigit :: Char -> Bool
isDigit c = inCharRange '0' '9' c

-- | From @0@ to @7@.
isOctDigit :: Char -> Bool
isOctDigit c = inCharRange '0' '7' c

-- | A digit, or a letter from @a@ to @f@ in either case.
isHexDigit :: Char -> Bool
isHexDigit c = isDigit c || inCharRange 'a' 'f' c || inCharRange 'A' 'F' c

-- | A space of any width, a tab, or an ASCII line or page break.
isSpace :: Char -> Bool
isSpace c = if isAscii c then c == ' ' || inCharRange '\t' '\r' c else categoryNumber c == 22

-- | An upper-case or title-case letter.
isUpper :: Char -> Bool
isUpper c = if isAscii c then isAsciiUpper c else inCategories 0x5 c

-- | A lower-case letter.
isLower :: Char -> Bool
isLower c = if isAscii c then isAsciiLower c else inCategories 0x2 c

-- | A letter of any script.
isAlpha :: Char -> Bool
isAlpha c = if isAscii c then isAsciiLower c || isAsciiUpper c else inCategories 0x1F c

-- | A letter or number of any script.
isAlphaNum :: Char -> Bool
isAlphaNum c = if isAscii c then isAsciiLower c || isAsciiUpper c || isDigit c else inCategories 0x71F c

-- | An accent or other combining character.
isMark :: Char -> Bool
isMark c = inCategories 0xE0 c

-- | A digit or numeral of any script.
isNumber :: Char -> Bool
isNumber c = inCategories 0x700 c

-- | A connector, dash, bracket, quote or other punctuation.
isPunctuation :: Char -> Bool
isPunctuation c = inCategories 0x3F800 c

-- | A mathematical, currency, modifier or other symbol.
isSymbol :: Char -> Bool
isSymbol c = inCategories 0x3C0000 c

-- | A space, or Unicode's line or paragraph separator.
isSeparator :: Char -> Bool
isSeparator c = inCategories 0x1C00000 c

-- | One of the control characters of Latin-1.
isControl :: Char -> Bool
isControl c = c < ' ' || inCharRange '\DEL' '\x9F' c

-- | A letter, mark, number, punctuation, symbol or space.
isPrint :: Char -> Bool
isPrint c = inCategories 0x7FFFFF c

-- | The upper-case form, if there is one.
toUpper :: Char -> Char
toUpper c
  | isAsciiLower c = intToChar (ord c - 32)
  | isAscii c = c
  | otherwise = unicodeUpper c

-- | The lower-case form, if there is one.
toLower :: Char -> Char
toLower c
  | isAsciiUpper c = intToChar (ord c + 32)
  | isAscii c = c
  | otherwise = unicodeLower c

-- | The form that starts a word, if there is one.
toTitle :: Char -> Char
toTitle c = unicodeTitle c

-- | The value of a hexadecimal digit, or 16 for any other character.
digitValue :: Char -> Int
digitValue c
  | isDigit c = ord c - ord '0'
  | inCharRange 'a' 'f' c = ord c - ord 'a' + 10
  | inCharRange 'A' 'F' c = ord c - ord 'A' + 10
  | otherwise = 16

-- | The digit, in lower case, for a number from 0 to 15.
intToDigit :: Int -> Char
intToDigit n
  | leUnsigned n 9 = intToChar (ord '0' + n)
  | leUnsigned n 15 = intToChar (ord 'a' + n - 10)
  | otherwise = error ("Char.intToDigit: not a digit " ++ showsInt n "")
