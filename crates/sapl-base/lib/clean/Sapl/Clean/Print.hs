{-# LANGUAGE CPP #-}

-- | Values as the Clean system prints them. The compiler gives each Clean type an instance.
module Sapl.Clean.Print
  ( CleanValue (..), cleanPrint, cleanShowConstructor, cleanShowHidden, cleanShowReal
  ) where

import Control.Monad (when)
import Data.List (dropWhileEnd)
import Sapl.Clean.Array
import System.IO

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

-- | Prints a value and ends the line. Each character is written before the next is computed.
cleanPrint :: CleanValue a => a -> IO ()
cleanPrint value = do
  isTerminal <- hIsTerminalDevice stdout
  when isTerminal (hSetBuffering stdout NoBuffering)
  mapM_ putChar (cleanShow value "\n")

between :: Char -> Char -> [ShowS] -> ShowS
between open close parts rest = open : separated parts
  where
    separated [] = close : rest
    separated (first : others) =
      first (foldr (\part after -> ',' : part after) (close : rest) others)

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

-- Clean's tuples have up to 32 components. COMPONENTSn(f) applies f to the names of n of them.
#define CONSTRAINT(x) CleanValue x
#define NAME(x) x
#define TEXT(x) cleanShow x
#define TUPLE(each) \
  instance (each(CONSTRAINT)) => CleanValue (each(NAME)) where { \
    cleanShow (each(NAME)) = between '(' ')' [each(TEXT)] }
#define COMPONENTS1(f) f(a1)
#define COMPONENTS2(f) COMPONENTS1(f), f(a2)
TUPLE(COMPONENTS2)
#define COMPONENTS3(f) COMPONENTS2(f), f(a3)
TUPLE(COMPONENTS3)
#define COMPONENTS4(f) COMPONENTS3(f), f(a4)
TUPLE(COMPONENTS4)
#define COMPONENTS5(f) COMPONENTS4(f), f(a5)
TUPLE(COMPONENTS5)
#define COMPONENTS6(f) COMPONENTS5(f), f(a6)
TUPLE(COMPONENTS6)
#define COMPONENTS7(f) COMPONENTS6(f), f(a7)
TUPLE(COMPONENTS7)
#define COMPONENTS8(f) COMPONENTS7(f), f(a8)
TUPLE(COMPONENTS8)
#define COMPONENTS9(f) COMPONENTS8(f), f(a9)
TUPLE(COMPONENTS9)
#define COMPONENTS10(f) COMPONENTS9(f), f(a10)
TUPLE(COMPONENTS10)
#define COMPONENTS11(f) COMPONENTS10(f), f(a11)
TUPLE(COMPONENTS11)
#define COMPONENTS12(f) COMPONENTS11(f), f(a12)
TUPLE(COMPONENTS12)
#define COMPONENTS13(f) COMPONENTS12(f), f(a13)
TUPLE(COMPONENTS13)
#define COMPONENTS14(f) COMPONENTS13(f), f(a14)
TUPLE(COMPONENTS14)
#define COMPONENTS15(f) COMPONENTS14(f), f(a15)
TUPLE(COMPONENTS15)
#define COMPONENTS16(f) COMPONENTS15(f), f(a16)
TUPLE(COMPONENTS16)
#define COMPONENTS17(f) COMPONENTS16(f), f(a17)
TUPLE(COMPONENTS17)
#define COMPONENTS18(f) COMPONENTS17(f), f(a18)
TUPLE(COMPONENTS18)
#define COMPONENTS19(f) COMPONENTS18(f), f(a19)
TUPLE(COMPONENTS19)
#define COMPONENTS20(f) COMPONENTS19(f), f(a20)
TUPLE(COMPONENTS20)
#define COMPONENTS21(f) COMPONENTS20(f), f(a21)
TUPLE(COMPONENTS21)
#define COMPONENTS22(f) COMPONENTS21(f), f(a22)
TUPLE(COMPONENTS22)
#define COMPONENTS23(f) COMPONENTS22(f), f(a23)
TUPLE(COMPONENTS23)
#define COMPONENTS24(f) COMPONENTS23(f), f(a24)
TUPLE(COMPONENTS24)
#define COMPONENTS25(f) COMPONENTS24(f), f(a25)
TUPLE(COMPONENTS25)
#define COMPONENTS26(f) COMPONENTS25(f), f(a26)
TUPLE(COMPONENTS26)
#define COMPONENTS27(f) COMPONENTS26(f), f(a27)
TUPLE(COMPONENTS27)
#define COMPONENTS28(f) COMPONENTS27(f), f(a28)
TUPLE(COMPONENTS28)
#define COMPONENTS29(f) COMPONENTS28(f), f(a29)
TUPLE(COMPONENTS29)
#define COMPONENTS30(f) COMPONENTS29(f), f(a30)
TUPLE(COMPONENTS30)
#define COMPONENTS31(f) COMPONENTS30(f), f(a31)
TUPLE(COMPONENTS31)
#define COMPONENTS32(f) COMPONENTS31(f), f(a32)
TUPLE(COMPONENTS32)
