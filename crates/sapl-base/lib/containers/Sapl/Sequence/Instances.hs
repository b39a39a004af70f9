{-# LANGUAGE BangPatterns, FlexibleInstances #-}

-- | The instances of 'Seq' and of its views.
module Sapl.Sequence.Instances () where

import Control.Applicative (Alternative (..), liftA2)
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Data.Semigroup (Semigroup (..))
import Data.String (IsString (..))
import Data.Containers.Internal.Text (readFromList, showsFromList)
import Sapl.Sequence.Join
import Sapl.Sequence.Map
import Sapl.Sequence.Position
import Sapl.Sequence.Recipe
import Sapl.Sequence.Tree
import Text.Read (Read (..), readListPrecDefault)

instance Functor Seq where
  fmap f s = mapWithIndex (\_ x -> f x) s
  x <$ s = copies (treeSize s) (Element x)

instance Foldable Seq where
  foldr f start s = tree s start
    where
      tree (Deep _ front middle back) rest = foldrDigit node front (tree middle (foldrDigit node back rest))
      tree (Single a) rest = node a rest
      tree _ rest = rest
      node (Element x) rest = f x rest
      node (Triple 3 (Element x) (Element y) (Element z)) rest = f x (f y (f z rest))
      node (Pair _ a b) rest = node a (node b rest)
      node (Triple _ a b c) rest = node a (node b (node c rest))
  foldMap f = tree
    where
      tree (Deep _ front Empty back) = digit front <> digit back
      tree (Deep _ front middle back) = digit front <> tree middle <> digit back
      tree (Single a) = node a
      tree _ = mempty
      digit (One a) = node a
      digit (Two a b) = node a <> node b
      digit (Three a b c) = node a <> node b <> node c
      digit (Four a b c d) = node a <> node b <> node c <> node d
      digit Zero = mempty
      node (Element x) = f x
      node (Pair _ a b) = node a <> node b
      node (Triple _ a b c) = node a <> node b <> node c
  foldl' f start s = case sequenceViewLeft s of
    -- The seed is evaluated only if the function needs it.
    x :< rest -> tree (f start x) rest
    EmptyL -> start
    where
      tree !total (Deep _ front middle back) = foldDigit node (tree (foldDigit node total front) middle) back
      tree total (Single a) = node total a
      tree total _ = total
      node !total (Element x) = f total x
      node total (Pair _ a b) = node (node total a) b
      node total (Triple _ a b c) = node (node (node total a) b) c
  foldl f start s = foldr (flip f) start (mirror s)
  foldr' f start s = foldl' (flip f) start (mirror s)
  foldr1 f s = case sequenceViewRight s of
    rest :> x -> foldr f x rest
    EmptyR -> error "foldr1: empty sequence"
  foldl1 f s = case sequenceViewLeft s of
    x :< rest -> foldl f x rest
    EmptyL -> error "foldl1: empty sequence"
  length = treeSize
  null Empty = True
  null _ = False
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable Seq where
  traverse f = tree
    where
      tree (Deep n front middle back) = liftA2 (Deep n) (digit front) (tree middle) <*> digit back
      tree (Single a) = Single <$> node a
      tree _ = pure Empty
      digit (One a) = One <$> node a
      digit (Two a b) = liftA2 Two (node a) (node b)
      digit (Three a b c) = liftA2 Three (node a) (node b) <*> node c
      digit (Four a b c d) = liftA2 Four (node a) (node b) <*> node c <*> node d
      digit Zero = pure Zero
      node (Element x) = Element <$> f x
      node (Pair n a b) = liftA2 (Pair n) (node a) (node b)
      node (Triple n a b c) = liftA2 (Triple n) (node a) (node b) <*> node c

instance Semigroup (Seq a) where
  Empty <> s = s
  s <> Empty = s
  a <> b = bridge a [] b
  stimes count s = repeated (fromIntegral count) s

instance Monoid (Seq a) where
  mempty = Empty

instance Applicative Seq where
  pure x = Single (Element x)
  fs <*> xs = pairings fs xs (\width -> combined id (stretched width (reading fs)) (looped width (reading xs)))
  liftA2 f xs ys = fmap f xs <*> ys
  xs *> ys = repeated (treeSize xs) ys
  xs <* ys = pairings xs ys (\width -> stretched width (reading xs))

-- An element for each pair from two sequences, by a recipe that is told the length of the second.
pairings :: Seq a -> Seq b -> (Int -> Recipe c) -> Seq c
pairings xs ys recipe
  | null xs || null ys = Empty
  | otherwise = following (treeSize xs * treeSize ys) (recipe (treeSize ys))

instance Monad Seq where
  s >>= f = foldl' (\done x -> done <> f x) Empty s
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = Empty

instance Alternative Seq where
  empty = Empty
  (<|>) = (<>)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = following (treeSize (f tooStrict)) (computed (\i -> fix (valueOf . leafAt i . f)))
    where
      tooStrict = error "mfix for Data.Sequence.Seq applied to strict function."

instance MonadZip Seq where
  mzipWith f a b = case min (treeSize a) (treeSize b) of
    0 -> Empty
    count -> following count (combined f (reading a) (reading b))
  munzip = unzipWith id

instance Eq1 Seq where
  liftEq same a b = treeSize a == treeSize b && liftEq same (toList a) (toList b)

instance Eq a => Eq (Seq a) where
  (==) = liftEq (==)

instance Ord1 Seq where
  liftCompare order a b = liftCompare order (toList a) (toList b)

instance Ord a => Ord (Seq a) where
  compare = liftCompare compare

instance Show1 Seq where
  liftShowsPrec _ items precedence s = showsUnaryWith (const items) "fromList" precedence (toList s)

instance Show a => Show (Seq a) where
  showsPrec precedence s = showsFromList precedence (toList s)

instance Read1 Seq where
  liftReadsPrec _ items = readsData (readsUnaryWith (const items) "fromList" fromList)

instance Read a => Read (Seq a) where
  readPrec = fromList <$> readFromList
  readListPrec = readListPrecDefault

instance IsString (Seq Char) where
  fromString = fromList

instance NFData a => NFData (Seq a) where
  rnf = foldl' (\_ x -> rnf x) ()

deriving instance Eq a => Eq (ViewL a)
deriving instance Ord a => Ord (ViewL a)
deriving instance Show a => Show (ViewL a)
deriving instance Read a => Read (ViewL a)
deriving instance Functor ViewL
deriving instance Foldable ViewL
deriving instance Traversable ViewL

deriving instance Eq a => Eq (ViewR a)
deriving instance Ord a => Ord (ViewR a)
deriving instance Show a => Show (ViewR a)
deriving instance Read a => Read (ViewR a)
deriving instance Functor ViewR
deriving instance Foldable ViewR
deriving instance Traversable ViewR
