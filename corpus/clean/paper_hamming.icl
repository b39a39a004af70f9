// The 1000th Hamming number from a cyclic list, and a checksum of 4000 scaled lists.
module paper_hamming

import StdEnv

union :: [Int] [Int] -> [Int]
union xs=:[x : xt] ys=:[y : yt]
    | x < y = [x : union xt ys]
    | x > y = [y : union xs yt]
    = [x : union xt yt]
union xs ys = xs ++ ys

hamming :: Int -> [Int]
hamming scale = numbers
where
    numbers = [scale : union (times 2) (union (times 3) (times 5))]
    times k = map ((*) k) numbers

Start = (hamming 1 !! 999, foldl step 0 [1 .. 4000])
where
    step total i = (total + hamming (1 + i rem 8) !! 999) rem 1000003
