{-# LANGUAGE BangPatterns #-}

-- | The representation of "Data.Sequence", and the work at its two ends: a 2-3 finger tree with
-- sizes (Hinze and Paterson, "Finger trees: a simple general-purpose data structure").
--
-- One type of node serves every depth, so that no dictionary measures them; the nodes in the
-- digits of the /n/th middle tree all have height /n/. The children of a node and the middle of a
-- tree may be unevaluated.
--
-- A push or a pop that would run on past the next level is suspended there. All the versions of a
-- sequence share that suspension, so the ends take constant amortised time however often an old
-- version is used again. A middle is evaluated before anything is suspended on it, which keeps
-- suspensions from piling up.
module Sapl.Sequence.Tree where

import Data.Foldable (foldl')

infixr 5 :<|, :<
infixl 5 :|>, :>

-- | A finite sequence.
--
-- The constructors ':<|' and ':|>' never exist at run time. The compiler turns them into
-- 'sequenceCons' and 'sequenceSnoc' in expressions, and into the two views in patterns.
data Seq a
  = Empty
  | Single !(Node a)
  | Deep !Int !(Digit a) (Seq a) !(Digit a)
  | a :<| Seq a
  | Seq a :|> a

data Node a = Element a | Pair !Int (Node a) (Node a) | Triple !Int (Node a) (Node a) (Node a)

-- 'Zero' occurs only while a tree is being cut.
data Digit a
  = One !(Node a)
  | Two !(Node a) !(Node a)
  | Three !(Node a) !(Node a) !(Node a)
  | Four !(Node a) !(Node a) !(Node a) !(Node a)
  | Zero

-- | The left end of a sequence.
data ViewL a = EmptyL | a :< Seq a

-- | The right end of a sequence.
data ViewR a = EmptyR | Seq a :> a

treeSize :: Seq a -> Int
treeSize (Deep n _ _ _) = n
treeSize (Single a) = nodeSize a
treeSize _ = 0

nodeSize :: Node a -> Int
nodeSize (Element _) = 1
nodeSize (Pair n _ _) = n
nodeSize (Triple n _ _ _) = n

digitSize :: Digit a -> Int
digitSize = foldDigit (\n a -> n + nodeSize a) 0

foldDigit :: (b -> Node a -> b) -> b -> Digit a -> b
foldDigit f !z digit = case digit of
  One a -> f z a
  Two a b -> z `step` a `step` b
  Three a b c -> z `step` a `step` b `step` c
  Four a b c d -> z `step` a `step` b `step` c `step` d
  Zero -> z
  where
    step !total a = f total a

foldrDigit :: (Node a -> b -> b) -> Digit a -> b -> b
foldrDigit f digit z = case digit of
  One a -> f a z
  Two a b -> f a (f b z)
  Three a b c -> f a (f b (f c z))
  Four a b c d -> f a (f b (f c (f d z)))
  Zero -> z

pair :: Node a -> Node a -> Node a
pair a b = Pair (nodeSize a + nodeSize b) a b

triple :: Node a -> Node a -> Node a -> Node a
triple a b c = Triple (nodeSize a + nodeSize b + nodeSize c) a b c

children :: Node a -> Digit a
children (Pair _ a b) = Two a b
children (Triple _ a b c) = Three a b c
children leaf = One leaf

-- | The element in a leaf.
valueOf :: Node a -> a
valueOf (Element x) = x
valueOf _ = outOfRange

outOfRange :: a
outOfRange = error "Data.Sequence: a position is outside the tree"

pushLeft :: Node a -> Seq a -> Seq a
pushLeft !x (Deep n front middle back) = case front of
  One a -> Deep total (Two x a) middle back
  Two a b -> Deep total (Three x a b) middle back
  Three a b c -> Deep total (Four x a b c) middle back
  Four a b c d ->
    let !carry = triple b c d
     in case middle of
          Deep _ Four {} _ _ -> Deep total (Two x a) (pushLeft carry middle) back
          _ -> let !inner = pushLeft carry middle in Deep total (Two x a) inner back
  Zero -> Deep total (One x) middle back
  where
    !total = n + nodeSize x
pushLeft x (Single a) = Deep (nodeSize x + nodeSize a) (One x) Empty (One a)
pushLeft x _ = Single x

pushRight :: Seq a -> Node a -> Seq a
pushRight (Deep n front middle back) !x = case back of
  One a -> Deep total front middle (Two a x)
  Two a b -> Deep total front middle (Three a b x)
  Three a b c -> Deep total front middle (Four a b c x)
  Four a b c d ->
    let !carry = triple a b c
     in case middle of
          Deep _ _ _ Four {} -> Deep total front (pushRight middle carry) (Two d x)
          _ -> let !inner = pushRight middle carry in Deep total front inner (Two d x)
  Zero -> Deep total front middle (One x)
  where
    !total = n + nodeSize x
pushRight (Single a) x = Deep (nodeSize a + nodeSize x) (One a) Empty (One x)
pushRight _ x = Single x

-- A tree of a given size that has lost its front digit.
refillLeft :: Int -> Seq a -> Digit a -> Seq a
refillLeft !n (Deep m front inner rear) back = case front of
  One a -> let !left = m - nodeSize a in Deep n (children a) (refillLeft left inner rear) back
  Two a b -> from a (One b)
  Three a b c -> from a (Two b c)
  Four a b c d -> from a (Three b c d)
  Zero -> outOfRange
  where
    from a others = let !middle = Deep (m - nodeSize a) others inner rear in Deep n (children a) middle back
refillLeft n (Single a) back = Deep n (children a) Empty back
refillLeft n _ back = digitTree n back

-- A tree of a given size that has lost its back digit.
refillRight :: Int -> Digit a -> Seq a -> Seq a
refillRight !n front (Deep m fore inner back) = case back of
  One a -> let !left = m - nodeSize a in Deep n front (refillRight left fore inner) (children a)
  Two a b -> from (One a) b
  Three a b c -> from (Two a b) c
  Four a b c d -> from (Three a b c) d
  Zero -> outOfRange
  where
    from others a = let !middle = Deep (m - nodeSize a) fore inner others in Deep n front middle (children a)
refillRight n front (Single a) = Deep n front Empty (children a)
refillRight n front _ = digitTree n front

digitTree :: Int -> Digit a -> Seq a
digitTree !n digit = case digit of
  One a -> Single a
  Two a b -> Deep n (One a) Empty (One b)
  Three a b c -> Deep n (Two a b) Empty (One c)
  Four a b c d -> Deep n (Two a b) Empty (Two c d)
  Zero -> Empty

sequenceCons :: a -> Seq a -> Seq a
sequenceCons x s = pushLeft (Element x) s

sequenceSnoc :: Seq a -> a -> Seq a
sequenceSnoc s x = pushRight s (Element x)

sequenceViewLeft :: Seq a -> ViewL a
sequenceViewLeft (Deep n front middle back) = case front of
  One a -> view a (refillLeft (n - 1) middle back)
  Two a b -> view a (Deep (n - 1) (One b) middle back)
  Three a b c -> view a (Deep (n - 1) (Two b c) middle back)
  Four a b c d -> view a (Deep (n - 1) (Three b c d) middle back)
  Zero -> outOfRange
  where
    view (Element x) !rest = x :< rest
    view _ _ = outOfRange
sequenceViewLeft (Single (Element x)) = x :< Empty
sequenceViewLeft _ = EmptyL

sequenceViewRight :: Seq a -> ViewR a
sequenceViewRight (Deep n front middle back) = case back of
  One a -> view (refillRight (n - 1) front middle) a
  Two a b -> view (Deep (n - 1) front middle (One a)) b
  Three a b c -> view (Deep (n - 1) front middle (Two a b)) c
  Four a b c d -> view (Deep (n - 1) front middle (Three a b c)) d
  Zero -> outOfRange
  where
    view !rest (Element x) = rest :> x
    view _ _ = outOfRange
sequenceViewRight (Single (Element x)) = Empty :> x
sequenceViewRight _ = EmptyR

-- | The sequence of a finite list's elements.
fromList :: [a] -> Seq a
fromList (first : others@(_ : _)) = go Empty others
  where
    go !middle (a : b : c : rest@(_ : _)) = go (pushRight middle (Triple 3 (Element a) (Element b) (Element c))) rest
    go middle rest = foldl' sequenceSnoc (Deep (treeSize middle + 1) (One (Element first)) middle Zero) rest
fromList items = foldl' sequenceSnoc Empty items
