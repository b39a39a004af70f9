-- | The class of mutable arrays, in 'ST' and 'IO'.
--
-- Each unboxed element type has instances of its own, as in GHC, so that a program can name them in a
-- context and add more.
module Sapl.Array.Mutable where

import qualified Control.Monad.ST.Lazy as Lazy
import Data.Foldable (for_)
import Data.Int
import Data.Word
import Sapl.Array.Boxed (Array (..), STArray (..), cloneSlots, forOffsets, storeList)
import Sapl.Array.Size
import Sapl.Array.Unboxed
import Sapl.Ix
import Sapl.Primitive
import Sapl.ST

-- | A mutable array in 'IO'. It equals only itself.
newtype IOArray i e = IOArray (STArray RealWorld i e)
  deriving (Eq)

-- | A mutable array of evaluated elements in 'IO'. It equals only itself.
newtype IOUArray i e = IOUArray (STUArray RealWorld i e)
  deriving (Eq)

-- | An array's memory, by which it passes between the mutable and the immutable type of one representation.
data Storage i e = InSlots !(Array i e) | InBytes !(UArray i e) | Unknown

-- | Whether freezing or thawing leaves the original usable.
data Transfer = Copy | Share

-- | The same memory, or a copy.
transferred :: Transfer -> Storage i e -> IO (Storage i e)
{-# INLINE transferred #-}
transferred Copy (InSlots (Array low high size slots)) = InSlots . Array low high size <$> cloneSlots size slots
transferred Copy (InBytes (UArray low high size packed)) = InBytes . UArray low high size <$> clonePacked packed
-- What was read of the memory when it was last frozen may be out of date.
transferred Share (InSlots (Array low high size slots)) = renew slots >>= \ !same -> return (InSlots (Array low high size same))
transferred Share (InBytes (UArray low high size packed)) = renew packed >>= \ !same -> return (InBytes (UArray low high size same))
transferred _ Unknown = return Unknown

-- | Array types @a@ that hold elements @e@ and change in the monad @m@. Offsets count from zero.
class Monad m => MArray a e m where
  getBounds :: Ix i => a i e -> m (i, i)
  getNumElements :: Ix i => a i e -> m Int
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  unsafeRead :: Ix i => a i e -> Int -> m e
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()

  -- | Hidden: the array's memory.
  storage :: Transfer -> a i e -> m (Storage i e)

  -- | Hidden: an array made of this memory, if the representation is the right one.
  adopt :: Transfer -> Storage i e -> m (Maybe (a i e))

  storage _ _ = return Unknown
  adopt _ _ = return Nothing
  getNumElements items = safeRangeSize <$> getBounds items
  newArray limits x =
    unsafeNewArray_ limits >>= \items ->
      items <$ forOffsets (safeRangeSize limits) (\offset -> unsafeWrite items offset x)
  newArray_ limits = unsafeNewArray_ limits
  unsafeNewArray_ limits = newArray limits arrEleBottom

-- | The value of an element that was never written.
arrEleBottom :: a
{-# NOINLINE arrEleBottom #-}
arrEleBottom = error "MArray: undefined array element"

-- | A new array of these bounds and elements, in the order of the indices.
newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
{-# INLINE newListArray #-}
newListArray limits list =
  newArray_ limits >>= \items -> storeList (safeRangeSize limits) (unsafeWrite items) list >> return items

-- | Passes on the offset of an index, which is checked.
atOffset :: (MArray a e m, Ix i) => a i e -> i -> (Int -> m r) -> m r
{-# INLINE atOffset #-}
atOffset items i use = getBounds items >>= \limits -> getNumElements items >>= \size -> use $! offsetInArray limits size i

-- | The element at an index.
readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
{-# INLINE readArray #-}
readArray items i = atOffset items i (unsafeRead items)

-- | Replaces the element at an index.
writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
{-# INLINE writeArray #-}
writeArray items i x = atOffset items i (\offset -> unsafeWrite items offset x)

-- | The elements in order.
getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems items = getNumElements items >>= \size -> before size []
  where
    before offset later =
      if offset <= 0 then return later else unsafeRead items (offset - 1) >>= \x -> before (offset - 1) (x : later)

-- | Each index with its element.
getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs items = getBounds items >>= mapM (\i -> (,) i <$> readArray items i) . range

-- | A new array of a function of each element.
mapArray :: (MArray a e' m, MArray a e m, Ix i) => (e' -> e) -> a i e' -> m (a i e)
mapArray f items = do
  limits <- getBounds items
  results <- newArray_ limits
  forOffsets (safeRangeSize limits) (\offset -> unsafeRead items offset >>= unsafeWrite results offset . f)
  return results

-- | A new array of these bounds whose elements are found through a function of the index.
mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f items = do
  results <- newArray_ limits
  results <$ for_ (range limits) (\i -> readArray items (f i) >>= writeArray results i)

-- * Boxed arrays

instance MArray (STArray s) e (ST s) where
  getBounds (STArray low high _ _) = return (low, high)
  getNumElements (STArray _ _ size _) = return size
  newArray (low, high) x = unsafeIOToST $ do
    let !size = safeRangeSize (low, high)
    checkRoom size
    slots <- newSlots size x
    return $! STArray low high size slots
  unsafeRead (STArray _ _ _ slots) offset = unsafeIOToST (readSlot slots offset)
  unsafeWrite (STArray _ _ _ slots) offset x = unsafeIOToST (effect (writeSlot slots offset x))
  storage how (STArray low high size slots) = unsafeIOToST (transferred how (InSlots (Array low high size slots)))
  adopt how memory = unsafeIOToST $ transferred how memory >>= \own -> return $ case own of
    InSlots (Array low high size slots) -> Just (STArray low high size slots)
    _ -> Nothing

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds items = Lazy.strictToLazyST (getBounds items)
  getNumElements items = Lazy.strictToLazyST (getNumElements items)
  newArray limits x = Lazy.strictToLazyST (newArray limits x)
  unsafeRead items offset = Lazy.strictToLazyST (unsafeRead items offset)
  unsafeWrite items offset x = Lazy.strictToLazyST (unsafeWrite items offset x)

instance MArray IOArray e IO where
  getBounds (IOArray items) = stToIO (getBounds items)
  getNumElements (IOArray items) = stToIO (getNumElements items)
  newArray limits x = IOArray <$> stToIO (newArray limits x)
  unsafeRead (IOArray items) offset = stToIO (unsafeRead items offset)
  unsafeWrite (IOArray items) offset x = stToIO (unsafeWrite items offset x)
  storage how (IOArray items) = stToIO (storage how items)
  adopt how memory = fmap IOArray <$> stToIO (adopt how memory)

-- * Unboxed arrays

-- | The two types of mutable unboxed array, each with its monad.
class Monad m => Unboxed a m where
  unwrap :: a i e -> (forall s. STUArray s i e -> IO r) -> m r
  wrapNew :: (forall s. IO (STUArray s i e)) -> m (a i e)

instance Unboxed (STUArray s) (ST s) where
  {-# INLINE unwrap #-}
  unwrap items use = unsafeIOToST (use items)
  wrapNew make = unsafeIOToST make

instance Unboxed IOUArray IO where
  {-# INLINE unwrap #-}
  unwrap (IOUArray items) use = use items
  wrapNew make = IOUArray <$> make

-- | 'getBounds' for an unboxed array.
packedBounds :: Unboxed a m => a i e -> m (i, i)
{-# INLINE packedBounds #-}
packedBounds items = unwrap items (\(STUArray low high _ _) -> return (low, high))

-- | 'getNumElements' for an unboxed array.
packedSize :: Unboxed a m => a i e -> m Int
{-# INLINE packedSize #-}
packedSize items = unwrap items (\(STUArray _ _ size _) -> return size)

-- | 'newArray' for an unboxed array.
packedNew :: (Unboxed a m, Element e, Ix i) => (i, i) -> e -> m (a i e)
packedNew (low, high) x = wrapNew $ do
  let !size = safeRangeSize (low, high)
  packed <- newPacked size
  fillPacked packed size x
  return $! STUArray low high size packed

-- | 'newArray_' for an unboxed array.
packedZeros :: (Unboxed a m, Element e, Ix i) => (i, i) -> m (a i e)
packedZeros limits = packedNew limits (fromBits 0)

-- | 'unsafeRead' for an unboxed array.
packedRead :: (Unboxed a m, Element e) => a i e -> Int -> m e
{-# INLINE packedRead #-}
packedRead items offset = unwrap items (\(STUArray _ _ _ packed) -> readPacked packed offset)

-- | 'unsafeWrite' for an unboxed array.
packedWrite :: (Unboxed a m, Element e) => a i e -> Int -> e -> m ()
{-# INLINE packedWrite #-}
packedWrite items offset x = unwrap items (\(STUArray _ _ _ packed) -> writePacked packed offset x)

-- | 'storage' for an unboxed array.
packedStorage :: Unboxed a m => Transfer -> a i e -> m (Storage i e)
packedStorage how items =
  unwrap items (\(STUArray low high size packed) -> transferred how (InBytes (UArray low high size packed)))

-- | 'adopt' for an unboxed array.
packedAdopt :: Unboxed a m => Transfer -> Storage i e -> m (Maybe (a i e))
packedAdopt how (InBytes (UArray low high size packed)) =
  Just <$> wrapNew (STUArray low high size <$> case how of Copy -> clonePacked packed; Share -> return packed)
packedAdopt _ _ = return Nothing

instance MArray (STUArray s) Bool (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Bool IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Char (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Char IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Double (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Double IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Float (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Float IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Int (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Int IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Int8 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Int8 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Int16 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Int16 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Int32 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Int32 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Int64 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Int64 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Word (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Word IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Word8 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Word8 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Word16 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Word16 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Word32 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Word32 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray (STUArray s) Word64 (ST s) where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt

instance MArray IOUArray Word64 IO where
  getBounds = packedBounds; getNumElements = packedSize; newArray = packedNew; unsafeNewArray_ = packedZeros
  unsafeRead = packedRead; unsafeWrite = packedWrite; storage = packedStorage; adopt = packedAdopt
