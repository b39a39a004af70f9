{-# LANGUAGE NoImplicitPrelude #-}

-- | Types that can index an array.
module Sapl.Ix where

import Sapl.Base
import Sapl.Enum
import Sapl.Num
import Sapl.Primitive (ltUnsigned, maxInt, showsInt)
import Sapl.Show
import Sapl.Word ()

-- | Types whose values between two bounds can be numbered from zero. Define 'range', 'index' and 'inRange'.
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int

  -- | Hidden: 'safeIndex', given the size of an array that has these bounds.
  offsetInArray :: (a, a) -> Int -> a -> Int

  -- | Hidden: whether 'rangeSize' has wrapped round in a way that 'offsetInArray' would not notice.
  sizeWrapsRound :: (a, a) -> Bool

  {-# INLINE index #-}
  index limits i = if inRange limits i then unsafeIndex limits i else badIndex
  unsafeIndex limits i = index limits i
  rangeSize limits@(_, high) = if inRange limits high then unsafeIndex limits high + 1 else 0
  unsafeRangeSize limits@(_, high) = unsafeIndex limits high + 1
  {-# INLINE offsetInArray #-}
  offsetInArray limits size i = safeIndex limits size i
  sizeWrapsRound _ = False

-- | The offset of an index, which must be below a size. That the index is between the bounds does not
-- ensure this: an instance may be lawless, or the size may have wrapped round to zero.
safeIndex :: Ix a => (a, a) -> Int -> a -> Int
{-# INLINE safeIndex #-}
safeIndex limits size i = let !offset = index limits i in if ltUnsigned offset size then offset else badOffset offset size

-- | An offset is not below a size.
badOffset :: Int -> Int -> a
{-# NOINLINE badOffset #-}
badOffset !offset !size = error ("Error in array index; " ++ showsInt offset (" not in range [0.." ++ showsInt size ")"))

-- | 'sizeWrapsRound' for a type that has more values than 'Word'.
spansMoreThanInt :: Integral a => (a, a) -> Bool
spansMoreThanInt (low, high) = high - low >= fromIntegral maxInt

-- | An index that cannot be shown is out of range.
badIndex :: a
{-# NOINLINE badIndex #-}
badIndex = error "Error in array index"

-- | 'index' for the named type, whose values can be shown.
shownIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
{-# INLINE shownIndex #-}
shownIndex name (low, high) i =
  if inRange (low, high) i then unsafeIndex (low, high) i else indexFailure name low high i

-- | An index of the named type is not between these bounds.
indexFailure :: Show a => String -> a -> a -> a -> b
{-# NOINLINE indexFailure #-}
indexFailure name low high i =
  error ("Ix{" ++ name ++ "}.index: Index (" ++ shows i (") out of range ((" ++ shows low (',' : shows high "))")))

-- | 'range' for an enumeration.
rangeByEnum :: Enum a => (a, a) -> [a]
{-# INLINE rangeByEnum #-}
rangeByEnum (low, high) = enumFromTo low high

-- | 'unsafeIndex' for an enumeration.
offsetByEnum :: Enum a => (a, a) -> a -> Int
{-# INLINE offsetByEnum #-}
offsetByEnum (low, _) i = fromEnum i - fromEnum low

-- | 'unsafeIndex' for a whole number.
offsetByNumber :: Integral a => (a, a) -> a -> Int
{-# INLINE offsetByNumber #-}
offsetByNumber (low, _) i = fromIntegral (i - low)

-- | 'inRange' for one dimension.
inRangeByOrder :: Ord a => (a, a) -> a -> Bool
{-# INLINE inRangeByOrder #-}
inRangeByOrder (low, high) i = low <= i && i <= high

instance Ix Int where
  range = rangeByEnum
  {-# INLINE index #-}
  index limits i = shownIndex "Int" limits i
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

  -- The size is found again, because keeping it would take one more register in a loop.
  {-# INLINE offsetInArray #-}
  offsetInArray (low, high) _ i
    | low > high = outsideArray low high i
    | ltUnsigned (i - low) (high - low + 1) = i - low
    | otherwise = outsideArray low high i

-- | An 'Int' is outside these bounds, or else they take in every 'Int' and so have size zero. With a '||'
-- the optimiser would not see that this never returns.
outsideArray :: Int -> Int -> Int -> a
{-# NOINLINE outsideArray #-}
outsideArray low high i
  | i < low = indexFailure "Int" low high i
  | i > high = indexFailure "Int" low high i
  | otherwise = badOffset (i - low) 0

instance Ix Word where
  range = rangeByEnum
  unsafeIndex = offsetByNumber
  inRange = inRangeByOrder

instance Ix Integer where
  range = rangeByEnum
  index limits i = shownIndex "Integer" limits i
  unsafeIndex = offsetByNumber
  inRange = inRangeByOrder
  sizeWrapsRound = spansMoreThanInt

instance Ix Char where
  range = rangeByEnum
  index limits i = shownIndex "Char" limits i
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

instance Ix Bool where
  range = rangeByEnum
  index limits i = shownIndex "Bool" limits i
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

instance Ix Ordering where
  range = rangeByEnum
  index limits i = shownIndex "Ordering" limits i
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

instance Ix () where
  range = rangeByEnum
  unsafeIndex = offsetByEnum
  inRange = inRangeByOrder

-- * What derived instances call

-- | 'range', given the constructor of each tag.
rangeByTag :: (Int -> a) -> (a, a) -> [a]
rangeByTag constructor (low, high) = map constructor (enumFromToInt (tagOf low) (tagOf high))

-- | 'index'. The message does not name the type, as GHC's does not.
indexByTag :: String -> (a, a) -> a -> Int
indexByTag _ limits@(low, _) i = if inRangeByTag limits i then subInt (tagOf i) (tagOf low) else badIndex

-- | 'inRange'.
inRangeByTag :: (a, a) -> a -> Bool
inRangeByTag (low, high) i = tagOf low <= tagOf i && tagOf i <= tagOf high
