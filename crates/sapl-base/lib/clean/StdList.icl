// Lists. Those functions that Haskell also has are Haskell's, so that the optimiser fuses them.
implementation module StdList

import StdBool, StdChar, StdClass, StdEnum, StdInt, StdReal
from StdMisc import abort
import qualified Data.List as List
import qualified Prelude as H
import qualified Sapl.Clean.Basic as Basic

instance == [a] | == a where
    (==) [x : xs] [y : ys] = x == y && xs == ys
    (==) xs ys = isEmpty xs && isEmpty ys

instance < [a] | < a where
    (<) [x : xs] [y : ys] = x < y || x <= y && xs < ys
    (<) _ ys = not (isEmpty ys)

instance length [] where
    length xs = 'H'.length xs

instance % [a] where
    (%) xs (first, last) = take (last - first + 1) (drop first xs)

instance toString [a] | toChar a where
    toString xs = {toChar x \\ x <- xs}

instance fromString [a] | fromChar a where
    fromString text = [fromChar c \\ c <-: text]

// The element at an index, counted from zero.
(!!) infixl 9 :: ![a] !Int -> a
(!!) [x : xs] index = if (index == 0) x (xs !! (index - 1))
(!!) [] _ = abort "Subscript error in !!, index too large"

// One list after another.
(++) infixr 5 :: ![a] [a] -> [a]
(++) xs ys :== xs 'H'.++ ys

// All the lists, one after another.
flatten :: ![[a]] -> [a]
flatten lists :== 'H'.concat lists

// Whether there are no elements.
isEmpty :: ![a] -> Bool
isEmpty xs :== xs =: []

// The first element.
hd :: ![a] -> a
hd [x : _] = x
hd [] = abort "hd of []"

// All but the first element.
tl :: ![a] -> [a]
tl [_ : xs] = xs
tl [] = abort "tl of []"

// The last element.
last :: ![a] -> a
last [] = abort "last of []"
last xs = 'H'.last xs

// All but the last element, if there is one.
init :: ![a] -> [a]
init [] = []
init xs = 'H'.init xs

// The first so many elements, or all there are.
take :: !Int [a] -> [a]
take count xs :== 'H'.take count xs

// What take leaves.
drop :: !Int ![a] -> [a]
drop count xs :== 'H'.drop count xs

// The results of take and drop.
splitAt :: !Int [a] -> ([a], [a])
splitAt count xs :== 'H'.splitAt count xs

// The elements before the first that fails the test.
takeWhile :: (a -> Bool) ![a] -> [a]
takeWhile test xs :== 'H'.takeWhile test xs

// What takeWhile leaves.
dropWhile :: (a -> Bool) ![a] -> [a]
dropWhile test xs :== 'H'.dropWhile test xs

// The results of takeWhile and dropWhile.
span :: (a -> Bool) ![a] -> ([a], [a])
span test xs :== 'H'.span test xs

// The elements that pass the test.
filter :: (a -> Bool) [a] -> [a]
filter test xs :== 'H'.filter test xs

// The elements from last to first.
reverse :: ![a] -> [a]
reverse xs :== 'H'.reverse xs

// Adds a value before the first element that it precedes, or else at the end.
insert :: (a -> a -> Bool) a ![a] -> [a]
insert precedes new [x : xs] | not (precedes new x) = [x : insert precedes new xs]
insert _ new xs = [new : xs]

// Adds a value at an index, or else at the end.
insertAt :: !Int a [a] -> [a]
insertAt 0 new xs = [new : xs]
insertAt index new [x : xs] = [x : insertAt (index - 1) new xs]
insertAt _ new [] = [new]

// Removes the element at an index, if there is one.
removeAt :: !Int ![a] -> [a]
removeAt index [x : xs] = if (index == 0) xs [x : removeAt (index - 1) xs]
removeAt _ [] = []

// Replaces the element at an index, if there is one.
updateAt :: !Int a ![a] -> [a]
updateAt index new [x : xs] = if (index == 0) [new : xs] [x : updateAt (index - 1) new xs]
updateAt _ _ [] = []

// A function applied to each element.
map :: (a -> b) [a] -> [b]
map f xs :== 'H'.map f xs

// A value, the function applied to it, applied to that, and so on.
iterate :: (a -> a) a -> [a]
iterate f x :== 'H'.iterate f x

// The index of each element.
indexList :: ![a] -> [Int]
indexList xs = [index \\ _ <- xs & index <- [0 ..]]

// So many copies of a value.
repeatn :: !Int a -> [a]
repeatn count x :== 'H'.replicate count x

// Copies of a value without end.
repeat :: a -> [a]
repeat x :== 'H'.repeat x

// The first components and the second components.
unzip :: ![(a, b)] -> ([a], [b])
unzip pairs :== 'H'.unzip pairs

// Pairs of corresponding elements, as many as the shorter list has.
zip2 :: [a] [b] -> [(a, b)]
zip2 xs ys :== 'H'.zip xs ys

// As zip2, of a pair of lists.
zip :: !([a], [b]) -> [(a, b)]
zip (xs, ys) :== zip2 xs ys

// All pairs, by the sum of their indices, so that both lists may be endless.
diag2 :: ![a] [b] -> [(a, b)]
diag2 xs ys = if (isEmpty xs || isEmpty ys) [] (diagonals [] [[(x, y) \\ y <- ys] \\ x <- xs])
where
    // Each round opens one more row, and takes the next pair of each open row, the newest first.
    diagonals [] [] = []
    diagonals open closed
        # rows = take 1 closed ++ open
        = map hd rows ++ diagonals [rest \\ [_ : rest=:[_ : _]] <- rows] (drop 1 closed)

// All triples, so that the lists may be endless.
diag3 :: ![a] [b] [c] -> [(a, b, c)]
diag3 xs ys zs = [(x, y, z) \\ ((x, y), z) <- diag2 (diag2 xs ys) zs]

// Combines the elements from the left.
foldl :: (b -> a -> b) b [a] -> b
foldl f start xs :== 'H'.foldl f start xs

// Combines the elements from the right.
foldr :: (a -> b -> b) b [a] -> b
foldr f end xs :== 'H'.foldr f end xs

// Every stage of foldl, the start included.
scan :: (b -> a -> b) b [a] -> [b]
scan f start xs :== 'H'.scanl f start xs

// Whether all are true.
and :: [Bool] -> Bool
and xs :== 'H'.and xs

// Whether one is true.
or :: [Bool] -> Bool
or xs :== 'H'.or xs

// Whether one passes the test.
any :: (a -> Bool) [a] -> Bool
any test xs :== 'H'.any test xs

// Whether all pass the test.
all :: (a -> Bool) [a] -> Bool
all test xs :== 'H'.all test xs

// Whether a value is an element.
isMember :: a ![a] -> Bool | == a
isMember wanted xs = any (\x -> x == wanted) xs

// Whether the lists have an element in common.
isAnyMember :: ![a] ![a] -> Bool | == a
isAnyMember xs ys = any (\x -> isMember x ys) xs

// Removes the first element that equals a value.
removeMember :: a ![a] -> [a] | == a
removeMember unwanted [x : xs] = if (x == unwanted) xs [x : removeMember unwanted xs]
removeMember _ [] = []

// Removes from the first list one element for each of the second.
removeMembers :: ![a] ![a] -> [a] | == a
removeMembers xs unwanted = foldl (\rest x -> removeMember x rest) xs unwanted

// Keeps the first of equal elements.
removeDup :: ![a] -> [a] | == a
removeDup xs = 'List'.nubBy (==) xs

// The index of the first element that equals a value, and the list without that element.
removeIndex :: !a ![a] -> (Int, [a]) | == a
removeIndex unwanted xs = case span (\x -> x <> unwanted) xs of
    (before, [_ : after]) -> (length before, before ++ after)
    _ -> abort "Error in removeIndex: element not found"

// The first element that equals the next.
limit :: ![a] -> a | == a
limit [x : rest=:[y : _]] = if (x == y) x (limit rest)
limit _ = abort "incorrect use of limit"

// The sum, from the left.
sum :: [a] -> a | +, zero a
sum xs :== 'Basic'.cleanFold (+) zero xs

// The product, from the left.
prod :: [a] -> a | *, one a
prod xs :== 'Basic'.cleanFold (*) one xs

// The mean.
avg :: ![a] -> a | /, IncDec a
avg [] = abort "avg called with empty list"
avg xs = sum xs / sum [one \\ _ <- xs]
