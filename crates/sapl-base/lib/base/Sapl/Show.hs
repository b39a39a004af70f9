{-# LANGUAGE NoImplicitPrelude #-}

-- | Values as Haskell source text.
module Sapl.Show where

import Sapl.Base
import Sapl.Char
import Sapl.Enum
import Sapl.List
import Sapl.Num
import Sapl.Primitive

-- | Text as a function that puts it before a string, so that joining takes constant time.
type ShowS = String -> String

-- | Types whose values can be written out. Define 'showsPrec' or 'show'.
class Show a where
  showsPrec :: Int -> a -> ShowS
  show :: a -> String
  showList :: [a] -> ShowS
  showsPrec _ x rest = show x ++ rest
  show x = showsPrec 0 x []
  showList list rest = showListWith shows list rest

-- | 'showsPrec' where no parentheses are needed.
shows :: Show a => a -> ShowS
shows x rest = showsPrec 0 x rest

-- | One character.
showChar :: Char -> ShowS
showChar c rest = c : rest

-- | A string as it is.
showString :: String -> ShowS
showString string rest = string ++ rest

-- | Adds parentheses if the condition holds.
showParen :: Bool -> ShowS -> ShowS
{-# INLINE showParen #-}
showParen needed inner rest = if needed then '(' : inner (')' : rest) else inner rest

-- | What separates a constructor's arguments.
showSpace :: ShowS
showSpace rest = ' ' : rest

-- | What separates a record's fields.
showCommaSpace :: ShowS
showCommaSpace rest = ',' : ' ' : rest

-- | A list in brackets, given how to show an element.
showListWith :: (a -> ShowS) -> [a] -> ShowS
showListWith _ [] rest = '[' : ']' : rest
showListWith element (x : xs) rest = '[' : element x (later xs)
  where
    later [] = ']' : rest
    later (y : ys) = ',' : element y (later ys)

-- | A constructor applied to one argument, at a precedence.
showsApplied :: Show a => String -> Int -> a -> ShowS
showsApplied name precedence x = showParen (precedence > 10) (showString name . showSpace . showsPrec 11 x)

-- | Some text and then a field, in the derived instance for a constructor with very many.
showAfter :: Show a => String -> Int -> a -> ShowS
{-# NOINLINE showAfter #-}
showAfter text precedence x rest = showString text (showsPrec precedence x rest)

-- | Each of those in turn.
showEach :: [ShowS] -> ShowS
{-# NOINLINE showEach #-}
showEach [] rest = rest
showEach (first : later) rest = first (showEach later rest)

instance Show Int where
  showsPrec precedence n rest = if n < 0 && precedence > 6 then '(' : showsInt n (')' : rest) else showsInt n rest
  show n = showsInt n []

instance Show Word where
  showsPrec _ w rest = showsUnsigned (wordToInt w) rest

instance Show Integer where
  showsPrec precedence n rest
    | n < 0 && precedence > 6 = '(' : showsInteger n (')' : rest)
    | otherwise = showsInteger n rest
  show n = showsInteger n []

-- | An 'Integer' in decimal.
showsInteger :: Integer -> ShowS
{-# NOINLINE showsInteger #-}
showsInteger n rest = if fitsInt n then showsInt (integerToInt n) rest else unpackAppend (integerToText n) rest

instance Show Char where
  showsPrec _ '\'' rest = "'\\''" ++ rest
  showsPrec _ c rest = '\'' : showLitChar c ('\'' : rest)
  showList string rest = '"' : showLitString string ('"' : rest)

-- | The inside of a string literal.
showLitString :: String -> ShowS
{-# NOINLINE showLitString #-}
showLitString [] rest = rest
showLitString (c : cs) rest
  | c == '"' = '\\' : '"' : showLitString cs rest
  | otherwise = showLitChar c (showLitString cs rest)

-- | A character as it is written in a literal, in printable ASCII.
showLitChar :: Char -> ShowS
showLitChar c rest = if inCharRange ' ' '~' c && c /= '\\' then c : rest else '\\' : showEscape c rest

-- | What follows the backslash for a character that needs one.
showEscape :: Char -> ShowS
{-# NOINLINE showEscape #-}
showEscape c rest
  | c == '\\' = c : rest
  | c == '\DEL' = "DEL" ++ rest
  | c > '\DEL' = showsInt (ord c) (separatedIf isDigit rest)
  | inCharRange '\a' '\r' c = "abtnvfr" !! (ord c - 7) : rest
  | c == '\SO' = "SO" ++ separatedIf (== 'H') rest
  | otherwise = controlName (ord c) ++ rest
  where
    separatedIf :: (Char -> Bool) -> ShowS
    separatedIf continues next@(d : _) | continues d = '\\' : '&' : next
    separatedIf _ next = next

-- | The name of one of the ASCII characters up to the space.
controlName :: Int -> String
controlName code = takeWhile (/= ' ') (take 3 (drop (3 * code) names))
  where
    names = "NULSOHSTXETXEOTENQACKBELBS HT LF VT FF CR SO SI DLEDC1DC2DC3DC4NAKSYNETBCANEM SUBESCFS GS RS US SP "

instance Show a => Show [a] where
  showsPrec _ list rest = showList list rest

instance Show () where
  show () = "()"

instance Show Bool where
  show True = "True"
  show False = "False"

instance Show Ordering where
  show LT = "LT"
  show EQ = "EQ"
  show GT = "GT"

instance Show a => Show (Maybe a) where
  showsPrec _ Nothing = showString "Nothing"
  showsPrec precedence (Just x) = showsApplied "Just" precedence x

instance (Show a, Show b) => Show (Either a b) where
  showsPrec precedence (Left x) = showsApplied "Left" precedence x
  showsPrec precedence (Right y) = showsApplied "Right" precedence y

instance Show a => Show (NonEmpty a) where
  showsPrec precedence (x :| xs) = showParen (precedence > 5) (showsPrec 6 x . showString " :| " . showsPrec 6 xs)

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) = showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)
