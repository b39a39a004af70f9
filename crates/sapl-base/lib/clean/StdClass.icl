// Names for groups of classes, and the functions that follow from == and <.
implementation module StdClass

import StdOverloaded
from StdBool import not

// Addition and subtraction.
class PlusMin a | +, -, zero a

// Multiplication and division.
class MultDiv a | *, /, one a

// All of arithmetic.
class Arith a | PlusMin, MultDiv, abs, sign, ~ a

// Counting.
class IncDec a | +, -, one, zero a
where
    // One more.
    inc :: !a -> a | +, one a
    inc x :== x + one

    // One less.
    dec :: !a -> a | -, one a
    dec x :== x - one

// What a range needs.
class Enum a | <, IncDec a

// Equality and inequality.
class Eq a | == a
where
    // Whether they differ.
    (<>) infix 4 :: !a !a -> Bool | == a
    (<>) x y :== not (x == y)

// The comparisons.
class Ord a | < a
where
    // Whether the first is greater.
    (>) infix 4 :: !a !a -> Bool | < a
    (>) x y :== y < x

    // Whether the first is not greater.
    (<=) infix 4 :: !a !a -> Bool | < a
    (<=) x y :== not (y < x)

    // Whether the first is not less.
    (>=) infix 4 :: !a !a -> Bool | < a
    (>=) x y :== not (x < y)

    // The lesser; of equals, the second.
    min :: !a !a -> a | < a
    min x y :== if (x < y) x y

    // The greater; of equals, the first.
    max :: !a !a -> a | < a
    max x y :== if (x < y) y x
