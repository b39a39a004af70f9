-- The Convolution benchmark with lazy lists in place of streams, for the other engines.
module Main (main) where

convolve :: [Integer] -> [Integer] -> [Integer]
convolve a b = [sum [a !! i * b !! (time - i) | i <- [0 .. time]] | time <- [0 ..]]

main :: IO ()
main = mapM_ print (take 100 (convolve (iterate (+ 1) 1) (iterate (+ 2) 1)))
