-- | Merging maps by tactics, and the tactics that store no new values.
module Data.Containers.Internal.Merge where

import Control.Applicative (liftA2)
import Data.Containers.Internal.Map
import Data.Functor.Identity (Identity (..))
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)

-- | What to do with the keys that only one map has: with a whole subtree, and with one entry.
data WhenMissing f k x y = WhenMissing (Map k x -> f (Map k y)) (k -> x -> f (Maybe y))

-- | What to do with a key that both maps have.
newtype WhenMatched f k x y z = WhenMatched (k -> x -> y -> f (Maybe z))

-- | A tactic without effects.
type SimpleWhenMissing = WhenMissing Identity

-- | A tactic without effects.
type SimpleWhenMatched = WhenMatched Identity

-- | Applies a tactic to one entry.
runWhenMissing :: WhenMissing f k x y -> k -> x -> f (Maybe y)
runWhenMissing (WhenMissing _ entry) = entry

-- | Applies a tactic to one key and its two values.
runWhenMatched :: WhenMatched f k x y z -> k -> x -> y -> f (Maybe z)
runWhenMatched (WhenMatched entry) = entry

-- | Leaves the entries out.
dropMissing :: Applicative f => WhenMissing f k x y
dropMissing = WhenMissing (\_ -> pure Tip) (\_ _ -> pure Nothing)

-- | Keeps the entries as they are.
preserveMissing :: Applicative f => WhenMissing f k x x
preserveMissing = WhenMissing pure (\_ x -> pure (Just x))

-- | Keeps the entries that pass a test.
filterMissing :: Applicative f => (k -> x -> Bool) -> WhenMissing f k x x
filterMissing test = WhenMissing (\m -> pure $! keepWhere test m) (\key x -> pure $! keptIf x (test key x))

-- | Keeps the entries that pass a test with an effect.
filterAMissing :: Applicative f => (k -> x -> f Bool) -> WhenMissing f k x x
filterAMissing test = entryByEntry (\key x -> keptIf x <$> test key x)

keptIf :: a -> Bool -> Maybe a
keptIf x passed = if passed then Just x else Nothing

entryByEntry :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
entryByEntry f = WhenMissing go f
  where
    go Tip = pure Tip
    go (Bin _ key x l r) = liftA2 (\left new -> joinMaybe key new left) (go l) (f key x) <*> go r

-- | Merges two maps, given tactics for the keys of only the first, of only the second, and of both.
merge ::
  Ord k => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond shared a b = runIdentity (mergeA onlyFirst onlySecond shared a b)

-- | As 'merge', with effects in the ascending order of the keys.
mergeA ::
  (Applicative f, Ord k) =>
  WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA (WhenMissing firstTree firstEntry) (WhenMissing secondTree _) (WhenMatched shared) = go
  where
    go first Tip = firstTree first
    go Tip second = secondTree second
    go (Bin _ key x l r) second = case cut key second of
      Cut below at above ->
        let middle = maybe (firstEntry key x) (shared key x) (rootValue at)
         in liftA2 (\left new -> joinMaybe key new left) (go l below) middle <*> go r above

instance Monad f => Functor (WhenMissing f k x) where
  fmap f (WhenMissing tree entry) = WhenMissing (fmap (fmap f) . tree) (\key x -> fmap f <$> entry key x)

instance Functor f => Functor (WhenMatched f k x y) where
  fmap f (WhenMatched entry) = WhenMatched (\key x y -> fmap f <$> entry key x y)
