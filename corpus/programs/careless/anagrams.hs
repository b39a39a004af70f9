-- Looks up anagrams in an index that each query seems to build again.
import Data.List (sort)
import qualified Data.Map as Map
import System.Environment (getArgs)

word :: Int -> String
word i = [toEnum (97 + i `div` 7 ^ k `mod` 7) | k <- [0 .. 5 :: Int]]

anagramsOf :: [String] -> String -> [String]
anagramsOf dictionary w = Map.findWithDefault [] (sort w) index
  where index = Map.fromListWith (++) [(sort d, [d]) | d <- dictionary]

run :: Int -> IO ()
run n = do
  let dictionary = map (word . (* 13)) [1 .. n]
  print (sum (map (length . take 3 . anagramsOf dictionary . word) [1 .. 4 * n]))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 100)
