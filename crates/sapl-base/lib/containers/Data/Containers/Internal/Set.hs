{-# LANGUAGE BangPatterns, CPP #-}

-- | The representation of "Data.Set", and its operations.
module Data.Containers.Internal.Set where

import Control.DeepSeq (NFData (..))
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import Data.Maybe (fromMaybe)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Data.Containers.Internal.Text
import Text.Read (Read (..), readListPrecDefault)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)

-- | A finite set of ordered elements.
data Set k = Bin !Int !k !(Set k) !(Set k) | Tip

data Taken k = Taken !k !(Set k)

data Runs k = Run !(Set k) !k !(Runs k) | NoRuns

noun :: String
noun = "set"

#define NAME "Set"
#define TREE Set k
#define OTHER Set k
#define TAKEN Taken k
#define RUNS Runs k
#define FIELDS k
#define ITEM k
#define ITEM_X kx
#define X kx
#define Y ky
#define Z kz
#include "Balanced.inc"

-- | Adds an element, replacing an equal one.
insert :: Ord a => a -> Set a -> Set a
insert x set = overwrite x set

-- | Adds, removes or keeps an element, as a function of its presence decides.
alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF decide x set = fmap alter (decide present)
  where
    present = member x set
    alter wanted
      | wanted == present = set
      | otherwise = if wanted then insert x set else delete x set

-- | The elements below one, whether it is present, and those above it.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x set = case cut x set of Cut below at above -> (below, not (null at), above)

-- | Whether the second has all the first's elements; a proper subset is also smaller.
isSubsetOf, isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf Tip _ = True
isSubsetOf (Bin 1 x _ _) other = member x other
isSubsetOf (Bin n x l r) other =
  n <= size other && case cut x other of
    Cut below at above -> not (null at) && isSubsetOf l below && isSubsetOf r above
isProperSubsetOf a b = size a < size b && isSubsetOf a b

-- | The elements that pass a test.
filter :: (a -> Bool) -> Set a -> Set a
filter test set = keepWhere test set

-- | The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition test set = separate test set

-- | The set of a function's results.
map :: Ord b => (a -> b) -> Set a -> Set b
map f set = fromList (foldRight (\x rest -> f x : rest) [] set)

-- | As 'map', in linear time, for a strictly increasing function.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic _ Tip = Tip
mapMonotonic f (Bin n x l r) = Bin n (f x) (mapMonotonic f l) (mapMonotonic f r)

-- | Folds from the right; the primed form evaluates each step.
fold, foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
fold f start set = foldRight f start set
foldr f start set = foldRight f start set
foldr' f start set = foldRightStrict f start set

-- | Folds from the left; the primed form evaluates each step.
foldl, foldl' :: (a -> b -> a) -> a -> Set b -> a
foldl f start set = foldLeft f start set
foldl' f start set = foldLeftStrict f start set

-- | The least or the greatest element, and the others.
minView, maxView :: Set a -> Maybe (a, Set a)
minView set = viewLeast set
maxView set = viewGreatest set

-- | The elements in ascending order.
elems :: Set a -> [a]
elems set = toList set

-- | The set of a list's elements, in linear time if they ascend.
fromList :: Ord a => [a] -> Set a
fromList = go NoRuns
  where
    go !runs [] = finishUp runs
    go runs items@(x : rest) = case runs of
      Run _ latest _ | latest >= x -> List.foldl' (flip overwrite) (finishUp runs) items
      _ -> go (extendUp x runs) rest

-- | The set of a sorted list's elements, in linear time.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList items = finishUp (List.foldl' (unlessRepeated extendUp) NoRuns items)
fromDescList items = finishDown (List.foldl' (unlessRepeated extendDown) NoRuns items)

unlessRepeated :: Eq a => (a -> Runs a -> Runs a) -> Runs a -> a -> Runs a
unlessRepeated _ runs@(Run _ latest _) x | latest == x = runs
unlessRepeated extend runs x = extend x runs

-- | The set of a sorted list without repetitions, in linear time.
fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList items = finishUp (List.foldl' (flip extendUp) NoRuns items)
fromDistinctDescList items = finishDown (List.foldl' (flip extendDown) NoRuns items)

-- | Every pair of an element of the first and one of the second.
cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct Tip !_ = Tip
cartesianProduct (Bin _ x l r) other =
  cartesianProduct l other `append` mapMonotonic ((,) x) other `append` cartesianProduct r other

-- | The elements of both, marked with their side.
disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion a b = append (mapMonotonic Left a) (mapMonotonic Right b)

-- | Every subset.
powerSet :: Set a -> Set (Set a)
powerSet set = withLeast Tip (foldRightStrict addLeast Tip set)
  where
    -- The subsets that begin with a new least element sort before all the other non-empty ones.
    addLeast x subsets = append (mapMonotonic (withLeast x) (withLeast Tip subsets)) subsets

withLeast :: a -> Set a -> Set a
withLeast x set = joinAround x Tip set

-- | A drawing of the tree, for debugging.
showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- | As 'showTree', choosing whether the tree hangs from its root and whether it is drawn wide.
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hanging wide = drawShape hanging wide . shape
  where
    shape Tip = End "|"
    shape (Bin 1 x _ _) = End (show x)
    shape (Bin _ x l r) = Fork (show x) (shape l) (shape r)

instance Eq a => Eq (Set a) where
  a == b = size a == size b && toList a == toList b

instance Ord a => Ord (Set a) where
  compare a b = compare (toList a) (toList b)

instance Show a => Show (Set a) where
  showsPrec precedence set = showsFromList precedence (toList set)

instance (Ord a, Read a) => Read (Set a) where
  readPrec = fromList <$> readFromList
  readListPrec = readListPrecDefault

instance Eq1 Set where
  liftEq same a b = size a == size b && liftEq same (toList a) (toList b)

instance Ord1 Set where
  liftCompare order a b = liftCompare order (toList a) (toList b)

instance Show1 Set where
  liftShowsPrec _ showItems precedence set = showsUnaryWith (const showItems) "fromList" precedence (toList set)

instance Foldable.Foldable Set where
  foldMap = foldMonoid
  foldr = foldRight
  foldr' = foldRightStrict
  foldl = foldLeft
  foldl' = foldLeftStrict
  toList = toAscList
  length = size
  null set = size set == 0
  elem !x set = foldRight (\y rest -> x == y || rest) False set
  minimum = findMin
  maximum = findMax
  sum = foldLeftStrict (+) 0
  product = foldLeftStrict (*) 1

instance NFData a => NFData (Set a) where
  rnf = foldLeftStrict (\() x -> rnf x) ()
