-- Runs a report again and again. Its figures take long to work out, and never change.
import Control.Monad
import Data.IORef
import System.Environment (getArgs)

collatz :: Int -> Int
collatz k = if k == 1 then 0 else 1 + collatz (if even k then k `div` 2 else 3 * k + 1)

longest :: Int -> Int
longest limit = maximum (map collatz [1 .. limit])

run :: Int -> IO ()
run n = do
  total <- newIORef 0
  let figures = [longest (k * n) | k <- [1 .. 4]]
      report = forM_ figures $ \figure -> modifyIORef' total (+ figure)
  replicateM_ (10 * n) report
  readIORef total >>= print

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 20)
