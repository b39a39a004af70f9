// Classes, instances, contexts, and uniqueness attributes, which are read and ignored.
module classes

import StdEnv

:: Vector a = Vector a a

instance + (Vector a) | + a where
    (+) (Vector a b) (Vector c d) = Vector (a + c) (b + d)

instance zero (Vector a) | zero a where zero = Vector zero zero

instance == (Vector a) | Eq a
where
    (==) :: !(Vector a) !(Vector a) -> Bool | Eq a
    (==) (Vector a b) (Vector c d) = a == c && b == d

class Shape a
where
    area :: a -> Real
    (scaled) infixl 7 :: a Real -> a
    isLarge :: a -> Bool | Shape a
    isLarge shape :== area shape > 10.0

:: Square = Square Real

instance Shape Square where
    area (Square side) = side * side
    (scaled) (Square side) factor = Square (side * factor)

class describe a :: a -> String
instance describe a where describe _ = "something"
instance describe Int where describe _ = "a number"

class Semiring a | +, *, zero, one a

dot :: [a] [a] -> a | Semiring a
dot xs ys = sum [x * y \\ x <- xs & y <- ys]

class Container f where insertInto :: a (f a) -> f a
instance Container [] where insertInto x xs = [x : xs]

append::!u:[.a] v:[.a]->w:[.a],[u v<=w]
append xs ys = xs ++ ys

double::!a->a|+a
double x = x + x

// An overloaded constant needs no signature.
twiceAll = map double

Start =
    ( sum [Vector 1 2, Vector 3 4], Vector 1 2 <> Vector 1 3, isLarge (Square 2.0 scaled 2.0), describe 1, describe 'c'
    , dot [1, 2] [3, 4], dot [0.5] [3.0], insertInto 1 [], append [1] [2], twiceAll [1], twiceAll [1.5]
    )
