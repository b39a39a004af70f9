-- The body of Data.Map.Lazy and of Data.Map.Strict, which differ only in the macro STORED.
  ( Map,
#include "KeyedExports.inc"
    fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctDescList,
    takeWhileAntitone, dropWhileAntitone, spanAntitone,
    lookupIndex, findIndex, elemAt, updateAt, deleteAt, take, drop, splitAt, valid,
  )
where

import Control.Applicative (liftA2)
import qualified Data.Foldable as Foldable
import Data.Containers.Internal.Map hiding (singleton)
import qualified Data.Containers.Internal.Map as Tree
import qualified Data.Containers.Internal.Set as Set
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

#define MAP Map k
#define KEY k
#define OLD_MAP Map j
#define OLD_KEY j
#define ORDERED Ord k =>
#include "Storing.inc"

-- | As 'insertWith', with the key.
insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey _ !key value Tip = singleton key value
insertWithKey f key value (Bin n k old l r) = case compare key k of
  LT -> leanLeft k old (insertWithKey f key value l) r
  GT -> leanRight k old l (insertWithKey f key value r)
  EQ -> let STORED(new) = f key value old in Bin n key new l r

-- | As 'adjust', with the key.
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Tip = Tip
adjustWithKey f key (Bin n k old l r) = case compare key k of
  LT -> Bin n k old (adjustWithKey f key l) r
  GT -> Bin n k old l (adjustWithKey f key r)
  EQ -> let STORED(new) = f k old in Bin n k new l r

-- | Adds, changes or removes the value at a key.
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key Tip = maybe Tip (singleton key) (f Nothing)
alter f key (Bin n k old l r) = case compare key k of
  LT -> rebalance k old (alter f key l) r
  GT -> rebalance k old l (alter f key r)
  EQ -> replaceRoot n k (f (Just old)) l r

-- | As 'alter', with an effect.
alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f !key m = let !old = lookup key m in fmap (\new -> alter (const new) key m) (f old)

replaceRoot :: Int -> k -> Maybe a -> Map k a -> Map k a -> Map k a
replaceRoot _ _ Nothing l r = closeGap l r
replaceRoot n key (Just STORED(value)) l r = Bin n key value l r

-- | As 'update', with the key.
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey _ !_ Tip = Tip
updateWithKey f key (Bin n k old l r) = case compare key k of
  LT -> leanRight k old (updateWithKey f key l) r
  GT -> leanLeft k old l (updateWithKey f key r)
  EQ -> replaceRoot n k (f k old) l r

-- | As 'updateWithKey', also giving the new value, or the old one if it was removed.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = case locate key m of
  Tip -> (Nothing, m)
  Bin _ k old _ _ -> case f k old of
    Nothing -> both (Just old) (delete key m)
    new -> both new (alter (const new) key m)

-- | Changes or removes the value at a position.
updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt _ !_ Tip = error "Map.updateAt: index out of range"
updateAt f i (Bin n k old l r)
  | i < size l = leanRight k old (updateAt f i l) r
  | i > size l = leanLeft k old l (updateAt f (i - size l - 1) r)
  | otherwise = replaceRoot n k (f k old) l r

-- | As 'updateMin' and 'updateMax', with the key.
updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

-- | As 'unionWith', with the key.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey _ m Tip = m
unionWithKey _ Tip m = m
unionWithKey f m (Bin 1 key value _ _) = go m
  where
    go Tip = Tree.singleton key value
    go (Bin n k old l r) = case compare key k of
      LT -> leanLeft k old (go l) r
      GT -> leanRight k old l (go r)
      EQ -> let STORED(new) = f k old value in Bin n k new l r
unionWithKey f (Bin _ key value l r) other = case cut key other of
  Cut below at above ->
    let !left = unionWithKey f l below
        !right = unionWithKey f r above
     in case at of
          Tip -> joinAround key value left right
          Bin _ _ found _ _ -> let STORED(new) = f key value found in joinAround key new left right

-- | Combines two maps, given what to do with a shared key and with parts found in only one of them.
mergeWithKey ::
  Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey f onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Bin _ key value l r) second = case cut key second of
      Cut below at above ->
        let new = case at of
              Tip -> rootValue (onlyFirst (Tree.singleton key value))
              Bin _ _ found _ _ -> stored (f key value found)
         in joinMaybe key new (go l below) (go r above)

-- | As 'map', with the key.
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey _ Tip = Tip
mapWithKey f (Bin n key value l r) =
  let STORED(new) = f key value in Bin n key new (mapWithKey f l) (mapWithKey f r)

-- | Changes every value with an effect, in the ascending order of the keys.
traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey _ Tip = pure Tip
traverseWithKey f (Bin 1 key value _ _) = singleton key <$> f key value
traverseWithKey f (Bin n key value l r) =
  liftA2 (\left STORED(new) -> Bin n key new left) (traverseWithKey f l) (f key value) <*> traverseWithKey f r

-- | Changes or removes every value with an effect, in the ascending order of the keys.
traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = go
  where
    go Tip = pure Tip
    go (Bin _ key value l r) = liftA2 (\left new -> joinMaybe key (stored new) left) (go l) (f key value) <*> go r

-- | As 'mapAccum', with the key, in ascending or in descending order.
mapAccumWithKey, mapAccumRWithKey :: (a -> k -> b -> (a, c)) -> a -> Map k b -> (a, Map k c)
mapAccumWithKey _ start Tip = (start, Tip)
mapAccumWithKey f start (Bin n key value l r) =
  let (before, left) = mapAccumWithKey f start l
      (after, new) = f before key value
      (end, right) = mapAccumWithKey f after r
      STORED(kept) = new
   in (end, Bin n key kept left right)
mapAccumRWithKey _ start Tip = (start, Tip)
mapAccumRWithKey f start (Bin n key value l r) =
  let (before, right) = mapAccumRWithKey f start r
      (after, new) = f before key value
      (end, left) = mapAccumRWithKey f after l
      STORED(kept) = new
   in (end, Bin n key kept left right)

-- | A map from each element of a set to a function's result.
fromSet :: (k -> a) -> Set.Set k -> Map k a
fromSet _ Set.Tip = Tip
fromSet f (Set.Bin n key l r) = let STORED(value) = f key in Bin n key value (fromSet f l) (fromSet f r)

-- | The map of a list of entries, in linear time if the keys ascend. A key's last value stays.
fromList :: Ord k => [(k, a)] -> Map k a
fromList items = gather (\ STORED(_) runs -> runs) insert items

-- | As 'fromList', in linear time, for a sorted list.
fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList items = fromAscListWith const items
fromDescList items = fromDescListWith const items

-- | As 'fromListWith', in linear time, for a sorted list.
fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f items = fromAscListWithKey (const f) items
fromDescListWith f items = fromDescListWithKey (const f) items

-- | As 'fromListWithKey', in linear time, for a sorted list.
fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f items = fromDistinctAscList (combineRepeats f items)
fromDescListWithKey f items = fromDistinctDescList (combineRepeats f items)

-- | The map of a sorted list without repeated keys, in linear time.
fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList items = finishUp (Foldable.foldl' (addWith extendUp) NoRuns items)
fromDistinctDescList items = finishDown (Foldable.foldl' (addWith extendDown) NoRuns items)

addWith :: (k -> a -> Runs k a -> Runs k a) -> Runs k a -> (k, a) -> Runs k a
addWith extend runs (key, STORED(value)) = extend key value runs
