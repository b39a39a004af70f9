-- Checks that a handler sees every write that comes before an exception, however the loop is reached.
import Control.Exception
import Control.Monad
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.IORef
import System.IO.Unsafe (unsafeInterleaveIO)

type Log = IOUArray Int Int

-- Strict in its value, but only after the write.
descend :: Log -> Int -> Int -> IO Int
descend steps n value = do
  writeArray steps 0 n
  if value < 0 || n == 6 then return value else descend steps (n + 1) (value `div` (3 - n))

boxed :: IOArray Int Integer -> Integer -> Integer -> IO Integer
boxed steps n value = do
  writeArray steps 0 n
  v <- return $! value
  if n == 6 then return v else boxed steps (n + 1) (v `div` (2 - n))

inThread :: STUArray s Int Int -> Int -> Int -> ST s Int
inThread steps n value = do
  writeArray steps 0 n
  if value < 0 || n == 6 then return value else inThread steps (n + 1) (value `div` (1 - n))

-- Every path fails, so nothing but the write keeps its argument lazy.
{-# NOINLINE doomed #-}
doomed :: Log -> Int -> IO Int
doomed steps value = writeArray steps 0 77 >> (value `seq` throw Overflow)

{-# NOINLINE attempt #-}
attempt :: IO a -> IO ()
attempt action = (action >> putStrLn "no exception") `catch` \e -> print (e :: ArithException)

main :: IO ()
main = do
  steps <- newArray (0, 0) (-1)
  let report = readArray steps 0 >>= print >> writeArray steps 0 (-1)
  try (descend steps 0 1000) >>= \outcome -> print (outcome :: Either ArithException Int)
  report
  attempt (descend steps 1 1000) >> report
  attempt (descend steps 2 1000 `finally` report)
  -- The action is fetched from memory, so the optimiser cannot tell which it is.
  stored <- newIORef [descend steps 0 9, doomed steps (throw Overflow)]
  readIORef stored >>= mapM_ (\action -> attempt action >> report)
  later <- unsafeInterleaveIO (descend steps 0 1000)
  attempt (evaluate later) >> report
  numbers <- newArray (0, 0) (-1)
  attempt (boxed numbers 0 1000)
  readArray numbers 0 >>= print
  thread <- stToIO (newArray (0, 0) (-1))
  attempt (stToIO (inThread thread 0 1000))
  stToIO (readArray thread 0) >>= print
  forM_ [2, 1, 0] $ \d -> attempt (writeArray steps 0 d >> evaluate (10 `div` d)) >> report
