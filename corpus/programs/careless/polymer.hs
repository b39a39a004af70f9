-- Grows a string by insertion rules, which are parsed from their text wherever they are needed.
import Data.List (group, sort)
import qualified Data.Map as Map
import System.Environment (getArgs)

rulesText :: String
rulesText = unlines [[a, b] ++ " -> " ++ ["BCHN" !! ((i * 3 + j * j) `mod` 4)] | (i, a) <- letters, (j, b) <- letters]
  where letters = zip [0 :: Int ..] "BCHN"

parse :: String -> Map.Map String Char
parse = Map.fromList . map (\line -> (head (words line), last line)) . lines

step :: String -> String -> String
step text polymer = head polymer : concat (zipWith (\a b -> [parse text Map.! [a, b], b]) polymer (tail polymer))

run :: Int -> IO ()
run n = print (maximum counts - minimum counts)
  where counts = map length (group (sort (iterate (step rulesText) "NNCB" !! n)))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 6)
