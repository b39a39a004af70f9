{-# LANGUAGE NoImplicitPrelude #-}

-- | Exact fractions, and the ranges of every fractional type.
module Sapl.Ratio where

import Sapl.Base
import Sapl.Enum
import Sapl.Num

infixl 7 %

-- | The fraction of two whole numbers.
(%) :: Integral a => a -> a -> Ratio a
n % d = reduce (n * signum d) (abs d)

-- | The numerator in lowest terms, which carries the sign.
numerator :: Ratio a -> a
numerator (n :% _) = n

-- | The denominator in lowest terms, which is positive.
denominator :: Ratio a -> a
denominator (_ :% d) = d

-- | Brings a fraction whose denominator is not negative to lowest terms.
reduce :: Integral a => a -> a -> Ratio a
reduce n d
  | d == 0 = zeroDenominator
  | common == 1 = n :% d
  | otherwise = (n `quot` common) :% (d `quot` common)
  where
    common = gcd n d

-- | Raises 'RatioZeroDenominator'.
zeroDenominator :: a
{-# NOINLINE zeroDenominator #-}
zeroDenominator = arithmeticFailure RatioZeroDenominator "Ratio has zero denominator"

-- | A sum or difference. Cancelling the denominators first keeps both 'gcd's small (Knuth, 4.5.1).
-- A type that wraps keeps the plain formulas, so that it overflows as it does with GHC.
combineRatios :: Integral a => (a -> a -> a) -> Ratio a -> Ratio a -> Ratio a
combineRatios operator (a :% b) (c :% d)
  | not (unbounded a) = reduce (operator (a * d) (c * b)) (b * d)
  | common == 1 = operator (a * d) (c * b) :% (b * d)
  | otherwise =
      let b' = b `quot` common
          top = operator (a * (d `quot` common)) (c * b')
          left = gcd top common
       in (top `quot` left) :% (b' * (d `quot` left))
  where
    common = gcd b d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)
  (a :% b) < (c :% d) = a * d < c * b
  (a :% b) <= (c :% d) = a * d <= c * b

instance Integral a => Num (Ratio a) where
  x + y = combineRatios (+) x y
  x - y = combineRatios (-) x y
  (a :% b) * (c :% d)
    | unbounded a =
        let first = gcd a d
            second = gcd c b
         in ((a `quot` first) * (c `quot` second)) :% ((b `quot` second) * (d `quot` first))
    | otherwise = reduce (a * c) (b * d)
  -- The powers of a fraction in lowest terms are in lowest terms.
  multiplyPowers x@(a :% b) y@(c :% d) = if unbounded a then (a * c) :% (b * d) else x * y
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1
  fromInt n = fromInt n :% 1
  addsStrictly _ = True

instance Integral a => Fractional (Ratio a) where
  x@(a :% b) / y@(c :% d) = if unbounded a then x * recip y else (a * d) % (b * c)
  recip (n :% d) = case compare n 0 of
    LT -> negate d :% negate n
    EQ -> zeroDenominator
    GT -> d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of (q, r) -> (fromIntegral q, r :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromInt
  fromEnum = truncate
  enumFrom = numericEnumFrom
  enumFromThen = numericEnumFromThen
  enumFromTo = numericEnumFromTo
  enumFromThenTo = numericEnumFromThenTo

-- Each element is computed from the first, so that rounding errors do not add up.

-- | @[x ..]@.
numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom x = stepsWhile (\_ -> True) (x +) 0

-- | @[x, next ..]@.
numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen x next = let step = next - x in stepsWhile (\_ -> True) (\k -> x + k * step) 0

-- | @[x .. y]@, which runs half a step past @y@.
numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo x y = let !limit = y + 1 / 2 in stepsWhile (<= limit) (x +) 0

-- | @[x, next .. y]@, which runs half a step past @y@.
numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo x next y =
  let !step = next - x
      !limit = y + step / 2
      !rising = next >= x
   in stepsWhile (\z -> if rising then z <= limit else z >= limit) (\k -> x + k * step) 0

-- | The function of each number counting from the given one, while the condition holds of it.
stepsWhile :: Num a => (a -> Bool) -> (a -> a) -> a -> [a]
stepsWhile within at !k = let !x = at k in if within x then x : stepsWhile within at (k + 1) else []
