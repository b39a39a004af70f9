-- | Monads and their control structures.
module Control.Monad
  ( Functor (..), Monad (..), MonadFail (..), MonadPlus (..)
  , mapM, mapM_, forM, forM_, sequence, sequence_, (=<<), (>=>), (<=<), forever, void
  , join, msum, mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  , guard, when, unless, liftM, liftM2, liftM3, liftM4, liftM5, ap, (<$!>)
  ) where

import Data.Functor (void)
import Sapl.Foldable
import Sapl.Monad
import Sapl.Traversable

infixr 1 >=>, <=<
infixl 4 <$!>

-- | Composition of actions, from left to right.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \x -> f x >>= g

-- | Composition of actions, from right to left.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

-- | Runs an action over and over.
forever :: Applicative f => f a -> f b
{-# INLINE forever #-}
forever action = let loop = action *> loop in loop

-- | Runs an action, and then the action that it gives.
join :: Monad m => m (m a) -> m a
join outer = outer >>= id

-- | Fails unless the condition holds.
guard :: Alternative f => Bool -> f ()
{-# INLINE guard #-}
guard condition = if condition then pure () else empty

-- | Fails where a result does not satisfy the condition.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter keep action = action >>= \x -> if keep x then return x else mzero

-- | 'filter' with a condition that is an action.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
filterM keep list = foldr (\x -> liftA2 (\kept rest -> if kept then x : rest else rest) (keep x)) (pure []) list

-- | 'traverse', and then 'unzip'.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f list = unzip <$> traverse f list

-- | 'zipWith' with a function that is an action.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
zipWithM f (x : xs) (y : ys) = liftA2 (:) (f x y) (zipWithM f xs ys)
zipWithM _ _ _ = pure []

-- | 'zipWithM' that keeps no results.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
zipWithM_ f (x : xs) (y : ys) = f x y *> zipWithM_ f xs ys
zipWithM_ _ _ _ = pure ()

-- | A fold whose steps are actions, from the left.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
{-# INLINE foldM #-}
foldM f z items = foldlM f z items

-- | 'foldM' that discards the result.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
{-# INLINE foldM_ #-}
foldM_ f z items = foldlM f z items >> return ()

-- | Runs an action so many times.
replicateM :: Applicative m => Int -> m a -> m [a]
replicateM count action = if count <= 0 then pure [] else liftA2 (:) action (replicateM (count - 1) action)

-- | 'replicateM' that keeps no results.
replicateM_ :: Applicative m => Int -> m a -> m ()
replicateM_ count action = if count <= 0 then pure () else action *> replicateM_ (count - 1) action

-- | A function of the results of two actions.
liftM2 :: Monad m => (a1 -> a2 -> r) -> m a1 -> m a2 -> m r
liftM2 f first second = first >>= \x -> liftM (f x) second

-- | A function of the results of three actions.
liftM3 :: Monad m => (a1 -> a2 -> a3 -> r) -> m a1 -> m a2 -> m a3 -> m r
liftM3 f first second third = first >>= \x -> liftM2 (f x) second third

-- | A function of the results of four actions.
liftM4 :: Monad m => (a1 -> a2 -> a3 -> a4 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m r
liftM4 f first second third fourth = first >>= \x -> liftM3 (f x) second third fourth

-- | A function of the results of five actions.
liftM5 :: Monad m => (a1 -> a2 -> a3 -> a4 -> a5 -> r) -> m a1 -> m a2 -> m a3 -> m a4 -> m a5 -> m r
liftM5 f first second third fourth fifth = first >>= \x -> liftM4 (f x) second third fourth fifth

-- | '<$>' that evaluates the result.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x
