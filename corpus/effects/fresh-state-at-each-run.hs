-- Checks that memory which is made inside a loop or a function is not shared between its turns, and
-- that what is read from memory is not taken for an invariant or a repeated call.
import Control.Monad
import qualified Control.Monad.ST as Strict
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (unsafeFreeze)
import Data.IORef
import Data.STRef
import qualified Data.STRef.Lazy as Lazy
import System.IO.Unsafe

downFrom :: Int -> [Int]
downFrom n = if n == 0 then [] else n : downFrom (n - 1)

-- The same lazy action starts every thread.
{-# NOINLINE counters #-}
counters :: Lazy.ST s [Lazy.STRef s Int]
counters = mapM Lazy.newSTRef (downFrom 3)

bumped :: Int -> [Int]
bumped n = Lazy.runST $ do
  first <- counters
  second <- counters
  mapM_ (\r -> Lazy.modifySTRef r (+ n)) first
  mapM Lazy.readSTRef (first ++ second)

filled :: Int -> [Int]
filled n = Strict.runST $ do
  cells <- newListArray (1, 4) (downFrom 4) :: Strict.ST s (STUArray s Int Int)
  before <- getElems cells
  writeArray cells 1 n
  after <- getElems cells
  return (before ++ after)

total :: STRef s Int -> Strict.ST s Int
total r = sum <$> mapM (\i -> (* i) <$> readSTRef r) (downFrom 3)

{-# NOINLINE supply #-}
supply :: IORef Int
supply = unsafePerformIO (newIORef 0)

main :: IO ()
main = do
  mapM_ (print . bumped) [10, 20, 30]
  mapM_ (print . filled) [7, 8]
  print $ Strict.runST $ do
    r <- newSTRef 0
    forM [1, 2] $ \i -> liftM2 (,) (total r) (writeSTRef r i >> total r)
  let next = mapM_ (\i -> modifyIORef supply (+ i)) (downFrom 3) >> readIORef supply
  replicateM 3 (unsafeInterleaveIO next) >>= print . reverse
  -- Each freezing gives the array as it is then.
  cells <- newArray (0, 3) 0 :: IO (IOUArray Int Int)
  forM_ [0 .. 3] $ \i -> do
    writeArray cells i (i + 1)
    now <- unsafeFreeze cells :: IO (UArray Int Int)
    print $! sum (elems now)
