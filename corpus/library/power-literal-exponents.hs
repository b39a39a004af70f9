-- A literal exponent from 2 to 5 multiplies from left to right, as it does under ghc -O.
data Term = X | One | Term :* Term deriving Show

instance Num Term where
  (*) = (:*)
  fromInteger _ = One

main :: IO ()
main = do
  mapM_ print [X ^ 0, X ^ 1, X ^ 2, X ^ 3, X ^ 4, X ^ (5 :: Int), X ^ 6]
  print (map (^ 4) [1.1, 0.7 :: Double], (2 + 1) ^ 5 :: Int)
