-- | Lists of at least one element. Import this module qualified.
module Data.List.NonEmpty
  ( NonEmpty (..), map, intersperse, scanl, scanr, scanl1, scanr1, transpose, sortBy, sortWith
  , length, head, tail, last, init, singleton, (<|), cons, uncons, unfoldr, sort, reverse, inits, tails
  , iterate, repeat, cycle, unfold, insert, some1
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
  , isPrefixOf, nub, nubBy, (!!), zip, zipWith, unzip, fromList, toList, nonEmpty, xor
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse, scanl, scanl1
  , scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )
import Sapl.Base (NonEmpty (..))
import Sapl.Monad (Alternative (many), liftA2)

infixr 5 <|
infixl 9 !!

-- * Making and taking apart

-- | The list, if it has an element.
nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

-- | The list. It is an error if it is empty.
fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = error "NonEmpty.fromList: empty list"

-- | As an ordinary list.
toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

viaList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
viaList f items = fromList (f (Foldable.toList items))

-- | A list of one element.
singleton :: a -> NonEmpty a
singleton x = x :| []

-- | Adds a first element.
(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| list = x :| toList list
cons = (<|)

-- | The head, and the tail if it has an element.
uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons list = (head list, nonEmpty (tail list))

-- | The first element.
head :: NonEmpty a -> a
head (x :| _) = x

-- | All but the first element.
tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

-- | The last element.
last :: NonEmpty a -> a
last list = List.last (toList list)

-- | All but the last element.
init :: NonEmpty a -> [a]
init list = List.init (toList list)

-- | The number of elements.
length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

-- | The element at an index, counting from zero.
(!!) :: NonEmpty a -> Int -> a
list !! n = if n < 0 then error "NonEmpty.!! negative argument" else toList list List.!! n

-- | Grows a list from a seed, until the function gives no next one.
unfoldr, unfold :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of (x, next) -> x :| maybe [] (toList . unfoldr step) next
unfold = unfoldr

-- | A value, the function of it, the function of that, and so on.
iterate :: (a -> a) -> a -> NonEmpty a
iterate f x = x :| List.iterate f (f x)

-- | One value for ever.
repeat :: a -> NonEmpty a
repeat x = x :| List.repeat x

-- | A list over and over.
cycle :: NonEmpty a -> NonEmpty a
cycle = viaList List.cycle

-- | One or more.
some1 :: Alternative f => f a -> f (NonEmpty a)
some1 item = liftA2 (:|) item (many item)

-- * Transforming

-- | The function of each element.
map :: (a -> b) -> NonEmpty a -> NonEmpty b
map = fmap

-- | The elements in the opposite order.
reverse :: NonEmpty a -> NonEmpty a
reverse = viaList List.reverse

-- | Puts a value between the elements.
intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = viaList (List.intersperse separator)

-- | Exchanges rows and columns.
transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = viaList (List.map fromList . List.transpose . List.map toList)

-- | Every intermediate result of 'foldl'.
scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f z = viaList (List.scanl f z)

-- | Every intermediate result of 'foldr'.
scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f z = viaList (List.scanr f z)

-- | 'scanl' starting from the first element.
scanl1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = viaList (List.scanl1 f)

-- | 'scanr' starting from the last element.
scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanr1 f = viaList (List.scanr1 f)

-- | Every prefix, the shortest first.
inits :: Foldable f => f a -> NonEmpty [a]
inits = viaList List.inits

-- | Every suffix, the longest first.
tails :: Foldable f => f a -> NonEmpty [a]
tails = viaList List.tails

-- | The elements in ascending order.
sort :: Ord a => NonEmpty a -> NonEmpty a
sort = viaList List.sort

-- | 'sort' in a given order.
sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = viaList (List.sortBy order)

-- | 'sort' by a key.
sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (\x y -> compare (key x) (key y))

-- | Puts a value before the first element that is not less.
insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = viaList (List.insert x)

-- | The first occurrence of each element.
nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

-- | 'nub' with a given equality.
nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = x :| List.nubBy same (List.filter (not . same x) xs)

-- | Whether an odd number of the elements are true.
xor :: NonEmpty Bool -> Bool
xor (x :| xs) = List.foldl' (/=) x xs

-- * Sublists

-- | The first so many elements.
take :: Int -> NonEmpty a -> [a]
take n = List.take n . toList

-- | All but the first so many elements.
drop :: Int -> NonEmpty a -> [a]
drop n = List.drop n . toList

-- | 'take' and 'drop'.
splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

-- | The longest prefix whose elements satisfy the condition.
takeWhile :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile keep = List.takeWhile keep . toList

-- | What 'takeWhile' leaves.
dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
dropWhile skip = List.dropWhile skip . toList

-- | 'takeWhile' and 'dropWhile'.
span :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span keep = List.span keep . toList

-- | Splits before the first element that satisfies the condition.
break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
break stop = List.break stop . toList

-- | The elements that satisfy the condition.
filter :: (a -> Bool) -> NonEmpty a -> [a]
filter keep = List.filter keep . toList

-- | The elements that satisfy the condition, and those that do not.
partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition holds = List.partition holds . toList

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix list = List.isPrefixOf prefix (toList list)

-- * Groups

-- | The runs of equal elements.
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

-- | The runs of elements that are related to the first of their run.
groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy related = List.map fromList . List.groupBy related . Foldable.toList

-- | The runs of elements with equal keys.
groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy (\x y -> key x == key y)

-- | The elements of each key, in the order of the keys.
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (\x y -> compare (key x) (key y))

-- | 'group', with at least one run.
group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = viaList group

-- | 'groupBy', with at least one run.
groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 related = viaList (groupBy related)

-- | 'groupWith', with at least one run.
groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = viaList (groupWith key)

-- | 'groupAllWith', with at least one run.
groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 key = viaList (groupAllWith key)

-- * Zips

-- | Corresponding elements.
zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

-- | The function of corresponding elements.
zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

-- | The first and the second components, in any functor.
unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
