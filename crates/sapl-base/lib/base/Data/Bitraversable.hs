-- | Structures with two types of element that can be rebuilt while an action runs for each.
module Data.Bitraversable
  ( Bitraversable (..), bisequenceA, bisequence, bimapM, bifor, biforM, bimapAccumL, bimapAccumR
  , bimapDefault, bifoldMapDefault
  ) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Functor.Const
import Sapl.Accumulate
import Sapl.Monad (liftA2)

-- | 'Traversable' in two arguments.
class (Bifunctor t, Bifoldable t) => Bitraversable t where
  bitraverse :: Applicative f => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)

instance Bitraversable Either where
  bitraverse f g = either (fmap Left . f) (fmap Right . g)

instance Bitraversable Const where
  bitraverse f _ (Const x) = fmap Const (f x)

instance Bitraversable (,) where
  bitraverse f g ~(x, y) = liftA2 (,) (f x) (g y)

instance Bitraversable ((,,) a) where
  bitraverse f g ~(a, x, y) = liftA2 (a,,) (f x) (g y)

instance Bitraversable ((,,,) a b) where
  bitraverse f g ~(a, b, x, y) = liftA2 (a,b,,) (f x) (g y)

instance Bitraversable ((,,,,) a b c) where
  bitraverse f g ~(a, b, c, x, y) = liftA2 (a,b,c,,) (f x) (g y)

instance Bitraversable ((,,,,,) a b c d) where
  bitraverse f g ~(a, b, c, d, x, y) = liftA2 (a,b,c,d,,) (f x) (g y)

instance Bitraversable ((,,,,,,) a b c d e) where
  bitraverse f g ~(a, b, c, d, e, x, y) = liftA2 (a,b,c,d,e,,) (f x) (g y)

-- | Another name for 'bitraverse'.
bimapM :: (Bitraversable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f (t c d)
bimapM = bitraverse

-- | Runs each action.
bisequence, bisequenceA :: (Bitraversable t, Applicative f) => t (f a) (f b) -> f (t a b)
bisequence = bitraverse id id
bisequenceA = bisequence

-- | 'bitraverse' with the structure first.
bifor, biforM :: (Bitraversable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f (t c d)
bifor items f g = bitraverse f g items
biforM = bifor

-- | Maps while passing a state from left to right, or from right to left.
bimapAccumL, bimapAccumR :: Bitraversable t => (a -> b -> (a, c)) -> (a -> d -> (a, e)) -> a -> t b d -> (a, t c e)
bimapAccumL f g start items = runForwards (bitraverse (Forwards . flip f) (Forwards . flip g) items) start
bimapAccumR f g start items = runBackwards (bitraverse (Backwards . flip f) (Backwards . flip g) items) start

-- | 'bimap' in terms of 'bitraverse'.
bimapDefault :: Bitraversable t => (a -> b) -> (c -> d) -> t a c -> t b d
bimapDefault f g = runPlain . bitraverse (Plain . f) (Plain . g)

-- | 'bifoldMap' in terms of 'bitraverse'.
bifoldMapDefault :: (Bitraversable t, Monoid m) => (a -> m) -> (b -> m) -> t a b -> m
bifoldMapDefault f g = runCollect . bitraverse (Collect . f) (Collect . g)
