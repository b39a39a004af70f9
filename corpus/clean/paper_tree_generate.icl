// Balanced trees from long lists, and a checksum of their heights and contents.
module paper_tree_generate

import StdEnv

:: Tree a = Leaf | Node (Tree a) a (Tree a)

fromList :: [a] -> Tree a
fromList xs = case splitAt (length xs / 2) xs of
    (_, []) -> Leaf
    (front, [x : back]) -> Node (fromList front) x (fromList back)

height :: (Tree a) -> Int
height Leaf = 0
height (Node l _ r) = 1 + max (height l) (height r)

checksum :: (Tree Int) -> Int
checksum Leaf = 0
checksum (Node l x r) = (2 * checksum l + x + 3 * checksum r) rem 1000003

Start = foldl step 0 [1 .. 10]
where
    step total i
        # tree = fromList [i .. i + 49999]
        = (total + height tree + checksum tree) rem 1000003
