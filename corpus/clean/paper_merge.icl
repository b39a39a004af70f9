// A checksum of eight long sorted lists, merged.
module paper_merge

import StdEnv

mergeAll :: [[Int]] -> [Int]
mergeAll [] = []
mergeAll [xs] = xs
mergeAll lists = mergeAll (pairs lists)
where
    pairs [xs, ys : rest] = [merge xs ys : pairs rest]
    pairs lists = lists

checksum :: !Int [Int] -> Int
checksum hash [x : xs] = checksum ((31 * hash + x) rem 1000003) xs
checksum hash [] = hash

Start = checksum 0 (mergeAll [[k, 2 * k .. 200000 * k] \\ k <- [2 .. 9]])
