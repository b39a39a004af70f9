{-# LANGUAGE BangPatterns #-}

-- | Sequences whose nodes are made only when they are looked at.
--
-- A recipe says what is at each position, and recipes combine: @zipWith f a b@ follows
-- @combined f (reading a) (reading b)@. Each node is given the recipe narrowed to its own range.
-- That keeps the cost of reading a whole result linear, and lets the collector free the part of a
-- source that a reader has passed.
module Sapl.Sequence.Recipe
  ( Recipe, following, computed, reading, combined, stretched, looped, spaced, pieces,
  )
where

import Sapl.Sequence.Position
import Sapl.Sequence.Tree

data Recipe a
  = -- | The same leaf everywhere.
    Constant !(Node a)
  | -- | The leaf at a position, and a recipe that need only serve the positions from a first to a last.
    Varying (Int -> Node a) (Int -> Int -> Recipe a)

leaf :: Recipe a -> Int -> Node a
leaf (Constant a) !_ = a
leaf (Varying at _) i = at i

narrowed :: Int -> Int -> Recipe a -> Recipe a
narrowed !first !final (Varying _ narrow) = narrow first final
narrowed _ _ constant = constant

-- | The sequence of a given length that a recipe describes. All its nodes have three children.
following :: Int -> Recipe a -> Seq a
following count whole = tree whole 1 0 count
  where
    -- So many nodes of a given size, from a given position.
    tree recipe !unit !start nodes
      | nodes <= 4 = digitTree (nodes * unit) (digit recipe unit start nodes)
      | otherwise =
          let !inner = (nodes - 2) `quot` 3
              !end = start + (1 + 3 * inner) * unit
              !middle = part recipe (start + unit) (3 * inner * unit)
           in Deep
                (nodes * unit)
                (digit recipe unit start 1)
                (tree middle (3 * unit) (start + unit) inner)
                (digit recipe unit end (nodes - 1 - 3 * inner))
    digit recipe !unit !start nodes =
      let at k = let from = start + k * unit in node (part recipe from unit) unit from
       in case nodes :: Int of
            0 -> Zero
            1 -> One (at 0)
            2 -> Two (at 0) (at 1)
            3 -> Three (at 0) (at 1) (at 2)
            _ -> Four (at 0) (at 1) (at 2) (at 3)
    node !recipe 1 !start = leaf recipe start
    node recipe 3 start =
      let !a = leaf recipe start
          !b = leaf recipe (start + 1)
          !c = leaf recipe (start + 2)
       in Triple 3 a b c
    node recipe@(Constant _) unit start = let child = node recipe (unit `quot` 3) start in Triple unit child child child
    node recipe unit start =
      let !third = unit `quot` 3
          !a = part recipe start third
          !b = part recipe (start + third) third
          !c = part recipe (start + 2 * third) third
       in Triple unit (node a third start) (node b third (start + third)) (node c third (start + 2 * third))
    -- Narrowing to a few leaves would cost more than finding them.
    part recipe start size = if size < 9 then recipe else narrowed start (start + size - 1) recipe

-- | A function of the position.
computed :: (Int -> a) -> Recipe a
computed f = recipe
  where
    recipe = Varying (\i -> Element (f i)) (\_ _ -> recipe)

-- | The elements of a sequence that is not empty.
reading :: Seq a -> Recipe a
reading s = from 0 (rope s)
  where
    from !start !node =
      Varying (\i -> inNode (i - start) node) $ \first final ->
        from first (trimmed (first - start) (final + 1 - start) node)

-- A tree that is not empty as one node, which is not balanced but is no deeper than the tree.
rope :: Seq a -> Node a
rope (Deep n front middle back) = case middle of
  Empty -> Pair n (gathered front) (gathered back)
  _ -> Triple n (gathered front) (rope middle) (gathered back)
  where
    gathered digit = case digit of
      One a -> a
      Two a b -> pair a b
      Three a b c -> triple a b c
      Four a b c d -> pair (pair a b) (pair c d)
      Zero -> outOfRange
rope (Single a) = a
rope _ = outOfRange

-- What a node has from one position up to another, which must be something. Nothing is rebalanced.
trimmed :: Int -> Int -> Node a -> Node a
trimmed !from !to node
  | from <= 0 && to >= nodeSize node = node
  | otherwise = case node of
      Pair _ a b -> across a b
      Triple n a b c -> across a (Pair (n - nodeSize a) b c)
      _ -> node
  where
    across a b
      | to <= nodeSize a = trimmed from to a
      | from >= nodeSize a = right
      | otherwise = pair (trimmed from to a) right
      where
        right = trimmed (from - nodeSize a) (to - nodeSize a) b

-- | A function of what two recipes have at each position.
combined :: (a -> b -> c) -> Recipe a -> Recipe b -> Recipe c
combined f !left !right = Varying at (\first final -> combined f (narrowed first final left) (narrowed first final right))
  where
    at i = case (leaf left i, leaf right i) of
      (Element x, Element y) -> Element (f x y)
      _ -> outOfRange

-- | Each element so many times in a row.
stretched :: Int -> Recipe a -> Recipe a
stretched !times !recipe = Varying (\i -> leaf recipe (i `quot` times)) narrow
  where
    narrow first final
      | from == to = Constant (leaf recipe from)
      | otherwise = stretched times (narrowed from to recipe)
      where
        from = first `quot` times
        to = final `quot` times

-- | So many elements, again and again.
looped :: Int -> Recipe a -> Recipe a
looped !period !recipe = loop
  where
    loop = Varying (\i -> leaf recipe (i `rem` period)) narrow
    narrow first final
      | first `quot` period == final `quot` period =
          looped period (narrowed (first `rem` period) (final `rem` period) recipe)
      | otherwise = loop

-- | The elements at the even positions, and a separator at the odd ones.
spaced :: a -> Recipe a -> Recipe a
spaced separator !recipe = Varying at (\first final -> spaced separator (narrowed (first `quot` 2) (final `quot` 2) recipe))
  where
    at i = if even i then leaf recipe (i `quot` 2) else Element separator

-- | The pieces of a given length that a sequence falls into.
pieces :: Int -> Seq a -> Recipe (Seq a)
pieces width = from 0
  where
    from !start !s = Varying (\i -> Element (range i i)) (\first final -> from first (range first final))
      where
        range first final =
          let rest = dropTree ((first - start) * width) s
           in if final - first >= treeSize rest `quot` width then rest else takeTree ((final - first + 1) * width) rest
