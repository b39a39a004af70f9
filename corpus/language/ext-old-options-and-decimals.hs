{-# OPTIONS -fglasgow-exts -cpp #-}
{-# LANGUAGE NumDecimals, NoTemplateHaskell, NoMonoPatBinds #-}
#include "MachDeps.h"

class Container f e | f -> e where first :: f -> e
instance Container [a] a where first = head

size :: Int -> String
size 1e3 = "a thousand"
size (-2.0) = "minus two"
size _ = "other"

main :: IO ()
main = do
  print (first [(x, y) | x <- "ab" | y <- [1 :: Int ..]], WORD_SIZE_IN_BITS)
  print (1e9 + 7 :: Int, 2.50e1, 2.5, 1e-2, 3.0 :: Double, map size [1000, -2, 2])
