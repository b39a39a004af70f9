-- Checks that an action which is bound once does all its steps at each run, and that evaluating it
-- does none of them but fails where it should.
import Control.Exception
import Control.Monad
import Data.IORef

{-# NOINLINE twice #-}
twice :: IO () -> IO ()
twice action = action >> action

collatz :: Int -> Int
collatz k = if k == 1 then 0 else 1 + collatz (if even k then k `div` 2 else 3 * k + 1)

{-# NOINLINE checked #-}
checked :: Int -> Int
checked n = if n < 0 then error "no limit" else n

main :: IO ()
main = do
  total <- newIORef 0
  let add i = modifyIORef total (+ i)
      report = readIORef total >>= print
      cheap n = forM_ [1 .. checked n] add
      costly n = forM_ (filter ((> 3) . collatz) [1 .. checked n]) (add . collatz)
  forM_ [cheap, costly] $ \loop -> do
    let pass = loop 9
    pass `seq` report
    pass >> report >> twice pass >> report
    twice (loop 3) >> report
    (evaluate (loop (-1)) >> putStrLn "evaluated") `catch` \(ErrorCall message) -> putStrLn message
