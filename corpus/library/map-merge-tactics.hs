-- Merges maps by tactics, with effects in the order of the keys.
import qualified Data.Map as M
import qualified Data.Map.Merge.Lazy as Lazy
import Data.Map.Merge.Strict

main :: IO ()
main = do
  let a = M.fromList (zip [1, 3 .. 11] [10 :: Int ..])
      b = M.fromList (zip [0 :: Int, 3 .. 15] [20 ..])
      logged k x = ([k], x)
  print (merge preserveMissing (mapMissing (const negate)) (zipWithMatched (\k x y -> k + x - y)) a b)
  print (merge dropMissing (filterMissing (const even)) (zipWithMaybeMatched (\k x _ -> if k > 3 then Just x else Nothing)) a b)
  print (mergeA (traverseMissing logged) (filterAMissing (\k y -> logged k (odd y))) (zipWithAMatched (\k x -> logged k . (+ x))) a b)
  print (M.keys (Lazy.merge (Lazy.mapMissing undefined) Lazy.dropMissing (Lazy.zipWithMatched undefined) a b))
