{-# LANGUAGE BangPatterns #-}

-- | Finding, replacing, inserting and cutting at a position of a finger tree.
module Sapl.Sequence.Position where

import Sapl.Sequence.Tree

-- The node that holds a position, with what comes before and after it.
data Cut part a = Cut !part !(Node a) !part

cutDigit :: Int -> Digit a -> Cut (Digit a) a
cutDigit !i digit = case digit of
  One a -> Cut Zero a Zero
  Two a b
    | i < nodeSize a -> Cut Zero a (One b)
    | otherwise -> Cut (One a) b Zero
  Three a b c
    | j < 0 -> Cut Zero a (Two b c)
    | j < nodeSize b -> Cut (One a) b (One c)
    | otherwise -> Cut (Two a b) c Zero
    where
      !j = i - nodeSize a
  Four a b c d
    | j < 0 -> Cut Zero a (Three b c d)
    | k < 0 -> Cut (One a) b (Two c d)
    | k < nodeSize c -> Cut (Two a b) c (One d)
    | otherwise -> Cut (Three a b c) d Zero
    where
      !j = i - nodeSize a
      k = j - nodeSize b
  Zero -> outOfRange

cutTree :: Int -> Seq a -> Cut (Seq a) a
cutTree !i (Deep _ front middle back)
  | i < start = case cutDigit i front of
      Cut before x after -> Cut (loose before) x (withFront after middle back)
  | i < end = case cutTree (i - start) middle of
      Cut left parent right -> case cutDigit (i - start - treeSize left) (children parent) of
        Cut before x after -> Cut (withBack front left before) x (withFront after right back)
  | otherwise = case cutDigit (i - end) back of
      Cut before x after -> Cut (withBack front middle before) x (loose after)
  where
    !start = digitSize front
    !end = start + treeSize middle
cutTree _ (Single a) = Cut Empty a Empty
cutTree _ _ = outOfRange

loose :: Digit a -> Seq a
loose digit = digitTree (digitSize digit) digit

-- | So many of the first elements, or all but those.
takeTree, dropTree :: Int -> Seq a -> Seq a
takeTree count s
  | count <= 0 = Empty
  | count >= treeSize s = s
  | otherwise = case cutTree count s of Cut before _ _ -> before
dropTree count s
  | count <= 0 = s
  | count >= treeSize s = Empty
  | otherwise = case cutTree (count - 1) s of Cut _ _ after -> after

withFront, withBack :: Digit a -> Seq a -> Digit a -> Seq a
withFront Zero middle back = refillLeft (treeSize middle + digitSize back) middle back
withFront front middle back = Deep (digitSize front + treeSize middle + digitSize back) front middle back
withBack front middle Zero = refillRight (digitSize front + treeSize middle) front middle
withBack front middle back = withFront front middle back

-- The leaf at a position that is in range.
leafAt :: Int -> Seq a -> Node a
leafAt !i (Deep _ front middle back) = inDigit i front $ \ !j ->
  let !k = j - treeSize middle in if k < 0 then leafAt j middle else inDigit k back (\_ -> outOfRange)
leafAt i (Single a) = inNode i a
leafAt _ _ = outOfRange

-- The leaf at a position of a digit, or else a function of how far beyond the digit that is.
inDigit :: Int -> Digit a -> (Int -> Node a) -> Node a
{-# INLINE inDigit #-}
inDigit !i digit beyond = case digit of
  One a -> one a i
  Two a b -> two a b i
  Three a b c -> three a b c i
  Four a b c d -> inNodeOr a (three b c d) i
  Zero -> outOfRange
  where
    one a !j = inNodeOr a beyond j
    two a b !j = inNodeOr a (one b) j
    three a b c !j = inNodeOr a (two b c) j

inNodeOr :: Node a -> (Int -> Node a) -> Int -> Node a
{-# INLINE inNodeOr #-}
inNodeOr a beyond !i = let !j = i - nodeSize a in if j < 0 then inNode i a else beyond j

inNode :: Int -> Node a -> Node a
inNode !i (Triple _ a b c) = inNodeOr a (inNodeOr b (`inNode` c)) i
inNode i (Pair _ a b) = inNodeOr a (`inNode` b) i
inNode _ leaf = leaf

-- Replaces the leaf at a position that is in range.
replaceAt :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceAt f = tree
  where
    tree !i (Deep n front middle back)
      | i < start = Deep n (digit i front) middle back
      | i - start < treeSize middle = let !inner = tree (i - start) middle in Deep n front inner back
      | otherwise = Deep n front middle (digit (i - start - treeSize middle) back)
      where
        !start = digitSize front
    tree i (Single a) = Single (node i a)
    tree _ s = s
    digit !i (One a) = One (node i a)
    digit i (Two a b) = Two (at i a) (at (i - nodeSize a) b)
    digit i (Three a b c) = let j = i - nodeSize a in Three (at i a) (at j b) (at (j - nodeSize b) c)
    digit i (Four a b c d) =
      let j = i - nodeSize a
          k = j - nodeSize b
       in Four (at i a) (at j b) (at k c) (at (k - nodeSize c) d)
    digit _ Zero = Zero
    at !i a = if i >= 0 && i < nodeSize a then node i a else a
    node !_ (Element x) = f x
    node i (Pair n a b)
      | j < 0 = let !new = node i a in Pair n new b
      | otherwise = Pair n a $! node j b
      where
        !j = i - nodeSize a
    node i (Triple n a b c)
      | j < 0 = let !new = node i a in Triple n new b c
      | k < 0 = let !new = node j b in Triple n a new c
      | otherwise = Triple n a b $! node k c
      where
        !j = i - nodeSize a
        k = j - nodeSize b

-- A node after an insertion, which may have split it.
data Grown a = Whole !(Node a) | Halves !(Node a) !(Node a)

-- Inserts a leaf before a position that is in range.
insertLeaf :: Node a -> Int -> Seq a -> Seq a
insertLeaf leaf = tree
  where
    tree !i (Deep n front middle back)
      | i < start = case cutDigit i front of
          Cut before x after ->
            let rest = withNodes after (Deep (n - start) Zero middle back)
             in withNodes before (withNodes (grownDigit (node (i - digitSize before) x)) rest)
      | i < end = let !inner = tree (i - start) middle in Deep (n + 1) front inner back
      | otherwise = case cutDigit (i - end) back of
          Cut before x after ->
            let rest = foldDigit pushRight (Deep end front middle Zero) before
             in foldDigit pushRight (foldDigit pushRight rest (grownDigit (node (i - end - digitSize before) x))) after
      where
        !start = digitSize front
        !end = start + treeSize middle
    tree i (Single a) = digitTree (nodeSize a + 1) (grownDigit (node i a))
    tree _ s = s
    withNodes digit s = foldrDigit pushLeft digit s
    grownDigit (Whole a) = One a
    grownDigit (Halves a b) = Two a b
    node !i (Pair n a b)
      | i < nodeSize a = case node i a of
          Whole x -> Whole (Pair (n + 1) x b)
          Halves x y -> Whole (Triple (n + 1) x y b)
      | otherwise = case node (i - nodeSize a) b of
          Whole x -> Whole (Pair (n + 1) a x)
          Halves x y -> Whole (Triple (n + 1) a x y)
    node i (Triple n a b c)
      | i < nodeSize a = case node i a of
          Whole x -> Whole (Triple (n + 1) x b c)
          Halves x y -> Halves (pair x y) (pair b c)
      | i - nodeSize a < nodeSize b = case node (i - nodeSize a) b of
          Whole x -> Whole (Triple (n + 1) a x c)
          Halves x y -> Halves (pair a x) (pair y c)
      | otherwise = case node (i - nodeSize a - nodeSize b) c of
          Whole x -> Whole (Triple (n + 1) a b x)
          Halves x y -> Halves (pair a b) (pair x y)
    node _ old = Halves leaf old
