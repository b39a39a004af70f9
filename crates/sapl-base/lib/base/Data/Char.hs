-- | Characters.
module Data.Char
  ( Char
  , isControl, isSpace, isLower, isUpper, isAlpha, isAlphaNum, isPrint, isDigit, isOctDigit, isHexDigit
  , isLetter, isMark, isNumber, isPunctuation, isSymbol, isSeparator
  , isAscii, isLatin1, isAsciiUpper, isAsciiLower
  , GeneralCategory (..), generalCategory
  , toUpper, toLower, toTitle, digitToInt, intToDigit, ord, chr
  , showLitChar, lexLitChar, readLitChar
  ) where

import Data.Ix
import Sapl.Char
import Sapl.Enum (chr, ord)
import Sapl.Lex (Scan (..), Scanner, scanLiteralChar)
import Sapl.Read (scanText, scanToList)
import Sapl.Show (showLitChar)

-- | Unicode's general categories, in its order.
data GeneralCategory
  = UppercaseLetter | LowercaseLetter | TitlecaseLetter | ModifierLetter | OtherLetter
  | NonSpacingMark | SpacingCombiningMark | EnclosingMark
  | DecimalNumber | LetterNumber | OtherNumber
  | ConnectorPunctuation | DashPunctuation | OpenPunctuation | ClosePunctuation
  | InitialQuote | FinalQuote | OtherPunctuation
  | MathSymbol | CurrencySymbol | ModifierSymbol | OtherSymbol
  | Space | LineSeparator | ParagraphSeparator
  | Control | Format | Surrogate | PrivateUse | NotAssigned
  deriving (Eq, Ord, Enum, Bounded, Ix, Show, Read)

-- | A character's category.
generalCategory :: Char -> GeneralCategory
generalCategory c = toEnum (categoryNumber c)

-- | A letter of any script.
isLetter :: Char -> Bool
isLetter = isAlpha

-- | The value of a hexadecimal digit.
digitToInt :: Char -> Int
digitToInt c = let value = digitValue c in if value < 16 then value else notDigit c

notDigit :: Char -> a
{-# NOINLINE notDigit #-}
notDigit c = error ("Char.digitToInt: not a digit " ++ show c)

-- | The text of one character of a literal.
lexLitChar :: ReadS String
lexLitChar input =
  [(text, rest) | (text, _) <- scanToList (scanText scanLiteralChar 0 input), (_, rest) <- readLitChar input]

-- | One character of a literal.
readLitChar :: ReadS Char
readLitChar input = case scanLiteralChar 0 input of
  Scanned c at rest -> scanToList (skipEmptyEscapes c at rest)
  Stuck -> []

skipEmptyEscapes :: Char -> Scanner Char
skipEmptyEscapes c at ('\\' : '&' : rest) = skipEmptyEscapes c (at + 2) rest
skipEmptyEscapes c at rest = Scanned c at rest
