{-# LANGUAGE BangPatterns #-}

-- | Joining finger trees, and repeating one. The copies in a repetition share their nodes, so it
-- takes logarithmic time and space even when all of it is read.
module Sapl.Sequence.Join (bridge, repeated, copies, copiesA) where

import Control.Applicative (liftA2)
import Data.Foldable (foldl')
import Sapl.Sequence.Tree

-- | Joins two trees with some nodes between them.
bridge :: Seq a -> [Node a] -> Seq a -> Seq a
bridge (Deep m front leftMiddle leftBack) between (Deep n rightFront rightMiddle back) =
  let !middle = bridge leftMiddle (seam leftBack between rightFront) rightMiddle
   in Deep (m + totalSize between + n) front middle back
bridge (Single a) between right = pushLeft a (foldr pushLeft right between)
bridge Empty between right = foldr pushLeft right between
bridge left between (Single a) = pushRight (foldl' pushRight left between) a
bridge left between _ = foldl' pushRight left between

totalSize :: [Node a] -> Int
totalSize = foldl' (\total a -> total + nodeSize a) 0

-- The nodes where two trees meet, gathered under parents.
seam :: Digit a -> [Node a] -> Digit a -> [Node a]
seam left between right = group (foldrDigit (:) left (between ++ foldrDigit (:) right []))
  where
    group (a : b : c : rest) | not (isOne rest) = strictCons (triple a b c) (group rest)
    group (a : b : rest) = strictCons (pair a b) (group rest)
    group _ = []
    isOne [_] = True
    isOne _ = False
    strictCons !a !rest = a : rest

-- | So many copies of a sequence.
--
-- Every seam between two copies is the same, so each level is joined once for all of them. Below
-- the last level only a few nodes are left to repeat, and they are gathered until there is one.
repeated :: Int -> Seq a -> Seq a
repeated count whole
  | count <= 0 = Empty
  | otherwise = separated count [] whole
  where
    separated 1 _ s = s
    separated times between s = case s of
      Deep n front middle back ->
        let total = times * n + (times - 1) * totalSize between
         in Deep total front (separated times (seam back between front) middle) back
      Single a -> pushLeft a (ring (times - 1) (between ++ [a]))
      _ -> ring (times - 1) between
    ring _ [] = Empty
    ring times [a] = copies times a
    ring times nodes = separated times [] (foldr pushLeft Empty nodes)

-- | So many copies of a node.
copies :: Int -> Node a -> Seq a
copies count !a
  | count <= 4 = digitTree total (digit count)
  | otherwise = Deep total (One a) (copies inner (triple a a a)) (digit (extra + 1))
  where
    total = count * nodeSize a
    (inner, extra) = (count - 2) `quotRem` 3
    digit width = case width :: Int of
      0 -> Zero
      1 -> One a
      2 -> Two a a
      3 -> Three a a a
      _ -> Four a a a a

-- | The results of running an action so many times. The actions too are shared.
copiesA :: Applicative f => Int -> f a -> f (Seq a)
copiesA total action = tree 1 total (Element <$> action)
  where
    tree !unit count node
      | count <= 4 = digitTree (count * unit) <$> digit count node
      | otherwise =
          let (inner, extra) = (count - 2) `quotRem` 3
              parent = liftA2 (Triple (3 * unit)) node node <*> node
           in liftA2 (Deep (count * unit) . One) node (tree (3 * unit) inner parent) <*> digit (extra + 1) node
    digit width node = case width :: Int of
      0 -> pure Zero
      1 -> One <$> node
      2 -> liftA2 Two node node
      3 -> liftA2 Three node node <*> node
      _ -> liftA2 Four node node <*> node <*> node
