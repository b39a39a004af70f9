{-# LANGUAGE DeriveGeneric, DeriveAnyClass, DerivingStrategies #-}
import Control.DeepSeq
import Control.Exception
import qualified Data.Map as Map
import GHC.Generics (Generic)

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Generic)
instance NFData a => NFData (Tree a)

data Colour = Red | Green deriving (Generic, NFData)
data Entry k = Entry {key :: k, colours :: Map.Map Int Colour} deriving stock Generic deriving anyclass NFData
newtype Name = Name String deriving Generic
instance NFData Name

attempt :: NFData a => a -> IO ()
attempt value = try (evaluate (rnf value)) >>= putStrLn . either (\(ErrorCall text) -> text) (const "whole")

main :: IO ()
main = do
  print (force (Node Leaf 'a' Leaf))
  attempt (Node Leaf [1, error "deep" :: Int] Leaf)
  attempt (Node Leaf () (error "last"))
  attempt (Entry 'k' (Map.fromList [(1, Red), (2, Green)]))
  attempt (Entry 'k' (Map.fromList [(1, Red), (2, error "colour")]))
  attempt (Name ['a', error "letter"])
