-- Deep recursion, and a long chain of suspended arguments.
count :: Int -> Int -> Int
count n total = if n == 0 then total else 1 + count (n - 1) (total + n)

main :: IO ()
main = print (count 300000 0)
