-- Checks that an array element is evaluated even where both branches give the same, and that an
-- argument which its function ignores is not computed from a value that was dropped.
import Control.Exception
import Data.Array

{-# NOINLINE agree #-}
agree :: Array Int Bool -> Int
agree table = if table ! 0 then 1 else 1

{-# NOINLINE stars #-}
stars :: Int -> Double -> String
stars count x = take count (from (if x < 1 then 0 else 1))
  where
    from :: Int -> String
    from n = '*' : from (n + n)

main :: IO ()
main = do
  print (agree (listArray (0, 0) [error "evaluated"])) `catch` \(ErrorCall message) -> putStrLn message
  mapM_ (putStrLn . uncurry stars) [(2, 0.5), (3, 1.5)]
