-- Places queens, with the recursive call in the inner generator.
import System.Environment (getArgs)

queens :: Int -> Int -> [[Int]]
queens _ 0 = [[]]
queens size row = concatMap (extend size row) [1 .. size]

extend :: Int -> Int -> Int -> [[Int]]
extend size row column = [column : board | board <- queens size (row - 1), safe board]
  where safe board = and [column /= c && abs (column - c) /= d | (d, c) <- zip [1 ..] board]

run :: Int -> IO ()
run n = print (length (queens n n))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 6)
