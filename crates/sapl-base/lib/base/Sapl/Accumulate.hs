-- | The applicative functors that turn a traversal into a map, a fold or a map with a state.
module Sapl.Accumulate (Plain (..), Collect (..), Forwards (..), Backwards (..)) where

import Sapl.Monad (liftA2)

-- | No effect.
newtype Plain a = Plain {runPlain :: a}

-- | Only a summary.
newtype Collect m a = Collect {runCollect :: m}

-- | A lazy state that passes from left to right.
newtype Forwards s a = Forwards {runForwards :: s -> (s, a)}

-- | A lazy state that passes from right to left.
newtype Backwards s a = Backwards {runBackwards :: s -> (s, a)}

instance Functor Plain where
  fmap f (Plain x) = Plain (f x)

instance Applicative Plain where
  pure = Plain
  Plain f <*> Plain x = Plain (f x)

instance Functor (Collect m) where
  fmap _ (Collect summary) = Collect summary

instance Monoid m => Applicative (Collect m) where
  pure _ = Collect mempty
  Collect left <*> Collect right = Collect (mappend left right)

instance Functor (Forwards s) where
  fmap f (Forwards step) = Forwards (\before -> let (after, x) = step before in (after, f x))

instance Applicative (Forwards s) where
  pure x = Forwards (\state -> (state, x))
  liftA2 f (Forwards left) (Forwards right) = Forwards $ \before ->
    let (between, x) = left before
        (after, y) = right between
     in (after, f x y)

instance Functor (Backwards s) where
  fmap f (Backwards step) = Backwards (runForwards (fmap f (Forwards step)))

instance Applicative (Backwards s) where
  pure x = Backwards (\state -> (state, x))
  liftA2 f (Backwards left) (Backwards right) =
    Backwards (runForwards (liftA2 (flip f) (Forwards right) (Forwards left)))
