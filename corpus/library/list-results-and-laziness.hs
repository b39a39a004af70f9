-- Checks Data.List's results, argument order and laziness, by showing each result up to its first bottom.
import Control.Exception
import Data.Foldable
import Data.List
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as N
import Data.Maybe
import Data.Either
import Data.Ord

partial :: Show a => a -> IO ()
partial = go (300 :: Int) . show
  where
    go 0 _ = putStrLn "..."
    go n text = try (evaluate (case text of c : _ -> c `seq` text; _ -> text)) >>= \outcome -> case outcome of
      Right (c : rest) -> putChar c >> go (n - 1) rest
      Right [] -> putStrLn ""
      Left (ErrorCall message) -> putStrLn ("<" ++ message ++ ">")

u :: a
u = errorWithoutStackTrace "u"

inputs :: [[Int]]
inputs = [u, [], [1], 3 : u, 3 : 1 : 2 : u, [3, u, 2], [3, 1, 3, 2, 2]]

each :: Show a => String -> ([Int] -> a) -> IO ()
each name f = putStrLn ("-- " ++ name) >> mapM_ (partial . f) inputs

main :: IO ()
main = do
  each "ends" (\x -> (take 1 x, uncons x, init x, last x))
  each "take" (\x -> (take 0 x, take 3 x, drop 1 x))
  each "splitAt" (splitAt 2)
  each "splitAt 0" (splitAt 0)
  each "span" (span (> 1))
  each "intersperse" (intersperse 0)
  each "intercalate" (intercalate [0] . map (: []))
  each "transpose" (\x -> transpose [x, [7, 8], [], x])
  each "subsequences" subsequences
  each "permutations" permutations
  each "scanl" (\x -> (scanl (-) 0 x, scanl1 (-) x))
  each "scanl'" (map (const ()) . scanl' (-) 0)
  each "scanr" (scanr const 0)
  each "scanr1" (scanr1 const)
  each "mapAccumL" (snd . mapAccumL (\s x -> (s + 1, (s, x))) (0 :: Int))
  each "mapAccumR" (mapAccumR (\s x -> (x, s)) 0)
  each "dropWhileEnd" (dropWhileEnd even)
  each "group" (\x -> (group x, groupBy (>) x))
  each "inits" inits
  each "tails" (map (take 1) . tails)
  each "affixes" (\x -> (isPrefixOf [3] x, isPrefixOf [] x, isInfixOf [1, 2] x, isSubsequenceOf [3, 2] x, isSuffixOf [2] x, isSuffixOf x [1]))
  each "partition" (partition odd)
  each "indices" (\x -> (elemIndex 3 x, findIndices odd x, find even x))
  each "zip" (\x -> (zip [] x :: [((), Int)], zip "ab" x, zip3 x x x, zip5 x x x x "a"))
  each "unzip" (fst . unzip . map (\x -> (x, x)))
  each "nub" (\x -> (nub x, nubBy (<) x))
  each "delete" (\x -> (delete 1 x, deleteBy (<) 1 x, x \\ [3, 2]))
  each "union" (\x -> (union [2, 2] x, unionBy (<) x [1, 5, 4]))
  each "intersect" (\x -> (intersect [] x, intersect x [], intersectBy (<) x [3]))
  each "insert" (\x -> (insert 2 x, insertBy (comparing Down) 2 x))
  each "sort" (\x -> (sortOn negate x, sortBy (comparing even) x))
  each "extremes" (\x -> (maximumBy (comparing even) x, minimumBy (comparing even) x))
  each "folds" (\x -> (foldr1 const x, foldl (const id) 0 x, foldl1 (-) x, foldr' (-) 0 x))
  each "generic" (\x -> (genericTake (2 :: Integer) x, genericSplitAt (1 :: Integer) x, genericDrop (9 :: Integer) x, genericIndex x (1 :: Integer)))
  each "maybes" (\x -> (mapMaybe (\n -> if odd n then Just n else Nothing) x, listToMaybe x))
  each "eithers" (partitionEithers . map (\n -> if odd n then Left n else Right n))
  each "non-empty" (\x -> let xs = 4 :| x in (N.head (N.inits xs), N.scanl1 (+) xs, N.groupWith odd xs, N.nub xs))
  each "non-empty monad" (\x -> (4 :| x) >>= \n -> n :| [0])
  mapM_ (\text -> partial (lines text) >> partial (words text) >> partial (unwords (lines text)) >> partial (unlines (words text)))
    ["", "\n", "a\n\nb", " a\tb\160c \n", "ab\ncd" ++ u, "a " ++ u]
  partial (take 30 (map (take 4) (permutations [1 :: Int ..])))
  partial (take 3 (iterate' (+ 1) (1 :: Int)), take 5 (cycle "ab"), unfoldr (\n -> if n > 3 then Nothing else Just (n, n + 1)) (1 :: Int))
