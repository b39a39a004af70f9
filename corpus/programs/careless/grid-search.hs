-- Floods a maze whose size and walls are worked out from its rows at every step.
import qualified Data.Set as Set
import System.Environment (getArgs)

type Point = (Int, Int)

maze :: Int -> [String]
maze n = [[if (x * 7 + y * y * 3) `mod` 11 == 0 && x + y > 2 then '#' else '.' | x <- [1 .. n]] | y <- [1 .. n]]

walls :: [String] -> Set.Set Point
walls rows = Set.fromList [(x, y) | (y, row) <- zip [0 ..] rows, (x, '#') <- zip [0 ..] row]

flood :: [String] -> Int
flood rows = go [(0, 0)] (Set.singleton (0, 0)) 0
  where
    go [] _ steps = steps
    go frontier seen steps =
      let next = Set.fromList [p | q <- frontier, p <- around q, open p, p `Set.notMember` seen]
       in go (Set.toList next) (Set.union seen next) (steps + 1)
    around (x, y) = [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
    open (x, y) = x >= 0 && y >= 0 && x < length (head rows) && y < length rows && (x, y) `Set.notMember` walls rows

run :: Int -> IO ()
run n = print (flood (maze n))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 12)
