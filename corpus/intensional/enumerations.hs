-- Constructors without fields, literal patterns and comparisons.
data Move = Rock | Paper | Scissors deriving (Eq)

beats :: Move -> Move
beats Rock = Paper
beats Paper = Scissors
beats Scissors = Rock

pick :: Int -> Move
pick n = case n `rem` 5 of
  0 -> Rock
  3 -> Paper
  4 -> Rock
  _ -> Scissors

score :: Int -> Int
score n
  | n == 0 = 0
  | pick n == beats (pick (n * n + 1)) = 1 + rest
  | otherwise = rest
  where
    rest = score (n - 1)

main :: IO ()
main = putStrLn (show (compare (score 1000) (max 150 200) /= GT || 'a' < 'b' && not (odd (score 10))))
