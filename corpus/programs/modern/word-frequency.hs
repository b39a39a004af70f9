-- Generates a text, then counts its words, finds its anagram classes and its commonest word pairs,
-- and wraps it into lines.
-- Argument: the number of words (default 8000).
module Main (main) where

import Data.Char (isAlpha, toLower, toUpper)
import Data.List (intercalate, sort, sortBy, sortOn, unfoldr)
import qualified Data.Map as Map
import Data.Ord (Down (..), comparing)
import qualified Data.Set as Set
import System.Environment (getArgs)
import Text.Printf (printf)

syllables :: [String]
syllables = words "ka ak to ot mi im ra ar en ne su us lo ol the a"

text :: Int -> String
text count = unwords (take count (unfoldr (Just . word) 1))
  where
    word :: Int -> (String, Int)
    word seed = (decorate (concatMap syllable [1 .. 1 + bits `mod` 3]), next)
      where
        next = (seed * 1103515245 + 12345) `mod` 2147483648
        bits = next `div` 256
        syllable i = syllables !! (bits `div` 16 ^ i `mod` 16)
        decorate w@(c : cs) = case bits `mod` 11 of
          0 -> toUpper c : cs
          1 -> w ++ ","
          _ -> w
        decorate [] = []

wrap :: Int -> [String] -> [String]
wrap _ [] = []
wrap width ws = unwords line : wrap width rest
  where
    fitting = length (takeWhile (<= width) (scanl1 (+) (map ((+ 1) . length) ws)))
    (line, rest) = splitAt (max 1 fitting) ws

main :: IO ()
main = do
  args <- getArgs
  let count = case args of [n] -> read n; _ -> 8000
      ws = map (map toLower . filter isAlpha) (words (text count))
      frequencies = Map.fromListWith (+) [(w, 1 :: Int) | w <- ws]
      anagrams = Map.fromListWith Set.union [(sort w, Set.singleton w) | w <- Map.keys frequencies]
      pairs = Map.fromListWith (+) [(pair, 1 :: Int) | pair <- zip ws (drop 1 ws)]
  mapM_ (uncurry (printf "%-8s %6d\n")) (take 5 (sortBy (comparing (Down . snd)) (Map.toList frequencies)))
  putStrLn (intercalate ", " (take 6 (Set.toList (last (sortOn Set.size (Map.elems anagrams))))))
  print (Map.size frequencies, Map.size pairs, maximum [(n, pair) | (pair, n) <- Map.toList pairs])
  print (length (wrap 72 ws))
