-- | Values as the Clean system prints them. The compiler gives each Clean type an instance.
module Sapl.Clean.Print
  ( CleanValue (..), cleanPrint, cleanShowConstructor, cleanShowHidden, cleanShowReal
  ) where

import Data.List (dropWhileEnd)
import Sapl.Clean.Array

-- | The types of which @Start@ may be.
class CleanValue a where
  -- | The text of a value, made as lazily as the value is.
  cleanShow :: a -> ShowS

  -- | The text of an unboxed array. A record in one has no parentheses.
  cleanShowUnboxed :: [a] -> ShowS
  cleanShowUnboxed elements = between '{' '}' (map (showString . bare . flip cleanShow "") elements)
    where
      bare ('(' : record) = init record
      bare text = text

-- | Prints a value and ends the line.
cleanPrint :: CleanValue a => a -> IO ()
cleanPrint value = putStr (cleanShow value "\n")

between :: Char -> Char -> [ShowS] -> ShowS
between open close parts rest = open : separated parts
  where
    separated [] = close : rest
    separated (first : others) = first (foldr (\part after -> ',' : part after) (close : rest) others)

-- | A constructor or a record, and its fields.
cleanShowConstructor :: String -> [ShowS] -> ShowS
cleanShowConstructor name [] rest = name ++ rest
cleanShowConstructor name fields rest =
  '(' : name ++ foldr (\field after -> ' ' : field after) (')' : rest) fields

-- | A field whose type is not known where its constructor is defined.
cleanShowHidden :: ShowS
cleanShowHidden = showChar '_'

-- | Fifteen significant digits without trailing zeros, as C's @%.15g@ gives.
cleanShowReal :: Double -> String
cleanShowReal value
  | isNaN value = "#NAN"
  | value < 0 || isNegativeZero value = '-' : cleanShowReal (negate value)
  | isInfinite value = "#INF"
  | value == 0 = "0"
  | power < -4 || power >= 15 = pointAfter 1 digits ++ 'e' : sign : padded (show (abs power))
  | power < 0 = pointAfter 1 (replicate (negate power) '0' ++ digits)
  | otherwise = pointAfter (power + 1) digits
  where
    (digits, power) = significant (floor (logBase 10 value) - 1)
    -- The estimate of the power may be too low, and rounding may raise it again.
    significant :: Int -> (String, Int)
    significant estimate
      | length text > 15 = significant (estimate + 1)
      | otherwise = (text, estimate)
      where
        text = show (round (toRational value * 10 ^^ (14 - estimate)) :: Integer)
    sign = if power < 0 then '-' else '+'
    padded text = replicate (2 - length text) '0' ++ text
    pointAfter count text = case dropWhileEnd (== '0') (drop count text) of
      [] -> take count text
      fraction -> take count text ++ '.' : fraction

instance CleanValue Int where
  cleanShow = shows

instance CleanValue Double where
  cleanShow = showString . cleanShowReal

instance CleanValue Bool where
  cleanShow = shows

instance CleanValue Char where
  cleanShow character rest = '\'' : character : '\'' : rest
  cleanShowUnboxed text rest = '"' : text ++ '"' : rest

instance CleanValue a => CleanValue [a] where
  cleanShow = between '[' ']' . map cleanShow

instance (CleanArrayKind kind, CleanValue a) => CleanValue (CleanArray kind a) where
  cleanShow array
    | cleanIsUnboxed array = cleanShowUnboxed (cleanElements array)
    | otherwise = between '{' '}' (map cleanShow (cleanElements array))

instance CleanValue (a -> b) where
  cleanShow _ = showString "<function>"

instance CleanValue () where
  cleanShow () = showString "()"

instance (CleanValue a, CleanValue b) => CleanValue (a, b) where
  cleanShow (a, b) = between '(' ')' [cleanShow a, cleanShow b]

instance (CleanValue a, CleanValue b, CleanValue c) => CleanValue (a, b, c) where
  cleanShow (a, b, c) = between '(' ')' [cleanShow a, cleanShow b, cleanShow c]

instance (CleanValue a, CleanValue b, CleanValue c, CleanValue d) => CleanValue (a, b, c, d) where
  cleanShow (a, b, c, d) = between '(' ')' [cleanShow a, cleanShow b, cleanShow c, cleanShow d]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e) =>
  CleanValue (a, b, c, d, e)
  where
  cleanShow (a, b, c, d, e) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f) =>
  CleanValue (a, b, c, d, e, f)
  where
  cleanShow (a, b, c, d, e, f) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g) =>
  CleanValue (a, b, c, d, e, f, g)
  where
  cleanShow (a, b, c, d, e, f, g) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g, CleanValue h) =>
  CleanValue (a, b, c, d, e, f, g, h)
  where
  cleanShow (a, b, c, d, e, f, g, h) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g,
     cleanShow h]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g, CleanValue h, CleanValue i) =>
  CleanValue (a, b, c, d, e, f, g, h, i)
  where
  cleanShow (a, b, c, d, e, f, g, h, i) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g,
     cleanShow h, cleanShow i]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g, CleanValue h, CleanValue i, CleanValue j) =>
  CleanValue (a, b, c, d, e, f, g, h, i, j)
  where
  cleanShow (a, b, c, d, e, f, g, h, i, j) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g,
     cleanShow h, cleanShow i, cleanShow j]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g, CleanValue h, CleanValue i, CleanValue j, CleanValue k) =>
  CleanValue (a, b, c, d, e, f, g, h, i, j, k)
  where
  cleanShow (a, b, c, d, e, f, g, h, i, j, k) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g,
     cleanShow h, cleanShow i, cleanShow j, cleanShow k]

instance
  (CleanValue a, CleanValue b, CleanValue c, CleanValue d, CleanValue e, CleanValue f,
   CleanValue g, CleanValue h, CleanValue i, CleanValue j, CleanValue k, CleanValue l) =>
  CleanValue (a, b, c, d, e, f, g, h, i, j, k, l)
  where
  cleanShow (a, b, c, d, e, f, g, h, i, j, k, l) = between '(' ')'
    [cleanShow a, cleanShow b, cleanShow c, cleanShow d, cleanShow e, cleanShow f, cleanShow g,
     cleanShow h, cleanShow i, cleanShow j, cleanShow k, cleanShow l]
