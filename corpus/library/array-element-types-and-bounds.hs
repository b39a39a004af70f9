-- Checks boxed and unboxed arrays of each element type, with empty and bad bounds.
{-# LANGUAGE FlexibleContexts, ScopedTypeVariables #-}
import Control.Exception
import Control.Monad.ST
import qualified Data.Array as A
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Foldable
import Data.Int
import Data.Word

data Colour = Red | Green | Blue deriving (Eq, Ord, Show, Ix)

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(ErrorCall message) -> putStrLn ("<" ++ message ++ ">")

unboxed :: forall e. (IArray UArray e, MArray IOUArray e IO, Show e, Ord e) => e -> e -> IO ()
unboxed x y = do
  let frozen = listArray (1, 4) [x, y] :: UArray Int e
  mutable <- newArray (0, 4) y
  writeArray mutable 1 x >> unsafeRead mutable 1 >>= unsafeWrite mutable 3
  copy <- freeze (ioArray mutable)
  print (elems (frozen // [(4, y)]), copy `asTypeOf` frozen, compare copy frozen, unsafeAt copy 0, numElements copy)
  where
    ioArray :: IOUArray Int a -> IOUArray Int a
    ioArray = id

main :: IO ()
main = do
  unboxed True False >> unboxed 'a' '\1114111' >> unboxed (0.1 :: Double) (-0) >> unboxed (0.1 :: Float) (1 / 0)
  unboxed (minBound :: Int) maxBound >> unboxed (minBound :: Int8) (-1) >> unboxed (minBound :: Int16) 1 >> unboxed (minBound :: Int32) (-1) >> unboxed (minBound :: Int64) 1
  unboxed (maxBound :: Word) 1 >> unboxed (maxBound :: Word8) 1 >> unboxed (maxBound :: Word16) 1 >> unboxed (maxBound :: Word32) 1 >> unboxed (maxBound :: Word64) 1
  let grid = A.listArray ((0, 'a'), (1, 'b')) [1 ..] :: Array (Int, Char) Int
      none = A.listArray (1, 0) undefined :: Array Int Int
  print (Just grid, fmap negate grid, foldl (-) 0 grid, foldr (-) 0 grid, foldl' (-) 0 grid, maximum grid, traverse Just grid == Just grid, read (show grid) == grid)
  print (A.accum (-) grid [((0, 'b'), 5), ((0, 'b'), 1)], A.ixmap (Red, Green) (\c -> (index (Red, Blue) c, 'a')) grid, A.array (0, 0) [(0 :: Int, 'a'), (0, 'b')])
  attempt (length none, none == A.listArray (5, 2) [])
  mapM_ attempt [grid ! (2, 'a'), none ! 1, A.listArray (0, 1 :: Int) [1] ! 1, A.listArray (0, 1 :: Integer) [1, 2] ! 2, A.listArray (Red, Green) [1, 2] ! Blue, foldr1 (+) none, minimum none]
  attempt (bounds (A.accumArray (\_ x -> x) 0 (0, 0 :: Int) [(0, errorWithoutStackTrace "strict" :: Int)]))
  attempt (bounds (A.array (0, 0 :: Int) [(1, ())]))
  attempt (bounds (A.listArray (0, 1 :: Int) (undefined : undefined : undefined) :: Array Int ()))
  print (accumArray (+) 1 (False, True) [(True, 2), (True, 3)] :: UArray Bool Int, amap even (listArray (0, 2) [1 ..] :: UArray Word8 Int), Just (listArray (0, 0) "a" :: UArray Int Char))
  print (range ((0, 0, 0, 0), (1, 0, 1, 0)) :: [(Int, Int, Int, Int)], index ((0, 0, 0), (2, 3, 4)) (1 :: Int, 2 :: Int, 3 :: Int), rangeSize ((1, 5), (0, 2) :: (Int, Int)), inRange ('a', 'c') 'd')
  print (runSTArray (newListArray (0, 2 :: Int) "abc" >>= mapArray succ >>= mapIndices (0, 1 :: Int) (2 -)), runSTUArray (thaw grid >>= \m -> m <$ writeArray m (1, 'a') 0))
  print (runST ((newArray (0, 0) 1 :: ST s (STUArray s Int Float)) >>= castSTUArray >>= \m -> readArray m 0) :: Word32)
  boxed <- newArray_ (0, 1) :: IO (IOArray Int Int)
  writeArray boxed 0 1 >> getAssocs boxed >>= mapM_ attempt
  try (readArray boxed 2) >>= \outcome -> print (outcome :: Either ErrorCall Int, boxed == boxed)
