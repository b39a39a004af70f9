-- | Stable merge sort that starts from the runs already in the list. It is lazy: the first element of the
-- result costs linear time.
module Sapl.List.Sort (sort, sortBy, sortOn) where

-- | The elements in ascending order. Equal ones keep their order.
sort :: Ord a => [a] -> [a]
sort list = sortBy compare list

-- | 'sort' by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key list = map snd (sortBy (\(x, _) (y, _) -> compare x y) (map (\x -> let !k = key x in (k, x)) list))

-- | 'sort' in a given order.
sortBy :: forall a. (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeRuns (runs list)
  where
    above :: a -> a -> Bool
    above x y = case order x y of GT -> True; _ -> False

    runs :: [a] -> [[a]]
    runs (x : y : rest) = if above x y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    -- Both collect a run backwards. A falling run has no equal elements, so that keeps it stable.
    falling, rising :: a -> [a] -> [a] -> [[a]]
    falling x run (y : rest) | above x y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (above x y) = rising y (x : run) rest
    rising x run rest = let !forwards = reverse (x : run) in forwards : runs rest

    mergeRuns :: [[a]] -> [a]
    mergeRuns [whole] = whole
    mergeRuns several = mergeRuns (pairUp several)

    pairUp :: [[a]] -> [[a]]
    pairUp (xs : ys : rest) = let !both = merge xs ys in both : pairUp rest
    pairUp short = short

    merge :: [a] -> [a] -> [a]
    merge left@(x : xs) right@(y : ys) = if above x y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left
