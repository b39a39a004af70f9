-- | Formatting in the manner of C's @printf@.
module Text.Printf
  ( printf, hPrintf, PrintfType, HPrintfType, PrintfArg (..), IsChar (..)
  , FieldFormatter, FieldFormat (..), FormatAdjustment (..), FormatSign (..), vFmt
  , ModifierParser, FormatParse (..), formatString, formatChar, formatInt, formatInteger, formatRealFloat
  , errorBadFormat, errorShortFormat, errorMissingArgument, errorBadArgument, perror
  ) where

import Data.Int
import Data.Word
import Numeric.Natural
import Sapl.Char (digitValue, isDigit)
import Sapl.Handle (Handle, stdout)
import Sapl.IO (hPutStr)
import Sapl.Printf

-- | Formats any number of arguments, as a 'String' or on standard output.
printf :: PrintfType r => String -> r
printf format = printfWith format []

-- | Formats any number of arguments on a handle.
hPrintf :: HPrintfType r => Handle -> String -> r
hPrintf handle format = hPrintfWith handle format []

data Argument = Argument ModifierParser FieldFormatter

argument :: PrintfArg a => a -> Argument
argument x = Argument (parseFormat x) (formatArg x)

-- | What 'printf' can give: a string, an action, or a function of one more argument.
class PrintfType t where
  printfWith :: String -> [Argument] -> t

-- | What 'hPrintf' can give: an action, or a function of one more argument.
class HPrintfType t where
  hPrintfWith :: Handle -> String -> [Argument] -> t

instance IsChar c => PrintfType [c] where
  printfWith format arguments = map fromChar (render format (reverse arguments))

-- The instance covers every action and then makes its result (), so that a statement's type need not be given.
instance a ~ () => PrintfType (IO a) where
  printfWith = hPrintfWith stdout

instance (PrintfArg a, PrintfType r) => PrintfType (a -> r) where
  printfWith format arguments x = printfWith format (argument x : arguments)

instance a ~ () => HPrintfType (IO a) where
  hPrintfWith handle format arguments = hPutStr handle (render format (reverse arguments))

instance (PrintfArg a, HPrintfType r) => HPrintfType (a -> r) where
  hPrintfWith handle format arguments x = hPrintfWith handle format (argument x : arguments)

render :: String -> [Argument] -> String
render format arguments = case format of
  [] -> if null arguments then [] else errorShortFormat
  '%' : '%' : rest -> '%' : render rest arguments
  '%' : rest -> flags (FieldFormat Nothing Nothing Nothing Nothing False "" 'v') rest arguments
  c : rest -> c : render rest arguments

-- The parts of a specification, in order: flags, width, precision, and modifiers with the conversion.
flags, fieldWidth, precision, conversion :: FieldFormat -> String -> [Argument] -> String
flags field format = case format of
  '-' : rest -> flags field {fmtAdjust = Just LeftAdjust} rest
  '0' : rest -> flags field {fmtAdjust = Just (maybe ZeroPad id (fmtAdjust field))} rest
  '+' : rest -> flags field {fmtSign = Just SignPlus} rest
  ' ' : rest -> flags field {fmtSign = Just (maybe SignSpace id (fmtSign field))} rest
  '#' : rest -> flags field {fmtAlternate = True} rest
  _ -> fieldWidth field format
fieldWidth field format = case format of
  c : _ | c == '*' || isDigit c -> number format $ \n ->
    precision field {fmtWidth = Just (abs n), fmtAdjust = if n < 0 then Just LeftAdjust else fmtAdjust field}
  _ -> precision field format
precision field format = case format of
  '.' : rest -> number rest (\n -> conversion field {fmtPrecision = Just n})
  _ -> conversion field format
conversion _ _ [] = errorMissingArgument
conversion field format (Argument parse formatter : others) = case parse format of
  FormatParse modifiers letter rest -> formatter field {fmtModifiers = modifiers, fmtChar = letter} (render rest others)

-- Digits, or a star that takes the next argument.
number :: String -> (Int -> String -> [Argument] -> String) -> [Argument] -> String
number ('*' : rest) next arguments = case arguments of
  Argument _ formatter : others -> case formatter (FieldFormat Nothing Nothing Nothing Nothing False "" 'd') "" of
    '-' : digits -> next (negate (decimal digits)) rest others
    digits -> next (decimal digits) rest others
  [] -> errorMissingArgument
number format next arguments = case span isDigit format of (digits, rest) -> next (decimal digits) rest arguments

decimal :: String -> Int
decimal = foldl (\n c -> n * 10 + digitValue c) 0

-- | Types that 'printf' can format.
class PrintfArg a where
  formatArg :: a -> FieldFormatter
  parseFormat :: a -> ModifierParser
  parseFormat _ = parseModifiers []

instance PrintfArg Char where
  formatArg = formatChar
  parseFormat _ = parseSizeModifiers

instance IsChar a => PrintfArg [a] where
  formatArg = formatString

instance PrintfArg Double where
  formatArg = formatRealFloat

instance PrintfArg Float where
  formatArg = formatRealFloat

instance PrintfArg Integer where
  formatArg = formatInteger
  parseFormat _ = parseSizeModifiers

instance PrintfArg Natural where
  formatArg = formatInteger . toInteger
  parseFormat _ = parseSizeModifiers

instance PrintfArg Int where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Int8 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Int16 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Int32 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Int64 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Word where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Word8 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Word16 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Word32 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers

instance PrintfArg Word64 where
  formatArg = formatInt
  parseFormat _ = parseSizeModifiers
