-- Weight-balanced search trees (Adams), with the parameters that Hirai and Yamamoto proved
-- sound: no subtree is more than three times the size of its sibling, and a rotation is double
-- when the inner grandchild is at least twice the outer one.
--
-- Sets and maps share this text, so that a set's nodes need no unused field. The including
-- module declares the constructors Bin and Tip, the string 'noun', and these macros:
--
--            in a map     in a set
--   TREE     Map k v      Set k       the tree's type; OTHER is one with other values
--   FIELDS   k -> v       k           an entry, as a function's arguments
--   ITEM     (k, v)       k           an entry, as one value
--   X, Y, Z  kx vx        kx          entries, as variables; ITEM_X is X as one value
--   NAME     "Map"        "Set"       for error messages

-- | No entries.
empty :: TREE
empty = Tip

-- | One entry.
singleton :: FIELDS -> TREE
singleton X = Bin 1 X Tip Tip

-- | Whether there are no entries.
null :: TREE -> Bool
null Tip = True
null _ = False

-- | The number of entries, in constant time.
size :: TREE -> Int
size Tip = 0
size (Bin n X _ _) = n

-- A node over subtrees that are in balance.
node :: FIELDS -> TREE -> TREE -> TREE
node X l r = Bin (size l + size r + 1) X l r

-- A node whose left subtree may be one entry too heavy.
leanLeft :: FIELDS -> TREE -> TREE -> TREE
leanLeft X l r
  | nl > 3 * nr && nl > 1 = rotateRight X l r
  | otherwise = Bin (nl + nr + 1) X l r
  where
    !nl = size l
    !nr = size r

-- A node whose right subtree may be one entry too heavy.
leanRight :: FIELDS -> TREE -> TREE -> TREE
leanRight X l r
  | nr > 3 * nl && nr > 1 = rotateLeft X l r
  | otherwise = Bin (nl + nr + 1) X l r
  where
    !nl = size l
    !nr = size r

rotateRight :: FIELDS -> TREE -> TREE -> TREE
rotateRight X (Bin _ Y outer inner) r = case inner of
  Bin n Z a b | n >= 2 * size outer -> node Z (node Y outer a) (node X b r)
  _ -> node Y outer (node X inner r)
rotateRight X Tip r = node X Tip r

rotateLeft :: FIELDS -> TREE -> TREE -> TREE
rotateLeft X l (Bin _ Y inner outer) = case inner of
  Bin n Z a b | n >= 2 * size outer -> node Z (node X l a) (node Y b outer)
  _ -> node Y (node X l inner) outer
rotateLeft X l Tip = node X l Tip

-- A node whose subtrees may be one entry out of balance, either way.
rebalance :: FIELDS -> TREE -> TREE -> TREE
rebalance X l r
  | size l > size r = leanLeft X l r
  | otherwise = leanRight X l r

-- Joins trees of any sizes around an entry that lies between them.
joinAround :: FIELDS -> TREE -> TREE -> TREE
joinAround X l r = case l of
  Bin n Y a b | n > 3 * size r -> leanRight Y a (joinAround X b r)
  _ -> case r of
    Bin n Y a b | n > 3 * size l -> leanLeft Y (joinAround X l a) b
    _ -> node X l r

-- Joins trees of any sizes, the first wholly before the second.
append :: TREE -> TREE -> TREE
append Tip r = r
append l Tip = l
append l r = case takeLeast r of Taken X rest -> joinAround X l rest

-- Joins the subtrees of a node that has been removed.
closeGap :: TREE -> TREE -> TREE
closeGap Tip r = r
closeGap l Tip = l
closeGap l r
  | size l > size r = case takeGreatest l of Taken X rest -> node X rest r
  | otherwise = case takeLeast r of Taken X rest -> node X l rest

takeLeast, takeGreatest :: TREE -> TAKEN
takeLeast (Bin _ X Tip r) = Taken X r
takeLeast (Bin _ X l r) = case takeLeast l of Taken Y rest -> Taken Y (leanRight X rest r)
takeLeast Tip = noExtreme "findMin" "minimal"
takeGreatest (Bin _ X l Tip) = Taken X l
takeGreatest (Bin _ X l r) = case takeGreatest r of Taken Y rest -> Taken Y (leanLeft X l rest)
takeGreatest Tip = noExtreme "findMax" "maximal"

noExtreme :: String -> String -> a
noExtreme function which =
  error (NAME ++ "." ++ function ++ ": empty " ++ noun ++ " has no " ++ which ++ " element")

-- | Whether the key is present.
member :: Ord k => k -> TREE -> Bool
member !_ Tip = False
member key (Bin _ X l r) = case compare key kx of
  LT -> member key l
  GT -> member key r
  EQ -> True

-- | Whether the key is absent.
notMember :: Ord k => k -> TREE -> Bool
notMember key t = not (member key t)

-- Adds an entry, replacing any with an equal key.
overwrite :: Ord k => FIELDS -> TREE -> TREE
overwrite X Tip = Bin 1 X Tip Tip
overwrite X (Bin n Y l r) = kx `seq` case compare kx ky of
  LT -> leanLeft Y (overwrite X l) r
  GT -> leanRight Y l (overwrite X r)
  EQ -> Bin n X l r

-- Adds an entry, unless its key is present.
supplement :: Ord k => FIELDS -> TREE -> TREE
supplement X Tip = Bin 1 X Tip Tip
supplement X t@(Bin _ Y l r) = case compare kx ky of
  LT -> let !new = supplement X l in if size new == size l then t else leanLeft Y new r
  GT -> let !new = supplement X r in if size new == size r then t else leanRight Y l new
  EQ -> t

-- | Removes a key, if it is present.
delete :: Ord k => k -> TREE -> TREE
delete !_ Tip = Tip
delete key t@(Bin _ X l r) = case compare key kx of
  LT -> let !new = delete key l in if size new == size l then t else leanRight X new r
  GT -> let !new = delete key r in if size new == size r then t else leanLeft X l new
  EQ -> closeGap l r

-- The last entry of those whose keys pass a test that holds for some first keys.
lastWhere :: (k -> Bool) -> TREE -> Maybe ITEM
lastWhere test = go Tip
  where
    go !best Tip = rootItem best
    go best t@(Bin _ X l r) = if test kx then go t r else go best l

-- The first entry of those whose keys pass a test that holds for some last keys.
firstWhere :: (k -> Bool) -> TREE -> Maybe ITEM
firstWhere test = go Tip
  where
    go !best Tip = rootItem best
    go best t@(Bin _ X l r) = if test kx then go t l else go best r

rootItem :: TREE -> Maybe ITEM
rootItem Tip = Nothing
rootItem (Bin _ X _ _) = Just ITEM_X

-- | The nearest entry below, at or below, above, and at or above a key.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord k => k -> TREE -> Maybe ITEM
lookupLT !key t = lastWhere (< key) t
lookupLE !key t = lastWhere (<= key) t
lookupGT !key t = firstWhere (> key) t
lookupGE !key t = firstWhere (>= key) t

-- | The least and the greatest entry, if there are any.
lookupMin, lookupMax :: TREE -> Maybe ITEM
lookupMin t = firstWhere (const True) t
lookupMax t = lastWhere (const True) t

-- | The least and the greatest entry; an error if there are none.
findMin, findMax :: TREE -> ITEM
findMin t = fromMaybe (noExtreme "findMin" "minimal") (lookupMin t)
findMax t = fromMaybe (noExtreme "findMax" "maximal") (lookupMax t)

-- | Removes the least or the greatest entry, if there are any.
deleteMin, deleteMax :: TREE -> TREE
deleteMin Tip = Tip
deleteMin (Bin _ X Tip r) = r
deleteMin (Bin _ X l r) = leanRight X (deleteMin l) r
deleteMax Tip = Tip
deleteMax (Bin _ X l Tip) = l
deleteMax (Bin _ X l r) = leanLeft X l (deleteMax r)

viewLeast, viewGreatest :: TREE -> Maybe (ITEM, TREE)
viewLeast Tip = Nothing
viewLeast t = case takeLeast t of Taken X rest -> Just (ITEM_X, rest)
viewGreatest Tip = Nothing
viewGreatest t = case takeGreatest t of Taken X rest -> Just (ITEM_X, rest)

-- | The least or the greatest entry, which is an error if there are none, and the others.
deleteFindMin, deleteFindMax :: TREE -> (ITEM, TREE)
deleteFindMin t = fromMaybe (cannotReturn "deleteFindMin" "minimal", Tip) (viewLeast t)
deleteFindMax t = fromMaybe (cannotReturn "deleteFindMax" "maximal", Tip) (viewGreatest t)

cannotReturn :: String -> String -> a
cannotReturn function which =
  error (NAME ++ "." ++ function ++ ": can not return the " ++ which ++ " element of an empty " ++ noun)

-- A tree in three parts. The middle one is the node that has the key sought, or a tip.
data Cut t = Cut !t !t !t

cut :: Ord k => k -> TREE -> Cut (TREE)
cut !_ Tip = Cut Tip Tip Tip
cut key t@(Bin _ X l r) = case compare key kx of
  LT -> case cut key l of Cut below at above -> Cut below at (joinAround X above r)
  GT -> case cut key r of Cut below at above -> Cut (joinAround X l below) at above
  EQ -> Cut l t r

-- | The entries below a key and those above it.
split :: Ord k => k -> TREE -> (TREE, TREE)
split _ Tip = (Tip, Tip)
split key t = case cut key t of Cut below _ above -> (below, above)

-- | Some pieces, in ascending order, in constant time.
splitRoot :: TREE -> [TREE]
splitRoot Tip = []
splitRoot (Bin _ X l r) = [l, Bin 1 X Tip Tip, r]

-- | The entries of both, preferring the first's.
union :: Ord k => TREE -> TREE -> TREE
union t Tip = t
union Tip t = t
union (Bin 1 X _ _) t = overwrite X t
union t (Bin 1 X _ _) = supplement X t
union t@(Bin n X l r) other = case cut kx other of
  Cut below _ above ->
    let !left = union l below
        !right = union r above
     in if size left + size right + 1 == n then t else joinAround X left right

-- | The union of many, preferring the earlier.
unions :: (Foldable f, Ord k) => f (TREE) -> TREE
unions ts = Foldable.foldl' union Tip ts

-- | The first's entries whose keys the second lacks.
difference, (\\) :: Ord k => TREE -> OTHER -> TREE
difference Tip _ = Tip
difference t Tip = t
difference t (Bin _ X l r) = case cut kx t of
  Cut below _ above ->
    let !left = difference below l
        !right = difference above r
     in if size left + size right == size t then t else append left right
a \\ b = difference a b

infixl 9 \\ -- A line must not end in a backslash.

-- | The first's entries whose keys the second has.
intersection :: Ord k => TREE -> OTHER -> TREE
intersection Tip _ = Tip
intersection _ Tip = Tip
intersection (Bin _ X l r) other = case cut kx other of
  Cut below Tip above -> append (intersection l below) (intersection r above)
  Cut below _ above -> joinAround X (intersection l below) (intersection r above)

-- | Whether no key is in both.
disjoint :: Ord k => TREE -> OTHER -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Bin 1 X _ _) other = notMember kx other
disjoint (Bin _ X l r) other = case cut kx other of
  Cut below at above -> null at && disjoint l below && disjoint r above

keepWhere :: (FIELDS -> Bool) -> TREE -> TREE
keepWhere _ Tip = Tip
keepWhere test t@(Bin n X l r)
  | not (test X) = append left right
  | size left + size right + 1 == n = t
  | otherwise = joinAround X left right
  where
    !left = keepWhere test l
    !right = keepWhere test r

separate :: (FIELDS -> Bool) -> TREE -> (TREE, TREE)
separate _ Tip = (Tip, Tip)
separate test (Bin _ X l r) = case separate test l of
  (yesLeft, noLeft) -> case separate test r of
    (yesRight, noRight)
      | test X -> both (joinAround X yesLeft yesRight) (append noLeft noRight)
      | otherwise -> both (append yesLeft yesRight) (joinAround X noLeft noRight)

both :: a -> b -> (a, b)
both !a !b = (a, b)

-- The number of keys that pass a test which holds for some first keys.
countWhile :: (k -> Bool) -> TREE -> Int
countWhile test = go 0
  where
    go !n Tip = n
    go n (Bin _ X l r) = if test kx then go (n + size l + 1) r else go n l

-- | The entries before, or from, the first key that fails a test; all later keys must fail it too.
takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> TREE -> TREE
takeWhileAntitone test t = take (countWhile test t) t
dropWhileAntitone test t = drop (countWhile test t) t

-- | Both 'takeWhileAntitone' and 'dropWhileAntitone'.
spanAntitone :: (k -> Bool) -> TREE -> (TREE, TREE)
spanAntitone test t = splitAt (countWhile test t) t

-- | So many of the least entries, or all but those.
take, drop :: Int -> TREE -> TREE
take count t = case t of
  Bin n X l r
    | count <= 0 -> Tip
    | count <= size l -> take count l
    | count < n -> joinAround X l (take (count - size l - 1) r)
  _ -> t
drop count t = case t of
  Bin n X l r
    | count >= n -> Tip
    | count > size l -> drop (count - size l - 1) r
    | count > 0 -> joinAround X (drop count l) r
  _ -> t

-- | Both 'take' and 'drop'.
splitAt :: Int -> TREE -> (TREE, TREE)
splitAt count t = both (take count t) (drop count t)

-- | The number of keys below a key, if that is present.
lookupIndex :: Ord k => k -> TREE -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Tip = Nothing
    go n (Bin _ X l r) = case compare key kx of
      LT -> go n l
      GT -> go (n + size l + 1) r
      EQ -> Just $! n + size l

-- | The number of keys below a key; an error if that is absent.
findIndex :: Ord k => k -> TREE -> Int
findIndex key t = fromMaybe (error (NAME ++ ".findIndex: element is not in the " ++ noun)) (lookupIndex key t)

-- | The entry at a position, counted from 0 in ascending order.
elemAt :: Int -> TREE -> ITEM
elemAt !_ Tip = error (NAME ++ ".elemAt: index out of range")
elemAt i (Bin _ X l r)
  | i < size l = elemAt i l
  | i > size l = elemAt (i - size l - 1) r
  | otherwise = ITEM_X

-- | Removes the entry at a position.
deleteAt :: Int -> TREE -> TREE
deleteAt !_ Tip = error (NAME ++ ".deleteAt: index out of range")
deleteAt i (Bin _ X l r)
  | i < size l = leanRight X (deleteAt i l) r
  | i > size l = leanLeft X l (deleteAt (i - size l - 1) r)
  | otherwise = closeGap l r

-- As in containers 0.6, the strict folds leave it to the function to evaluate a subtree's result.
foldRight, foldRightStrict :: (FIELDS -> b -> b) -> b -> TREE -> b
foldRight f = go
  where
    go rest Tip = rest
    go rest (Bin _ X l Tip) = go (f X rest) l
    go rest (Bin _ X l r) = go (f X (go rest r)) l
foldRightStrict f = go
  where
    go !total Tip = total
    go total (Bin _ X l Tip) = go (f X total) l
    go total (Bin _ X l r) = go (f X (go total r)) l

foldLeft, foldLeftStrict :: (b -> FIELDS -> b) -> b -> TREE -> b
foldLeft f = go
  where
    go rest Tip = rest
    go rest (Bin _ X l r) = go (f (go rest l) X) r
foldLeftStrict f = go
  where
    go !total Tip = total
    go total (Bin _ X Tip r) = go (f total X) r
    go total (Bin _ X l r) = go (f (go total l) X) r

foldMonoid :: Monoid m => (FIELDS -> m) -> TREE -> m
foldMonoid _ Tip = mempty
foldMonoid f (Bin 1 X _ _) = f X
foldMonoid f (Bin _ X l r) = foldMonoid f l <> (f X <> foldMonoid f r)

-- | The entries in ascending order, produced lazily.
toList, toAscList :: TREE -> [ITEM]
toList t = prependTo [] t
toAscList t = prependTo [] t

prependTo :: [ITEM] -> TREE -> [ITEM]
prependTo rest Tip = rest
prependTo rest (Bin _ X l Tip) = prependTo (ITEM_X : rest) l
prependTo rest (Bin _ X l r) = prependTo (ITEM_X : prependTo rest r) l

-- | The entries in descending order, produced lazily.
toDescList :: TREE -> [ITEM]
toDescList t = foldLeft (\rest X -> ITEM_X : rest) [] t

-- Entries that arrive in order are gathered like the digits of a binary counter: each 'Run' is a
-- perfect tree and the entry after it, and two runs of one size merge. The latest entry is on top.
extendUp, extendDown :: FIELDS -> RUNS -> RUNS
extendUp X = carry Tip
  where
    carry !t (Run l Y runs) | size l == size t = carry (node Y l t) runs
    carry t runs = Run t X runs
extendDown X = carry Tip
  where
    carry !t (Run r Y runs) | size r == size t = carry (node Y t r) runs
    carry t runs = Run t X runs

finishUp, finishDown :: RUNS -> TREE
finishUp = go Tip
  where
    go !t NoRuns = t
    go t (Run l X runs) = go (joinAround X l t) runs
finishDown = go Tip
  where
    go !t NoRuns = t
    go t (Run r X runs) = go (joinAround X t r) runs

-- | Whether the tree is ordered and balanced.
valid :: Ord k => TREE -> Bool
valid t = balanced t && and (zipWith (<) ordered (List.drop 1 ordered))
  where
    ordered = foldRight (\X rest -> kx : rest) [] t
    balanced Tip = True
    balanced (Bin n X l r) =
      n == size l + size r + 1
        && (n <= 2 || (size l <= 3 * size r && size r <= 3 * size l))
        && balanced l
        && balanced r

instance Ord k => Semigroup (TREE) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord k => Monoid (TREE) where
  mempty = Tip
  mconcat = unions
