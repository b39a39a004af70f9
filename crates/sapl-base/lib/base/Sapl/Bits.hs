-- | Whole numbers as sequences of bits, in two's complement.
module Sapl.Bits where

import Sapl.Base (overflow, shiftRightInt)
import Sapl.Primitive

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`, `unsafeShiftL`, `unsafeShiftR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

-- | Types with bitwise operations. Bits are numbered from zero, the least significant.
class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, rotate :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  shiftL, unsafeShiftL, shiftR, unsafeShiftR, rotateL, rotateR :: a -> Int -> a
  popCount :: a -> Int
  shift x n = if n < 0 then shiftR x (negate n) else if n > 0 then shiftL x n else x
  rotate x n = if n < 0 then rotateR x (negate n) else if n > 0 then rotateL x n else x
  zeroBits = clearBit (bit 0) 0
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = x `xor` bit n
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)

-- | Types with a fixed number of bits.
class Bits b => FiniteBits b where
  finiteBitSize :: b -> Int
  countLeadingZeros, countTrailingZeros :: b -> Int
  countLeadingZeros x = length (takeWhile (not . testBit x) (reverse [0 .. finiteBitSize x - 1]))
  countTrailingZeros x = length (takeWhile (not . testBit x) [0 .. finiteBitSize x - 1])

-- | 'bit' for a number.
bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

-- | 'testBit' for a number.
testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

-- | 'popCount' for a number.
popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = length (takeWhile (/= 0) (iterate (\left -> left .&. (left - 1)) x))

-- | The number at another type, if that can hold it.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x =
  if (x >= 0 || isSigned converted) && toInteger converted == toInteger x then Just converted else Nothing
  where
    converted = fromIntegral x

-- | A shift by less than 64, or the result of shifting everything out. A negative count is an overflow.
guardedShift :: Int -> a -> a -> a
{-# INLINE guardedShift #-}
guardedShift count shifted emptied = if ltUnsigned count 64 then shifted else if count < 0 then overflow else emptied

instance Bits Int where
  (.&.) = andInt
  (.|.) = orInt
  xor = xorInt
  complement x = xorInt x (-1)
  {-# INLINE shiftL #-}
  shiftL !x n = guardedShift n (shiftLeftInt x n) 0
  {-# INLINE shiftR #-}
  shiftR !x n = guardedShift n (shiftRightInt x n) (shiftRightInt x 63)
  unsafeShiftL = shiftLeftInt
  unsafeShiftR = shiftRightInt
  rotate x n = shiftLeftInt x n .|. shiftRightUnsigned x (negate n)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  popCount = popCountInt
  bitSizeMaybe _ = Just 64
  isSigned _ = True

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = leadingZeros
  countTrailingZeros = trailingZeros

instance Bits Word where
  x .&. y = intToWord (wordToInt x .&. wordToInt y)
  x .|. y = intToWord (wordToInt x .|. wordToInt y)
  xor x y = intToWord (wordToInt x `xor` wordToInt y)
  complement x = intToWord (complement (wordToInt x))
  {-# INLINE shiftL #-}
  shiftL x n = intToWord (shiftL (wordToInt x) n)
  {-# INLINE shiftR #-}
  shiftR !x n = guardedShift n (unsafeShiftR x n) 0
  unsafeShiftL x n = intToWord (shiftLeftInt (wordToInt x) n)
  unsafeShiftR x n = intToWord (shiftRightUnsigned (wordToInt x) n)
  rotate x n = intToWord (rotate (wordToInt x) n)
  zeroBits = 0
  bit = bitDefault
  testBit = testBitDefault
  popCount x = popCountInt (wordToInt x)
  bitSizeMaybe _ = Just 64
  isSigned _ = False

instance FiniteBits Word where
  finiteBitSize _ = 64
  countLeadingZeros x = leadingZeros (wordToInt x)
  countTrailingZeros x = trailingZeros (wordToInt x)

instance Bits Integer where
  (.&.) = andInteger
  (.|.) = orInteger
  xor = xorInteger
  complement x = -1 - x
  shiftL !x n = if n < 0 then overflow else shiftLeftInteger x n
  shiftR !x n = if n < 0 then overflow else shiftRightInteger x n
  rotate = shift
  zeroBits = 0
  bit = bitDefault
  testBit = testBitInteger
  setBit x n = if n >= 0 && testBit x n then x else x + bit n
  clearBit x n = if n >= 0 && not (testBit x n) then x else x - bit n
  complementBit x n = if testBit x n then x - bit n else x + bit n
  popCount x = if x < 0 then negate (popCountInteger x) else popCountInteger x
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Integer)"
  isSigned _ = True

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x n = n == 0 && x
  rotate x _ = x
  bit n = n == 0
  testBit x n = n == 0 && x
  popCount = fromEnum
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1
