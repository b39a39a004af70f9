-- | Structures with two types of element that can be summarised. Each function is its namesake in
-- "Data.Foldable", for both types.
module Data.Bifoldable
  ( Bifoldable (..), bifoldr', bifoldr1, bifoldrM, bifoldl', bifoldl1, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bimsum, bisequenceA_, bisequence_, biasum
  , biList, binull, bilength, bielem, bimaximum, biminimum, bisum, biproduct, biconcat, biconcatMap
  , biand, bior, biany, biall, bimaximumBy, biminimumBy, binotElem, bifind
  ) where

import Data.Functor.Const
import Data.List (foldl1')
import Sapl.Foldable
import Sapl.Monad (Alternative)

-- | Define 'bifoldMap' or 'bifoldr'.
class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g z items = runRightwards (bifoldMap (Rightwards . f) (Rightwards . g) items) z
  bifoldl f g z items = runLeftwards (bifoldMap (Leftwards . flip f) (Leftwards . flip g) items) z

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ (Const x) = f x

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = f x <> g y

instance Bifoldable ((,,) a) where
  bifoldMap f g ~(_, x, y) = f x <> g y

instance Bifoldable ((,,,) a b) where
  bifoldMap f g ~(_, _, x, y) = f x <> g y

instance Bifoldable ((,,,,) a b c) where
  bifoldMap f g ~(_, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,) a b c d) where
  bifoldMap f g ~(_, _, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,,) a b c d e) where
  bifoldMap f g ~(_, _, _, _, _, x, y) = f x <> g y

listWith :: Bifoldable t => (a -> c) -> (b -> c) -> t a b -> [c]
listWith f g = bifoldr ((:) . f) ((:) . g) []

nonEmptyFor :: Bifoldable t => String -> t a a -> [a]
nonEmptyFor function items = if binull items then emptyStructure function else biList items

-- | The elements in order.
biList :: Bifoldable t => t a a -> [a]
biList = listWith id id

-- | A strict fold from the right.
bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g z = foldr' id z . listWith f g

-- | A strict fold from the left.
bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g z items = case listWith (flip f) (flip g) items of
  [] -> z
  step : later -> foldl' (flip id) (step z) later

-- | A fold from the last element.
bifoldr1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 f = foldr1 f . nonEmptyFor "bifoldr1"

-- | A fold from the first element.
bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldl1 f = foldl1 f . nonEmptyFor "bifoldl1"

-- | A fold whose steps are actions, from the right.
bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g z = foldrM id z . listWith f g

-- | A fold whose steps are actions, from the left.
bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g z = foldlM (flip id) z . listWith (flip f) (flip g)

-- | Runs an action for each element.
bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

-- | 'bitraverse_' with the structure first.
bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ items f g = bitraverse_ f g items
biforM_ = bifor_

-- | Runs each action.
bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

-- | The choice among all the alternatives.
biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

-- | Whether there are no elements.
binull :: Bifoldable t => t a b -> Bool
binull = biall (const False) (const False)

-- | The number of elements.
bilength :: Bifoldable t => t a b -> Int
bilength = length . listWith (const ()) (const ())

-- | Whether some element, or none, equals the value.
bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList
binotElem x = not . bielem x

-- | The greatest and the least element.
bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = foldl1' (\x y -> if x >= y then x else y) . nonEmptyFor "bimaximum"
biminimum = minimum . nonEmptyFor "biminimum"

-- | The greatest and the least element in a given order.
bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy order = bifoldr1 (\x y -> if order x y == GT then x else y)
biminimumBy order = bifoldr1 (\x y -> if order x y == GT then y else x)

-- | The sum and the product of the elements.
bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

-- | Joins the lists.
biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

-- | Joins the lists that the functions give.
biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

-- | Whether all, or any, are true.
biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

-- | Whether any element, or all, satisfy their condition.
biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany f g = or . listWith f g
biall f g = and . listWith f g

-- | The first element that satisfies the condition.
bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind holds = find holds . biList
