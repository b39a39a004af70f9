-- | Seeded inputs, and one line of output for each operation that is tried on them.
module Digest (numbers, digest, laziness) where

import Control.Exception (SomeException, evaluate, try)
import Data.List (foldl')

-- | An endless list of numbers below a bound.
numbers :: Int -> Int -> [Int]
numbers bound seed = map (\s -> (s `div` 65536) `mod` bound) (drop 2 (iterate step seed))
  where
    step s = (s * 1103515245 + 12345) `mod` 2147483648

-- | Prints a checksum of an operation's results.
digest :: Show a => String -> [a] -> IO ()
digest name results = putStrLn (name ++ " " ++ show (foldl' mix 7 (show results)))
  where
    mix total c = (total * 31 + fromEnum c) `mod` 1000000007

-- | Prints which of some values can be evaluated.
laziness :: String -> [a] -> IO ()
laziness name values = mapM (try . evaluate) values >>= putStrLn . (name ++) . (' ' :) . map mark
  where
    mark :: Either SomeException a -> Char
    mark = either (const '!') (const '.')
