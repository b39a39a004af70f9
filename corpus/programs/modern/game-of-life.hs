-- Conway's Life on an unbounded board, as a Set of records with derived ordering, and a circle of
-- marbles in a Seq with scores in an IntMap.
-- Argument: the number of generations (default 120).
{-# LANGUAGE BangPatterns #-}
module Main (main) where

import qualified Data.IntMap.Strict as IntMap
import qualified Data.Map.Strict as Map
import Data.Sequence (Seq (..), (<|), (><))
import qualified Data.Sequence as Seq
import Data.Set (Set)
import qualified Data.Set as Set
import System.Environment (getArgs)

data Cell = Cell {row :: !Int, column :: !Int} deriving (Eq, Ord, Show)

parse :: [String] -> Set Cell
parse rows = Set.fromList [Cell r c | (r, line) <- zip [0 ..] rows, (c, '#') <- zip [0 ..] line]

around :: Cell -> [Cell]
around (Cell r c) = [Cell (r + dr) (c + dc) | dr <- [-1, 0, 1], dc <- [-1, 0, 1], (dr, dc) /= (0, 0)]

step :: Set Cell -> Set Cell
step alive = Map.keysSet (Map.filterWithKey survives crowding)
  where
    crowding = Map.fromListWith (+) [(cell, 1 :: Int) | cell <- concatMap around (Set.toList alive)]
    survives cell n = n == 3 || (n == 2 && cell `Set.member` alive)

marbles :: Int -> Int -> Int
marbles players lastMarble = go 1 (Seq.singleton 0) IntMap.empty
  where
    rotate n circle = let (front, back) = Seq.splitAt (n `mod` length circle) circle in back >< front
    go !marble !circle !scores
      | marble > lastMarble = maximum scores
      | marble `mod` 23 /= 0 = go (marble + 1) (marble <| rotate 2 circle) scores
      | taken :<| rest <- rotate (-7) circle =
          go (marble + 1) rest (IntMap.insertWith (+) (marble `mod` players) (marble + taken) scores)
      | otherwise = error "the circle is empty"

main :: IO ()
main = do
  args <- getArgs
  let generations = case args of [n] -> read n; _ -> 120
      final = iterate step (parse [".#.....", "...#...", "##..###"]) !! generations
  print (Set.size final, Set.findMin final, maximum (Set.map column final))
  print (marbles 431 (500 * generations))
