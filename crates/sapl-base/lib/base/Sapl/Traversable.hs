{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be rebuilt while an action runs for each element.
module Sapl.Traversable (Traversable (..), for, forM) where

import Sapl.Base
import Sapl.Foldable
import Sapl.Monad
import Sapl.Tuple ()

-- | Structures that can be mapped over with effects, in order. Define 'traverse' or 'sequenceA'.
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f items = sequenceA (fmap f items)
  sequenceA actions = traverse id actions
  {-# INLINE mapM #-}
  mapM f items = traverse f items
  sequence actions = sequenceA actions

instance Traversable [] where
  {-# INLINE traverse #-}
  traverse f list = foldrList (\x rest -> liftA2 (:) (f x) rest) (pure []) list

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Traversable ((,) e) where
  traverse f (e, x) = fmap (\y -> (e, y)) (f x)

-- | 'traverse' with its arguments exchanged.
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
{-# INLINE for #-}
for items f = traverse f items

-- | 'mapM' with its arguments exchanged.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
{-# INLINE forM #-}
forM items f = mapM f items
