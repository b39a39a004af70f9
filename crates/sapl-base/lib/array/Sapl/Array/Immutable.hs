-- | The class of immutable arrays, and copying between them and mutable ones.
module Sapl.Array.Immutable where

import Data.Foldable (for_)
import Data.Int
import Data.Word
import Sapl.Array.Boxed (Array (..), STArray (..), forOffsets, storeList)
import qualified Sapl.Array.Boxed as Boxed
import Sapl.Array.Mutable
import Sapl.Array.Size
import Sapl.Array.Unboxed
import Sapl.Ix
import Sapl.Primitive
import Sapl.Read (readPrec)
import Sapl.ST

infixl 9 !, //

-- | Array types @a@ that hold elements @e@. Offsets count from zero.
class IArray a e where
  bounds :: Ix i => a i e -> (i, i)
  numElements :: Ix i => a i e -> Int
  unsafeArray :: Ix i => (i, i) -> [(Int, e)] -> a i e
  unsafeAt :: Ix i => a i e -> Int -> e
  unsafeReplace :: Ix i => a i e -> [(Int, e)] -> a i e
  unsafeAccum :: Ix i => (e -> e' -> e) -> a i e -> [(Int, e')] -> a i e
  unsafeAccumArray :: Ix i => (e -> e' -> e) -> e -> (i, i) -> [(Int, e')] -> a i e

  -- | Hidden: a new array, or a copy of a given one, after an action that is told how to read and write it.
  construct :: Ix i => Either (i, i) (a i e) -> ((Int -> IO e) -> (Int -> e -> IO ()) -> IO ()) -> a i e

  -- | Hidden: the array's memory.
  contents :: a i e -> Storage i e

  -- | Hidden: an array made of this memory, if the representation is the right one.
  fromContents :: Storage i e -> Maybe (a i e)

  contents _ = Unknown
  fromContents _ = Nothing
  numElements items = safeRangeSize (bounds items)
  unsafeArray limits pairs = construct (Left limits) (\_ store -> for_ pairs (\(offset, x) -> store offset x))
  unsafeReplace items pairs = construct (Right items) (\_ store -> for_ pairs (\(offset, x) -> store offset x))
  unsafeAccum f items pairs = construct (Right items) (accumulateAll f id pairs)
  unsafeAccumArray f initial limits pairs = accumulated f initial limits id pairs
  construct start fill =
    let boxed = construct (fmap (\items -> Boxed.listArray (bounds items) (elems items)) start) fill
     in unsafeArray (Boxed.bounds boxed) (zip [0 ..] (Boxed.elems boxed))

-- | Combines each association into an array under construction, strictly.
accumulateAll :: (e -> a -> e) -> (i -> Int) -> [(i, a)] -> (Int -> IO e) -> (Int -> e -> IO ()) -> IO ()
{-# INLINE accumulateAll #-}
accumulateAll f locate pairs load store = for_ pairs $ \(i, x) -> do
  let !offset = locate i
  old <- load offset
  store offset $! f old x

-- | 'accumArray', given the offset of each key.
accumulated :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> (key -> Int) -> [(key, e')] -> a i e
{-# INLINE accumulated #-}
accumulated f initial limits locate pairs = construct (Left limits) $ \load store -> do
  forOffsets (rangeSize limits) (\offset -> store offset initial)
  accumulateAll f locate pairs load store

-- | The array of these bounds and associations. A later one replaces an earlier one of the same index.
array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
{-# INLINE array #-}
array limits pairs = construct (Left limits) $ \_ store ->
  let !size = rangeSize limits in for_ pairs (\(i, x) -> (store $! offsetInArray limits size i) x)

-- | The array of these bounds and elements, in the order of the indices.
listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
{-# INLINE listArray #-}
listArray limits list = construct (Left limits) (\_ store -> storeList (rangeSize limits) store list)

-- | Starts every element at one value, and combines each association into it, strictly.
accumArray :: (IArray a e, Ix i) => (e -> e' -> e) -> e -> (i, i) -> [(i, e')] -> a i e
{-# INLINE accumArray #-}
accumArray f initial limits pairs =
  let !size = rangeSize limits in accumulated f initial limits (offsetInArray limits size) pairs

-- | The element at an index.
(!) :: (IArray a e, Ix i) => a i e -> i -> e
{-# INLINE (!) #-}
items ! i = unsafeAt items $! offsetOf items i

-- | The offset of an index, which is checked.
offsetOf :: (IArray a e, Ix i) => a i e -> i -> Int
{-# INLINE offsetOf #-}
offsetOf items i = offsetInArray (bounds items) (numElements items) i

-- | The indices in order.
indices :: (IArray a e, Ix i) => a i e -> [i]
{-# INLINE indices #-}
indices items = range (bounds items)

-- | The elements in order.
elems :: (IArray a e, Ix i) => a i e -> [e]
{-# INLINE elems #-}
elems items = [unsafeAt items offset | offset <- [0 .. numElements items - 1]]

-- | Each index with its element.
assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
{-# INLINE assocs #-}
assocs items = [(i, items ! i) | i <- indices items]

-- | A copy with some elements replaced.
(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
items // pairs = construct (Right items) (\_ store -> for_ pairs (\(i, x) -> (store $! offsetOf items i) x))

-- | A copy with each association combined into it, strictly.
accum :: (IArray a e, Ix i) => (e -> e' -> e) -> a i e -> [(i, e')] -> a i e
accum f items pairs = construct (Right items) (accumulateAll f (offsetOf items) pairs)

-- | The array of a function of each element.
amap :: (IArray a e', IArray a e, Ix i) => (e' -> e) -> a i e' -> a i e
amap f items = construct (Left (bounds items)) $ \_ store ->
  forOffsets (numElements items) (\offset -> store offset (f (unsafeAt items offset)))

-- | The array of these bounds whose elements are found through a function of the index.
ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f items = array limits [(i, items ! f i) | i <- range limits]

-- * Between mutable and immutable arrays

-- | An immutable copy.
freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze items = freezeBy Copy items

-- | A mutable copy.
thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw items = thawBy Copy items

-- | Freezes the memory as it is if the representations agree, and element by element if not.
freezeBy :: (Ix i, MArray a e m, IArray b e) => Transfer -> a i e -> m (b i e)
{-# INLINE freezeBy #-}
freezeBy how items = storage how items >>= \memory -> case fromContents memory of
  Just frozen -> return frozen
  Nothing -> getBounds items >>= \limits -> getElems items >>= \list -> return $! listArray limits list

-- | Thaws the memory as it is if the representations agree, and element by element if not.
thawBy :: (Ix i, IArray a e, MArray b e m) => Transfer -> a i e -> m (b i e)
{-# INLINE thawBy #-}
thawBy how items = adopt how (contents items) >>= maybe (newListArray (bounds items) (elems items)) return

-- | The array that an action builds, without copying it.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray build = runST (build >>= \(STArray low high size slots) -> return $! Array low high size slots)

-- | The unboxed array that an action builds, without copying it.
runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray build = runST (build >>= \(STUArray low high size packed) -> return $! UArray low high size packed)

-- * Instances

instance IArray Array e where
  bounds = Boxed.bounds
  numElements = length
  unsafeAt (Array _ _ _ slots) offset = indexSlot slots offset
  contents = InSlots
  fromContents (InSlots items) = Just items
  fromContents _ = Nothing
  {-# INLINE construct #-}
  construct start fill = case start of
    Left limits -> Boxed.create limits Boxed.undefinedElement (\_ -> using)
    Right items -> Boxed.modified items using
    where
      using slots = fill (readSlot slots) (\offset x -> effect (writeSlot slots offset x))

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where
  left == right =
    if numElements left == 0 then numElements right == 0 else bounds left == bounds right && elems left == elems right

instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where
  showsPrec precedence items = Boxed.showsArray precedence (bounds items) (assocs items)

instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where
  readPrec = Boxed.readArrayWith array

-- | 'bounds' for an unboxed array.
frozenBounds :: UArray i e -> (i, i)
frozenBounds (UArray low high _ _) = (low, high)

-- | 'numElements' for an unboxed array.
frozenSize :: UArray i e -> Int
frozenSize (UArray _ _ size _) = size

-- | 'unsafeAt' for an unboxed array.
frozenAt :: Element e => UArray i e -> Int -> e
{-# INLINE frozenAt #-}
frozenAt (UArray _ _ _ packed) offset = indexPacked packed offset

-- | 'fromContents' for an unboxed array.
frozenFrom :: Storage i e -> Maybe (UArray i e)
frozenFrom (InBytes items) = Just items
frozenFrom _ = Nothing

-- | 'construct' for an unboxed array.
constructFrozen :: (Element e, Ix i) => Either (i, i) (UArray i e) -> ((Int -> IO e) -> (Int -> e
  -> IO ()) -> IO ()) -> UArray i e
{-# INLINE constructFrozen #-}
constructFrozen start fill = runIO $ do
  items@(UArray _ _ _ packed) <- case start of
    Left (low, high) -> let !size = safeRangeSize (low, high) in UArray low high size <$> newPacked size
    Right (UArray low high size packed) -> UArray low high size <$> clonePacked packed
  items <$ fill (readPacked packed) (writePacked packed)

instance IArray UArray Bool where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Char where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Double where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Float where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Int where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Int8 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Int16 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Int32 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Int64 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Word where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Word8 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Word16 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Word32 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom

instance IArray UArray Word64 where
  bounds = frozenBounds; numElements = frozenSize; unsafeAt = frozenAt
  construct = constructFrozen; contents = InBytes; fromContents = frozenFrom
