-- | Haskell's lexemes as parsers. Import this module qualified.
module Text.Read.Lex
  ( Lexeme (..), Number, numberToInteger, numberToFixed, numberToRational, numberToRangedRational
  , lex, expect, hsLex, lexChar, readIntP, readOctP, readDecP, readHexP, isSymbolChar
  ) where

import Control.Monad (guard)
import Prelude hiding (lex)
import Sapl.Lex
import Sapl.Read (Read (readPrec), lexP, scanText, scanning)
import Text.ParserCombinators.ReadP

deriving instance Eq Number

deriving instance Show Number

deriving instance Eq Lexeme

deriving instance Show Lexeme

instance Read Lexeme where
  readPrec = lexP

-- | The next lexeme.
lex :: ReadP Lexeme
lex = scanning (afterSpace scanLexeme)

-- | The next lexeme, which must be this one.
expect :: Lexeme -> ReadP ()
expect wanted = lex >>= guard . (== wanted)

-- | The text of the next lexeme.
hsLex :: ReadP String
hsLex = scanning (afterSpace (scanText scanLexeme))

-- | One character of a literal.
lexChar :: ReadP Char
lexChar = scanning scanLiteralChar

-- | The value of a literal that has neither a point nor an exponent.
numberToInteger :: Number -> Maybe Integer
numberToInteger (MkNumber radix digits) = Just (digitsValue radix digits)
numberToInteger (MkDecimal digits Nothing Nothing) = Just (digitsValue 10 digits)
numberToInteger _ = Nothing

-- | The whole part and so many decimals of a literal that has no exponent.
numberToFixed :: Integer -> Number -> Maybe (Integer, Integer)
numberToFixed places (MkDecimal whole (Just part) Nothing) =
  Just (digitsValue 10 whole, digitsValue 10 (take (fromInteger places) (part ++ repeat 0)))
numberToFixed _ number = fmap (\n -> (n, 0)) (numberToInteger number)

-- | A number without a sign, given the radix, which characters are digits, and their values.
readIntP :: Num a => a -> (Char -> Bool) -> (Char -> Int) -> ReadP a
readIntP radix isValid value = foldl (\n c -> n * radix + fromIntegral (value c)) 0 <$> munch1 isValid

-- | Octal, decimal or hexadecimal digits.
readOctP, readDecP, readHexP :: (Eq a, Num a) => ReadP a
readOctP = fromInteger <$> scanning (scanDigits 8)
readDecP = fromInteger <$> scanning (scanDigits 10)
readHexP = fromInteger <$> scanning (scanDigits 16)
