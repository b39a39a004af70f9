// where, with, let, case, if, lambdas and both forms of comment.
module local_definitions

import StdEnv

/* A comment /* inside */ a comment. */
area :: Int Int -> Int
area w h
    | w == h = square
        with square = w * w
    = let product = w * h
          half = product / 2
      in half + offset
where
    offset = 1000
    (_, unused) = (w, h)

describe :: [a] -> String
describe list = case list of
    [] = "none"
    [_] -> "one"
    [_, _ : rest] | isEmpty rest -> "two"
    _ = "many"

table =: [n * n \\ n <- [0 ..]]

Start =
    ( area 3 3, area 2 5, map describe [[], [1], [1, 2], [1, 2, 3]], if (1 < 2) 'y' 'n', table !! 7
    , (\x y = x - y) 5 3, (\(a, _) -> a) (1, 2), (\x . x + 1) 1, (\x | x > 0 = 1 = 0) 5
    , case 3 of 1 = False; _ = True, [1] =: [_]
    )
