{-# LANGUAGE FlexibleContexts, ScopedTypeVariables #-}
-- Bounds whose size does not fit in an Int or in memory, and an index type that breaks the laws.
import Control.Exception
import qualified Data.Array as Boxed
import Data.Array.IO
import Data.Array.Unboxed
import Data.Int
import Data.Word
import Numeric.Natural

data Point = Point Int Int deriving (Eq, Ord, Ix)

newtype Unchecked = Unchecked Int deriving (Eq, Ord)

instance Ix Unchecked where
  range (Unchecked low, Unchecked high) = map Unchecked [low .. high]
  index (Unchecked low, _) (Unchecked i) = i - low
  inRange (low, high) i = low <= i && i <= high

attempt :: Show a => IO a -> IO String
attempt action = either (\(SomeException e) -> head (lines (show e))) show <$> try (action >>= evaluate)

-- Every way to reach an element. Each different outcome is printed once.
reach :: forall i. Ix i => String -> (i, i) -> i -> IO ()
{-# NOINLINE reach #-}
reach name limits i = do
  outcomes <-
    mapM attempt
      [ return (Boxed.listArray limits (repeat True) Boxed.! i),
        return (Boxed.array limits [(i, True)] `seq` True),
        return (Boxed.accumArray (||) False limits [(i, True)] `seq` True),
        return (Boxed.listArray limits [] Boxed.// [(i, True)] `seq` True),
        return ((listArray limits (repeat True) :: UArray i Bool) ! i),
        return ((accumArray (+) 0 limits [(i, 1)] :: UArray i Int) `seq` True),
        return (accum (+) (listArray limits [] :: UArray i Double) [(i, 1)] `seq` True),
        (newArray limits True :: IO (IOArray i Bool)) >>= (`readArray` i),
        (newArray limits 'x' :: IO (IOUArray i Char)) >>= \items -> True <$ writeArray items i 'y'
      ]
  putStrLn (name ++ ": " ++ show (foldr (\x rest -> x : filter (/= x) rest) [] outcomes))

allocate :: forall e. MArray IOUArray e IO => e -> IO ()
allocate x = mapM_ (\high -> attempt (() <$ (newArray (1, high) x :: IO (IOUArray Int e))) >>= putStrLn) [2 ^ 47, 2 ^ 60, 2 ^ 62]

main :: IO ()
main = do
  reach "every Int" (minBound, maxBound :: Int) 5
  reach "half the Ints" (0, maxBound :: Int) 5
  reach "every Word" (0, maxBound :: Word) 5
  reach "every Int64" (minBound, maxBound :: Int64) 5
  reach "every Word64" (0, maxBound :: Word64) 10
  reach "every Int8" (minBound, maxBound :: Int8) 127
  reach "Natural" (0, 2 ^ 63 :: Natural) 3
  reach "derived" (Point 1 1, Point (2 ^ 31) (2 ^ 32)) (Point 1 1)
  reach "empty but wide" ((1, minBound), (0, maxBound :: Int)) (0 :: Int, 0)
  reach "huge" (0, 2 ^ 50 :: Int) 0
  reach "past the end" (Unchecked 1, Unchecked 3) (Unchecked 4)
  reach "before the start" (Unchecked 1, Unchecked 3) (Unchecked 0)
  allocate True >> allocate (1 :: Word8) >> allocate (1 :: Int16) >> allocate (1 :: Float) >> allocate (1 :: Int)
  try (newArray (0, 2 ^ 40) () :: IO (IOArray Int ())) >>= putStrLn . either (\(e :: AsyncException) -> show e) (const "made")
  let everything = (minBound, maxBound :: Int)
  attempt (return (take 1 (Boxed.assocs (Boxed.listArray everything "abc")))) >>= putStrLn
  attempt (return (snd (head (assocs (listArray everything "abc" :: UArray Int Char))))) >>= putStrLn
  attempt ((newArray everything 'a' :: IO (IOArray Int Char)) >>= getAssocs) >>= putStrLn
  attempt (return (Boxed.ixmap everything (const ()) (Boxed.listArray ((), ()) "a"))) >>= putStrLn
