{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be summarised, element by element.
module Sapl.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, mapM_, forM_, sequenceA_, sequence_, asum, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  , Rightwards (..), Leftwards (..), emptyStructure, derivedFoldr
  ) where

import Sapl.Base
import Sapl.List
import Sapl.Monad
import Sapl.Num

infix 4 `elem`, `notElem`

-- | Structures whose elements can be visited in order. Define 'foldMap' or 'foldr'.
class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold items = foldMap id items
  foldMap f items = foldr (\x rest -> mappend (f x) rest) mempty items
  foldMap' f items = foldl' (\done x -> done <> f x) mempty items
  foldr f z items = runRightwards (foldMap (\x -> Rightwards (f x)) items) z
  foldr' f z items = foldl (\next x done -> next $! f x done) id items z
  foldl f z items = runLeftwards (foldMap (\x -> Leftwards (\done -> f done x)) items) z
  foldl' f z items = foldr (\x next done -> next $! f done x) id items z
  foldr1 f items = orEmpty "foldr1" (foldr (\x rest -> Just (maybe x (f x) rest)) Nothing items)
  foldl1 f items = orEmpty "foldl1" (foldl (\done x -> Just (maybe x (`f` x) done)) Nothing items)
  {-# INLINE toList #-}
  toList items = buildList (\cons nil -> foldr cons nil items)
  null items = foldr (\_ _ -> False) True items
  length items = foldl' (\n _ -> n + 1) 0 items
  elem wanted items = any (wanted ==) items
  maximum items = orEmpty "maximum" (best (\x y -> if x >= y then x else y) items)
  minimum items = orEmpty "minimum" (best (\x y -> if x <= y then x else y) items)
  sum items = foldl' (+) 0 items
  product items = foldl' (*) 1 items

-- | Functions that combine as a right fold does: the rightmost is applied first.
newtype Rightwards a = Rightwards {runRightwards :: a -> a}

instance Semigroup (Rightwards a) where
  Rightwards f <> Rightwards g = Rightwards (\x -> f (g x))

instance Monoid (Rightwards a) where
  mempty = Rightwards id

-- | Functions that combine as a left fold does: the leftmost is applied first.
newtype Leftwards a = Leftwards {runLeftwards :: a -> a}

instance Semigroup (Leftwards a) where
  Leftwards f <> Leftwards g = Leftwards (\x -> g (f x))

instance Monoid (Leftwards a) where
  mempty = Leftwards id

-- | The named function was given a structure without elements.
emptyStructure :: String -> a
{-# NOINLINE emptyStructure #-}
emptyStructure function = error (function ++ ": empty structure")

orEmpty :: String -> Maybe a -> a
orEmpty _ (Just x) = x
orEmpty function Nothing = emptyStructure function

best :: Foldable t => (a -> a -> a) -> t a -> Maybe a
best choose items = foldl' step Nothing items
  where
    step Nothing x = Just x
    step (Just leader) x = Just $! choose leader x

instance Foldable [] where
  foldr = foldrList
  foldl = foldlList
  foldl' = foldlList'

  -- Each result is evaluated, but the seed only if it is the result or the function needs it.
  foldr' f z list = case reverse list of
    [] -> z
    x : xs -> foldlList' (flip f) (f x z) xs
  foldr1 f (x : xs) = foldrAfter f x xs
  foldr1 _ [] = emptyList "foldr1"
  foldl1 f (x : xs) = foldlList f x xs
  foldl1 _ [] = emptyList "foldl1"
  toList list = list
  null = nullList
  length = lengthList
  elem = elemList
  maximum (x : xs) = foldlList' max x xs
  maximum [] = emptyList "maximum"
  minimum (x : xs) = foldlList' min x xs
  minimum [] = emptyList "minimum"
  sum list = foldlList' (+) 0 list
  product list = foldlList' (*) 1 list

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x `mappend` foldMap f xs
  foldr f z ~(x :| xs) = f x (foldrList f z xs)
  foldl f z (x :| xs) = foldlList f (f z x) xs
  foldl' f z (x :| xs) = foldlList' f (f z x) xs
  foldr1 f (x :| xs) = foldrAfter f x xs
  foldl1 f (x :| xs) = foldlList f x xs
  toList ~(x :| xs) = x : xs

instance Foldable Maybe where
  foldMap = maybe mempty
  foldr _ z Nothing = z
  foldr f z (Just x) = f x z
  foldl _ z Nothing = z
  foldl f z (Just x) = f z x

instance Foldable (Either e) where
  foldMap _ (Left _) = mempty
  foldMap f (Right x) = f x
  foldr _ z (Left _) = z
  foldr f z (Right x) = f x z

instance Foldable ((,) e) where
  foldMap f (_, x) = f x
  foldr f z (_, x) = f x z
  length _ = 1
  null _ = False

-- | 'foldr' under a name that derived instances can refer to.
derivedFoldr :: Foldable t => (a -> b -> b) -> b -> t a -> b
derivedFoldr = foldr

-- | A fold whose steps are actions, from the right.
foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f z items = foldl (\next x done -> f x done >>= next) return items z

-- | A fold whose steps are actions, from the left.
foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
{-# INLINE foldlM #-}
foldlM f z items = foldr (\x next done -> f done x >>= next) return items z

-- | Runs an action for each element, and keeps no results.
traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
{-# INLINE traverse_ #-}
traverse_ f items = foldr (\x rest -> f x *> rest) (pure ()) items

-- | 'traverse_' with its arguments exchanged.
for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
{-# INLINE for_ #-}
for_ items f = traverse_ f items

-- | 'traverse_' in a monad.
mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
{-# INLINE mapM_ #-}
mapM_ f items = foldr (\x rest -> f x >> rest) (return ()) items

-- | 'mapM_' with its arguments exchanged.
forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
{-# INLINE forM_ #-}
forM_ items f = mapM_ f items

-- | Runs each action, and keeps no results.
sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
{-# INLINE sequenceA_ #-}
sequenceA_ actions = traverse_ id actions

-- | 'sequenceA_' in a monad.
sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
{-# INLINE sequence_ #-}
sequence_ actions = mapM_ id actions

-- | The choice among all the alternatives.
asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum choices = foldr (<|>) empty choices

-- | 'asum' in a monad.
msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum choices = asum choices

-- | Joins the lists.
concat :: Foldable t => t [a] -> [a]
{-# INLINE concat #-}
concat lists = concatList (toList lists)

-- | Joins the lists that a function gives for each element.
concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
{-# INLINE concatMap #-}
concatMap f items = concatMapList f (toList items)

-- | Whether all are true.
and :: Foldable t => t Bool -> Bool
{-# INLINE and #-}
and items = foldr (&&) True items

-- | Whether any is true.
or :: Foldable t => t Bool -> Bool
{-# INLINE or #-}
or items = foldr (||) False items

-- | Whether some element satisfies the condition.
any :: Foldable t => (a -> Bool) -> t a -> Bool
{-# INLINE any #-}
any holds items = foldr (\x rest -> holds x || rest) False items

-- | Whether every element satisfies the condition.
all :: Foldable t => (a -> Bool) -> t a -> Bool
{-# INLINE all #-}
all holds items = foldr (\x rest -> holds x && rest) True items

-- | The last of the greatest elements in this order.
maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order items = case toList items of
  x : xs -> foldlList' (\leader y -> case order leader y of GT -> leader; _ -> y) x xs
  [] -> emptyStructure "maximumBy"

-- | The first of the least elements in this order.
minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order items = case toList items of
  x : xs -> foldlList' (\leader y -> case order leader y of GT -> y; _ -> leader) x xs
  [] -> emptyStructure "minimumBy"

-- | Whether no element equals the value.
notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x items = not (elem x items)

-- | The first element that satisfies the condition.
find :: Foldable t => (a -> Bool) -> t a -> Maybe a
{-# INLINE find #-}
find holds items = foldr (\x rest -> if holds x then Just x else rest) Nothing items
