-- | Unsigned whole numbers of fixed widths, which wrap.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64
  , bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Sapl.Bits
import Sapl.Ix
import Sapl.Narrow
import Sapl.Read
import Sapl.Word

-- | An unsigned number of 8 bits.
newtype Word8 = Word8 (Narrow Word8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word8 where
  width _ = 8
  hasSign _ = False
  typeName _ = "Word8"

instance Show Word8 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Word8 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | An unsigned number of 16 bits.
newtype Word16 = Word16 (Narrow Word16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word16 where
  width _ = 16
  hasSign _ = False
  typeName _ = "Word16"

instance Show Word16 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Word16 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | An unsigned number of 32 bits.
newtype Word32 = Word32 (Narrow Word32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Word32 where
  width _ = 32
  hasSign _ = False
  typeName _ = "Word32"

instance Show Word32 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Word32 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | An unsigned number of 64 bits.
newtype Word64 = Word64 Word
  deriving (Eq, Ord, Bounded, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Enum Word64 where
  succ (Word64 x) = Word64 (succWord "Word64" x)
  pred (Word64 x) = Word64 (predWord "Word64" x)
  toEnum n = Word64 (toEnumWord "Word64" n)
  fromEnum (Word64 x) = fromEnumWord "Word64" x
  enumFrom (Word64 x) = map Word64 (enumFrom x)
  enumFromThen (Word64 x) (Word64 next) = map Word64 (enumFromThen x next)
  enumFromTo (Word64 x) (Word64 y) = map Word64 (enumFromTo x y)
  enumFromThenTo (Word64 x) (Word64 next) (Word64 y) = map Word64 (enumFromThenTo x next y)

instance Show Word64 where
  showsPrec precedence (Word64 x) = showsPrec precedence x

instance Read Word64 where
  readsPrec = readsWhole
  readPrec = readWhole

-- Exchanges each group of so many bits that the mask selects with the group above it.
exchange :: Int -> Word64 -> Word64 -> Word64
{-# INLINE exchange #-}
exchange size mask x = unsafeShiftL (x .&. mask) size .|. unsafeShiftR x size .&. mask

-- Reverses a narrower number by way of 64 bits.
through64 :: (Integral a, FiniteBits a) => (Word64 -> Word64) -> a -> a
through64 reversal x = fromIntegral (reversal (fromIntegral x) `unsafeShiftR` (64 - finiteBitSize x))

-- | The bytes in the opposite order.
byteSwap64 :: Word64 -> Word64
byteSwap64 x = exchange 8 0x00FF00FF00FF00FF (exchange 16 0x0000FFFF0000FFFF (rotate x 32))

-- | The bits in the opposite order.
bitReverse64 :: Word64 -> Word64
bitReverse64 =
  exchange 1 0x5555555555555555 . exchange 2 0x3333333333333333 . exchange 4 0x0F0F0F0F0F0F0F0F . byteSwap64

-- | The bytes in the opposite order.
byteSwap16 :: Word16 -> Word16
byteSwap16 = through64 byteSwap64

-- | The bytes in the opposite order.
byteSwap32 :: Word32 -> Word32
byteSwap32 = through64 byteSwap64

-- | The bits in the opposite order.
bitReverse8 :: Word8 -> Word8
bitReverse8 = through64 bitReverse64

-- | The bits in the opposite order.
bitReverse16 :: Word16 -> Word16
bitReverse16 = through64 bitReverse64

-- | The bits in the opposite order.
bitReverse32 :: Word32 -> Word32
bitReverse32 = through64 bitReverse64
