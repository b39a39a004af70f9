{-# LANGUAGE BangPatterns #-}

-- | The representation of "Data.IntSet", and its operations.
--
-- A set is a map from the numbers of blocks of 32 integers to non-zero bitmaps. With 32 bits
-- rather than 64, a bitmap always fits in the leaf that holds it.
module Data.Containers.Internal.IntSet where

import Control.DeepSeq (NFData (..), rwhnf)
import Data.Bits
import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Data.Containers.Internal.IntMap (IntMap (..), Key, Runs (..), both)
import qualified Data.Containers.Internal.IntMap as Tree
import Data.Containers.Internal.Text
import Text.Read (Read (..), readListPrecDefault)
import Prelude hiding (filter, foldl, foldr, map, null)

-- | A finite set of 'Int's.
newtype IntSet = IntSet (IntMap Int) deriving (Eq)

blockOf, bitOf :: Key -> Int
blockOf key = key `unsafeShiftR` 5
bitOf key = 1 `unsafeShiftL` (key .&. 31)

-- The least and the greatest element of a block.
lowest, highest :: Int -> Int -> Key
lowest number bits = number * 32 + countTrailingZeros bits
highest number bits = number * 32 + 63 - countLeadingZeros bits

withoutLowest, withoutHighest :: Int -> Int
withoutLowest bits = bits .&. (bits - 1)
withoutHighest bits = bits `xor` bitOf (63 - countLeadingZeros bits)

block :: Int -> Int -> IntMap Int
block number bits = if bits == 0 then Vacant else Leaf number bits

-- The bitmap of the block in which a key would be.
bitsNear :: Key -> IntSet -> Int
bitsNear key (IntSet tree) = Tree.findWithDefault 0 (blockOf key) tree

-- | No elements.
empty :: IntSet
empty = IntSet Vacant

-- | One element.
singleton :: Key -> IntSet
singleton key = IntSet (block (blockOf key) (bitOf key))

-- | Whether there are no elements.
null :: IntSet -> Bool
null (IntSet tree) = Tree.null tree

-- | The number of elements, in linear time.
size :: IntSet -> Int
size (IntSet tree) = Tree.foldl' (\n bits -> n + popCount bits) 0 tree

-- | Whether the element is present, or absent.
member, notMember :: Key -> IntSet -> Bool
member key set = bitsNear key set .&. bitOf key /= 0
notMember key set = not (member key set)

-- | Adds an element.
insert :: Key -> IntSet -> IntSet
insert key (IntSet start) = IntSet (go start)
  where
    !number = blockOf key
    !new = bitOf key
    go tree = case tree of
      Branch pivot l r
        | Tree.outside number pivot -> Tree.fork number (Leaf number new) pivot tree
        | number < pivot -> Branch pivot (go l) r
        | otherwise -> Branch pivot l (go r)
      Leaf n bits
        | n == number -> Leaf n $! bits .|. new
        | otherwise -> Tree.fork number (Leaf number new) n tree
      Vacant -> Leaf number new

-- | Removes an element, if it is present.
delete :: Key -> IntSet -> IntSet
delete key (IntSet tree) =
  IntSet (Tree.edit (\_ -> Vacant) (\bits -> block (blockOf key) (bits .&. complement (bitOf key))) (blockOf key) tree)

-- | Adds, removes or keeps an element, as a function of its presence decides.
alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF decide key set = fmap (\wanted -> if wanted then insert key set else delete key set) (decide (member key set))

-- | The nearest element below, at or below, above, and at or above a number.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key set = if key == minBound then Nothing else lookupLE (key - 1) set
lookupGT key set = if key == maxBound then Nothing else lookupGE (key + 1) set
lookupLE key set@(IntSet tree) = case bitsNear key set .&. (2 * bitOf key - 1) of
  0 -> uncurry highest <$> Tree.lookupLT (blockOf key) tree
  bits -> Just $! highest (blockOf key) bits
lookupGE key set@(IntSet tree) = case bitsNear key set .&. negate (bitOf key) of
  0 -> uncurry lowest <$> Tree.lookupGT (blockOf key) tree
  bits -> Just $! lowest (blockOf key) bits

-- | The elements of either, of only the first, and of both.
union, difference, (\\), intersection :: IntSet -> IntSet -> IntSet
union (IntSet a) (IntSet b) = IntSet (Tree.combine (\n x y -> Leaf n $! x .|. y) id id a b)
difference (IntSet a) (IntSet b) = IntSet (Tree.combine (\n x y -> block n (x .&. complement y)) id (const Vacant) a b)
a \\ b = difference a b
intersection (IntSet a) (IntSet b) =
  IntSet (Tree.combine (\n x y -> block n (x .&. y)) (const Vacant) (const Vacant) a b)

infixl 9 \\

-- | The union of many.
unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

-- | Whether the second has all the first's elements; a proper subset is also smaller.
isSubsetOf, isProperSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet a) (IntSet b) = Tree.isSubmapOfBy (\x y -> x .&. y == x) a b
isProperSubsetOf a b = isSubsetOf a b && a /= b

-- | Whether no element is in both.
disjoint :: IntSet -> IntSet -> Bool
disjoint (IntSet a) (IntSet b) = Tree.alignAll (\x y -> x .&. y == 0) (const True) (const True) a b

-- | The elements that pass a test.
filter :: (Key -> Bool) -> IntSet -> IntSet
filter test (IntSet tree) = IntSet (Tree.editAll (\n bits -> block n (foldBlock keep 0 n bits)) tree)
  where
    keep kept key = if test key then kept .|. bitOf key else kept

-- | The elements that pass a test, and those that fail it.
partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition test set = let !passed = filter test set in both passed (difference set passed)

-- | The elements below a number and those above it.
split :: Key -> IntSet -> (IntSet, IntSet)
split key set@(IntSet tree) = both (part Tree.below (bitOf key - 1)) (part Tree.above (negate (2 * bitOf key)))
  where
    part side mask = union (IntSet (side (blockOf key) tree)) (IntSet (block (blockOf key) (bitsNear key set .&. mask)))

-- | The elements below a number, whether it is present, and those above it.
splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember _ set | null set = (set, False, set)
splitMember key set = case split key set of (lower, higher) -> (lower, member key set, higher)

-- | Some pieces, in ascending order, in constant time.
splitRoot :: IntSet -> [IntSet]
splitRoot set@(IntSet (Branch pivot _ _)) | odd pivot = [set]
splitRoot (IntSet tree) = List.map IntSet (Tree.splitRoot tree)

least, greatest :: IntSet -> Maybe Key
least (IntSet tree) = Tree.lookupMin tree >>= \(n, bits) -> Just $! lowest n bits
greatest (IntSet tree) = Tree.lookupMax tree >>= \(n, bits) -> Just $! highest n bits

-- | The least and the greatest element; an error if there are none.
findMin, findMax :: IntSet -> Key
findMin set = fromMaybe (error "findMin: empty set has no minimal element") (least set)
findMax set = fromMaybe (error "findMax: empty set has no maximal element") (greatest set)

-- | Removes the least or the greatest element, if there are any.
deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet tree) = IntSet (Tree.editLeast (\n bits -> block n (withoutLowest bits)) tree)
deleteMax (IntSet tree) = IntSet (Tree.editGreatest (\n bits -> block n (withoutHighest bits)) tree)

-- | The least or the greatest element, and the others.
minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView set = least set >>= \key -> Just $! both key (deleteMin set)
maxView set = greatest set >>= \key -> Just $! both key (deleteMax set)

-- | As 'minView' and 'maxView'; an error if there are no elements.
deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin set = fromMaybe (error "deleteFindMin: empty set has no minimal element") (minView set)
deleteFindMax set = fromMaybe (error "deleteFindMax: empty set has no maximal element") (maxView set)

-- | The set of a function's results; for 'mapMonotonic' it must be strictly increasing.
map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f set = foldl' (\new key -> insert (f key) new) empty set
mapMonotonic f set = fromAscList (List.map f (toList set))

foldBlock :: (a -> Key -> a) -> a -> Int -> Int -> a
foldBlock _ !total !_ 0 = total
foldBlock f total n bits = let !key = lowest n bits in foldBlock f (f total key) n (withoutLowest bits)

-- | Folds from the right; the primed form evaluates each step.
fold, foldr, foldr' :: (Key -> b -> b) -> b -> IntSet -> b
fold f start set = foldr f start set
foldr f start (IntSet tree) = Tree.foldRight go start tree
  where
    go !_ 0 rest = rest
    go n bits rest = let !key = lowest n bits in f key (go n (withoutLowest bits) rest)
foldr' f start (IntSet tree) = Tree.foldRightStrict go start tree
  where
    go !_ 0 !total = total
    go n bits !total = let !key = highest n bits in go n (withoutHighest bits) (f key total)

-- | Folds from the left; the primed form evaluates each step.
foldl, foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl f start (IntSet tree) = Tree.foldLeft go start tree
  where
    go rest !_ 0 = rest
    go rest n bits = let !key = highest n bits in f (go rest n (withoutHighest bits)) key
foldl' f start (IntSet tree) = Tree.foldLeftStrict (foldBlock f) start tree

-- | The elements in ascending order, or for 'toDescList' descending, produced lazily.
elems, toList, toAscList, toDescList :: IntSet -> [Key]
elems set = toAscList set
toList set = toAscList set
toAscList set = foldr (:) [] set
toDescList set = foldl (flip (:)) [] set

-- | The set of a list's elements.
fromList :: [Key] -> IntSet
fromList items = List.foldl' (flip insert) empty items

-- | The set of an ascending list's elements, in linear time.
fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromAscList items = IntSet (Tree.finish (List.foldl' addGreatest NoRuns items))
fromDistinctAscList items = fromAscList items

addGreatest :: Runs Int -> Key -> Runs Int
addGreatest (Run n (Leaf _ bits) runs) key | n == blockOf key = Run n (Leaf n $! bits .|. bitOf key) runs
addGreatest runs key = let !bits = bitOf key in Tree.extend (blockOf key) bits runs

-- | The set of a map's keys.
keysSet :: IntMap a -> IntSet
keysSet m = IntSet (Tree.finish (Tree.foldLeftStrict (\runs key _ -> addGreatest runs key) NoRuns m))

-- | The entries of a map whose keys are in a set, or are not.
restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys m set = sift True m set
withoutKeys m set = sift False m set

-- Keeps the entries whose membership is as wanted, narrowing the set as it descends the map.
sift :: Bool -> IntMap a -> IntSet -> IntMap a
sift wanted start (IntSet blocks) = go start blocks
  where
    go Vacant _ = Vacant
    go m Vacant = if wanted then Vacant else m
    go (Branch pivot l r) tree
      | pivot .&. 31 == 0 =
          Tree.branch pivot (go l (Tree.below (blockOf pivot) tree)) (go r (Tree.above (blockOf pivot - 1) tree))
    go m tree =
      let !bits = bitsNear (Tree.anchor m) (IntSet tree)
       in Tree.keepWhere (\key _ -> (bits .&. bitOf key /= 0) == wanted) m

-- | A drawing of the tree, with leaves of 64 numbers, for debugging.
showTree :: IntSet -> String
showTree = showTreeWith True False

-- | As 'showTree', choosing whether the tree hangs from its root and whether it is drawn wide.
showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hanging wide (IntSet start) = drawShape hanging wide (shape start)
  where
    shape Vacant = End "|"
    shape (Branch 0 l r) = Fork "*" (shape r) (shape l)
    shape (Branch pivot l r) | even pivot = Fork "*" (shape l) (shape r)
    shape tree =
      let base = (Tree.anchor tree * 32) .&. negate 64
       in End (" " ++ show base ++ " + " ++ show (List.map (subtract base) (toList (IntSet tree))))

instance Ord IntSet where
  compare a b = compare (toList a) (toList b)

instance Show IntSet where
  showsPrec precedence set = showsFromList precedence (toList set)

instance Read IntSet where
  readPrec = fromList <$> readFromList
  readListPrec = readListPrecDefault

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance NFData IntSet where
  rnf = rwhnf
