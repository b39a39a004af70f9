-- Applies seeded random edits to each container and to a list that models it, and compares them.
import Data.Foldable (toList)
import qualified Data.IntMap.Strict as I
import qualified Data.IntSet as J
import Data.List (foldl', sort, sortOn)
import qualified Data.Map.Strict as M
import qualified Data.Sequence as Q
import qualified Data.Set as S

-- | An operation's number and two operands.
type Edit = (Int, Int, Int)

edits :: Int -> [Edit]
edits = triples . map (`div` 65536) . tail . iterate (\s -> (s * 1103515245 + 12345) `mod` 2147483648)
  where
    triples (a : b : c : rest) = (a `mod` 10, b `mod` 300 - 150, c `mod` 40) : triples rest

-- | Some neighbouring keys.
run :: Int -> Int -> [Int]
run k n = [k, k + 3 .. k + 2 * n]

model :: [(Int, Int)] -> Edit -> [(Int, Int)]
model entries (operation, k, n) = case operation of
  0 -> filter ((/= k) . fst) entries
  1 -> filter ((`notElem` run k n) . fst) entries
  2 -> foldl' add entries (run k n)
  3 -> drop 1 entries
  4 -> filter ((/= n) . (`mod` 40) . fst) entries
  5 -> filter (\(key, _) -> key < k || key > k + n) entries
  _ -> add entries k
  where
    add old key = sortOn fst ((key, maybe n (+ n) (lookup key old)) : filter ((/= key) . fst) old)

editMap :: M.Map Int Int -> Edit -> M.Map Int Int
editMap m (operation, k, n) = case operation of
  0 -> M.delete k m
  1 -> M.withoutKeys m (S.fromList (run k n))
  2 -> M.unionWith (+) m (M.fromDistinctAscList [(key, n) | key <- run k n])
  3 -> M.deleteMin m
  4 -> M.filterWithKey (\key _ -> key `mod` 40 /= n) m
  5 -> fst (M.split k m) <> snd (M.split (k + n) m)
  _ -> M.insertWith (+) k n m

editIntMap :: I.IntMap Int -> Edit -> I.IntMap Int
editIntMap m (operation, k, n) = case operation of
  0 -> I.delete k m
  1 -> I.withoutKeys m (J.fromList (run k n))
  2 -> I.unionWith (+) m (I.fromDistinctAscList [(key, n) | key <- run k n])
  3 -> I.deleteMin m
  4 -> I.filterWithKey (\key _ -> key `mod` 40 /= n) m
  5 -> fst (I.split k m) <> snd (I.split (k + n) m)
  _ -> I.alter (Just . maybe n (+ n)) k m

editSet :: S.Set Int -> Edit -> S.Set Int
editSet s (operation, k, n) = case operation of
  0 -> S.delete k s
  1 -> s S.\\ S.fromDescList (reverse (run k n))
  2 -> S.fromAscList (run k n) <> s
  3 -> S.drop 1 s
  4 -> snd (S.partition ((== n) . (`mod` 40)) s)
  5 -> S.takeWhileAntitone (< k) s <> S.dropWhileAntitone (<= k + n) s
  _ -> S.insert k s

editIntSet :: J.IntSet -> Edit -> J.IntSet
editIntSet s (operation, k, n) = case operation of
  0 -> J.delete k s
  1 -> s J.\\ J.fromList (run k n)
  2 -> J.fromAscList (run k n) <> s
  3 -> J.deleteMin s
  4 -> snd (J.partition ((== n) . (`mod` 40)) s)
  5 -> fst (J.split k s) <> snd (J.split (k + n) s)
  _ -> J.insert k s

editList :: [Int] -> Edit -> [Int]
editList xs (operation, k, n) = case operation of
  0 -> before ++ drop 1 after
  1 -> after ++ before
  2 -> xs ++ run k n
  3 -> drop n xs
  4 -> reverse xs
  5 -> before ++ map (const n) (take 1 after) ++ drop 1 after
  6 -> n : xs ++ [k]
  _ -> before ++ n : after
  where
    (before, after) = splitAt (k `mod` (length xs + 1)) xs

editSeq :: Q.Seq Int -> Edit -> Q.Seq Int
editSeq q (operation, k, n) = case operation of
  0 -> Q.deleteAt i q
  1 -> Q.drop i q <> Q.take i q
  2 -> q <> Q.fromList (run k n)
  3 -> iterate (\rest -> case Q.viewl rest of _ Q.:< others -> others; _ -> rest) q !! n
  4 -> Q.reverse q
  5 -> Q.update i n q
  6 -> (n Q.<| q) Q.|> k
  _ -> Q.insertAt i n q
  where
    i = k `mod` (length q + 1)

-- | Prints how many states agree with the model, out of how many.
check :: String -> (model -> Edit -> model) -> model -> (c -> Edit -> c) -> c -> (model -> c -> Bool) -> IO ()
check name stepModel startModel step start agree = putStrLn (unwords [name, show (length (filter id results)), "of", show (length results)])
  where
    results = concat [zipWith agree (scanl stepModel startModel es) (scanl step start es) | seed <- [1 .. 3], let es = take 200 (edits seed)]

main :: IO ()
main = do
  check "Map" model [] editMap M.empty (\l m -> M.toList m == l && M.valid m)
  check "IntMap" model [] editIntMap I.empty (\l m -> I.toList m == l && m == I.fromList (reverse l))
  check "Set" model [] editSet S.empty (\l s -> S.toList s == map fst l && S.valid s)
  check "IntSet" model [] editIntSet J.empty (\l s -> J.toList s == map fst l && s == J.fromList (map fst l))
  check "Seq" editList [] editSeq Q.empty (\l q -> toList q == l && map (Q.index q) [0 .. length q - 1] == l)
  check "sorted Seq" editList [] editSeq Q.empty (\l q -> toList (Q.sort (Q.take 20 q)) == sort (take 20 l))
