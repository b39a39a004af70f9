-- | Whole numbers that are not negative.
module Numeric.Natural (Natural) where

import Sapl.Base (ArithException (Underflow), arithmeticFailure)
import Sapl.Bits
import Sapl.Ix
import Sapl.Num (addsStrictly)

-- | A number from zero up. An operation whose result would be negative throws 'Underflow'.
newtype Natural = Natural Integer
  deriving (Eq, Ord, Real, Integral)

natural :: Integer -> Natural
natural n = if n < 0 then arithmeticFailure Underflow "arithmetic underflow" else Natural n

instance Show Natural where
  showsPrec precedence (Natural n) = showsPrec precedence n

instance Read Natural where
  readsPrec precedence input = [(Natural n, rest) | (n, rest) <- readsPrec precedence input, n >= 0]

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = natural (x - y)
  Natural x * Natural y = Natural (x * y)
  abs x = x
  signum (Natural x) = Natural (signum x)
  fromInteger = natural
  addsStrictly _ = True

instance Enum Natural where
  succ x = x + 1
  pred x = x - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural n) = fromInteger n
  enumFrom (Natural x) = map Natural (enumFrom x)
  enumFromThen x@(Natural first) next@(Natural second) =
    if next >= x then map Natural (enumFromThen first second) else enumFromThenTo x next 0
  enumFromTo (Natural x) (Natural y) = map Natural (enumFromTo x y)
  enumFromThenTo (Natural x) (Natural next) (Natural y) = map Natural (enumFromThenTo x next y)

instance Ix Natural where
  range = rangeByEnum
  index limits i = shownIndex "Natural" limits i
  unsafeIndex = offsetByNumber
  inRange = inRangeByOrder
  sizeWrapsRound = spansMoreThanInt

instance Bits Natural where
  Natural x .&. Natural y = Natural (x .&. y)
  Natural x .|. Natural y = Natural (x .|. y)
  xor (Natural x) (Natural y) = Natural (xor x y)
  complement _ = error "Bits.complement: Natural complement undefined"
  shiftL (Natural x) n = Natural (shiftL x n)
  shiftR (Natural x) n = Natural (shiftR x n)
  rotate = shift
  zeroBits = 0
  bit n = Natural (bit n)
  setBit (Natural x) n = Natural (setBit x n)
  clearBit (Natural x) n = Natural (clearBit x n)
  complementBit (Natural x) n = Natural (complementBit x n)
  testBit (Natural x) = testBit x
  popCount (Natural x) = popCount x
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Natural)"
  isSigned _ = False
