// Pattern matching nested five levels deep.
module paper_match

import StdEnv

:: List = Nil | Cons Int List

complex :: List -> Int
complex (Cons a (Cons b (Cons c (Cons d (Cons e Nil))))) = a + b + c + d + e
complex (Cons a (Cons b (Cons c (Cons d Nil))))          = 2 * a + b + c + d
complex (Cons a (Cons b (Cons c Nil)))                   = 3 * a + b + c
complex (Cons a (Cons b Nil))                            = 4 * a + b
complex (Cons a Nil)                                     = 5 * a
complex _                                                = 0

consecutive :: Int Int -> List
consecutive 0 _ = Nil
consecutive n x = Cons x (consecutive (n - 1) (x + 1))

run :: !Int !Int -> Int
run total i
    | i > 2000000 = total
    | otherwise = run ((total + complex (consecutive (i rem 7) i)) rem 1000003) (i + 1)

Start = run 0 1
