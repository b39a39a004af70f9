-- Builds and checks AVL trees, asking for each height as often as it is needed.
import System.Environment (getArgs)

data Tree = Leaf | Node Tree Int Tree

height :: Tree -> Int
height Leaf = 0
height (Node l _ r)
  | height l > height r = height l + 1
  | otherwise = height r + 1

insert :: Int -> Tree -> Tree
insert x Leaf = Node Leaf x Leaf
insert x t@(Node l y r)
  | x < y = Node (insert x l) y r
  | x > y = Node l y (insert x r)
  | otherwise = t

lightest :: Tree -> Maybe Int
lightest Leaf = Nothing
lightest (Node l y _) = case lightest l of
  Nothing -> Just y
  Just _ -> lightest l

run :: Int -> IO ()
run n = print (sum [height t + maybe 0 id (lightest t) | i <- [1 .. n], let t = grow i])
  where grow i = foldr insert Leaf [(i * k * k + k) `mod` 1009 | k <- [1 .. 60]]

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 200)
