// Arrays and strings. An update leaves the old array as it was.
module arrays

import StdEnv

total :: (a Int) -> Int | Array a Int
total array = sum [n \\ n <-: array]

squares :: {#Int}
squares = {n * n \\ n <- [0 .. 4]}

grid :: {{Int}}
grid = {{1, 2}, {3, 4}}

// Each version is read after the later ones have been made.
versions :: [{!Int}]
versions = scan (\array i -> {array & [i rem 3] = i}) (createArray 3 0) [1 .. 30]

corners {[0] = first, [4] = last} = (first, last)

Start =
    ( total squares, {squares & [0] = 9, [1] = 8}, squares, {squares & [i] = ~i \\ i <- [1, 2]}, {grid & [1, 0] = 0}, grid.[1, 0]
    , reverse (reverse [v.[0] + v.[1] + v.[2] \\ v <- reverse versions]) % (0, 3), squares![2], corners squares
    , ("abc" +++ "de", size "abc", "hello" % (1, 3), "abc" := (0, 'x'), "abc".[1], "ab" < "b", toString {#toUpper c \\ c <-: "ab"})
    )
