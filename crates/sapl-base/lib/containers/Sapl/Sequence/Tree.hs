{-# LANGUAGE BangPatterns, DeriveTraversable, FlexibleInstances #-}

-- | The representation of "Data.Sequence": a 2-3 finger tree with sizes (Hinze and Paterson).
--
-- One type of node serves every depth, so that no dictionary measures them; the nodes in the
-- digits of the /n/th middle tree all have height /n/. The children of a node may be unevaluated,
-- which lets 'fmap', 'reverse' and 'fromFunction' do only the work that is looked at.
module Sapl.Sequence.Tree where

import Control.Applicative (Alternative (..), liftA2)
import Control.DeepSeq (NFData (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Foldable (Foldable (..))
import Data.Functor.Classes
import Data.Semigroup (Semigroup (..))
import Data.String (IsString (..))
import Data.Containers.Internal.Text (readFromList, showsFromList)
import Text.Read (Read (..), readListPrecDefault)

infixr 5 :<|, :<
infixl 5 :|>, :>

-- | A finite sequence.
--
-- The constructors ':<|' and ':|>' never exist at run time. The compiler turns them into
-- 'sequenceCons' and 'sequenceSnoc' in expressions, and into the two views in patterns.
data Seq a
  = Empty
  | Single !(Node a)
  | Deep !Int !(Digit a) !(Seq a) !(Digit a)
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
data ViewL a = EmptyL | a :< Seq a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | The right end of a sequence.
data ViewR a = EmptyR | Seq a :> a deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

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

pushLeft :: Node a -> Seq a -> Seq a
pushLeft !x (Deep n front middle back) = case front of
  One a -> Deep total (Two x a) middle back
  Two a b -> Deep total (Three x a b) middle back
  Three a b c -> Deep total (Four x a b c) middle back
  Four a b c d -> Deep total (Two x a) (pushLeft (triple b c d) middle) back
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
  Four a b c d -> Deep total front (pushRight middle (triple a b c)) (Two d x)
  Zero -> Deep total front middle (One x)
  where
    !total = n + nodeSize x
pushRight (Single a) x = Deep (nodeSize a + nodeSize x) (One a) Empty (One x)
pushRight _ x = Single x

-- The node at one end of a tree, and the rest.
data End a = End !(Node a) !(Seq a) | NoEnd

popLeft, popRight :: Seq a -> End a
popLeft (Deep n front middle back) = case front of
  One a -> End a (refillLeft (n - nodeSize a) middle back)
  Two a b -> End a (Deep (n - nodeSize a) (One b) middle back)
  Three a b c -> End a (Deep (n - nodeSize a) (Two b c) middle back)
  Four a b c d -> End a (Deep (n - nodeSize a) (Three b c d) middle back)
  Zero -> NoEnd
popLeft (Single a) = End a Empty
popLeft _ = NoEnd
popRight (Deep n front middle back) = case back of
  One a -> End a (refillRight (n - nodeSize a) front middle)
  Two a b -> End b (Deep (n - nodeSize b) front middle (One a))
  Three a b c -> End c (Deep (n - nodeSize c) front middle (Two a b))
  Four a b c d -> End d (Deep (n - nodeSize d) front middle (Three a b c))
  Zero -> NoEnd
popRight (Single a) = End a Empty
popRight _ = NoEnd

-- A tree of a given size that has lost its front digit.
refillLeft :: Int -> Seq a -> Digit a -> Seq a
refillLeft !n middle back = case popLeft middle of
  End a rest -> Deep n (children a) rest back
  NoEnd -> digitTree n back

-- A tree of a given size that has lost its back digit.
refillRight :: Int -> Digit a -> Seq a -> Seq a
refillRight !n front middle = case popRight middle of
  End a rest -> Deep n front rest (children a)
  NoEnd -> digitTree n front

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
sequenceViewLeft s = case popLeft s of
  End (Element x) rest -> x :< rest
  _ -> EmptyL

sequenceViewRight :: Seq a -> ViewR a
sequenceViewRight s = case popRight s of
  End (Element x) rest -> rest :> x
  _ -> EmptyR

-- Joins two trees with some nodes between them.
bridge :: Seq a -> [Node a] -> Seq a -> Seq a
bridge (Deep m front leftMiddle leftBack) between (Deep n rightFront rightMiddle back) =
  Deep (foldl' (\total a -> total + nodeSize a) (m + n) between) front (bridge leftMiddle inner rightMiddle) back
  where
    !inner = group (foldrDigit (:) leftBack (between ++ foldrDigit (:) rightFront []))
    group (a : b : c : rest) | not (isOne rest) = strictCons (triple a b c) (group rest)
    group (a : b : rest) = strictCons (pair a b) (group rest)
    group _ = []
    isOne [_] = True
    isOne _ = False
    strictCons !a !rest = a : rest
bridge (Single a) between right = pushLeft a (foldr pushLeft right between)
bridge Empty between right = foldr pushLeft right between
bridge left between (Single a) = pushRight (foldl' pushRight left between) a
bridge left between _ = foldl' pushRight left between

-- So many copies of a sequence, which share their nodes.
repeated :: Int -> Seq a -> Seq a
repeated count s
  | count <= 0 = Empty
  | count == 1 = s
  | even count = twice
  | otherwise = twice <> s
  where
    twice = repeated (count `quot` 2) (s <> s)

-- The node that holds a position, with what comes before and after it.
data Cut part a = Cut !part !(Node a) !part

cutDigit :: Int -> Digit a -> Cut (Digit a) a
cutDigit !i digit = case digit of
  One a -> Cut Zero a Zero
  Two a b
    | i < nodeSize a -> Cut Zero a (One b)
    | otherwise -> Cut (One a) b Zero
  Three a b c
    | i < nodeSize a -> Cut Zero a (Two b c)
    | i < nodeSize a + nodeSize b -> Cut (One a) b (One c)
    | otherwise -> Cut (Two a b) c Zero
  Four a b c d
    | i < nodeSize a -> Cut Zero a (Three b c d)
    | i < nodeSize a + nodeSize b -> Cut (One a) b (Two c d)
    | i < nodeSize a + nodeSize b + nodeSize c -> Cut (Two a b) c (One d)
    | otherwise -> Cut (Three a b c) d Zero
  Zero -> outOfRange

outOfRange :: a
outOfRange = error "Data.Sequence: a position is outside the tree"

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
    loose digit = digitTree (digitSize digit) digit
cutTree _ (Single a) = Cut Empty a Empty
cutTree _ _ = outOfRange

withFront, withBack :: Digit a -> Seq a -> Digit a -> Seq a
withFront Zero middle back = refillLeft (treeSize middle + digitSize back) middle back
withFront front middle back = Deep (digitSize front + treeSize middle + digitSize back) front middle back
withBack front middle Zero = refillRight (digitSize front + treeSize middle) front middle
withBack front middle back = withFront front middle back

-- The leaf at a position that is in range.
leafAt :: Int -> Seq a -> Node a
leafAt !i (Deep _ front middle back)
  | i < start = inDigit i front
  | i - start < treeSize middle = leafAt (i - start) middle
  | otherwise = inDigit (i - start - treeSize middle) back
  where
    !start = digitSize front
leafAt i (Single a) = inNode i a
leafAt _ _ = outOfRange

inDigit :: Int -> Digit a -> Node a
inDigit !i digit = case digit of
  One a -> inNode i a
  Two a b -> inTwo i a b
  Three a b c -> inThree i a b c
  Four a b c d -> if i < nodeSize a then inNode i a else inThree (i - nodeSize a) b c d
  Zero -> outOfRange

inNode :: Int -> Node a -> Node a
inNode !i (Triple _ a b c) = inThree i a b c
inNode i (Pair _ a b) = inTwo i a b
inNode _ leaf = leaf

inTwo :: Int -> Node a -> Node a -> Node a
inTwo i a b = if i < nodeSize a then inNode i a else inNode (i - nodeSize a) b

inThree :: Int -> Node a -> Node a -> Node a -> Node a
inThree i a b c = if i < nodeSize a then inNode i a else inTwo (i - nodeSize a) b c

-- Replaces the leaf at a position that is in range.
replaceAt :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceAt f = tree
  where
    tree !i (Deep n front middle back)
      | i < start = Deep n (digit i front) middle back
      | i - start < treeSize middle = Deep n front (tree (i - start) middle) back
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
      | i < nodeSize a = let !new = node i a in Pair n new b
      | otherwise = Pair n a $! node (i - nodeSize a) b
    node i (Triple n a b c)
      | i < nodeSize a = let !new = node i a in Triple n new b c
      | i - nodeSize a < nodeSize b = let !new = node (i - nodeSize a) b in Triple n a new c
      | otherwise = Triple n a b $! node (i - nodeSize a - nodeSize b) c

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
      | i < end = Deep (n + 1) front (tree (i - start) middle) back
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

-- | The sequence of a finite list's elements.
fromList :: [a] -> Seq a
fromList (first : others@(_ : _)) = go Empty others
  where
    go !middle (a : b : c : rest@(_ : _)) = go (pushRight middle (Triple 3 (Element a) (Element b) (Element c))) rest
    go middle rest = foldl' sequenceSnoc (Deep (treeSize middle + 1) (One (Element first)) middle Zero) rest
fromList items = foldl' sequenceSnoc Empty items

-- | A sequence of a given length, whose elements are a function of their positions.
fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction count f
  | count < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = tree 1 0 count
  where
    -- So many full nodes of a given size, from a given position.
    tree !unit !start nodes
      | nodes <= 4 = digitTree (nodes * unit) (digit unit start nodes)
      | otherwise =
          let (inner, extra) = (nodes - 2) `quotRem` 3
           in Deep
                (nodes * unit)
                (digit unit start 1)
                (tree (3 * unit) (start + unit) inner)
                (digit unit (start + (1 + 3 * inner) * unit) (extra + 1))
    digit unit start nodes =
      let at k = node unit (start + k * unit)
       in case nodes :: Int of
            0 -> Zero
            1 -> One (at 0)
            2 -> Two (at 0) (at 1)
            3 -> Three (at 0) (at 1) (at 2)
            _ -> Four (at 0) (at 1) (at 2) (at 3)
    node 1 !start = Element (f start)
    node 3 start = Triple 3 (Element (f start)) (Element (f (start + 1))) (Element (f (start + 2)))
    node unit start =
      let !third = unit `quot` 3
       in Triple unit (node third start) (node third (start + third)) (node third (start + 2 * third))

-- | Changes every element, given its position.
mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f = tree 0
  where
    tree !i (Deep n front middle back) =
      let !j = i + digitSize front in Deep n (digit i front) (tree j middle) (digit (j + treeSize middle) back)
    tree i (Single a) = Single (node i a)
    tree _ _ = Empty
    digit !i (One a) = One (node i a)
    digit i (Two a b) = Two (node i a) (node (i + nodeSize a) b)
    digit i (Three a b c) = let j = i + nodeSize a in Three (node i a) (node j b) (node (j + nodeSize b) c)
    digit i (Four a b c d) =
      let j = i + nodeSize a
          k = j + nodeSize b
       in Four (node i a) (node j b) (node k c) (node (k + nodeSize c) d)
    digit _ Zero = Zero
    node !i (Element x) = Element (f i x)
    node i (Triple 3 (Element x) (Element y) (Element z)) =
      Triple 3 (Element (f i x)) (Element (f (i + 1) y)) (Element (f (i + 2) z))
    node i (Pair n a b) = Pair n (node i a) (node (i + nodeSize a) b)
    node i (Triple n a b c) = Triple n (node i a) (node (i + nodeSize a) b) (node (i + n - nodeSize c) c)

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

instance Functor Seq where
  fmap f s = mapWithIndex (\_ x -> f x) s
  x <$ s = repeated (treeSize s) (pure x)

instance Foldable Seq where
  foldr f start s = tree s start
    where
      tree (Deep _ front middle back) rest = foldrDigit node front (tree middle (foldrDigit node back rest))
      tree (Single a) rest = node a rest
      tree _ rest = rest
      node (Element x) rest = f x rest
      node (Triple 3 (Element x) (Element y) (Element z)) rest = f x (f y (f z rest))
      node (Pair _ a b) rest = node a (node b rest)
      node (Triple _ a b c) rest = node a (node b (node c rest))
  foldl' f = tree
    where
      tree !total (Deep _ front middle back) = foldDigit node (tree (foldDigit node total front) middle) back
      tree total (Single a) = node total a
      tree total _ = total
      node !total (Element x) = f total x
      node total (Pair _ a b) = node (node total a) b
      node total (Triple _ a b c) = node (node (node total a) b) c
  foldl f start s = foldr (flip f) start (mirror s)
  foldr' f start s = foldl' (flip f) start (mirror s)
  foldr1 f s = case sequenceViewRight s of
    rest :> x -> foldr f x rest
    EmptyR -> error "foldr1: empty sequence"
  foldl1 f s = case sequenceViewLeft s of
    x :< rest -> foldl f x rest
    EmptyL -> error "foldl1: empty sequence"
  length = treeSize
  null Empty = True
  null _ = False
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance Traversable Seq where
  traverse f = tree
    where
      tree (Deep n front middle back) = liftA2 (Deep n) (digit front) (tree middle) <*> digit back
      tree (Single a) = Single <$> node a
      tree _ = pure Empty
      digit (One a) = One <$> node a
      digit (Two a b) = liftA2 Two (node a) (node b)
      digit (Three a b c) = liftA2 Three (node a) (node b) <*> node c
      digit (Four a b c d) = liftA2 Four (node a) (node b) <*> node c <*> node d
      digit Zero = pure Zero
      node (Element x) = Element <$> f x
      node (Pair n a b) = liftA2 (Pair n) (node a) (node b)
      node (Triple n a b c) = liftA2 (Triple n) (node a) (node b) <*> node c

instance Semigroup (Seq a) where
  Empty <> s = s
  s <> Empty = s
  a <> b = bridge a [] b
  stimes count s = repeated (fromIntegral count) s

instance Monoid (Seq a) where
  mempty = Empty

instance Applicative Seq where
  pure x = Single (Element x)
  fs <*> xs = fs >>= (<$> xs)
  liftA2 f xs ys = xs >>= \x -> f x <$> ys
  xs *> ys = repeated (treeSize xs) ys

instance Monad Seq where
  s >>= f = foldl' (\done x -> done <> f x) Empty s
  (>>) = (*>)

instance MonadFail Seq where
  fail _ = Empty

instance Alternative Seq where
  empty = Empty
  (<|>) = (<>)

instance MonadPlus Seq

instance MonadFix Seq where
  mfix f = fromFunction (treeSize (f tooStrict)) (\i -> fix (valueOf . leafAt i . f))
    where
      tooStrict = error "mfix for Data.Sequence.Seq applied to strict function."
      valueOf (Element x) = x
      valueOf _ = outOfRange

instance MonadZip Seq where
  mzipWith f a b = fromList (zipWith f (toList a) (toList b))
  munzip s = (fst <$> s, snd <$> s)

instance Eq1 Seq where
  liftEq same a b = treeSize a == treeSize b && liftEq same (toList a) (toList b)

instance Eq a => Eq (Seq a) where
  (==) = liftEq (==)

instance Ord1 Seq where
  liftCompare order a b = liftCompare order (toList a) (toList b)

instance Ord a => Ord (Seq a) where
  compare = liftCompare compare

instance Show1 Seq where
  liftShowsPrec _ items precedence s = showsUnaryWith (const items) "fromList" precedence (toList s)

instance Show a => Show (Seq a) where
  showsPrec precedence s = showsFromList precedence (toList s)

instance Read1 Seq where
  liftReadsPrec _ items = readsData (readsUnaryWith (const items) "fromList" fromList)

instance Read a => Read (Seq a) where
  readPrec = fromList <$> readFromList
  readListPrec = readListPrecDefault

instance IsString (Seq Char) where
  fromString = fromList

instance NFData a => NFData (Seq a) where
  rnf = foldl' (\_ x -> rnf x) ()
