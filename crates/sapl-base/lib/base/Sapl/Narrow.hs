-- | Whole numbers of fewer than 64 bits, written once for every width.
--
-- A value is an 'Int' within the type's bounds, and an operation that could leave them ends in 'wrap'.
-- The width is a class, so the optimiser reduces @Word8@'s addition to an addition and a mask.
module Sapl.Narrow (Narrow (..), Width (..), wrap, unchecked) where

import Sapl.Base (Ratio (..), overflow)
import Sapl.Bits
import Sapl.Enum (enumFromThenWithin, predFailure, succFailure)
import Sapl.Ix
import Sapl.Num (Integral (..), Num (..))
import Sapl.Primitive
import Sapl.Word (toEnumOutside)

-- | A number of the type @t@.
newtype Narrow t = Narrow Int
  deriving (Eq, Ord)

-- | The types that wrap a 'Narrow'. No method looks at its argument.
class Width t where
  width :: Narrow t -> Int
  hasSign :: Narrow t -> Bool
  typeName :: Narrow t -> String

-- | The number that has the same low bits.
wrap :: forall t. Width t => Int -> Narrow t
{-# INLINE wrap #-}
wrap n
  | hasSign sample = Narrow (n `unsafeShiftL` (64 - width sample) `unsafeShiftR` (64 - width sample))
  | otherwise = Narrow (n .&. allOnes sample)
  where
    sample = Narrow 0 :: Narrow t

-- | The number as an 'Int'.
unchecked :: Narrow t -> Int
unchecked (Narrow n) = n

allOnes, lowest, highest, bitPattern :: Width t => Narrow t -> Int
{-# INLINE allOnes #-}
allOnes x = unsafeShiftL 1 (width x) - 1
{-# INLINE lowest #-}
lowest x = if hasSign x then unsafeShiftL (-1) (width x - 1) else 0
{-# INLINE highest #-}
highest x = lowest x + allOnes x
bitPattern x = unchecked x .&. allOnes x

instance Width t => Bounded (Narrow t) where
  minBound = Narrow (lowest (Narrow 0 :: Narrow t))
  maxBound = Narrow (highest (Narrow 0 :: Narrow t))

instance Width t => Num (Narrow t) where
  Narrow x + Narrow y = wrap (x + y)
  Narrow x - Narrow y = wrap (x - y)
  Narrow x * Narrow y = wrap (x * y)
  abs (Narrow x) = wrap (abs x)
  signum (Narrow x) = Narrow (signum x)
  fromInteger n = wrap (fromInteger n)
  fromInt = wrap
  fromWord w = wrap (wordToInt w)
  addsStrictly _ = True

instance Width t => Real (Narrow t) where
  toRational (Narrow x) = toInteger x :% 1

instance Width t => Integral (Narrow t) where
  quot (Narrow n) (Narrow d) = quotient (Narrow (quot n d))
  div (Narrow n) (Narrow d) = quotient (Narrow (div n d))
  rem (Narrow n) (Narrow d) = Narrow (rem n d)
  mod (Narrow n) (Narrow d) = Narrow (mod n d)
  quotRem n d = let !q = quot n d; !r = rem n d in (q, r)
  divMod n d = let !q = div n d; !r = mod n d in (q, r)
  toInteger (Narrow x) = toInteger x
  convertIntegral (Narrow x) = fromInt x
  isEven (Narrow x) = even x

-- Only the least number over -1 is out of bounds.
quotient :: Width t => Narrow t -> Narrow t
{-# INLINE quotient #-}
quotient q = if hasSign q && unchecked q > highest q then overflow else q

instance Width t => Enum (Narrow t) where
  succ x = if x == maxBound then succFailure "Enum" (typeName x) else x + 1
  pred x = if x == minBound then predFailure "Enum" (typeName x) else x - 1
  toEnum n = if lowest x <= n && n <= highest x then x else toEnumOutside (typeName x) n (lowest x) (highest x)
    where
      x = Narrow n :: Narrow t
  fromEnum = unchecked
  enumFrom x = enumFromTo x maxBound
  enumFromThen x next = map Narrow (enumFromThenWithin (lowest x) (highest x) (unchecked x) (unchecked next))
  enumFromTo (Narrow x) (Narrow y) = map Narrow (enumFromTo x y)
  enumFromThenTo (Narrow x) (Narrow next) (Narrow y) = map Narrow (enumFromThenTo x next y)

instance Width t => Ix (Narrow t) where
  range = rangeByEnum
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

instance Width t => Bits (Narrow t) where
  Narrow x .&. Narrow y = Narrow (x .&. y)
  Narrow x .|. Narrow y = Narrow (x .|. y)
  xor (Narrow x) (Narrow y) = Narrow (xor x y)
  complement (Narrow x) = wrap (complement x)
  {-# INLINE shiftL #-}
  shiftL (Narrow x) n = wrap (shiftL x n)
  {-# INLINE shiftR #-}
  shiftR (Narrow x) n = Narrow (shiftR x n)
  unsafeShiftL (Narrow x) n = wrap (unsafeShiftL x n)
  unsafeShiftR (Narrow x) n = Narrow (unsafeShiftR x n)
  {-# INLINE rotate #-}
  rotate x n =
    let by = n .&. (width x - 1) in wrap (unsafeShiftL (bitPattern x) by .|. unsafeShiftR (bitPattern x) (width x - by))
  zeroBits = Narrow 0
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCount (bitPattern x)
  bitSizeMaybe x = Just (width x)
  isSigned = hasSign

instance Width t => FiniteBits (Narrow t) where
  finiteBitSize = width
  countLeadingZeros x = leadingZeros (bitPattern x) - (64 - width x)
  countTrailingZeros x = min (width x) (trailingZeros (unchecked x))
