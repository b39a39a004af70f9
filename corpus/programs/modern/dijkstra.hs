-- The cheapest route across a square grid of risks, with a Set as the priority queue and a Map of
-- distances, then the number of cells within a budget by breadth-first search with a Seq.
-- Argument: the side of the grid (default 80).
module Main (main) where

import Data.List (foldl')
import Data.Map.Strict (Map)
import qualified Data.Map.Strict as Map
import Data.Sequence (Seq (..), (|>))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import System.Environment (getArgs)

type Point = (Int, Int)

grid :: Int -> Map Point Int
grid side = Map.fromList [((x, y), risk x y) | x <- [1 .. side], y <- [1 .. side]]
  where
    risk x y = (x * x * 31 + y * 17 + x * y * 7) `mod` 101 `mod` 9 + 1

neighbours :: Point -> [Point]
neighbours (x, y) = [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)]

distances :: Map Point Int -> Point -> Map Point Int
distances risks start = go (Set.singleton (0, start)) (Map.singleton start 0)
  where
    go queue best = case Set.minView queue of
      Nothing -> best
      Just ((cost, point), rest)
        | cost > best Map.! point -> go rest best
        | otherwise -> uncurry go (foldl' (relax cost) (rest, best) (neighbours point))
    relax cost (queue, best) next = case Map.lookup next risks of
      Just risk
        | maybe True (> cost + risk) (Map.lookup next best) ->
            (Set.insert (cost + risk, next) queue, Map.insert next (cost + risk) best)
      _ -> (queue, best)

flood :: (Point -> Bool) -> Point -> Int
flood open start = go (Set.singleton start) (Seq.singleton start)
  where
    go seen Empty = Set.size seen
    go seen (point :<| queue) =
      let new = [p | p <- neighbours point, p `Set.notMember` seen, open p]
       in go (foldr Set.insert seen new) (foldl' (|>) queue new)

main :: IO ()
main = do
  args <- getArgs
  let side = case args of [n] -> read n; _ -> 80
      risks = grid side
      best = distances risks (1, 1)
  print (best Map.! (side, side), sum best)
  print (flood (\p -> Map.findWithDefault 9 p risks < 8) (2, 2))
