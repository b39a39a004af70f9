{-# LANGUAGE BlockArguments, GADTs, LambdaCase, MultiWayIf, ScopedTypeVariables #-}
module Main (main) where {
; import Data.Functor.Identity; ;

data Token where { ; Open :: Token ; ; Close, Stop :: Token ; } deriving Show;

class Sized a where { ; size :: a -> Int ; size _ = 1 ; {-# MINIMAL #-} };
instance Sized Token where { ; };

nested :: Int -> Int;
nested n = if {
| n < 0 -> 1
  | n < 5 -> if { | n == 0 -> 2 | n == 1 -> 3 | otherwise -> 4 }
| Just m <- Just n, let { k = m - 5 }, k > 0 -> if | k > 1 -> 5
                                                   | otherwise -> 6
| otherwise -> 7 } + 10;

within :: Int -> String;
within n = case n of { x | x > 0 -> if { | x > 5 -> "large" | otherwise -> "small" } | otherwise -> "none" };

typed :: Int;
typed = let { next :: Int
  -> Int = (+ 1) } in next 1;

main :: IO ();
main = do {
  ; print (map nested [-1 .. 7]);
  print (map within [0, 1, 6], succ if { | True -> typed });
  print (map (\case { ; Open -> 1 ; ; other -> size other + 1 ; }) [Open, Close, Stop]);
  if runIdentity do { let {} ; return True } ; then putStrLn "yes" ; else putStrLn "no";
  print x } where { x = y where y = 'y'
; };
}
