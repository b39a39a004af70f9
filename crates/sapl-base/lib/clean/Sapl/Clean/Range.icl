// What the four forms of range stand for.
implementation module Sapl.Clean.Range

import StdClass

// [first ..]
cleanFrom :: a -> [a] | IncDec a
cleanFrom first = cleanSteps first one

// [first, second ..]
cleanFromThen :: a a -> [a] | IncDec a
cleanFromThen first second = cleanSteps first (second - first)

// [first .. last]
cleanFromTo :: !a !a -> [a] | Enum a
cleanFromTo first last = if (last < first) [] (upTo first)
where
    // The last element is not stepped from: that could wrap around.
    upTo value = [value : if (value < last) (next (inc value)) []]
    next value = if (last < value) [] (upTo value)

// [first, second .. last]
cleanFromThenTo :: !a !a !a -> [a] | Enum a
cleanFromThenTo first second last
    | second < first = down first
    | otherwise = up first
where
    step = second - first
    up value
        | last < value = []
        # next = value + step
        = [value : if (next < value) [] (up next)]
    down value
        | value < last = []
        # next = value + step
        = [value : if (value < next) [] (down next)]

cleanSteps :: !a a -> [a] | + a
cleanSteps value step = [value : cleanSteps (value + step) step]
