-- The body of Data.IntMap.Lazy and of Data.IntMap.Strict, which differ only in the macro STORED.
  ( IntMap, Key,
#include "KeyedExports.inc"
  )
where

import qualified Data.Foldable as Foldable
import Data.Containers.Internal.IntMap hiding (singleton)
import qualified Data.Containers.Internal.IntMap as Tree
import Data.Containers.Internal.IntSet (IntSet, keysSet, restrictKeys, withoutKeys)
import qualified Data.Containers.Internal.IntSet as IntSet
import Prelude hiding (filter, foldl, foldr, lookup, map, null)

#define MAP IntMap
#define KEY Key
#define OLD_MAP IntMap
#define OLD_KEY Key
#define ORDERED
#include "Storing.inc"

-- | As 'insertWith', with the key.
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f !key value m = case m of
  Branch pivot l r
    | outside key pivot -> fork key (singleton key value) pivot m
    | key < pivot -> Branch pivot (insertWithKey f key value l) r
    | otherwise -> Branch pivot l (insertWithKey f key value r)
  Leaf k old
    | k == key -> singleton key (f key value old)
    | otherwise -> fork key (singleton key value) k m
  Vacant -> singleton key value

-- | As 'adjust', with the key.
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key m = edit (\_ -> Vacant) (\old -> singleton key (f key old)) key m

storeMaybe :: Key -> Maybe a -> IntMap a
storeMaybe key new = leafMaybe key (stored new)

-- | Adds, changes or removes the value at a key.
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key m = edit (\_ -> storeMaybe key (f Nothing)) (\old -> storeMaybe key (f (Just old))) key m

-- | As 'alter', with an effect.
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = fmap (\new -> alter (const new) key m) (f (lookup key m))

-- | As 'update', with the key.
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key m = update (f key) key m

-- | As 'updateWithKey', also giving the old value.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = both (lookup key m) (updateWithKey f key m)

-- | As 'updateMin' and 'updateMax', with the key. An empty map is an error.
updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey _ Vacant = error "updateMinWithKey Nil"
updateMinWithKey f m = editLeast (\key old -> storeMaybe key (f key old)) m
updateMaxWithKey _ Vacant = error "updateMaxWithKey Nil"
updateMaxWithKey f m = editGreatest (\key old -> storeMaybe key (f key old)) m

-- | As 'unionWith', with the key.
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f a b = combine (\key x y -> singleton key (f key x y)) id id a b

-- | Combines two maps, given what to do with a shared key and with parts found in only one of them.
mergeWithKey ::
  (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f onlyFirst onlySecond a b = combine (\key x y -> storeMaybe key (f key x y)) onlyFirst onlySecond a b

-- | As 'map', with the key.
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f m = editAll (\key value -> singleton key (f key value)) m

-- | Changes every value with an effect, in the ascending order of the keys.
traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f m = traverseLeaves (\key value -> singleton key <$> f key value) m

-- | Changes or removes every value with an effect, in the ascending order of the keys.
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f m = traverseLeaves (\key value -> storeMaybe key <$> f key value) m

-- | As 'mapAccum', with the key, in ascending or in descending order.
mapAccumWithKey, mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey = accumulate True
mapAccumRWithKey = accumulate False

accumulate :: Bool -> (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
accumulate ascending f = go
  where
    go start Vacant = let STORED(end) = start in (end, Vacant)
    go start (Leaf key value) =
      let STORED((STORED(end), STORED(new))) = f start key value in (end, Leaf key new)
    go start (Branch pivot l r) =
      let STORED((middle, first)) = go start (if ascending then l else r)
          STORED((end, second)) = go middle (if ascending then r else l)
       in (end, if ascending then Branch pivot first second else Branch pivot second first)

-- | A map from each element of a set to a function's result.
fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f set = finish (IntSet.foldl' (\runs key -> add runs (key, f key)) NoRuns set)

add :: Runs a -> (Key, a) -> Runs a
add runs (key, STORED(value)) = extend key value runs

-- | The map of a list of entries. A key's last value stays.
fromList :: [(Key, a)] -> IntMap a
fromList items = Foldable.foldl' (\m (key, value) -> insert key value m) Vacant items

-- | As 'fromList', in linear time, for an ascending list.
fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromAscList items = fromAscListWith const items
fromDistinctAscList items = finish (Foldable.foldl' add NoRuns items)

-- | As 'fromListWith', in linear time, for an ascending list.
fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWith f items = fromAscListWithKey (const f) items

-- | As 'fromListWithKey', in linear time, for an ascending list.
fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromAscListWithKey f items = fromDistinctAscList (combineRepeats f items)
