-- | Clean's arrays and strings.
--
-- Uniqueness is not checked, so an update must leave the old array as it was. The newest version
-- owns the slots and is updated in place; an older one records how it differs from its successor.
-- A program that uses each version once, as Clean demands, thus updates in constant time, and any
-- other program pays at most one copy for each use of an old version.
module Sapl.Clean.Array
  ( CleanArray, CleanString, CleanLazy, CleanStrict, CleanUnboxed, CleanArrayKind (..)
  , cleanArray, cleanLazyArray, cleanStrictArray, cleanUnboxedArray, cleanString, cleanCreateArray
  , cleanSize, cleanSelect, cleanSelectEach, cleanElements, cleanUpdate, cleanApplyEach
  ) where

import Data.Kind (Type)
import Data.List (foldl')
import Sapl.Primitive

-- | An array whose kind is 'CleanLazy', 'CleanStrict' or 'CleanUnboxed'.
data CleanArray (kind :: Type) a = CleanArray !Int !(Ref (Version a))

data Version a
  = -- | The slots, and how many more versions may share them.
    Newest !Int !(Slots a)
  | -- | The next version, but with this element at this index.
    Older !Int a !(Ref (Version a))

-- | The kind of @{a}@.
data CleanLazy

-- | The kind of @{!a}@.
data CleanStrict

-- | The kind of @{#a}@.
data CleanUnboxed

-- | Clean's @String@.
type CleanString = CleanArray CleanUnboxed Char

-- | The kinds of arrays.
class CleanArrayKind kind where
  -- | Whether elements are evaluated as they are stored. The argument is not looked at.
  cleanIsStrict :: CleanArray kind a -> Bool

  -- | Whether the kind is 'CleanUnboxed'.
  cleanIsUnboxed :: CleanArray kind a -> Bool
  cleanIsUnboxed _ = False

instance CleanArrayKind CleanLazy where
  cleanIsStrict _ = False

instance CleanArrayKind CleanStrict where
  cleanIsStrict _ = True

instance CleanArrayKind CleanUnboxed where
  cleanIsStrict _ = True
  cleanIsUnboxed _ = True

-- | The array of a list's elements.
cleanArray :: forall kind a. CleanArrayKind kind => [a] -> CleanArray kind a
cleanArray elements = runIO $ do
  slots <- newSlots size unwritten
  fill slots 0 elements
  own size slots
  where
    size = length elements
    isStrict = cleanIsStrict (unwritten :: CleanArray kind a)
    fill :: Slots a -> Int -> [a] -> IO ()
    fill _ _ [] = return ()
    fill slots !index (element : rest)
      | isStrict = element `seq` store
      | otherwise = store
      where
        store = writeSlot slots index element >> fill slots (index + 1) rest

unwritten :: a
unwritten = errorWithoutStackTrace "an array element has no value"

own :: Int -> Slots a -> IO (CleanArray kind a)
own size slots = CleanArray size <$> (newRef $! Newest size slots)

-- | @{: ...}@
cleanLazyArray :: [a] -> CleanArray CleanLazy a
cleanLazyArray = cleanArray

-- | @{! ...}@
cleanStrictArray :: [a] -> CleanArray CleanStrict a
cleanStrictArray = cleanArray

-- | @{# ...}@
cleanUnboxedArray :: [a] -> CleanArray CleanUnboxed a
cleanUnboxedArray = cleanArray

-- | A string literal.
cleanString :: String -> CleanString
cleanString = cleanArray

-- | An array of this many copies of a value.
cleanCreateArray :: forall kind a. CleanArrayKind kind => Int -> a -> CleanArray kind a
cleanCreateArray size element
  | size < 0 = errorWithoutStackTrace ("createArray: the size " ++ show size ++ " is negative")
  | cleanIsStrict (unwritten :: CleanArray kind a) = element `seq` array
  | otherwise = array
  where
    array = runIO (newSlots size element >>= own size)

-- | The number of elements.
cleanSize :: CleanArray kind a -> Int
cleanSize (CleanArray size _) = size

outOfRange :: Int -> Int -> a
{-# NOINLINE outOfRange #-}
outOfRange index size =
  errorWithoutStackTrace ("index " ++ show index ++ " is outside an array of size " ++ show size)

-- | @array.[index]@
cleanSelect :: CleanArray kind a -> Int -> a
{-# INLINE cleanSelect #-}
cleanSelect (CleanArray size reference) index
  | index < 0 || index >= size = outOfRange index size
  | otherwise = runIO $ do
      version <- readRef reference
      case version of
        Newest _ slots -> readSlot slots index
        _ -> selectOlder size reference index

-- | Lazy evaluation often reads a version just after it has been updated. That needs no copy.
selectOlder :: Int -> Ref (Version a) -> Int -> IO a
{-# NOINLINE selectOlder #-}
selectOlder size oldest index = search (8 :: Int) oldest
  where
    search steps reference = do
      version <- readRef reference
      case version of
        Newest _ slots -> readSlot slots index
        Older changed element next
          | changed == index -> return element
          | steps > 0 -> search (steps - 1) next
          | otherwise -> do
              slots <- copyVersion size oldest
              _ <- writeRef oldest $! Newest size slots
              readSlot slots index

-- | New slots that hold one version.
copyVersion :: Int -> Ref (Version a) -> IO (Slots a)
copyVersion size = collect []
  where
    collect changes reference = do
      version <- readRef reference
      case version of
        Older index element next -> collect ((index, element) : changes) next
        Newest _ slots -> do
          copy <- newSlots size unwritten
          _ <- copySlots slots 0 copy 0 size
          mapM_ (\(index, element) -> writeSlot copy index element) changes
          return copy

-- | The elements at these indices, for an array pattern.
cleanSelectEach :: [Int] -> CleanArray kind a -> [a]
cleanSelectEach indices array = map (cleanSelect array) indices

-- | The elements in order.
cleanElements :: CleanArray kind a -> [a]
{-# INLINE cleanElements #-}
cleanElements array = map (cleanSelect array) [0 .. cleanSize array - 1]

-- | @{array & [index] = element}@
cleanUpdate :: CleanArrayKind kind => CleanArray kind a -> Int -> a -> CleanArray kind a
{-# INLINE cleanUpdate #-}
cleanUpdate array index element
  | cleanIsStrict array = element `seq` replace array index element
  | otherwise = replace array index element

replace :: CleanArray kind a -> Int -> a -> CleanArray kind a
replace (CleanArray size reference) index element
  | index < 0 || index >= size = outOfRange index size
  | otherwise = runIO $ do
      version <- readRef reference
      case version of
        -- At most as many versions share the slots as there are slots, which bounds 'copyVersion'.
        Newest left slots | left > 0 -> do
          previous <- readSlot slots index
          next <- newRef $! Newest (left - 1) slots
          _ <- writeRef reference $! Older index previous next
          _ <- writeSlot slots index element
          return (CleanArray size next)
        _ -> do
          slots <- copyVersion size reference
          _ <- writeSlot slots index element
          own size slots

-- | The updates of @{array & [i] = e \\\\ qualifiers}@, one after another.
cleanApplyEach :: a -> [a -> a] -> a
{-# INLINE cleanApplyEach #-}
cleanApplyEach = foldl' (\array step -> step array)
