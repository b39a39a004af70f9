-- Every operation that the four kinds of map share, imported as M.
import Data.Foldable (toList)
import Data.List (sortOn)
import Digest

lists :: [[(Key, Int)]]
lists = [zip (map key (take n (numbers 60 n))) (numbers 100 (n + 50)) | n <- [0, 1, 2, 3, 5, 9, 17, 40]]

run :: IO ()
run = do
  let maps = map M.fromList lists
      sorted = map (sortOn fst) lists
      one name f = digest name (map f maps)
      some name f = digest name (map f (tail maps))
      two name f = digest name [f a b | a <- maps, b <- maps]
      at name f = digest name [f (key k) m | m <- maps, k <- [0, 7 .. 63]]
      keyed k a b = number k + 2 * a - b
      perhaps a = if even a then Just (a + 1) else Nothing
      logged k a = ([number k], a + 1)
      accumulate total k a = (3 * total + a, total + number k)
  one "views" (\m -> (M.toDescList m, M.keys m, M.elems m, M.assocs m, M.keysSet m, M.size m, M.null m))
  digest "fromList" [(M.fromListWith (-) l, M.fromListWithKey keyed l) | l <- lists]
  digest "fromAscList" [(M.fromAscList l, M.fromAscListWith (-) l, M.fromAscListWithKey keyed l) | l <- sorted]
  one "rebuild" (\m -> (M.fromDistinctAscList (M.toList m) == m, M.fromList (M.toList m), M.fromSet number (M.keysSet m)))
  at "insert" (\k m -> (M.insert k 1 m, M.insertWith (-) k 1 m, M.insertLookupWithKey keyed k 1 m))
  at "change" (\k m -> (M.delete k m, M.adjust negate k m, M.adjustWithKey (\j -> keyed j 1) k m, M.update perhaps k m))
  at "update" (\k m -> (M.updateWithKey (const perhaps) k m, M.updateLookupWithKey (const perhaps) k m))
  at "alter" (\k m -> (M.alter (maybe (Just 0) perhaps) k m, M.alterF (\old -> [old, Nothing, Just 5]) k m))
  at "lookup" (\k m -> (M.lookup k m, m M.!? k, M.findWithDefault 0 k m, M.member k m, M.notMember k m))
  at "nearest" (\k m -> (M.lookupLT k m, M.lookupLE k m, M.lookupGT k m, M.lookupGE k m))
  at "split" (\k m -> (M.split k m, M.splitLookup k m, M.unions (M.splitRoot m)))
  two "union" (\a b -> (M.union a b, M.unionWith (-) a b, M.unionWithKey keyed a b, M.unionsWith (-) [a, b, a]))
  two "difference" (\a b -> (a M.\\ b, M.differenceWith (\x y -> perhaps (x - y)) a b, M.disjoint a b))
  two "intersection" (\a b -> (M.intersection a b, M.intersectionWith (-) a b, M.intersectionWithKey keyed a b))
  two "merge" (M.mergeWithKey (\k x y -> perhaps (keyed k x y)) (M.map negate) (M.filter odd))
  two "restrict" (\a b -> (M.restrictKeys a (M.keysSet b), M.withoutKeys a (M.keysSet b), M.compose a (M.map key b)))
  two "submap" (\a b -> (M.isSubmapOf (M.intersection a b) a, M.isProperSubmapOf a a, M.isSubmapOfBy (<=) a b))
  two "order" (\a b -> (compare a b, a == b, M.union a b == M.fromList (M.toList b ++ M.toList a)))
  one "map" (\m -> (M.mapWithKey (\k -> keyed k 1) m, M.mapMaybe perhaps m, M.mapEither (\a -> maybe (Left a) Right (perhaps a)) m))
  one "keys" (\m -> (M.mapKeys (key . (`mod` 5) . number) m, M.mapKeysWith (-) (key . (`mod` 5) . number) m, M.mapKeysMonotonic id m == m))
  one "traverse" (\m -> (M.traverseWithKey logged m, traverse (\a -> ([a], a)) m, M.traverseMaybeWithKey (\k -> fmap perhaps . logged k) m))
  one "accumulate" (\m -> (M.mapAccumWithKey accumulate 1 m, M.mapAccumRWithKey accumulate 1 m))
  one "fold" (\m -> (M.foldr (-) 0 m, M.foldl (-) 0 m, M.foldr' (:) [] m, M.foldl' (flip (:)) [] m, M.foldMapWithKey (\k a -> [(k, a)]) m))
  one "foldWithKey" (\m -> (M.foldrWithKey keyed 0 m, M.foldrWithKey' keyed 0 m, M.foldlWithKey (flip keyed) 0 m, M.foldlWithKey' (flip keyed) 0 m))
  one "filter" (\m -> (M.filter even m, M.partition even m, M.partitionWithKey (\k _ -> even (number k)) m))
  one "ends" (\m -> (M.lookupMin m, M.lookupMax m, M.deleteMin m, M.deleteMax m, M.minView m, M.maxViewWithKey m))
  some "extremes" (\m -> (M.deleteFindMin m, M.deleteFindMax m, M.updateMin perhaps m, M.updateMax perhaps m, m M.! fst (M.findMax m)))
  some "foldable" (\m -> (toList m, sum m, product m, minimum m, maximum m, elem 7 m, length m, 0 <$ m, read (show (Just m)) == Just m))
  let m = M.fromList [(key 1, 1), (key 2, 2)] :: Table
      k = key 1
      new = key 9
      u = undefined
  laziness "insert" [M.singleton k u, M.insert k u m, M.insertWith u k 1 m, M.insertWith u new u m, M.insertWith (\_ x -> x) k u m, snd (M.insertLookupWithKey u k 1 m)]
  laziness "change" [M.adjust u k m, M.update (\_ -> Just u) k m, M.alter (\_ -> Just u) new m, head (M.alterF (\_ -> [Just u]) k m), M.updateMin (\_ -> Just u) m]
  laziness "combine" [M.unionWith u m m, M.intersectionWith u m m, M.differenceWith (\_ _ -> Just u) m m]
  laziness "map" [M.map u m, fmap u m, M.mapMaybe (\_ -> Just u) m, fst (M.mapEither (\_ -> Left u) m), snd (M.mapAccum (\a _ -> (a, u)) () m), head (M.traverseWithKey (\_ _ -> [u]) m), M.mapKeysWith u (const k) m]
  laziness "build" [M.fromList [(k, u), (k, 1)], M.fromListWith u [(k, 1), (k, 2)], M.fromAscList [(k, u)], M.fromAscListWith u [(k, 1), (k, 2)], M.fromDistinctAscList [(k, u)], M.fromSet u (M.keysSet m), M.union (fmap u m) m]
