-- Checks that lazy input and fresh variables are not mistaken for values that a loop can reuse,
-- and that a table which is one gives the same answers.
import Control.Monad (forM)
import Control.Monad.ST
import Data.Array
import Data.IORef
import Data.STRef
import System.IO.Unsafe (unsafeInterleaveIO)

square :: Int -> Int
square n = table ! n where table = listArray (0, 99) (scanl (+) 0 [1, 3 ..])

counted :: Int -> Int
counted n = runST (newSTRef 0 >>= \r -> mapM_ (\i -> modifySTRef r (+ i)) [1 .. n] >> readSTRef r)

main :: IO ()
main = do
  print (sum [square (i `mod` 100) + counted 10 | i <- [1 .. 1000]])
  counter <- newIORef 0
  let next = mapM_ (\i -> modifyIORef counter (+ i)) (downFrom 3) >> readIORef counter
  forM [1 .. 4 :: Int] (\_ -> unsafeInterleaveIO next) >>= print
  where
    downFrom :: Int -> [Int]
    downFrom n = if n == 0 then [] else n : downFrom (n - 1)
