-- | Arrays of lazy values. An array is its bounds, its size and its slots; freezing changes only its type.
module Sapl.Array.Boxed where

import Data.Foldable
import Data.Kind (Type)
import Sapl.Array.Size
import Sapl.Ix
import Sapl.Ix.Tuple ()
import Sapl.Primitive
import Sapl.Read
import Sapl.ReadPrec (ReadPrec)

infixl 9 !, //

-- | An immutable array.
data Array i e = Array !i !i !Int !(Slots e)

-- | A mutable array of the state thread @s@. It equals only itself.
data STArray (s :: Type) i e = STArray !i !i !Int !(Slots e)

instance Eq (STArray s i e) where
  STArray _ _ _ left == STArray _ _ _ right = sameSlots left right

-- | The value of an element that was never defined.
undefinedElement :: a
{-# NOINLINE undefinedElement #-}
undefinedElement = error "(Array.!): undefined array element"

-- | Runs an action for each offset below a size.
forOffsets :: Monad m => Int -> (Int -> m a) -> m ()
{-# INLINE forOffsets #-}
forOffsets size action = from 0
  where
    from offset = if offset < size then action offset >> from (offset + 1) else return ()

-- | Stores a list's elements at the offsets below a size.
storeList :: Monad m => Int -> (Int -> e -> m a) -> [e] -> m ()
{-# INLINE storeList #-}
storeList size store list = if size > 0 then foldr step (\_ -> return ()) list 0 else return ()
  where
    step x next !offset = store offset x >> if offset + 1 < size then next (offset + 1) else return ()

-- | Makes an array of one value, and lets an action change it.
create :: Ix i => (i, i) -> e -> (Int -> Slots e -> IO ()) -> Array i e
{-# INLINE create #-}
create (low, high) initial fill = runIO $ do
  let !size = safeRangeSize (low, high)
  checkRoom size
  slots <- newSlots size initial
  fill size slots
  return $! Array low high size slots

-- | A copy of so many slots.
cloneSlots :: Int -> Slots e -> IO (Slots e)
cloneSlots size slots = newSlots size undefinedElement >>= \copy -> copy <$ copySlots slots 0 copy 0 size

-- | Copies an array, and lets an action change the copy.
modified :: Array i e -> (Slots e -> IO ()) -> Array i e
{-# INLINE modified #-}
modified (Array low high size slots) change = runIO $ do
  copy <- cloneSlots size slots
  change copy
  return $! Array low high size copy

-- | Combines a value into a slot, and evaluates the result.
accumulate :: (e -> a -> e) -> Slots e -> Int -> a -> IO Done
{-# INLINE accumulate #-}
accumulate f slots offset x = readSlot slots offset >>= \old -> writeSlot slots offset $! f old x

-- | Passes on an element without evaluating it, and without a thunk that would keep the array alive.
withElement :: Array i e -> Int -> (e -> r) -> r
{-# INLINE withElement #-}
withElement (Array _ _ _ slots) offset use = runIO (readSlot slots offset >>= \x -> return $! use x)

-- | The array of these bounds and associations. A later one replaces an earlier one of the same index.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
{-# INLINE array #-}
array limits pairs =
  create limits undefinedElement (\size slots -> for_ pairs (\(i, x) -> writeSlot slots (offsetInArray limits size i) x))

-- | The array of these bounds and elements, in the order of the indices.
listArray :: Ix i => (i, i) -> [e] -> Array i e
{-# INLINE listArray #-}
listArray limits list = create limits undefinedElement (\size slots -> storeList size (writeSlot slots) list)

-- | Starts every element at one value, and combines each association into it, strictly.
accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
{-# INLINE accumArray #-}
accumArray f initial limits pairs =
  create limits initial (\size slots -> for_ pairs (\(i, x) -> accumulate f slots (offsetInArray limits size i) x))

-- | The element at an index.
(!) :: Ix i => Array i e -> i -> e
{-# INLINE (!) #-}
items@(Array _ _ _ slots) ! i = indexSlot slots (offsetOf items i)

-- | The offset of an index, which is checked.
offsetOf :: Ix i => Array i e -> i -> Int
{-# INLINE offsetOf #-}
offsetOf (Array low high size _) i = offsetInArray (low, high) size i

-- | The least and the greatest index.
bounds :: Array i e -> (i, i)
bounds (Array low high _ _) = (low, high)

-- | The indices in order.
indices :: Ix i => Array i e -> [i]
{-# INLINE indices #-}
indices items = range (bounds items)

-- | The elements in order.
elems :: Array i e -> [e]
{-# INLINE elems #-}
elems items = toList items

-- | Each index with its element.
assocs :: Ix i => Array i e -> [(i, e)]
{-# INLINE assocs #-}
assocs items = [pair | i <- indices items, let !pair = withElement items (offsetOf items i) ((,) i)]

-- | A copy with some elements replaced.
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
items // pairs = modified items (\slots -> for_ pairs (\(i, x) -> writeSlot slots (offsetOf items i) x))

-- | A copy with each association combined into it, strictly.
accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f items pairs = modified items (\slots -> for_ pairs (\(i, x) -> accumulate f slots (offsetOf items i) x))

-- | The array of these bounds whose elements are found through a function of the index.
ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f items = array limits [(i, items ! f i) | i <- range limits]

instance Functor (Array i) where
  fmap f (Array low high size slots) = runIO $ do
    results <- newSlots size undefinedElement
    forOffsets size (\offset -> readSlot slots offset >>= \x -> writeSlot results offset (f x))
    return $! Array low high size results

instance Foldable (Array i) where
  {-# INLINE foldr #-}
  foldr f z items = from 0
    where
      from offset = if offset < length items then withElement items offset (\x -> f x (from (offset + 1))) else z
  foldl f z items = from (length items - 1)
    where
      from offset = if offset >= 0 then withElement items offset (\x -> f (from (offset - 1)) x) else z
  {-# INLINE foldl' #-}
  foldl' f z items = from 0 z
    where
      from offset !done = if offset < length items then from (offset + 1) (withElement items offset (f done)) else done
  foldr1 f items = if null items then error "foldr1: empty Array" else foldr1 f (elems items)
  foldl1 f items = if null items then error "foldl1: empty Array" else foldl1 f (elems items)
  length (Array _ _ size _) = size
  null items = length items == 0

instance Ix i => Traversable (Array i) where
  traverse f items = listArray (bounds items) <$> traverse f (elems items)

instance (Ix i, Eq e) => Eq (Array i e) where
  left == right = if null left then null right else bounds left == bounds right && elems left == elems right

instance (Ix i, Ord e) => Ord (Array i e) where
  compare left right = compare (assocs left) (assocs right)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec precedence items = showsArray precedence (bounds items) (assocs items)

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readPrec = readArrayWith array

-- | Any array, as a call of 'array'.
showsArray :: (Show i, Show e) => Int -> (i, i) -> [(i, e)] -> ShowS
showsArray precedence limits pairs =
  showParen (precedence > 9) (showString "array " . shows limits . showChar ' ' . shows pairs)

-- | Reads what 'showsArray' shows.
readArrayWith :: (Read i, Read e) => ((i, i) -> [(i, e)] -> a) -> ReadPrec a
readArrayWith make = parens (readConstructor 10 (thenArgument (thenArgument (readNullary "array" make))))
