// Higher-order functions: twice twice twice twice inc adds 65536.
module paper_twice

import StdEnv

step :: !Int Int -> Int
step total i = (total + twice twice twice twice inc i) rem 1000000007

Start = foldl step 0 [0 .. 399]
