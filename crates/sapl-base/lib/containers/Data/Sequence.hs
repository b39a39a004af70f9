{-# LANGUAGE BangPatterns #-}

-- | Finite sequences with fast access to both ends, and logarithmic indexing, splitting and
-- joining. Import this module qualified.
module Data.Sequence
  ( Seq (Empty, (:<|), (:|>)),
    empty, singleton, (<|), (|>), (><), fromList, fromFunction, fromArray,
    replicate, replicateA, replicateM, cycleTaking, iterateN, unfoldr, unfoldl,
    null, length, ViewL (..), viewl, ViewR (..), viewr,
    scanl, scanl1, scanr, scanr1, tails, inits, chunksOf,
    takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr, partition, filter,
    sort, sortBy, sortOn, unstableSort, unstableSortBy, unstableSortOn,
    lookup, (!?), index, adjust, adjust', update, take, drop, insertAt, deleteAt, splitAt,
    elemIndexL, elemIndicesL, elemIndexR, elemIndicesR, findIndexL, findIndicesL, findIndexR, findIndicesR,
    foldMapWithIndex, foldlWithIndex, foldrWithIndex, mapWithIndex, traverseWithIndex,
    reverse, intersperse, zip, zipWith, zip3, zipWith3, zip4, zipWith4, unzip, unzipWith,
  )
where

import Control.Monad.Zip (mzipWith)
import Data.Foldable (fold, foldl', toList)
import Data.Ix (Ix)
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Traversable (mapAccumL)
import Sapl.Array.Boxed (Array (Array), withElement)
import Sapl.Sequence.Instances ()
import Sapl.Sequence.Join
import Sapl.Sequence.Map
import Sapl.Sequence.Position
import Sapl.Sequence.Recipe
import Sapl.Sequence.Tree
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1, splitAt, take,
    unzip, zip, zip3, zipWith, zipWith3,
  )

infixr 5 <|, ><
infixl 5 |>

-- | No elements.
empty :: Seq a
empty = Empty

-- | One element.
singleton :: a -> Seq a
singleton x = Single (Element x)

-- | Adds an element on the left.
(<|) :: a -> Seq a -> Seq a
x <| s = sequenceCons x s

-- | Adds an element on the right.
(|>) :: Seq a -> a -> Seq a
s |> x = sequenceSnoc s x

-- | Joins two sequences.
(><) :: Seq a -> Seq a -> Seq a
a >< b = a <> b

-- | A sequence of a given length, whose elements are a function of their positions.
fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = following count (computed f)

-- | The elements of an array.
fromArray :: Ix i => Array i a -> Seq a
fromArray array@(Array _ _ size _) = fromFunction size (\i -> withElement array i id)

nonNegative :: String -> Int -> a -> a
nonNegative function count result
  | count < 0 = error (function ++ " takes a nonnegative integer argument")
  | otherwise = result

-- | So many copies of an element, without taking linear time or space.
replicate :: Int -> a -> Seq a
replicate count x = nonNegative "replicate" count (copies count (Element x))

-- | The results of running an action so many times.
replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA count action = nonNegative "replicateA" count (copiesA count action)
replicateM = replicateA

-- | So many elements of a sequence's endless repetition.
cycleTaking :: Int -> Seq a -> Seq a
cycleTaking count !s
  | count <= 0 = Empty
  | null s = error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = repeated (count `quot` length s) s >< take (count `rem` length s) s

-- | A value and the results of applying a function repeatedly, so many in all.
iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN count f x = nonNegative "iterateN" count (fromList (List.take count (iterate f x)))

-- | Builds a sequence from a seed, from left to right.
unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

-- | Builds a sequence from a seed, from right to left.
unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step = go Empty
  where
    go !done seed = maybe done (\(next, x) -> go (x <| done) next) (step seed)

-- | Whether there are no elements.
null :: Seq a -> Bool
null Empty = True
null _ = False

-- | The number of elements, in constant time.
length :: Seq a -> Int
length s = treeSize s

-- | The leftmost element and the others.
viewl :: Seq a -> ViewL a
viewl s = sequenceViewLeft s

-- | The rightmost element and the others.
viewr :: Seq a -> ViewR a
viewr s = sequenceViewRight s

viaList :: ([a] -> [b]) -> Seq a -> Seq b
viaList f s = fromList (f (toList s))

-- | Every intermediate result of a fold from the left.
scanl :: (a -> b -> a) -> a -> Seq b -> Seq a
scanl f start s = start <| snd (mapAccumL step start s)
  where
    step total x = let next = f total x in (next, next)

-- | Every intermediate result of a fold from the right.
scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f start s = reverse (scanl (flip f) start (reverse s))

-- | As 'scanl' and 'scanr', starting with the first or the last element, which must exist.
scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f s = case viewl s of
  x :< rest -> scanl f x rest
  EmptyL -> error "scanl1 takes a nonempty sequence as an argument"
scanr1 f s = case viewr s of
  rest :> x -> scanr f x rest
  EmptyR -> error "scanr1 takes a nonempty sequence as an argument"

-- | Every suffix, longest first, and every prefix, shortest first.
tails, inits :: Seq a -> Seq (Seq a)
tails s = s <| remainders After s
inits s = remainders Before s |> s

-- | Pieces of a given length; the last may be shorter.
chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width s
  | null s = Empty
  | width <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = following ((length s - 1) `quot` width + 1) (pieces width s)

-- | The longest prefix or suffix whose elements pass a test, or what remains without it.
takeWhileL, takeWhileR, dropWhileL, dropWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileL test s = fst (spanl test s)
takeWhileR test s = fst (spanr test s)
dropWhileL test s = snd (spanl test s)
dropWhileR test s = snd (spanr test s)

-- | The longest prefix or suffix whose elements pass (or for break, fail) a test, and the rest.
spanl, spanr, breakl, breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
spanl test s = breakl (not . test) s
spanr test s = breakr (not . test) s
breakl test s = maybe (s, Empty) (`splitAt` s) (findIndexL test s)
breakr test s = case findIndexR test s of
  Nothing -> (s, Empty)
  Just i -> case splitAt (i + 1) s of (rest, suffix) -> (suffix, rest)

-- | The elements that pass a test, and those that fail it.
partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition test s = foldl' place (Empty, Empty) s
  where
    place (passed, failed) x
      | test x = let !more = passed |> x in (more, failed)
      | otherwise = let !more = failed |> x in (passed, more)

-- | The elements that pass a test.
filter :: (a -> Bool) -> Seq a -> Seq a
filter test s = foldl' (\kept x -> if test x then kept |> x else kept) Empty s

-- | Sorts. Both keep equal elements in their order, although only 'sort' promises to.
sort, unstableSort :: Ord a => Seq a -> Seq a
sort s = viaList List.sort s
unstableSort = sort

-- | Sorts by a comparison.
sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order s = viaList (List.sortBy order) s
unstableSortBy = sortBy

-- | Sorts by a key, which is computed once for each element.
sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key s = viaList (List.sortOn key) s
unstableSortOn = sortOn

within :: Int -> Seq a -> Bool
within i s = i >= 0 && i < length s

-- | The element at a position, counted from 0, if there is one.
lookup :: Int -> Seq a -> Maybe a
lookup i s
  | within i s, Element x <- leafAt i s = Just x
  | otherwise = Nothing

-- | As 'lookup'.
(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

-- | The element at a position; an error if there is none.
index :: Seq a -> Int -> a
index s i = fromMaybe (error ("index out of bounds in call to: Data.Sequence.index " ++ show i)) (lookup i s)

-- | Changes the element at a position, if there is one. The primed form evaluates the result.
adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i s = if within i s then replaceAt (\x -> Element (f x)) i s else s
adjust' f i s = if within i s then replaceAt (\x -> Element $! f x) i s else s

-- | Replaces the element at a position, if there is one.
update :: Int -> a -> Seq a -> Seq a
update i x s = if within i s then replaceAt (\_ -> Element x) i s else s

-- | So many of the first elements, or all but those.
take, drop :: Int -> Seq a -> Seq a
take count s = takeTree count s
drop count s = dropTree count s

-- | Both 'take' and 'drop'.
splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt count s
  | count <= 0 = (Empty, s)
  | count >= length s = (s, Empty)
  | otherwise = case cutTree count s of Cut before x after -> let !rest = pushLeft x after in (before, rest)

-- | Inserts an element at a position, or at the nearest end.
insertAt :: Int -> a -> Seq a -> Seq a
insertAt i x s
  | i <= 0 = x <| s
  | i >= length s = s |> x
  | otherwise = insertLeaf (Element x) i s

-- | Removes the element at a position, if there is one.
deleteAt :: Int -> Seq a -> Seq a
deleteAt i s
  | within i s = case cutTree i s of Cut before _ after -> before >< after
  | otherwise = s

-- | The first or the last position of an element.
elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x s = findIndexL (x ==) s
elemIndexR x s = findIndexR (x ==) s

-- | The positions of an element, from the left or from the right.
elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x s = findIndicesL (x ==) s
elemIndicesR x s = findIndicesR (x ==) s

-- | The first or the last position of an element that passes a test.
findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL test s = listToMaybe (findIndicesL test s)
findIndexR test s = listToMaybe (findIndicesR test s)

-- | The positions of the elements that pass a test, from the left or from the right.
findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL test s = List.findIndices test (toList s)
findIndicesR test s = map (length s - 1 -) (findIndicesL test (reverse s))

-- | As 'foldMap', with each element's position.
foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f s = fold (mapWithIndex f s)

-- | As 'foldl', with each element's position.
foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start s = foldl (\rest (i, x) -> f rest i x) start (mapWithIndex (,) s)

-- | As 'foldr', with each element's position.
foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f start s = go 0 (toList s)
  where
    go !_ [] = start
    go i (x : rest) = f i x (go (i + 1) rest)

-- | As 'traverse', with each element's position.
traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f s = sequenceA (mapWithIndex f s)

-- | The elements in the opposite order.
reverse :: Seq a -> Seq a
reverse s = mirror s

-- | Puts an element between each two.
intersperse :: a -> Seq a -> Seq a
intersperse x s
  | null s = Empty
  | otherwise = following (2 * length s - 1) (spaced x (reading s))

-- | Pairs corresponding elements, as far as the shorter sequence goes.
zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

-- | As 'zip', for three sequences.
zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

-- | As 'zip', for four sequences.
zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

-- | Combines corresponding elements, as far as the shorter sequence goes.
zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f a b = mzipWith f a b

-- | As 'zipWith', for three sequences.
zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f a b c = zipWith id (zipWith f a b) c

-- | As 'zipWith', for four sequences.
zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f a b c d = zipWith id (zipWith3 f a b c) d

-- | The first components and the second components.
unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip s = unzipWith id s
