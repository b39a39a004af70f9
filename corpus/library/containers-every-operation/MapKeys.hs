-- | Keys that can be equal and yet be told apart, to show which one an operation keeps.
module MapKeys where

import Data.Map (Map)

newtype Key = Key Int deriving (Show, Read)

instance Eq Key where
  a == b = compare a b == EQ

instance Ord Key where
  compare (Key a) (Key b) = compare (a `div` 2) (b `div` 2)

type Table = Map Key Int

key :: Int -> Key
key = Key

number :: Key -> Int
number (Key n) = n
