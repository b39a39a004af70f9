// Guards, nested guards, and # lets between them.
module guards

import StdEnv

classify :: Int Int -> String
classify a b
    | a > 0
        | b > 0 = "both"
        | otherwise = "first"
    | a == 0
        | b > 0 = "second"
        | b < 0 = "negative"
classify _ _ = "neither"

shadow :: Int -> Int
shadow x
    # x = x + 1
      x = x * 2
    | x > 10 = x
    # (x, y) = (x + 100, x)
    #! z = x + y
    = z

fallThrough :: Int -> Int
fallThrough x
    # y = x * x
    | y > 100 = 1
    | y > 10 = 2
fallThrough _ = 3

constant :: Int
constant | 1 > 2 = 1
constant = 2

lazy :: Int
lazy
    # (a, b) = abort "never needed"
    = 7

Start = ([classify a b \\ (a, b) <- [(1, 1), (1, 0), (0, 1), (0, -1), (0, 0)]], map shadow [1, 9], map fallThrough [11, 4, 1], constant, lazy)
