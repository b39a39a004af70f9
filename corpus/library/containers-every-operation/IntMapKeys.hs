-- | Keys of both signs, dense in the middle and reaching both ends of 'Int'.
module IntMapKeys where

import Data.IntMap (IntMap)

type Key = Int

type Table = IntMap Int

key :: Int -> Key
key n
  | n < 4 = minBound + n
  | n > 55 = maxBound - (n - 56)
  | otherwise = (n - 28) * (if odd n then 7 else 1)

number :: Key -> Int
number = (`rem` 1000)
