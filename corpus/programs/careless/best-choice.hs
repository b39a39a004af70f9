-- Solves a knapsack by plain recursion, naming none of the results that it compares.
import System.Environment (getArgs)

best :: [(Int, Int)] -> Int -> (Int, [Int])
best [] _ = (0, [])
best ((weight, value) : rest) room
  | weight > room = best rest room
  | fst (best rest (room - weight)) + value > fst (best rest room) =
      (fst (best rest (room - weight)) + value, weight : snd (best rest (room - weight)))
  | otherwise = best rest room

run :: Int -> IO ()
run n = print (best [(i * 7 `mod` 13 + 1, i * 11 `mod` 17) | i <- [1 .. n]] (4 * n))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 8)
