// How each kind of value is printed.
module printing

import StdEnv

:: Tree a = Leaf | Node a (Tree a) (Tree a)
:: Point = {x :: Int, y :: Real}
:: Box = E.a: Box a (a -> Int) | (:+:) infixl 6 Int Int
:: Fix f = In (f (Fix f)) | Stop

points :: {#Point}
points = {{x = 1, y = 2.0}}

letters :: {Char}
letters = {'a', 'b'}

Start =
    ( [1, -2], (1, True), Node -1 Leaf Leaf, "te\"xt", ['c'], [], {x = 1, y = 0.5}
    , points, letters, [Box 1 id, 1 :+: 2], In [Stop]
    , [1.0, 0.1, 1.0 / 3.0, 2.5E10, 1.0E15, 123456789012345678.0, 0.0001, 0.00001234, -0.0, 99999999999999.95]
    , (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16), {1, 2}, sum []
    )
