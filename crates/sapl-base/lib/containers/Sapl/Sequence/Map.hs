{-# LANGUAGE BangPatterns #-}

-- | Sequences that take their shape from another. A node is made only when it is looked at.
module Sapl.Sequence.Map (mapWithIndex, mirror, Side (..), remainders, unzipWith) where

import Sapl.Sequence.Position
import Sapl.Sequence.Tree

-- Changes the nodes of a digit that starts at a given position.
mapDigit :: (Int -> Node a -> Node b) -> Int -> Digit a -> Digit b
mapDigit f !i digit = case digit of
  One a -> One (f i a)
  Two a b -> Two (f i a) (f (i + nodeSize a) b)
  Three a b c -> let j = i + nodeSize a in Three (f i a) (f j b) (f (j + nodeSize b) c)
  Four a b c d ->
    let j = i + nodeSize a
        k = j + nodeSize b
     in Four (f i a) (f j b) (f k c) (f (k + nodeSize c) d)
  Zero -> Zero

-- | Changes every element, given its position.
mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f = tree 0
  where
    tree !i (Deep n front middle back) =
      let !j = i + digitSize front
       in Deep n (mapDigit node i front) (tree j middle) (mapDigit node (i + n - digitSize back) back)
    tree i (Single a) = Single (node i a)
    tree _ _ = Empty
    node !i (Element x) = Element (f i x)
    node i (Triple 3 (Element x) (Element y) (Element z)) =
      Triple 3 (Element (f i x)) (Element (f (i + 1) y)) (Element (f (i + 2) z))
    -- The positions are found first, so that a waiting child does not hold on to its siblings.
    node i (Pair n a b) = let !j = i + nodeSize a in Pair n (node i a) (node j b)
    node i (Triple n a b c) =
      let !j = i + nodeSize a
          !k = j + nodeSize b
       in Triple n (node i a) (node j b) (node k c)

-- | The elements in the opposite order.
mirror :: Seq a -> Seq a
mirror (Deep n front middle back) = Deep n (digit back) (mirror middle) (digit front)
  where
    digit (One a) = One (mirrorNode a)
    digit (Two a b) = Two (mirrorNode b) (mirrorNode a)
    digit (Three a b c) = Three (mirrorNode c) (mirrorNode b) (mirrorNode a)
    digit (Four a b c d) = Four (mirrorNode d) (mirrorNode c) (mirrorNode b) (mirrorNode a)
    digit Zero = Zero
mirror (Single a) = Single (mirrorNode a)
mirror s = s

mirrorNode :: Node a -> Node a
mirrorNode (Pair 2 a b) = Pair 2 b a
mirrorNode (Triple 3 a b c) = Triple 3 c b a
mirrorNode (Pair n a b) = Pair n (mirrorNode b) (mirrorNode a)
mirrorNode (Triple n a b c) = Triple n (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode leaf = leaf

-- | A side of an element.
data Side = Before | After

-- | For each element, all that is on one side of it.
--
-- This is 'cutTree' at every position at once. The cuts at a node's children are made from the cut at
-- the node, which they share, so all of them together take linear time and space. A cut that waits
-- holds nothing from the other side.
remainders :: Side -> Seq a -> Seq (Seq a)
remainders side = tree (\remainder _ -> Element remainder)
  where
    tree visit (Deep n front middle back) = case side of
      Before -> level loose (withBack front middle) (withBack front)
      After -> level (\nodes -> withFront nodes middle back) loose (\outer nodes -> withFront nodes outer back)
      where
        level inFront inBack inMiddle =
          Deep n (digit inFront front) (tree (parent inMiddle) middle) (digit inBack back)
        digit complete nodes = mapDigit (\i -> let !rest = beside i nodes in visit (complete rest)) 0 nodes
        parent complete outer node = case node of
          Pair size a b ->
            let !first = beside 0 siblings
                !second = beside (size - 1) siblings
             in Pair size (child first a) (child second b)
          Triple size a b c ->
            let !first = beside 0 siblings
                !second = beside (nodeSize a) siblings
                !third = beside (size - 1) siblings
             in Triple size (child first a) (child second b) (child third c)
          Element _ -> outOfRange
          where
            siblings = children node
            child rest = visit (complete outer rest)
    tree visit (Single a) = Single (visit Empty a)
    tree _ _ = Empty
    beside i nodes = case (side, cutDigit i nodes) of
      (Before, Cut before _ _) -> before
      (After, Cut _ _ after) -> after

-- | The first and the second components of a function's results. A node of one sequence is made
-- together with its twin in the other, so that neither keeps the other's elements alive.
unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = tree
  where
    tree (Deep n front middle back) = case (digit front, digit back) of
      ((front1, front2), (back1, back2)) ->
        let (middle1, middle2) = tree middle in (Deep n front1 middle1 back1, Deep n front2 middle2 back2)
    tree (Single a) = case node a of (a1, a2) -> (Single a1, Single a2)
    tree _ = (Empty, Empty)
    digit nodes = foldDigit add (Zero, Zero) nodes
    add (firsts, seconds) a = case node a of (a1, a2) -> (firsts `with` a1, seconds `with` a2)
    node (Element x) = let (y, z) = f x in (Element y, Element z)
    node (Pair n a b) =
      let (a1, a2) = node a
          (b1, b2) = node b
       in (Pair n a1 b1, Pair n a2 b2)
    node (Triple n a b c) =
      let (a1, a2) = node a
          (b1, b2) = node b
          (c1, c2) = node c
       in (Triple n a1 b1 c1, Triple n a2 b2 c2)

-- Adds a node to a digit that has room for it.
with :: Digit a -> Node a -> Digit a
with digit x = case digit of
  Zero -> One x
  One a -> Two a x
  Two a b -> Three a b x
  Three a b c -> Four a b c x
  Four {} -> outOfRange
