-- | Structures that can be rebuilt while an action runs for each element.
module Data.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault) where

import Sapl.Accumulate
import Sapl.Traversable

-- | Maps while passing a state from left to right.
mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start items = runForwards (traverse (\x -> Forwards (\state -> f state x)) items) start

-- | Maps while passing a state from right to left.
mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start items = runBackwards (traverse (\x -> Backwards (\state -> f state x)) items) start

-- | 'fmap' in terms of 'traverse'.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f items = runPlain (traverse (Plain . f) items)

-- | 'foldMap' in terms of 'traverse'.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f items = runCollect (traverse (Collect . f) items)
