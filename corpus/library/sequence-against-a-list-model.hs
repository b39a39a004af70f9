-- Random operations on a pool of sequences, each beside the list that it should equal. Old versions
-- stay in the pool and are used again, and most are not looked into before the next operation.
import Control.Applicative (liftA2)
import Control.Monad (unless)
import Data.Array (listArray)
import Data.Foldable (foldl', foldr', toList)
import Data.Functor.Identity (Identity (..))
import qualified Data.List as List
import qualified Data.Map as Map
import Data.Semigroup (stimes)
import Data.Sequence (Seq, ViewL (..), ViewR (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import Data.Traversable (mapAccumL)
import System.Environment (getArgs)

type Both = (Seq Int, [Int])

randoms :: Int -> [Int]
randoms = map (`div` 256) . tail . iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648)

chunks :: Int -> [a] -> [[a]]
chunks width = takeWhile (not . null) . map (take width) . iterate (drop width)

popped :: Int -> Seq a -> Seq a
popped count s = case (compare count 0, Seq.viewl s, Seq.viewr s) of
  (GT, _ :< rest, _) -> popped (count - 1) rest
  (LT, _, rest :> _) -> popped (count + 1) rest
  _ -> s

operations :: Int -> Both -> Both -> [(String, Both)]
operations r (s, xs) (t, ys) =
  [ ("fromList", (Seq.fromList [1 .. n], [1 .. n])),
    ("fromFunction", (Seq.fromFunction n (* 3), map (* 3) [0 .. n - 1])),
    ("fromArray", (Seq.fromArray (listArray (1, n) [5 ..]), take n [5 ..])),
    ("replicate", (Seq.replicate n r, replicate n r)),
    ("replicateA", (snd (mapAccumL (\next _ -> (next + 1, next)) 0 (runIdentity (Seq.replicateA n (pure ())))), [0 .. n - 1])),
    ("effects", (let (said, made) = Seq.replicateA n ([k], r) in Seq.fromList said >< made, replicate n k ++ replicate n r)),
    ("cycleTaking", (Seq.cycleTaking n (r <| few), take n (cycle (r : fewList)))),
    ("stimes", (stimes (k + 1) few, concat (replicate (k + 1) fewList))),
    ("cons", (foldl' (flip (<|)) s [1 .. k], [k, k - 1 .. 1] ++ xs)),
    ("snoc", (foldl' (|>) s [1 .. k], xs ++ [1 .. k])),
    ("viewl", (popped k s, drop k xs)),
    ("viewr", (popped (-k) s, take (size - k) xs)),
    ("append", (s >< t, xs ++ ys)),
    ("take", (Seq.take i s, take i xs)),
    ("drop", (Seq.drop i s, drop i xs)),
    ("splitAt", (uncurry (flip (><)) (Seq.splitAt i s), drop i xs ++ take i xs)),
    ("insertAt", (Seq.insertAt i r s, take i xs ++ r : drop i xs)),
    ("deleteAt", (Seq.deleteAt i s, [x | (j, x) <- zip [0 ..] xs, j /= i])),
    ("adjust", (Seq.adjust (+ 1) i s, [if j == i then x + 1 else x | (j, x) <- zip [0 ..] xs])),
    ("mapWithIndex", (Seq.mapWithIndex (-) s, zipWith (-) [0 ..] xs)),
    ("reverse", (Seq.reverse s, reverse xs)),
    ("zipWith", (Seq.zipWith (-) s t, zipWith (-) xs ys)),
    ("zipWith3", (Seq.zipWith3 mix s t (Seq.drop k s), zipWith3 mix xs ys (drop k xs))),
    ("unzipWith", (uncurry (><) (Seq.unzipWith (\x -> (x + 1, -x)) s), map (+ 1) xs ++ map negate xs)),
    ("intersperse", (Seq.intersperse r s, List.intersperse r xs)),
    ("liftA2", (liftA2 (mix 1) few other, liftA2 (mix 1) fewList otherList)),
    ("<*", (few <* other, fewList <* otherList)),
    ("*>", (few *> other, fewList *> otherList)),
    (">>=", (few >>= (<| other), fewList >>= (: otherList))),
    ("scanl", (Seq.scanl (-) r s, scanl (-) r xs)),
    ("scanr", (Seq.scanr (-) r s, scanr (-) r xs)),
    ("tails", (Seq.index (Seq.tails s) (r `mod` (size + 1)), drop (r `mod` (size + 1)) xs)),
    ("inits", (Seq.index (Seq.inits s) (r `mod` (size + 1)), take (r `mod` (size + 1)) xs)),
    ("every tail", (digest <$> Seq.tails few, digest <$> List.tails fewList)),
    ("every init", (digest <$> Seq.inits few, digest <$> List.inits fewList)),
    ("chunksOf", (digest <$> Seq.chunksOf (k + 1) s, digest <$> chunks (k + 1) xs))
  ]
  where
    size = length xs
    n = r `mod` 200
    k = r `mod` 23
    i = r `mod` (size + 3) - 1
    (few, fewList) = (Seq.take (r `mod` 41) s, take (r `mod` 41) xs)
    (other, otherList) = (Seq.take (r `mod` 31) t, take (r `mod` 31) ys)
    mix a b c = a + 3 * b - 7 * c

digest :: Foldable t => t Int -> Int
digest = foldl' (\total x -> (total * 31 + x) `mod` 1000003) 7

agrees :: Int -> Both -> Bool
agrees r (s, xs) =
  Seq.length s == length xs && case r `mod` 12 of
    0 -> toList s == xs
    1 -> map (Seq.index s) [0 .. length xs - 1] == xs
    2 -> foldl (flip (:)) [] s == reverse xs
    3 -> foldr' (:) [] s == xs && foldMap (: []) s == xs
    _ -> Seq.lookup (r `mod` (length xs + 1)) s == lookup (r `mod` (length xs + 1)) (zip [0 ..] xs)

run :: Int -> Map.Map Int Both -> [Int] -> IO ()
run steps pool (first : second : target : choice : r : check : rest) | steps > 0 = do
  let possible = operations r (pool Map.! (first `mod` 8)) (pool Map.! (second `mod` 8))
      (name, result@(s, xs)) = possible !! (choice `mod` length possible)
  unless (agrees check result) (putStrLn (name ++ " differs with " ++ show steps ++ " steps left"))
  run (steps - 1) (Map.insert (target `mod` 8) (Seq.take 600 s, take 600 xs) pool) rest
run _ pool _ = print [(Seq.length s, digest s, toList s == xs) | (s, xs) <- Map.elems pool]

main :: IO ()
main = do
  arguments <- getArgs
  let steps = head (map read arguments ++ [150])
  mapM_ (run steps (Map.fromList [(i, (Seq.fromList [1 .. i * i], [1 .. i * i])) | i <- [0 .. 7]]) . randoms) [1 .. 8]
