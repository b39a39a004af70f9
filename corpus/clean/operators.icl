// Operators of one's own, infix words, macros, and signs.
module operators

import StdEnv

(<+>) infixr 5 :: Int Int -> Int
(<+>) a b = 10 * a + b

(plus) infixl 6
(plus) a b :== a + b

:: Expr = Number Int | (Times) infixl 7 Expr Expr | (:+:) infixl 6 Expr Expr

value :: Expr -> Int
value (Number n) = n
value (a Times b) = value a * value b
value (Number 0 :+: b) = value b
value (a :+: b) = value a + value b

Limit :== 3
Name :== "three"

name :: Int String -> Bool
name Limit Name = True
name _ _ = False

// Here the names of two operators are ordinary variables.
shadowing o rem = o + rem

Start =
    ( 1 <+> 2 <+> 3, 1 plus 2 * 3, value (Number 2 :+: Number 3 Times Number 4), name 3 "three", name 3 "four"
    , shadowing 1 2, (inc o (*) 2) 5, abs -3, 5-3, ~ 4 + 1, foldr (plus) 0 [1, 2], [0x1F, 017, 7 / -2, -7 rem 2, 2 ^ 3 ^ 2]
    )
