// Lists of ordered elements. A function that ends in By takes the meaning of < as an argument.
implementation module StdOrdList

import StdClass
from StdMisc import abort
import qualified Sapl.Clean.Basic as Basic

// In ascending order. Equal elements keep theirs.
sort :: ![a] -> [a] | < a
sort xs = sortBy (<) xs

// As sort.
sortBy :: (a a -> Bool) ![a] -> [a]
sortBy less xs = mergeAll [[x] \\ x <- xs]
where
    mergeAll [] = []
    mergeAll [sorted] = sorted
    mergeAll runs = mergeAll (mergePairs runs)
    mergePairs [first, second : rest] = [mergeBy less first second : mergePairs rest]
    mergePairs runs = runs

// One ascending list of two. Of equal elements, the first list's come first.
merge :: ![a] ![a] -> [a] | < a
merge xs ys = mergeBy (<) xs ys

// As merge.
mergeBy :: (a a -> Bool) ![a] ![a] -> [a]
mergeBy less left=:[x : xs] right=:[y : ys]
    | less y x = [y : mergeBy less left ys]
    | otherwise = [x : mergeBy less xs right]
mergeBy _ [] right = right
mergeBy _ left [] = left

// The greatest element.
maxList :: ![a] -> a | < a
maxList xs = maxListBy (<) xs

// As maxList.
maxListBy :: (a a -> Bool) ![a] -> a
maxListBy less [x : xs] = 'Basic'.cleanFold (\best next -> if (less next best) best next) x xs
maxListBy _ [] = abort "maxList of []"

// The least element.
minList :: ![a] -> a | < a
minList xs = minListBy (<) xs

// As minList.
minListBy :: (a a -> Bool) ![a] -> a
minListBy less [x : xs] = 'Basic'.cleanFold (\best next -> if (less best next) best next) x xs
minListBy _ [] = abort "minList of []"
