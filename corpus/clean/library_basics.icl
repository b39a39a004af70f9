// Numbers, characters, conversions, tuples and functions.
module library_basics

import StdEnv
import StdMaybe

characters :: [Char]
characters = fromString "ok"

Start =
    ( (toInt 2.5, toInt 3.5, toInt -2.6, entier -2.5, toInt "-42", toInt "4x", toInt 'A', toChar 98, toReal 3, toReal "-1.5E2")
    , (toString 12, toString 0.25, toString True, toString 'c', characters, 'a' + toChar 1, digitToInt '7', toLower 'Q')
    , (gcd 12 18, lcm 4 6, sign -5, 6 bitand 3, 6 bitor 3, 6 bitxor 3, 1 << 4, -16 >> 2, bitnot 0, 9223372036854775807 + 1)
    , (sqrt 2.0, 2.0 ^ 0.5, ln (exp 1.0), log10 1000.0, log10 2147483648.0 / log10 2.0 == 31.0, cos 0.0, isNaN NaN, isFinite Infinity)
    , [test c \\ test <- [isAlpha, isAlphanum, isSpace, isHexDigit, isControl, isPrint] & c <- ['1_\tf\n~']]
    , (fst3 (1, 2, 3), thd3 (1, 2, 3), app2 (inc, not) (1, True), uncurry (+) (1, 2), curry fst 1 2, (1, 'b') < (1, 'c'), min 1 2, max 1 2)
    , (flip (-) 1 3, iter 3 inc 0, until ((<) 9) ((*) 2) 1, while isEven (\n -> n / 2) 24, seq [inc, (*) 2] 1, seqList [\s -> (s, s + 1), return 0] 5)
    , (catMaybes [Just 1, Nothing], mapMaybe inc (Just 1), isNothing (listToMaybe [1]))
    )
