// Pairs and triples.
implementation module StdTuple

import StdBool, StdClass

instance == () where
    (==) () () = True

instance == (a, b) | == a & == b where
    (==) (a, b) (x, y) = a == x && b == y

instance == (a, b, c) | == a & == b & == c where
    (==) (a, b, c) (x, y, z) = a == x && b == y && c == z

instance < () where
    (<) () () = False

instance < (a, b) | < a & < b where
    (<) (a, b) (x, y) = a < x || a <= x && b < y

instance < (a, b, c) | < a & < b & < c where
    (<) (a, b, c) (x, y, z) = (a, (b, c)) < (x, (y, z))

// The first of a pair.
fst :: !(a, b) -> a
fst (a, _) :== a

// The second of a pair.
snd :: !(a, b) -> b
snd (_, b) :== b

// The first of a triple.
fst3 :: !(a, b, c) -> a
fst3 (a, _, _) :== a

// The second of a triple.
snd3 :: !(a, b, c) -> b
snd3 (_, b, _) :== b

// The third of a triple.
thd3 :: !(a, b, c) -> c
thd3 (_, _, c) :== c

// Each of two functions applied to its own component.
app2 :: !(a -> x, b -> y) !(a, b) -> (x, y)
app2 (f, g) (a, b) = (f a, g b)

// Each of three functions applied to its own component.
app3 :: !(a -> x, b -> y, c -> z) !(a, b, c) -> (x, y, z)
app3 (f, g, h) (a, b, c) = (f a, g b, h c)

// A function of a pair, as one of two arguments.
curry :: ((a, b) -> c) a b -> c
curry f a b = f (a, b)

// A function of two arguments, as one of a pair.
uncurry :: (a -> b -> c) !(a, b) -> c
uncurry f (a, b) = f a b
