-- Smooths an array with one sweep action that is bound once and run many times.
import Control.Monad
import Data.Array.IO
import System.Environment (getArgs)

run :: Int -> IO ()
run n = do
  cells <- newListArray ((0, 0), (n, n)) [i * i `mod` 1000 | i <- [0 ..]] :: IO (IOUArray (Int, Int) Int)
  let sweep = forM_ [1 .. n - 1] $ \y -> forM_ [1 .. n - 1] $ \x -> when ((x + y) `mod` 5 /= 0) $ do
        around <- mapM (readArray cells) [(y - 1, x), (y + 1, x), (y, x - 1), (y, x + 1)]
        writeArray cells (y, x) (sum around `div` 4 + 1)
  sweep
  readArray cells (1, 1) >>= print
  replicateM_ 9 sweep
  getElems cells >>= print . sum

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 20)
