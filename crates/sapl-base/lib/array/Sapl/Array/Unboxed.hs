{-# LANGUAGE SaplPrimitives #-}

-- | Arrays of numbers, characters and truth values, stored as bits. Every element starts as zero.
module Sapl.Array.Unboxed where

import Data.Int
import Data.Kind (Type)
import Data.Word
import Sapl.Array.Size (checkRoom)
import Sapl.Base (bytesLength, shiftRightInt)
import Sapl.Floating (doubleFromBits, floatFromBits, floatToBits)
import Sapl.Num (doubleToBits)
import Sapl.Primitive

foreign import prim "read8" read8 :: Bytes -> Int -> IO Int
foreign import prim "read16" read16 :: Bytes -> Int -> IO Int
foreign import prim "read32" read32 :: Bytes -> Int -> IO Int
foreign import prim "read64" read64 :: Bytes -> Int -> IO Int
foreign import prim "write8" write8 :: Bytes -> Int -> Int -> IO Done
foreign import prim "write16" write16 :: Bytes -> Int -> Int -> IO Done
foreign import prim "write32" write32 :: Bytes -> Int -> Int -> IO Done
foreign import prim "write64" write64 :: Bytes -> Int -> Int -> IO Done
foreign import prim "index8" index8 :: Bytes -> Int -> Int
foreign import prim "index16" index16 :: Bytes -> Int -> Int
foreign import prim "index32" index32 :: Bytes -> Int -> Int
foreign import prim "index64" index64 :: Bytes -> Int -> Int

-- | An immutable array of evaluated elements.
data UArray i e = UArray !i !i !Int !(Packed e)

-- | A mutable array of evaluated elements, of the state thread @s@. It equals only itself.
data STUArray (s :: Type) i e = STUArray !i !i !Int !(Packed e)

instance Eq (STUArray s i e) where
  STUArray _ _ _ (Packed left) == STUArray _ _ _ (Packed right) = sameBytes left right

-- | Bytes that hold elements of a type.
newtype Packed (e :: Type) = Packed Bytes

-- | Types that fit in one bit, or in one, two, four or eight bytes.
class Element e where
  -- | The size. The argument is not looked at.
  bitsEach :: Packed e -> Int
  toBits :: e -> Int
  fromBits :: Int -> e

-- | Room for so many elements, in whole words.
newPacked :: forall e. Element e => Int -> IO (Packed e)
newPacked count = Packed <$> newWords (bitsEach (undefined :: Packed e)) count

newWords :: Int -> Int -> IO Bytes
{-# NOINLINE newWords #-}
newWords !width !count
  | width > 8 && count > maxBound `quot` scale =
      error ("Data.Array.Base.safe_scale: Overflow; scale: " ++ showsInt scale (", n: " ++ showsInt count ""))
  | otherwise = checkRoom wordCount >> newBytes (8 * wordCount)
  where
    scale = shiftRightInt width 3
    wordCount = shiftRightInt (count - 1) (6 - trailingZeros width) + 1

-- | Chooses by the size of an element, which the optimiser knows.
bySize :: Element e => Packed e -> r -> r -> r -> r -> r -> r
{-# INLINE bySize #-}
bySize packed bit one two four eight = case bitsEach packed of
  1 -> bit
  8 -> one
  16 -> two
  32 -> four
  _ -> eight

-- Bits are numbered from the low end of each word. A shift takes its count modulo 64.
index1 :: Bytes -> Int -> Int
{-# INLINE index1 #-}
index1 bytes offset = bitOf offset (index64 bytes (shiftRightInt offset 6))

read1 :: Bytes -> Int -> IO Int
{-# INLINE read1 #-}
read1 bytes offset = read64 bytes (shiftRightInt offset 6) >>= \word -> return $! bitOf offset word

write1 :: Bytes -> Int -> Int -> IO Done
{-# INLINE write1 #-}
write1 bytes offset !bit = do
  let !place = shiftRightInt offset 6
  word <- read64 bytes place
  write64 bytes place (word `xorInt` ((word `xorInt` negate bit) `andInt` shiftLeftInt 1 offset))

bitOf :: Int -> Int -> Int
{-# INLINE bitOf #-}
bitOf offset word = shiftRightInt word offset `andInt` 1

-- | The element at an offset, of an array that no longer changes.
indexPacked :: Element e => Packed e -> Int -> e
{-# INLINE indexPacked #-}
indexPacked packed@(Packed bytes) offset = fromBits (bySize packed index1 index8 index16 index32 index64 bytes offset)

-- | The element at an offset.
readPacked :: Element e => Packed e -> Int -> IO e
{-# INLINE readPacked #-}
readPacked packed@(Packed bytes) offset =
  bySize packed read1 read8 read16 read32 read64 bytes offset >>= \bits -> return $! fromBits bits

-- | Replaces the element at an offset.
writePacked :: Element e => Packed e -> Int -> e -> IO ()
{-# INLINE writePacked #-}
writePacked packed@(Packed bytes) offset x =
  effect (bySize packed write1 write8 write16 write32 write64 bytes offset (toBits x))

-- | Sets so many new elements to one value. The copied run doubles at each step.
fillPacked :: Element e => Packed e -> Int -> e -> IO ()
fillPacked packed@(Packed bytes) count x
  | count == 0 || toBits x == 0 = return ()
  | bitsEach packed == 1 = write8 bytes 0 0xff >> spread bytes 1 (shiftRightInt (count + 7) 3)
  | otherwise = writePacked packed 0 x >> spread bytes width (count * width)
  where
    width = shiftRightInt (bitsEach packed) 3

-- | Repeats the first so many bytes up to a total.
spread :: Bytes -> Int -> Int -> IO ()
spread bytes done total
  | done >= total = return ()
  | otherwise = copyBytes bytes 0 bytes done (min done (total - done)) >> spread bytes (2 * done) total

-- | A copy.
clonePacked :: Packed e -> IO (Packed e)
clonePacked (Packed bytes) = do
  copy <- newBytes (bytesLength bytes)
  Packed copy <$ copyBytes bytes 0 copy 0 (bytesLength bytes)

instance Element Bool where
  bitsEach _ = 1
  toBits = fromEnum
  fromBits bits = bits /= 0

instance Element Char where
  bitsEach _ = 32
  toBits = charToInt
  fromBits = intToChar

instance Element Double where
  bitsEach _ = 64
  toBits = doubleToBits
  fromBits = doubleFromBits

instance Element Float where
  bitsEach _ = 32
  toBits = floatToBits
  fromBits = floatFromBits

instance Element Int where
  bitsEach _ = 64
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Int8 where
  bitsEach _ = 8
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Int16 where
  bitsEach _ = 16
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Int32 where
  bitsEach _ = 32
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Int64 where
  bitsEach _ = 64
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Word where
  bitsEach _ = 64
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Word8 where
  bitsEach _ = 8
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Word16 where
  bitsEach _ = 16
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Word32 where
  bitsEach _ = 32
  toBits = fromIntegral
  fromBits = fromIntegral

instance Element Word64 where
  bitsEach _ = 64
  toBits = fromIntegral
  fromBits = fromIntegral
