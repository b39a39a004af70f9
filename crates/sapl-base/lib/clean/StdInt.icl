// Integers of 64 bits, which wrap around.
implementation module StdInt

import StdOverloaded
import qualified Data.Bits as Bits
import qualified Prelude as H
import qualified Sapl.Clean.Array as Array
import qualified Sapl.Clean.Basic as Basic

instance + Int where
    (+) a b = a 'H'.+ b

instance - Int where
    (-) a b = a 'H'.- b

instance * Int where
    (*) a b = a 'H'.* b

instance == Int where
    (==) a b = a 'H'.== b

instance < Int where
    (<) a b = a 'H'.< b

instance / Int where
    (/) a b = 'H'.quot a b

instance rem Int where
    (rem) a b = a 'H'.rem b

instance zero Int where
    zero = 0

instance one Int where
    one = 1

instance ^ Int where
    (^) a b
        | b < 0 = 'Basic'.cleanAbort "^ (Int) called with negative power argument"
        | otherwise = a 'H'.^ b

instance abs Int where
    abs a = 'H'.abs a

instance sign Int where
    sign a = 'H'.signum a

instance ~ Int where
    ~ a = 'H'.negate a

instance isEven Int where
    isEven a = 'H'.even a

instance isOdd Int where
    isOdd a = 'H'.odd a

instance gcd Int where
    gcd a b = 'H'.gcd a b

instance lcm Int where
    lcm a b = 'H'.lcm a b

instance toInt Int where
    toInt a = a

instance toInt Char where
    toInt a = 'H'.fromEnum a

// Rounds to the nearest, and a half to the even one.
instance toInt Real where
    toInt a = 'H'.round a

// Zero if the text is not a number.
instance toInt String where
    toInt a = 'Basic'.cleanReadInt a

instance fromInt Int where
    fromInt a = a

instance fromInt Char where
    fromInt a = 'Basic'.cleanToChar a

instance fromInt Real where
    fromInt a = 'H'.fromIntegral a

instance fromInt String where
    fromInt a = 'Array'.cleanString ('H'.show a)

// The bits that are set in either.
(bitor) infixl 6 :: !Int !Int -> Int
(bitor) a b :== 'Basic'.cleanOr a b

// The bits that are set in both.
(bitand) infixl 6 :: !Int !Int -> Int
(bitand) a b :== 'Basic'.cleanAnd a b

// The bits that are set in just one.
(bitxor) infixl 6 :: !Int !Int -> Int
(bitxor) a b :== 'Bits'.xor a b

// Shifted left, by a count taken modulo 64.
(<<) infix 7 :: !Int !Int -> Int
(<<) a b :== 'Bits'.unsafeShiftL a (b bitand 63)

// Shifted right with its sign, by a count taken modulo 64.
(>>) infix 7 :: !Int !Int -> Int
(>>) a b :== 'Bits'.unsafeShiftR a (b bitand 63)

// Every bit flipped.
bitnot :: !Int -> Int
bitnot a :== 'Bits'.complement a

// The first where Int has 64 bits, as it has here.
IF_INT_64_OR_32 :: a a -> a
IF_INT_64_OR_32 wide _ :== wide
