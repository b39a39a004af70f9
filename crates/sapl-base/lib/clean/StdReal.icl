// Floating-point numbers of 64 bits.
implementation module StdReal

import StdOverloaded
import qualified Prelude as H
import qualified Sapl.Clean.Array as Array
import qualified Sapl.Clean.Basic as Basic
import qualified Sapl.Clean.Print as Print

instance + Real where
    (+) a b = a 'H'.+ b

instance - Real where
    (-) a b = a 'H'.- b

instance * Real where
    (*) a b = a 'H'.* b

instance / Real where
    (/) a b = a 'H'./ b

instance == Real where
    (==) a b = a 'H'.== b

instance < Real where
    (<) a b = a 'H'.< b

instance ^ Real where
    (^) a b = a 'H'.** b

instance zero Real where
    zero = 0.0

instance one Real where
    one = 1.0

instance abs Real where
    abs a = 'H'.abs a

instance ~ Real where
    ~ a = 0.0 - a

instance sign Real where
    sign a = if (a < 0.0) -1 (if (a == 0.0) 0 1)

instance toReal Real where
    toReal a = a

instance toReal Int where
    toReal a = 'H'.fromIntegral a

instance toReal String where
    toReal a = 'Basic'.cleanReadReal a

instance fromReal Real where
    fromReal a = a

instance fromReal Int where
    fromReal a = 'H'.round a

instance fromReal String where
    fromReal a = 'Array'.cleanString ('Print'.cleanShowReal a)

instance ln Real where
    ln a = 'H'.log a

instance log10 Real where
    log10 a = 'Basic'.cleanLog10 a

instance exp Real where
    exp a = 'H'.exp a

instance sqrt Real where
    sqrt a = 'H'.sqrt a

instance sin Real where
    sin a = 'H'.sin a

instance asin Real where
    asin a = 'H'.asin a

instance sinh Real where
    sinh a = 'H'.sinh a

instance asinh Real where
    asinh a = 'H'.asinh a

instance cos Real where
    cos a = 'H'.cos a

instance acos Real where
    acos a = 'H'.acos a

instance cosh Real where
    cosh a = 'H'.cosh a

instance acosh Real where
    acosh a = 'H'.acosh a

instance tan Real where
    tan a = 'H'.tan a

instance atan Real where
    atan a = 'H'.atan a

instance tanh Real where
    tanh a = 'H'.tanh a

instance atanh Real where
    atanh a = 'H'.atanh a

// The greatest integer that is not greater.
entier :: !Real -> Int
entier a = 'H'.floor a

// Greater than every other number.
Infinity :: Real
Infinity = 1.0 / 0.0

// The result of a meaningless operation.
NaN :: Real
NaN = 0.0 / 0.0

// Whether it is not a number.
isNaN :: !Real -> Bool
isNaN a = 'H'.isNaN a

// Whether it is infinite, of either sign.
isInfinity :: !Real -> Bool
isInfinity a = 'H'.isInfinite a

// Whether it is a number and not infinite.
isFinite :: !Real -> Bool
isFinite a = a - a == 0.0
