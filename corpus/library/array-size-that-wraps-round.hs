{-# LANGUAGE ScopedTypeVariables #-}
-- Sizes that wrap round to zero or a small positive number. Two indices must never share an element, so an array
-- is refused either when it is made or when it is used beyond that number.
import Control.Exception
import Data.Array.IO
import Data.Int
import Data.Word
import Numeric.Natural

data Cell = Cell Bool Int Int deriving (Eq, Ord, Ix)

refused :: forall i. Ix i => (i, i) -> i -> IO ()
refused limits far = do
  outcome <- try $ do
    items <- newArray limits 0 :: IO (IOUArray i Int)
    writeArray items (snd limits) 1
    readArray items far
  putStrLn (either (\(ErrorCall _) -> "refused") show outcome)

main :: IO ()
main = do
  refused (1, 2 ^ 64 :: Integer) 3
  refused ((0, 0), (maxBound, maxBound)) (0 :: Word32, 1 :: Word32)
  refused (('a', minBound, ()), ('b', maxBound :: Int, ())) ('a', 0, ())
  refused (minBound, maxBound) (minBound :: (Int16, Int16, Int16, Int16))
  refused (0, 2 ^ 64 + 4 :: Integer) 7
  refused (0, 2 ^ 64 + 4 :: Natural) 7
  refused ((0, 0), (2 ^ 62 :: Int, 3 :: Int)) (9, 0)
  refused (Cell False 0 0, Cell True (2 ^ 62) 3) (Cell False 9 0)
