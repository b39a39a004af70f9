{-# LANGUAGE ExistentialQuantification #-}
{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
-- Dictionaries that are passed between arguments, stored in fields and kept by record updates.
import Data.Functor.Const
import Data.Functor.Identity

type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s

at :: Int -> Lens [a] a
at 0 f (x : xs) = fmap (: xs) (f x)
at n f (x : xs) = fmap (x :) (at (n - 1) f xs)

label :: String -> forall a. Show a => a -> forall b. Num b => b -> (String, b)
label "" x n = (show x, n)
label name x n = (name ++ show x, n + 1)

data Logger = Logger {prefix :: String, write :: forall a. Show a => a -> String}

data Counted = forall a. Show a => Counted {count :: Int, item :: a}

both :: (forall a. Num a => a -> a) -> (Int, Double)
both f = (f 1, f 1)

main :: IO ()
main = do
  print (getConst (at 1 Const "abc"), runIdentity ((at 1 . at 0) (Identity . succ) ["ab", "cd"]))
  print (label "" 'x' 1, label "n" [True] 0.5)
  let logger = Logger {prefix = ">", write = show}
      loud = logger {write = \x -> show x ++ "!"}
  putStrLn (prefix loud ++ write loud 1 ++ write logger "s")
  case loud of Logger {write = w} -> putStrLn (w () ++ w 'c')
  case (Counted 1 "item") {count = 2} of Counted {count = n, item = x} -> putStrLn (show n ++ show x)
  print (both (* 3), both $ \x -> x + 2, both negate)
  print ((\(f :: forall a. Show a => a -> String) -> f 1 ++ f True) show)
