{-# LANGUAGE NoImplicitPrelude #-}

-- | 'Word': the bits of an 'Int', read as unsigned.
module Sapl.Word (succWord, predWord, toEnumWord, fromEnumWord, toEnumOutside) where

import Sapl.Base
import Sapl.Enum
import Sapl.Num
import Sapl.Primitive

instance Eq Word where
  x == y = eqInt (wordToInt x) (wordToInt y)
  x /= y = neqInt (wordToInt x) (wordToInt y)

instance Ord Word where
  compare x y = if x < y then LT else if x == y then EQ else GT
  x < y = ltUnsigned (wordToInt x) (wordToInt y)
  x <= y = leUnsigned (wordToInt x) (wordToInt y)
  x > y = y < x
  x >= y = y <= x

instance Bounded Word where
  minBound = intToWord 0
  maxBound = intToWord (-1)

instance Num Word where
  (+) = onBits addInt
  (-) = onBits subInt
  (*) = onBits multInt
  abs x = x
  signum x = if x == 0 then 0 else 1
  fromInteger n = intToWord (integerToInt n)
  fromInt = intToWord
  fromWord w = w
  addsStrictly _ = True

instance Real Word where
  toRational w = wordToInteger w :% 1

instance Integral Word where
  quot !n d = if d == 0 then divideByZero else onBits quotUnsigned n d
  rem !n d = if d == 0 then divideByZero else onBits remUnsigned n d
  div = quot
  mod = rem
  quotRem n d = let !q = quot n d; !r = n - q * d in (q, r)
  divMod = quotRem
  toInteger = wordToInteger
  convertIntegral w = fromWord w
  isEven w = isEven (wordToInt w)

instance Enum Word where
  succ = succWord "Word"
  pred = predWord "Word"
  toEnum = toEnumWord "Word"
  fromEnum = fromEnumWord "Word"
  enumFrom x = enumFromTo x maxBound
  enumFromThen x next = enumFromThenTo x next (if next >= x then maxBound else minBound)
  enumFromTo x y = if x > y then [] else map intToWord (countInt 1 (wordToInt y) (wordToInt x))
  enumFromThenTo x next y = map unbias (enumFromThenToInt (bias x) (bias next) (bias y))

onBits :: (Int -> Int -> Int) -> Word -> Word -> Word
{-# INLINE onBits #-}
onBits f x y = intToWord (f (wordToInt x) (wordToInt y))

-- Flipping the top bit maps unsigned order onto signed order.
bias :: Word -> Int
bias w = xorInt (wordToInt w) minInt

unbias :: Int -> Word
unbias n = intToWord (xorInt n minInt)

-- | 'succ', failing under a type's name.
succWord :: String -> Word -> Word
succWord name x = if x == maxBound then succFailure "Enum" name else x + 1

-- | 'pred', failing under a type's name.
predWord :: String -> Word -> Word
predWord name x = if x == 0 then predFailure "Enum" name else x - 1

-- | 'toEnum', failing under a type's name.
toEnumWord :: String -> Int -> Word
toEnumWord name n = if n < 0 then toEnumOutside name n 0 (-1) else intToWord n

-- | 'fromEnum', failing under a type's name.
fromEnumWord :: String -> Word -> Int
fromEnumWord name w = if wordToInt w < 0 then fromEnumOutside name w else wordToInt w

-- | The named type has no such value between its bounds, of which the upper is unsigned.
toEnumOutside :: String -> Int -> Int -> Int -> a
{-# NOINLINE toEnumOutside #-}
toEnumOutside name n low high =
  error . (("Enum.toEnum{" ++ name ++ "}: tag (") ++) . showsInt n $
    ") is outside of bounds (" ++ showsInt low (',' : showsUnsigned high ")")

fromEnumOutside :: String -> Word -> a
{-# NOINLINE fromEnumOutside #-}
fromEnumOutside name w =
  error . (("Enum.fromEnum{" ++ name ++ "}: value (") ++) . showsUnsigned (wordToInt w) $
    ") is outside of Int's bounds (" ++ showsInt minInt (',' : showsInt maxInt ")")
