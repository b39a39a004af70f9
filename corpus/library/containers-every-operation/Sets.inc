-- Every operation that both kinds of set share, imported as S.
import Data.List (sort)
import Digest

run :: IO ()
run = do
  let lists = [map key (take n (numbers 60 n)) | n <- [0, 1, 2, 3, 5, 9, 17, 40, 90]]
      sets = map S.fromList lists
      one name f = digest name (map f sets)
      two name f = digest name [f a b | a <- sets, b <- sets]
      at name f = digest name [f (key k) s | s <- sets, k <- [0, 3 .. 63]]
      small = even . number
  one "views" (\s -> (S.toDescList s, S.elems s, S.size s, S.null s, read (show s) == s, S.unions (S.splitRoot s)))
  digest "fromAscList" (map (S.fromAscList . sort) lists)
  one "map" (\s -> (S.fromDistinctAscList (S.toList s) == s, S.map (key . (`mod` 7) . number) s, S.mapMonotonic id s))
  at "change" (\k s -> (S.insert k s, S.delete k s, S.alterF (\had -> [had, not had]) k s))
  at "lookup" (\k s -> (S.member k s, S.lookupLT k s, S.lookupLE k s, S.lookupGT k s, S.lookupGE k s, S.splitMember k s))
  two "algebra" (\a b -> (S.union a b, a S.\\ b, S.intersection a b, S.disjoint a b))
  two "subset" (\a b -> (S.isSubsetOf a b, S.isProperSubsetOf a (a <> b), a == b, S.union a b == S.union b a))
  one "filter" (\s -> (S.filter small s, S.partition small s))
  one "fold" (\s -> (S.foldr (:) [] s, S.foldr' (:) [] s, S.foldl (flip (:)) [] s, S.foldl' (flip (:)) [] s))
  one "ends" (\s -> (S.minView s, S.maxView s, S.deleteMin s, S.deleteMax s, [(S.deleteFindMin s, S.findMax s) | not (S.null s)]))
