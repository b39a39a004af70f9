{-# LANGUAGE BangPatterns, CPP #-}

-- | The representation of "Data.IntMap", and the operations that store no new values.
--
-- It is a big-endian Patricia tree (Okasaki and Gill) in which a branch holds one number, its
-- /pivot/: the least key that may go right. The pivot's lowest set bit is the bit that the branch
-- tests, and the bits above are common to all its keys. So the pivot 12 (binary 1100) covers 8 to
-- 15, and the pivot 0 covers everything, with the negative keys on its left. That makes it a search
-- tree in signed order too, and nothing needs a special case for negative keys.
module Data.Containers.Internal.IntMap where

import Control.Applicative (liftA2)
import Control.DeepSeq (NFData (..))
import Data.Bits
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Data.Containers.Internal.Text
import Text.Read (Read (..), readListPrecDefault)
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

-- | A finite map from 'Int' keys to values. No branch has an empty subtree.
data IntMap a = Branch !Int !(IntMap a) !(IntMap a) | Leaf !Key a | Vacant

-- | The type of keys.
type Key = Int

#define NAME "IntMap"
#define MAP IntMap
#define KEY Key
#define ORDERED
#include "Keyed.inc"

missingKey :: Key -> a
missingKey key = error ("IntMap.!: key " ++ show key ++ " is not an element of the map")

-- Whether a key is beyond the range that a pivot covers.
outside :: Key -> Int -> Bool
outside key pivot = (key `xor` pivot) .&. (pivot `xor` negate pivot) /= 0

-- Joins two non-empty trees with separate ranges, given a number within each range.
fork :: Int -> IntMap a -> Int -> IntMap a -> IntMap a
fork i a j b
  | i < j = Branch (j .&. high) a b
  | otherwise = Branch (i .&. high) b a
  where
    high = (-1) `unsafeShiftL` (63 - countLeadingZeros (i `xor` j))

-- As 'fork', where either may be empty.
forkAny :: Int -> IntMap a -> Int -> IntMap a -> IntMap a
forkAny _ Vacant _ b = b
forkAny _ a _ Vacant = a
forkAny i a j b = fork i a j b

-- A branch, unless a subtree is empty.
branch :: Int -> IntMap a -> IntMap a -> IntMap a
branch _ Vacant r = r
branch _ l Vacant = l
branch pivot l r = Branch pivot l r

leafMaybe :: Key -> Maybe a -> IntMap a
leafMaybe key = maybe Vacant (Leaf key)

both :: a -> b -> (a, b)
both !a !b = (a, b)

-- | No entries.
empty :: IntMap a
empty = Vacant

singleton :: Key -> a -> IntMap a
singleton = Leaf

-- | Whether there are no entries.
null :: IntMap a -> Bool
null Vacant = True
null _ = False

-- | The number of entries, in linear time.
size :: IntMap a -> Int
size m = foldLeftStrict (\n _ _ -> n + 1) 0 m

-- The only leaf that could have a key.
descend :: Key -> IntMap a -> IntMap a
descend !key (Branch pivot l r) = if key < pivot then descend key l else descend key r
descend _ m = m

-- | The value at a key, if there is one.
lookup :: Key -> IntMap a -> Maybe a
lookup key m = case descend key m of
  Leaf k value | k == key -> Just value
  _ -> Nothing

-- | Whether the key is present, or absent.
member, notMember :: Key -> IntMap a -> Bool
member key m = case descend key m of
  Leaf k _ -> k == key
  _ -> False
notMember key m = not (member key m)

-- Replaces the leaf of a key, or its absence, with a leaf of that key or with 'Vacant'.
edit :: (() -> IntMap a) -> (a -> IntMap a) -> Key -> IntMap a -> IntMap a
edit absent present !key m = case m of
  Branch pivot l r
    | outside key pivot -> forkAny key (absent ()) pivot m
    | key < pivot -> branch pivot (edit absent present key l) r
    | otherwise -> branch pivot l (edit absent present key r)
  Leaf k value
    | k == key -> present value
    | otherwise -> forkAny key (absent ()) k m
  Vacant -> absent ()

overwrite :: Key -> a -> IntMap a -> IntMap a
overwrite !key value m = case m of
  Branch pivot l r
    | outside key pivot -> fork key (Leaf key value) pivot m
    | key < pivot -> Branch pivot (overwrite key value l) r
    | otherwise -> Branch pivot l (overwrite key value r)
  Leaf k _ | k /= key -> fork key (Leaf key value) k m
  _ -> Leaf key value

-- | Removes a key, if it is present.
delete :: Key -> IntMap a -> IntMap a
delete key m = edit (\_ -> Vacant) (\_ -> Vacant) key m

-- | The entry with the least or the greatest key, if there are any.
lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin m = entry (descend minBound m)
lookupMax m = entry (descend maxBound m)

entry :: IntMap a -> Maybe (Key, a)
entry (Leaf key value) = Just (key, value)
entry _ = Nothing

-- | The nearest entry below, at or below, above, and at or above a key.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key m = if key == minBound then Nothing else lookupLE (key - 1) m
lookupGT key m = if key == maxBound then Nothing else lookupGE (key + 1) m
lookupLE !key = go Vacant
  where
    go !lower m = case m of
      Branch pivot l r
        | outside key pivot -> lookupMax (if key < pivot then lower else r)
        | key < pivot -> go lower l
        | otherwise -> go l r
      Leaf k value | k <= key -> Just (k, value)
      _ -> lookupMax lower
lookupGE !key = go Vacant
  where
    go !higher m = case m of
      Branch pivot l r
        | outside key pivot -> lookupMin (if key < pivot then l else higher)
        | key < pivot -> go r l
        | otherwise -> go higher r
      Leaf k value | k >= key -> Just (k, value)
      _ -> lookupMin higher

-- | The entry with the least or the greatest key; an error if there are none.
findMin, findMax :: IntMap a -> (Key, a)
findMin m = fromMaybe (error "findMin: empty map has no minimal element") (lookupMin m)
findMax m = fromMaybe (error "findMax: empty map has no maximal element") (lookupMax m)

editLeast, editGreatest :: (Key -> a -> IntMap a) -> IntMap a -> IntMap a
editLeast f (Branch pivot l r) = branch pivot (editLeast f l) r
editLeast f (Leaf key value) = f key value
editLeast _ Vacant = Vacant
editGreatest f (Branch pivot l r) = branch pivot l (editGreatest f r)
editGreatest f (Leaf key value) = f key value
editGreatest _ Vacant = Vacant

-- | Removes the least or the greatest key, if there are any.
deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin m = editLeast (\_ _ -> Vacant) m
deleteMax m = editGreatest (\_ _ -> Vacant) m

viewLeast, viewGreatest :: IntMap a -> Maybe ((Key, a), IntMap a)
viewLeast m = lookupMin m >>= \item -> Just $! both item (deleteMin m)
viewGreatest m = lookupMax m >>= \item -> Just $! both item (deleteMax m)

-- | The entry with the least or the greatest key, and the others; an error if there are none.
deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin m = fromMaybe (error "deleteFindMin: empty map has no minimal element") (viewLeast m)
deleteFindMax m = fromMaybe (error "deleteFindMax: empty map has no maximal element") (viewGreatest m)

-- A non-empty tree's pivot, or its only key.
anchor :: IntMap a -> Int
anchor (Branch pivot _ _) = pivot
anchor (Leaf key _) = key
anchor Vacant = 0

-- The number of the bit that a tree tests; a leaf is below all branches.
level :: IntMap a -> Int
level (Branch pivot _ _) = countTrailingZeros pivot
level _ = -1

-- Walks two trees together. The first two functions put results together, as 'branch' and
-- 'forkAny' do; the others deal with a shared key, and with parts that only one tree has.
align ::
  (Int -> r -> r -> r) ->
  (Int -> r -> Int -> r -> r) ->
  (Key -> a -> b -> r) ->
  (IntMap a -> r) ->
  (IntMap b -> r) ->
  IntMap a ->
  IntMap b ->
  r
align halves apart shared onlyFirst onlySecond = go
  where
    go Vacant b = onlySecond b
    go a Vacant = onlyFirst a
    go (Leaf i x) (Leaf j y) | i == j = shared i x y
    go (Branch p l r) (Branch q l2 r2) | p == q = halves p (go l l2) (go r r2)
    go a@(Branch p l r) b
      | level a > level b && not (outside (anchor b) p) =
          if anchor b < p then halves p (go l b) (onlyFirst r) else halves p (onlyFirst l) (go r b)
    go a b@(Branch q l r)
      | level b > level a && not (outside (anchor a) q) =
          if anchor a < q then halves q (go a l) (onlySecond r) else halves q (onlySecond l) (go a r)
    go a b = apart (anchor a) (onlyFirst a) (anchor b) (onlySecond b)

combine ::
  (Key -> a -> b -> IntMap c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
combine shared onlyFirst onlySecond a b = align branch forkAny shared onlyFirst onlySecond a b

alignAll :: (a -> b -> Bool) -> (IntMap a -> Bool) -> (IntMap b -> Bool) -> IntMap a -> IntMap b -> Bool
alignAll shared onlyFirst onlySecond a b =
  align (\_ x y -> x && y) (\_ x _ y -> x && y) (\_ x y -> shared x y) onlyFirst onlySecond a b

-- | The entries of both, preferring the first's.
union :: IntMap a -> IntMap a -> IntMap a
union a b = combine (\key x _ -> Leaf key x) id id a b

-- | The union of many, preferring the earlier.
unions :: Foldable f => f (IntMap a) -> IntMap a
unions maps = Foldable.foldl' union Vacant maps

-- | The first's entries whose keys the second lacks.
difference, (\\) :: IntMap a -> IntMap b -> IntMap a
difference a b = combine (\_ _ _ -> Vacant) id (const Vacant) a b
a \\ b = difference a b

infixl 9 \\ -- A line must not end in a backslash.

-- | The first's entries whose keys the second has.
intersection :: IntMap a -> IntMap b -> IntMap a
intersection a b = combine (\key x _ -> Leaf key x) (const Vacant) (const Vacant) a b

-- | Whether no key is in both.
disjoint :: IntMap a -> IntMap b -> Bool
disjoint a b = alignAll (\_ _ -> False) (const True) (const True) a b

-- | As 'isSubmapOf', with a given test of two values.
isSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy test a b = alignAll test null (const True) a b

-- | Looks the second's values up in the first.
compose :: IntMap c -> IntMap Int -> IntMap c
compose Vacant !_ = Vacant
compose outer inner = mapMaybeLazily (\_ key -> lookup key outer) inner

below, above :: Key -> IntMap a -> IntMap a
below !key m = case m of
  Branch pivot l r
    | outside key pivot -> if pivot < key then m else Vacant
    | key < pivot -> below key l
    | otherwise -> branch pivot l (below key r)
  Leaf k _ | k < key -> m
  _ -> Vacant
above !key m = case m of
  Branch pivot l r
    | outside key pivot -> if pivot > key then m else Vacant
    | key < pivot -> branch pivot (above key l) r
    | otherwise -> above key r
  Leaf k _ | k > key -> m
  _ -> Vacant

-- | The entries below a key and those above it.
split :: Key -> IntMap a -> (IntMap a, IntMap a)
split _ Vacant = (Vacant, Vacant)
split key m = both (below key m) (above key m)

-- | The entries below a key, its value, and the entries above it.
splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup _ Vacant = (Vacant, Nothing, Vacant)
splitLookup key m = case split key m of (lower, higher) -> (lower, lookup key m, higher)

-- | Some pieces, in ascending order, in constant time.
splitRoot :: IntMap a -> [IntMap a]
splitRoot Vacant = []
splitRoot (Branch _ l r) = [l, r]
splitRoot leaf = [leaf]

-- Replaces each leaf with a tree whose keys lie in the same place among the others.
editAll :: (Key -> a -> IntMap b) -> IntMap a -> IntMap b
editAll f (Branch pivot l r) = branch pivot (editAll f l) (editAll f r)
editAll f (Leaf key value) = f key value
editAll _ Vacant = Vacant

mapLazily :: (Key -> a -> b) -> IntMap a -> IntMap b
mapLazily f m = editAll (\key value -> Leaf key (f key value)) m

mapMaybeLazily :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeLazily f m = editAll (\key value -> leafMaybe key (f key value)) m

keepWhere :: (Key -> a -> Bool) -> IntMap a -> IntMap a
keepWhere test m = editAll (\key value -> if test key value then Leaf key value else Vacant) m

separate :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
separate test (Branch pivot l r) = case separate test l of
  (yesLeft, noLeft) -> case separate test r of
    (yesRight, noRight) -> both (branch pivot yesLeft yesRight) (branch pivot noLeft noRight)
separate test m@(Leaf key value) = if test key value then (m, Vacant) else (Vacant, m)
separate _ Vacant = (Vacant, Vacant)

anyValue :: (a -> Bool) -> IntMap a -> Bool
anyValue test m = foldr (\value rest -> test value || rest) False m

bestValue :: (a -> a -> a) -> IntMap a -> Maybe a
bestValue choose m = case elems m of
  [] -> Nothing
  first : rest -> Just $! List.foldl' choose first rest

traverseLeaves :: Applicative f => (Key -> a -> f (IntMap b)) -> IntMap a -> f (IntMap b)
traverseLeaves f (Branch pivot l r) = liftA2 (branch pivot) (traverseLeaves f l) (traverseLeaves f r)
traverseLeaves f (Leaf key value) = f key value
traverseLeaves _ Vacant = pure Vacant

traverseLazily :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseLazily f m = traverseLeaves (\key value -> Leaf key <$> f key value) m

-- | Changes the keys. Where they collide, the value of the greatest old key stays.
mapKeys :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f m = foldLeftStrict (\new key value -> overwrite (f key) value new) Vacant m

-- | As 'mapKeys', in linear time, for a strictly increasing function.
mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeysMonotonic f m = finish (foldLeftStrict (\runs key value -> extend (f key) value runs) NoRuns m)

-- The right edge of a tree that is being built from ascending keys: finished subtrees, each with
-- its greatest key, the latest first.
data Runs a = Run !Key !(IntMap a) !(Runs a) | NoRuns

extend :: Key -> a -> Runs a -> Runs a
extend !key value = go
  where
    go (Run j b (Run i a runs))
      | countLeadingZeros (i `xor` j) > countLeadingZeros (j `xor` key) = go (Run j (fork i a j b) runs)
    go runs = Run key (Leaf key value) runs

finish :: Runs a -> IntMap a
finish NoRuns = Vacant
finish (Run _ m NoRuns) = m
finish (Run j b (Run i a runs)) = finish (Run j (fork i a j b) runs)

foldRight, foldRightStrict :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldRight f = go
  where
    go rest (Branch _ l r) = go (go rest r) l
    go rest (Leaf key value) = f key value rest
    go rest Vacant = rest
foldRightStrict f = go
  where
    go !total (Branch _ l r) = go (go total r) l
    go total (Leaf key value) = f key value total
    go total Vacant = total

foldLeft, foldLeftStrict :: (b -> Key -> a -> b) -> b -> IntMap a -> b
foldLeft f = go
  where
    go rest (Branch _ l r) = go (go rest l) r
    go rest (Leaf key value) = f rest key value
    go rest Vacant = rest
foldLeftStrict f = go
  where
    go !total (Branch _ l r) = go (go total l) r
    go total (Leaf key value) = f total key value
    go total Vacant = total

foldMonoid :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMonoid f (Branch _ l r) = foldMonoid f l <> foldMonoid f r
foldMonoid f (Leaf key value) = f key value
foldMonoid _ Vacant = mempty

-- | The entries in ascending order, or for 'toDescList' descending, produced lazily.
toList, toAscList, toDescList :: IntMap a -> [(Key, a)]
toList m = toAscList m
toAscList m = foldRight (\key value rest -> (key, value) : rest) [] m
toDescList m = foldLeft (\rest key value -> (key, value) : rest) [] m

fromListLazily :: [(Key, a)] -> IntMap a
fromListLazily items = List.foldl' (\m (key, value) -> overwrite key value m) Vacant items

instance Eq1 IntMap where
  -- A set of keys has only one tree.
  liftEq same (Branch p l r) (Branch q l2 r2) = p == q && liftEq same l l2 && liftEq same r r2
  liftEq same (Leaf i x) (Leaf j y) = i == j && same x y
  liftEq _ a b = null a && null b

instance Eq a => Eq (IntMap a) where
  (==) = liftEq (==)

instance Ord1 IntMap where
  liftCompare order a b = liftCompare (liftCompare order) (toList a) (toList b)

instance Ord a => Ord (IntMap a) where
  compare a b = compare (toList a) (toList b)

instance Show1 IntMap where
  liftShowsPrec one many precedence m = showsUnaryWith (\_ -> liftShowList one many) "fromList" precedence (toList m)

instance Show a => Show (IntMap a) where
  showsPrec precedence m = showsFromList precedence (toList m)

instance Read1 IntMap where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" fromListLazily)

instance Read a => Read (IntMap a) where
  readPrec = fromListLazily <$> readFromList
  readListPrec = readListPrecDefault

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Vacant
  mconcat = unions

instance NFData a => NFData (IntMap a) where
  rnf = foldLeftStrict (\_ _ value -> rnf value) ()
