-- | The operations that only one container has.
module Others (run) where

import Data.Containers.ListUtils
import Data.Foldable (foldl', foldr', toList)
import Data.Graph
import qualified Data.IntSet as IntSet
import Data.List (sortOn)
import qualified Data.Map as M
import qualified Data.Sequence as Q
import qualified Data.Set as S
import Data.Tree
import Digest
import MapKeys

run :: IO ()
run = ordered >> sequences >> graphs

ordered :: IO ()
ordered = do
  let lists = [zip (map key (take n (numbers 40 n))) [0 :: Int ..] | n <- [0, 1, 2, 6, 15, 30]]
      maps = map M.fromList lists
      at name f = digest name [f i m | m <- maps, i <- [-1, 0, 1, 4, 9, 30]]
      inside name f = digest name [f i m | m <- maps, i <- [0 .. M.size m - 1]]
      small = map (S.fromList . flip take [1 :: Int ..]) [0 .. 4]
  digest "descending" [(M.fromDescList l, M.fromDescListWith (-) l, S.fromDescList (map fst l)) | l <- map (reverse . sortOn fst) lists]
  at "positions" (\i m -> (M.splitAt i m, S.splitAt i (M.keysSet m), M.lookupIndex (key i) m, M.spanAntitone (< key i) m))
  inside "indexed" (\i m -> (M.elemAt i m, M.deleteAt i m, M.updateAt (\_ a -> Just (-a)) i m, S.elemAt i (M.keysSet m)))
  digest "products" [(S.powerSet a, S.cartesianProduct a b, S.disjointUnion a b) | a <- small, b <- small]
  digest "valid" [all S.valid [S.map S.size (S.powerSet a), a] && S.valid (S.powerSet a) | a <- small]
  digest "drawings" [(S.showTreeWith h w (S.fromList "bac"), IntSet.showTreeWith h w (IntSet.fromList [-3, 1, 40, 100, 200])) | h <- [False, True], w <- [False, True]]
  digest "nub" [(nubOrd l, nubOrdOn fst l, nubIntOn (number . fst) l) | l <- lists]

sequences :: IO ()
sequences = do
  let grow q (i, x) = if even x then Q.insertAt (x `mod` (i + 1)) x q else (x Q.<| q) Q.|> i
      seqs = [Q.fromList [1 .. n] | n <- [0 .. 6]] ++ [foldl grow Q.empty (zip [0 .. n] (numbers 99 n)) | n <- [4, 30]]
      one name f = digest name (map f seqs)
      two name f = digest name [f a b | a <- seqs, b <- seqs]
      at name f = digest name [f i q | q <- seqs, i <- [-1 .. length q + 1]]
  one "views" (\q -> (Q.viewl q, Q.viewr q, Q.reverse q, Q.inits q, Q.tails q, Q.intersperse 0 q, read (show q) == q))
  one "scans" (\q -> (Q.scanl (-) 0 q, Q.scanr (-) 0 q, Q.scanl1 (-) (q Q.|> 1), Q.scanr1 (-) (q Q.|> 1)))
  one "folds" (\q -> (foldr (-) 0 q, foldl (-) 0 q, foldl' (-) 0 q, foldr' (-) 0 q, traverse (\x -> ([x], x)) q))
  one "indexed" (\q -> (Q.mapWithIndex (,) q, Q.foldlWithIndex (\a i x -> (i, x) : a) [] q, Q.foldrWithIndex (\i x a -> (i, x) : a) [] q))
  one "spans" (\q -> (Q.spanl odd q, Q.spanr (> 2) q, Q.partition even q, Q.findIndicesR even q, Q.findIndexL even q))
  one "sorts" (\q -> (Q.sort q, Q.sortOn (`mod` 3) q, Q.unstableSort q, Q.unzipWith (`divMod` 3) q))
  two "pairs" (\a b -> (a Q.>< b, Q.zip a b, compare a b, sum ((-) <$> a <*> b), length (a *> b), Q.take 9 (a >>= (Q.<| b))))
  at "cuts" (\i q -> (Q.splitAt i q, Q.take i q, Q.drop i q, Q.lookup i q, Q.chunksOf (max 1 i) q, Q.cycleTaking (3 * i) (q Q.|> 0)))
  at "edits" (\i q -> (Q.update i 0 q, Q.adjust' negate i q, Q.insertAt i 0 q, Q.deleteAt i q))
  digest "building" [(Q.fromFunction n id, Q.replicate n 'x', Q.iterateN n (* 2) (1 :: Int), Q.replicateA n ("a", 'b')) | n <- [0 .. 30]]
  print (Q.index (fmap (+ 1) (Q.reverse (Q.fromFunction (10 ^ 12) id))) 5, length (Q.replicate (10 ^ 12) ()))
  print (toList (Q.unfoldl (\n -> if n > 3 then Nothing else Just (n + 1, n)) 0))

graphs :: IO ()
graphs = do
  let lists = [take n (zip (numbers 9 n) (numbers 9 (n + 99))) | n <- [0 .. 20]]
      one name f = digest name (map (f . buildG (0, 8)) lists)
      tree = unfoldTree (\n -> (n, [1 .. n - 1])) (4 :: Int)
  one "searches" (\g -> (dff g, topSort g, reverseTopSort g, scc g, components g, reachable g 3, path g 1 2))
  one "shapes" (\g -> (transposeG g, indegree g, outdegree g, edges g))
  digest "biconnected" [bcc (buildG (0, 8) (l ++ [(b, a) | (a, b) <- l])) | l <- lists]
  digest "keyed" [stronglyConnCompR [(show v, v, [b | (a, b) <- l, a == v]) | v <- [7, 6 .. 0]] | l <- lists]
  digest "trees" [(levels tree, tree >>= \n -> Node n [pure 0], drawForest [fmap (\n -> show n ++ "\nx") tree], Node negate [pure succ] <*> tree)]
  print (unfoldTreeM_BF (\n -> ([n], (n, [1 .. n - 1]))) (3 :: Int))
