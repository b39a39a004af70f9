{-# LANGUAGE BangPatterns, CPP #-}

-- | The representation of "Data.Map", and the operations that store no new values.
module Data.Containers.Internal.Map where

import Control.Applicative (liftA2)
import Control.DeepSeq (NFData (..))
import Data.Bifoldable (Bifoldable (..))
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Data.Containers.Internal.Set (Set)
import qualified Data.Containers.Internal.Set as Set
import Data.Containers.Internal.Text
import Text.Read (Read (..), readListPrecDefault)
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

-- | A finite map from ordered keys to values.
data Map k v = Bin !Int !k v !(Map k v) !(Map k v) | Tip

data Taken k v = Taken !k v !(Map k v)

data Runs k v = Run !(Map k v) !k v !(Runs k v) | NoRuns

noun :: String
noun = "map"

#define NAME "Map"
#define TREE Map k v
#define OTHER Map k w
#define TAKEN Taken k v
#define RUNS Runs k v
#define FIELDS k -> v
#define ITEM (k, v)
#define ITEM_X (kx, vx)
#define X kx vx
#define Y ky vy
#define Z kz vz
#include "Balanced.inc"

#define MAP Map k
#define KEY k
#define ORDERED Ord k =>
#include "Keyed.inc"

missingKey :: k -> a
missingKey _ = error "Map.!: given key is not an element in the map"

-- The node that has a key, or a tip. Returning a node allocates nothing.
locate :: Ord k => k -> Map k a -> Map k a
locate !_ Tip = Tip
locate key t@(Bin _ k _ l r) = case compare key k of
  LT -> locate key l
  GT -> locate key r
  EQ -> t

rootValue :: Map k a -> Maybe a
rootValue Tip = Nothing
rootValue (Bin _ _ value _ _) = Just value

-- | The value at a key, if there is one.
lookup :: Ord k => k -> Map k a -> Maybe a
lookup key m = rootValue (locate key m)

-- | The entries below a key, its value, and the entries above it.
splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key m = case cut key m of Cut below at above -> (below, rootValue at, above)

-- | As 'isSubmapOf', with a given test of two values.
isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip _ = True
isSubmapOfBy test (Bin n key value l r) other =
  n <= size other && case cut key other of
    Cut below (Bin _ _ found _ _) above ->
      test value found && isSubmapOfBy test l below && isSubmapOfBy test r above
    _ -> False

-- | The set of keys.
keysSet :: Map k a -> Set k
keysSet Tip = Set.Tip
keysSet (Bin n key _ l r) = Set.Bin n key (keysSet l) (keysSet r)

-- | The entries whose keys are in a set.
restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys Tip _ = Tip
restrictKeys _ Set.Tip = Tip
restrictKeys (Bin _ key value l r) set = case Set.cut key set of
  Set.Cut below Set.Tip above -> append (restrictKeys l below) (restrictKeys r above)
  Set.Cut below _ above -> joinAround key value (restrictKeys l below) (restrictKeys r above)

-- | The entries whose keys are not in a set.
withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys Tip _ = Tip
withoutKeys m Set.Tip = m
withoutKeys m (Set.Bin _ key l r) = case cut key m of
  Cut below _ above -> append (withoutKeys below l) (withoutKeys above r)

-- | Looks the second's values up in the first.
compose :: Ord b => Map b c -> Map a b -> Map a c
compose Tip !_ = Tip
compose outer inner = mapMaybeLazily (\_ key -> lookup key outer) inner

-- | Changes the keys. Where they collide, the value of the greatest old key stays.
mapKeys :: Ord k2 => (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeys f m = fromListLazily (foldRight (\key value rest -> (f key, value) : rest) [] m)

-- | As 'mapKeys', in linear time, for a strictly increasing function.
mapKeysMonotonic :: (k1 -> k2) -> Map k1 a -> Map k2 a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Bin n key value l r) = Bin n (f key) value (mapKeysMonotonic f l) (mapKeysMonotonic f r)

-- Adds entries one at a time, in linear time for as long as their keys ascend.
gather :: Ord k => (a -> Runs k a -> Runs k a) -> (k -> a -> Map k a -> Map k a) -> [(k, a)] -> Map k a
gather check add = go NoRuns
  where
    go !runs [] = finishUp runs
    go runs items@((key, value) : rest) = case runs of
      Run _ latest _ _ | latest >= key -> List.foldl' (\m (k, v) -> add k v m) (finishUp runs) items
      _ -> go (check value (extendUp key value runs)) rest

fromListLazily :: Ord k => [(k, a)] -> Map k a
fromListLazily items = gather (\_ runs -> runs) overwrite items

mapLazily :: (k -> a -> b) -> Map k a -> Map k b
mapLazily _ Tip = Tip
mapLazily f (Bin n key value l r) = Bin n key (f key value) (mapLazily f l) (mapLazily f r)

mapMaybeLazily :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeLazily _ Tip = Tip
mapMaybeLazily f (Bin _ key value l r) = joinMaybe key (f key value) (mapMaybeLazily f l) (mapMaybeLazily f r)

joinMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
joinMaybe _ Nothing l r = append l r
joinMaybe key (Just value) l r = joinAround key value l r

-- This and 'bestValue' take each root before its subtrees, as containers does. The order settles ties.
anyValue :: (a -> Bool) -> Map k a -> Bool
anyValue _ Tip = False
anyValue test (Bin _ _ value l r) = test value || anyValue test l || anyValue test r

bestValue :: (a -> a -> a) -> Map k a -> Maybe a
bestValue _ Tip = Nothing
bestValue choose (Bin _ _ first left right) = Just $! go (go first left) right
  where
    go !best Tip = best
    go best (Bin _ _ value l r) = go (go (choose best value) l) r

traverseLazily :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseLazily _ Tip = pure Tip
traverseLazily f (Bin 1 key value _ _) = singleton key <$> f key value
traverseLazily f (Bin n key value l r) =
  liftA2 (\left new -> Bin n key new left) (traverseLazily f l) (f key value) <*> traverseLazily f r

instance (Eq k, Eq a) => Eq (Map k a) where
  a == b = size a == size b && toList a == toList b

instance (Ord k, Ord a) => Ord (Map k a) where
  compare a b = compare (toList a) (toList b)

instance (Show k, Show a) => Show (Map k a) where
  showsPrec precedence m = showsFromList precedence (toList m)

instance (Ord k, Read k, Read a) => Read (Map k a) where
  readPrec = fromListLazily <$> readFromList
  readListPrec = readListPrecDefault

instance Eq2 Map where
  liftEq2 sameKey same a b = size a == size b && liftEq (liftEq2 sameKey same) (toList a) (toList b)

instance Eq k => Eq1 (Map k) where
  liftEq = liftEq2 (==)

instance Ord2 Map where
  liftCompare2 orderKeys order a b = liftCompare (liftCompare2 orderKeys order) (toList a) (toList b)

instance Ord k => Ord1 (Map k) where
  liftCompare = liftCompare2 compare

instance Show2 Map where
  liftShowsPrec2 key manyKeys one many precedence m =
    showsUnaryWith (\_ -> liftShowList2 key manyKeys one many) "fromList" precedence (toList m)

instance Show k => Show1 (Map k) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Ord k, Read k) => Read1 (Map k) where
  liftReadsPrec one many = readsData (readsUnaryWith (\_ -> liftReadList one many) "fromList" fromListLazily)

instance Bifoldable Map where
  bifoldMap f g = foldMonoid (\key value -> f key <> g value)
  bifoldr f g = foldRight (\key value rest -> f key (g value rest))

instance (NFData k, NFData a) => NFData (Map k a) where
  rnf = foldLeftStrict (\() key value -> rnf key `seq` rnf value) ()
