-- Answers range queries in a loop of actions, with the prefix sums defined inside the loop.
import Control.Monad
import Data.Array
import Data.IORef
import System.Environment (getArgs)

run :: Int -> IO ()
run n = do
  let values = [i * i `mod` 97 | i <- [1 .. n]]
  total <- newIORef 0
  forM_ [1 .. 10 * n] $ \q -> do
    let sums = listArray (0, n) (scanl (+) 0 values)
        (a, b) = (q * 31 `mod` n, q * 17 `mod` n)
    when (a /= b) $ modifyIORef' total (+ abs (sums ! a - sums ! b) `mod` maximum values)
  readIORef total >>= print

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 100)
