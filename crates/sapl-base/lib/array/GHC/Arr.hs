-- | Boxed arrays, with access by offset. Their constructors are absent.
module GHC.Arr
  ( Ix (..), Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap, amap
  , numElements, unsafeAt, STArray, newSTArray, boundsSTArray, readSTArray, writeSTArray, unsafeReadSTArray
  , unsafeWriteSTArray, freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Control.Monad.ST
import Data.Array
import qualified Data.Array.Base as Base
import Sapl.Array.Boxed (Array (Array), STArray (STArray))

-- | 'fmap'.
amap :: (a -> b) -> Array i a -> Array i b
amap = fmap

-- | The number of elements.
numElements :: Array i e -> Int
numElements (Array _ _ size _) = size

-- | The element at an offset.
unsafeAt :: Array i e -> Int -> e
unsafeAt (Array _ _ size slots) = Base.unsafeAt (Array 0 (size - 1) size slots)

-- | An array with one value at every index.
newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = Base.newArray

-- | The least and the greatest index.
boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray low high _ _) = (low, high)

-- | The element at an index.
readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = Base.readArray

-- | Replaces the element at an index.
writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = Base.writeArray

-- | The element at an offset.
unsafeReadSTArray :: STArray s i e -> Int -> ST s e
unsafeReadSTArray = Base.unsafeRead . byOffset

-- | Replaces the element at an offset.
unsafeWriteSTArray :: STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray = Base.unsafeWrite . byOffset

-- | An immutable copy.
freezeSTArray :: STArray s i e -> ST s (Array i e)
freezeSTArray mutable@(STArray low high _ _) = do
  Array _ _ size slots <- Base.freeze (byOffset mutable)
  return (Array low high size slots)

-- | A mutable copy.
thawSTArray :: forall s i e. Array i e -> ST s (STArray s i e)
thawSTArray (Array low high size slots) = do
  STArray _ _ _ copy :: STArray s Int e <- Base.thaw (Array 0 (size - 1) size slots)
  return (STArray low high size copy)

-- | The same array as an immutable one. It must not be changed afterwards.
unsafeFreezeSTArray :: STArray s i e -> ST s (Array i e)
unsafeFreezeSTArray (STArray low high size slots) = return (Array low high size slots)

-- | The same array as a mutable one. The original must not be used afterwards.
unsafeThawSTArray :: Array i e -> ST s (STArray s i e)
unsafeThawSTArray (Array low high size slots) = return (STArray low high size slots)

-- | The same slots, indexed from 0.
byOffset :: STArray s i e -> STArray s Int e
byOffset (STArray _ _ size slots) = STArray 0 (size - 1) size slots
