{-# LANGUAGE GADTs #-}
-- A literal pattern is compared by a dictionary that a constructor to its left has supplied.
data Some = forall a. Integral a => Some a

data Number a where
  Number :: (Eq a, Num a) => Number a

describe :: Some -> Some -> String
describe (Some 0) (Some 0) = "both zero"
describe _ (Some 1) = "second one"
describe (Some 2) _ = "first two"
describe _ _ = "other"

isThree :: Number a -> a -> Bool
isThree Number 3 = True
isThree _ _ = False

main :: IO ()
main = do
  mapM_ putStrLn [describe (Some a) (Some b) | a <- [0, 2 :: Int], b <- [0, 1, 2 :: Integer]]
  print (isThree Number (3 :: Double), isThree Number (4 :: Int))
