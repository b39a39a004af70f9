-- Counts arrangements with a memoising combinator whose table is a local tree.
import System.Environment (getArgs)

data Trie a = Trie (Trie a) a (Trie a)

memo :: (Int -> a) -> Int -> a
memo f = find (build 0 1)
  where
    build k gap = Trie (build (k + gap) (2 * gap)) (f k) (build (k + 2 * gap) (2 * gap))
    find (Trie _ x _) 0 = x
    find (Trie l _ r) k = case (k - 1) `divMod` 2 of
      (q, 0) -> find l q
      (q, _) -> find r q

arrangements :: Int -> Int
arrangements k = memo count k
  where
    count i | i < 3 = 1
    count i = (arrangements (i - 1) + arrangements (i - 3) + arrangements (i `div` 2)) `mod` 1000000007

run :: Int -> IO ()
run n = print (sum (map arrangements [1 .. n]))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 30)
