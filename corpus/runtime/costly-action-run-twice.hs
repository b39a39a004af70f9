-- Checks that a long loop whose turns are found by a search is not kept between two runs.
import Control.Monad
import Data.IORef

{-# NOINLINE twice #-}
twice :: IO () -> IO ()
twice action = action >> action

main :: IO ()
main = do
  n <- readLn
  total <- newIORef (0 :: Int)
  let pass = forM_ (filter (\i -> i `mod` 3 /= 0) [1 .. n]) $ \i -> modifyIORef' total (+ i)
  twice pass
  readIORef total >>= print
  pass
  readIORef total >>= print
