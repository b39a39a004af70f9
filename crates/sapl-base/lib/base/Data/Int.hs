-- | Signed whole numbers of fixed widths, which wrap.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Sapl.Bits
import Sapl.Enum (predFailure, succFailure)
import Sapl.Ix
import Sapl.Narrow
import Sapl.Read

-- | A signed number of 8 bits.
newtype Int8 = Int8 (Narrow Int8)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int8 where
  width _ = 8
  hasSign _ = True
  typeName _ = "Int8"

instance Show Int8 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Int8 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | A signed number of 16 bits.
newtype Int16 = Int16 (Narrow Int16)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int16 where
  width _ = 16
  hasSign _ = True
  typeName _ = "Int16"

instance Show Int16 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Int16 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | A signed number of 32 bits.
newtype Int32 = Int32 (Narrow Int32)
  deriving (Eq, Ord, Bounded, Enum, Ix, Num, Real, Integral, Bits, FiniteBits)

instance Width Int32 where
  width _ = 32
  hasSign _ = True
  typeName _ = "Int32"

instance Show Int32 where
  showsPrec precedence x = showsPrec precedence (fromEnum x)

instance Read Int32 where
  readsPrec = readsWhole
  readPrec = readWhole

-- | A signed number of 64 bits.
newtype Int64 = Int64 Int
  deriving (Eq, Ord, Bounded, Num, Real, Integral, Bits, FiniteBits)

instance Enum Int64 where
  succ x = if x == maxBound then succFailure "Enum" "Int64" else x + 1
  pred x = if x == minBound then predFailure "Enum" "Int64" else x - 1
  toEnum = Int64
  fromEnum (Int64 x) = x
  enumFrom (Int64 x) = map Int64 (enumFrom x)
  enumFromThen (Int64 x) (Int64 next) = map Int64 (enumFromThen x next)
  enumFromTo (Int64 x) (Int64 y) = map Int64 (enumFromTo x y)
  enumFromThenTo (Int64 x) (Int64 next) (Int64 y) = map Int64 (enumFromThenTo x next y)

instance Ix Int64 where
  range = rangeByEnum
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

instance Show Int64 where
  showsPrec precedence (Int64 x) = showsPrec precedence x

instance Read Int64 where
  readsPrec = readsWhole
  readPrec = readWhole
