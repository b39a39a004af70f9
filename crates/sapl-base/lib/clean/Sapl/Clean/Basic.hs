{-# LANGUAGE SaplPrimitives #-}

-- | What Clean's library and its comprehensions take from Haskell's.
module Sapl.Clean.Basic
  ( cleanZip, cleanFold, cleanAbort, cleanTrace, cleanAnd, cleanOr
  , cleanLog10, cleanToChar, cleanReadInt, cleanReadReal
  ) where

import Control.Exception (evaluate)
import Data.Bits ((.&.), (.|.))
import Data.Char (chr, digitToInt, isDigit)
import Data.List (foldl')
import Sapl.Clean.Array
import Sapl.Clean.Print ()
import System.IO (hPutStr, stderr)
import System.IO.Unsafe (unsafePerformIO)

-- | Parallel generators, @x <- xs & y <- ys@.
cleanZip :: [a] -> [b] -> [(a, b)]
{-# INLINE cleanZip #-}
cleanZip = zip

-- | The strict left fold, whose Haskell name Clean cannot spell.
cleanFold :: (b -> a -> b) -> b -> [a] -> b
{-# INLINE cleanFold #-}
cleanFold = foldl'

-- | Stops the program with a message.
cleanAbort :: CleanString -> a
cleanAbort message = message `seq` errorWithoutStackTrace (cleanElements message)

-- | Writes to the standard error, and is then true.
cleanTrace :: CleanString -> Bool
{-# NOINLINE cleanTrace #-}
cleanTrace message = unsafePerformIO $ do
  text <- evaluate message
  hPutStr stderr (cleanElements text)
  return True

-- | Bitwise operations, whose Haskell names Clean cannot qualify.
cleanAnd, cleanOr :: Int -> Int -> Int
cleanAnd a b = a .&. b
cleanOr a b = a .|. b

foreign import prim "doubleMath" mathDouble :: Int -> Double -> Double

-- | The C library's logarithm to base ten. A quotient of natural logarithms would fall short of 3
-- at 1000.
cleanLog10 :: Double -> Double
cleanLog10 value = mathDouble 16 value

-- | The character of a number's lowest eight bits.
cleanToChar :: Int -> Char
cleanToChar code = chr (code `mod` 256)

-- | The number that the whole text denotes, or else zero.
cleanReadInt :: CleanString -> Int
cleanReadInt = signed unsigned . cleanElements
  where
    unsigned text = if all isDigit text then natural text else 0

-- | The number that the text starts with, or else zero.
cleanReadReal :: CleanString -> Double
cleanReadReal = signed unsigned . cleanElements
  where
    unsigned text = fromRational (fromInteger (natural (whole ++ fraction)) * 10 ^^ scale)
      where
        (whole, afterWhole) = span isDigit text
        (fraction, rest) = case afterWhole of
          '.' : more -> span isDigit more
          _ -> ([], afterWhole)
        -- Past this, every number is infinite or zero.
        bound = toInteger (length text + 400)
        scale = max (negate bound) (min bound (power rest)) - toInteger (length fraction)
    power (letter : text) | letter `elem` "eE" = signed (natural . takeWhile isDigit) text
    power _ = 0

signed :: Num a => (String -> a) -> String -> a
signed unsigned ('-' : text) = negate (unsigned text)
signed unsigned ('+' : text) = unsigned text
signed unsigned text = unsigned text

natural :: Num a => String -> a
natural = foldl' (\value digit -> 10 * value + fromIntegral (digitToInt digit)) 0
