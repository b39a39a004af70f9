-- The body of Data.Map.Merge.Lazy and of Data.Map.Merge.Strict, which differ only in two macros.
  ( merge, mergeA, WhenMissing, WhenMatched, SimpleWhenMissing, SimpleWhenMatched,
    zipWithMatched, zipWithMaybeMatched, zipWithAMatched, zipWithMaybeAMatched,
    dropMissing, preserveMissing, mapMissing, mapMaybeMissing, filterMissing,
    traverseMissing, traverseMaybeMissing, filterAMissing,
    mapWhenMissing, mapWhenMatched, runWhenMissing, runWhenMatched,
  )
where

import Data.Containers.Internal.Merge
import qualified VALUES as Map

present :: a -> Maybe a
present STORED(value) = Just value

pureStored :: Applicative f => a -> f a
pureStored STORED(result) = pure result

-- | Combines the two values.
zipWithMatched :: Applicative f => (k -> x -> y -> z) -> WhenMatched f k x y z
zipWithMatched f = zipWithMaybeMatched (\key x y -> Just (f key x y))

-- | Combines the two values, or leaves the key out.
zipWithMaybeMatched :: Applicative f => (k -> x -> y -> Maybe z) -> WhenMatched f k x y z
zipWithMaybeMatched f = WhenMatched (\key x y -> pureStored (f key x y >>= present))

-- | Combines the two values with an effect.
zipWithAMatched :: Applicative f => (k -> x -> y -> f z) -> WhenMatched f k x y z
zipWithAMatched f = WhenMatched (\key x y -> present <$> f key x y)

-- | Combines the two values with an effect, or leaves the key out.
zipWithMaybeAMatched :: Applicative f => (k -> x -> y -> f (Maybe z)) -> WhenMatched f k x y z
zipWithMaybeAMatched f = WhenMatched (\key x y -> (>>= present) <$> f key x y)

-- | Changes the values.
mapMissing :: Applicative f => (k -> x -> y) -> WhenMissing f k x y
mapMissing f = WhenMissing (\m -> pure $! Map.mapWithKey f m) (\key x -> pureStored (present (f key x)))

-- | Changes the values, or leaves entries out.
mapMaybeMissing :: Applicative f => (k -> x -> Maybe y) -> WhenMissing f k x y
mapMaybeMissing f = WhenMissing (\m -> pure $! Map.mapMaybeWithKey f m) (\key x -> pure $! (f key x >>= present))

-- | Changes the values with an effect.
traverseMissing :: Applicative f => (k -> x -> f y) -> WhenMissing f k x y
traverseMissing f = WhenMissing (Map.traverseWithKey f) (\key x -> present <$> f key x)

-- | Changes the values with an effect, or leaves entries out.
traverseMaybeMissing :: Applicative f => (k -> x -> f (Maybe y)) -> WhenMissing f k x y
traverseMaybeMissing f = entryByEntry (\key x -> (>>= present) <$> f key x)

-- | Changes a tactic's results.
mapWhenMissing :: Functor f => (a -> b) -> WhenMissing f k x a -> WhenMissing f k x b
mapWhenMissing f (WhenMissing tree entry) =
  WhenMissing (fmap (Map.map f) . tree) (\key x -> (>>= present . f) <$> entry key x)

-- | Changes a tactic's results.
mapWhenMatched :: Functor f => (a -> b) -> WhenMatched f k x y a -> WhenMatched f k x y b
mapWhenMatched f (WhenMatched entry) = WhenMatched (\key x y -> (>>= present . f) <$> entry key x y)
