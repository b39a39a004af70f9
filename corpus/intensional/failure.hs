-- A failure counts only if it is demanded.
first :: Int -> Int -> Int
first a _ = a

main :: IO ()
main = print (first 1 (error "unused") `div` first 0 undefined)
