// Lists, ranges and comprehensions.
module lists

import StdEnv

greeting :: [Char] -> Bool
greeting ['hi' : _] = True
greeting ['' : _] = False

Start =
    ( [1, 2 : [3]], ['ab', 'c' : ['de']], greeting ['hint'] && not (greeting ['' : ['no']]), [1, 3 .. 8], [5, 4 .. 3], ['a' .. 'c'], take 2 [0.5 ..], [3 .. 1]
    , [(a, b) \\ a <- [1 .. 3] | isOdd a, b <- [a .. 3]], [(i, c) \\ i <- [0 ..] & c <-: "ab"]
    , [square \\ n <- [1 .. 4], let square = n * n | square > 4], [a \\ [a] <- [[1], [], [2, 3], [4]]]
    )
