-- | Operations on lists.
module Data.List
  ( -- * Basics
    (++), head, last, tail, init, uncons, singleton, null, length
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations

    -- * Folds, scans and unfolds
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all, sum, product, maximum, minimum
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle, unfoldr

    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf

    -- * Searching
  , elem, notElem, lookup, find, filter, partition, (!!), elemIndex, elemIndices, findIndex, findIndices

    -- * Zips
  , zip, zip3, zip4, zip5, zip6, zip7, zipWith, zipWith3, zipWith4, zipWith5, zipWith6, zipWith7
  , unzip, unzip3, unzip4, unzip5, unzip6, unzip7

    -- * Strings, sets and ordered lists
  , lines, words, unlines, unwords, nub, delete, (\\), union, intersect, sort, sortOn, insert
  , nubBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, groupBy, sortBy, insertBy, maximumBy, minimumBy

    -- * With any integral type
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Data.Foldable
import Data.Maybe (listToMaybe)
import Data.Traversable
import Sapl.List (emptyList, reverseOnto, stripPrefix)
import Sapl.List.Sort
import Sapl.List.Zip
import Sapl.Num (addsStrictly)

infix 5 \\

-- * Basics

-- | The head and the tail, if there are any.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | A list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | Puts a value between the elements.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : rest) = first : later rest
  where
    later [] = []
    later (x : xs) = separator : x : later xs

-- | Joins lists with another between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : rest) = first ++ later rest
  where
    later [] = []
    later (xs : others) = separator ++ xs ++ later others

-- | Exchanges rows and columns. Short rows are skipped where they have no element.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

-- | Every selection of the elements. Those of each prefix come first.
subsequences :: [a] -> [[a]]
subsequences list = [] : selections list
  where
    selections :: [b] -> [[b]]
    selections [] = []
    selections (x : xs) = [x] : [choice | rest <- selections xs, choice <- [rest, x : rest]]

-- | Every ordering of the elements. Those that move only a prefix come first, so the list may be infinite.
permutations :: [a] -> [[a]]
permutations list = list : moving [] list
  where
    -- The orderings in which the next element, or a later one, is the last to leave its place.
    moving :: [b] -> [b] -> [[b]]
    moving _ [] = []
    moving seen (x : fixed) = foldr (insertions x fixed []) (moving (x : seen) fixed) (permutations seen)

    -- Puts the element before each of the others in turn.
    insertions :: b -> [b] -> [b] -> [b] -> [[b]] -> [[b]]
    insertions x fixed passed others rest = placed passed others (others ++ fixed)
      where
        placed before (_ : ys) whole@(y : after) = reverseOnto before (x : whole) : placed (y : before) ys after
        placed _ _ _ = rest

-- * Folds, scans and unfolds

-- | 'foldl'' starting from the first element.
foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = emptyList "foldl1'"

-- | 'scanl' that evaluates each result.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !z list = z : case list of
  [] -> []
  x : xs -> scanl' f (f z x) xs

-- | 'iterate' that evaluates each result.
iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

-- | Grows a list from a seed, until the function gives 'Nothing'.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Just (x, next) -> x : unfoldr step next
  Nothing -> []

-- * Sublists

-- | Drops the longest suffix whose elements satisfy the condition.
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd skip (x : xs) = let rest = dropWhileEnd skip xs in if skip x && null rest then [] else x : rest

-- | The runs of equal elements.
group :: Eq a => [a] -> [[a]]
group list = groupBy (==) list

-- | The runs of elements that are related to the first of their run.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy related (x : xs) = let (run, rest) = span (related x) xs in (x : run) : groupBy related rest

-- | Every prefix, the shortest first.
inits :: [a] -> [[a]]
inits list = prefixes 0 list
  where
    prefixes !size rest = take size list : case rest of
      [] -> []
      _ : later -> prefixes (size + 1 :: Int) later

-- | Every suffix, the longest first.
tails :: [a] -> [[a]]
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs

-- | Whether the second list starts with the first.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False

-- | Whether the second list, which must be finite, ends with the first.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = lead suffix list
  where
    -- One pointer runs ahead by the suffix's length, and the other stops when it reaches the end.
    lead [] ahead = suffix == trail ahead list
    lead (_ : xs) (_ : ahead) = lead xs ahead
    lead _ [] = False
    trail (_ : ahead) (_ : behind) = trail ahead behind
    trail _ behind = behind

-- | Whether the first list occurs in the second, in one piece.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = part `isPrefixOf` list || case list of
  [] -> False
  _ : rest -> isInfixOf part rest

-- | Whether the first list's elements occur in the second, in order.
isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- * Searching

-- | The elements that satisfy the condition, and those that do not.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : xs) = if holds x then (x : yes, no) else (yes, x : no)
  where
    (yes, no) = partition holds xs

-- | The first index of a value.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x list = findIndex (x ==) list

-- | Every index of a value.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x list = findIndices (x ==) list

-- | The index of the first element that satisfies the condition.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds list = listToMaybe (findIndices holds list)

-- | The index of every element that satisfies the condition.
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds list = from 0 list
  where
    from !_ [] = []
    from i (x : xs) = if holds x then i : from (i + 1) xs else from (i + 1 :: Int) xs

-- * Sets and ordered lists

-- | The first occurrence of each element, in quadratic time.
nub :: Eq a => [a] -> [a]
nub list = nubBy (==) list

-- | 'nub' with a given equality, which gets the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = unseen [] list
  where
    unseen _ [] = []
    unseen seen (x : xs) = if any (`same` x) seen then unseen seen xs else x : unseen (x : seen) xs

-- | Removes the first occurrence of a value.
delete :: Eq a => a -> [a] -> [a]
delete x list = deleteBy (==) x list

-- | 'delete' with a given equality.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

-- | Removes one occurrence of each element of the second list.
(\\) :: Eq a => [a] -> [a] -> [a]
list \\ unwanted = deleteFirstsBy (==) list unwanted

-- | '\\' with a given equality.
deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same list unwanted = foldl (\left x -> deleteBy same x left) list unwanted

-- | The first list, and then what is new in the second.
union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

-- | 'union' with a given equality.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

-- | The elements of the first list that are in the second.
intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

-- | 'intersect' with a given equality.
intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- | Puts a value before the first element that is not less.
insert :: Ord a => a -> [a] -> [a]
insert x list = insertBy compare x list

-- | 'insert' in a given order.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x list = x : list

-- * With any integral type

-- | 'length' at any numeric type. It is as lazy as that type's addition, and takes constant space at the
-- built-in types.
genericLength :: forall i a. Num i => [a] -> i
{-# INLINE genericLength #-}
genericLength list
  | addsStrictly (0 :: i) = foldl' (\n _ -> 1 + n) 0 list
  | otherwise = foldr (\_ n -> 1 + n) 0 list

-- | 'take' with any integral type.
genericTake :: Integral i => i -> [a] -> [a]
genericTake n list
  | n > 0, x : xs <- list = x : genericTake (n - 1) xs
  | otherwise = []

-- | 'drop' with any integral type.
genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n list
  | n > 0, _ : xs <- list = genericDrop (n - 1) xs
  | otherwise = list

-- | 'splitAt' with any integral type.
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n list
  | n > 0, x : xs <- list = let (front, back) = genericSplitAt (n - 1) xs in (x : front, back)
  | otherwise = ([], list)

-- | '!!' with any integral type.
genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) n
  | n == 0 = x
  | n > 0 = genericIndex xs (n - 1)
  | otherwise = error "List.genericIndex: negative argument."

-- | 'replicate' with any integral type.
genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = genericTake n (repeat x)
