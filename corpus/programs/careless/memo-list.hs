-- Counts the ways to pay, memoising through a list that a where clause holds.
import System.Environment (getArgs)

coins :: [Int]
coins = [1, 2, 5, 10, 20, 50, 100, 200]

ways :: Int -> Int -> Integer
ways kinds amount = table !! kinds !! amount
  where
    table = [[count k a | a <- [0 ..]] | k <- [0 ..]]
    count _ 0 = 1
    count 0 _ = 0
    count k a = ways (k - 1) a + if a >= coins !! (k - 1) then ways k (a - coins !! (k - 1)) else 0

run :: Int -> IO ()
run n = print (ways 8 n)

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 40)
