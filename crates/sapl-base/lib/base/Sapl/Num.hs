{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | The numeric classes up to 'RealFrac', with 'Int' and 'Integer'.
--
-- Some methods are hidden: no public module exports them. Each has a default that follows the Report,
-- and the machine types replace it by something direct. So @fromIntegral (n :: Int) :: Double@ is
-- 'convertIntegral' at 'Int', which is 'fromInt' at 'Double', which is one instruction.
module Sapl.Num where

import Sapl.Base
import Sapl.Enum
import Sapl.Primitive

infixr 8 ^, ^^
infixl 7 *, /, `quot`, `rem`, `div`, `mod`
infixl 6 +, -

foreign import prim "intToDouble" intToDouble :: Int -> Double
foreign import prim "doubleToBits" doubleToBits :: Double -> Int

-- | Numbers. Define all but one of 'negate' and '-'.
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a

  -- | Hidden: 'fromInteger' of an 'Int'.
  fromInt :: Int -> a

  -- | Hidden: 'fromInteger' of a 'Word'.
  fromWord :: Word -> a

  -- | Hidden: the product of two powers of one number.
  multiplyPowers :: a -> a -> a

  -- | Hidden: whether '+' is known to evaluate both operands. The argument is not looked at.
  addsStrictly :: a -> Bool

  x - y = x + negate y
  negate x = fromInt 0 - x
  fromInt n = fromInteger (intToInteger n)
  fromWord w = fromInteger (wordToInteger w)
  multiplyPowers x y = x * y
  addsStrictly _ = False

-- | Numbers that are fractions.
class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

  -- | Hidden: 'realToFrac'.
  convertReal :: Fractional b => a -> b
  convertReal x = fromRational (toRational x)

-- | Whole numbers. Define 'quotRem' and 'toInteger'.
class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer

  -- | Hidden: 'fromIntegral'.
  convertIntegral :: Num b => a -> b

  -- | Hidden: 'even'.
  isEven :: a -> Bool

  -- | Hidden: 'gcd'.
  commonDivisor :: a -> a -> a

  -- | Hidden: whether the type is known never to wrap. The argument is not looked at.
  unbounded :: a -> Bool

  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) -> if signum r == negate (signum d) then (q - 1, r + d) else (q, r)
  convertIntegral n = fromInteger (toInteger n)
  isEven n = n `rem` 2 == 0
  commonDivisor x y = euclid (abs x) (abs y)
  unbounded _ = False

-- | Numbers that divide. Define 'fromRational', and 'recip' or '/'.
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a

  -- | Hidden: a literal, given exactly and rounded both ways.
  fromDecimal :: Rational -> Double -> Float -> a

  -- | Hidden: 'realToFrac' of a 'Double'.
  fromDouble :: Double -> a

  x / y = x * recip y
  recip x = 1 / x
  fromDecimal exact _ _ = fromRational exact
  fromDouble x = fromRational (doubleToRational x)

-- | Fractions that can be rounded. Define 'properFraction'.
class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) (1 / 2) of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of (whole, part) -> if part < 0 then whole - 1 else whole

-- | The second number less the first.
subtract :: Num a => a -> a -> a
subtract x y = y - x

-- | A whole number at any numeric type.
fromIntegral :: (Integral a, Num b) => a -> b
{-# INLINE fromIntegral #-}
fromIntegral n = convertIntegral n

-- | A real number at any fractional type.
realToFrac :: (Real a, Fractional b) => a -> b
{-# INLINE realToFrac #-}
realToFrac x = convertReal x

-- | Whether two divides the number.
even :: Integral a => a -> Bool
even n = isEven n

-- | Whether two does not divide the number.
odd :: Integral a => a -> Bool
odd n = not (isEven n)

-- | The greatest common divisor, which is not negative.
gcd :: Integral a => a -> a -> a
gcd x y = commonDivisor x y

-- | 'gcd' of numbers that are not negative.
euclid :: Integral a => a -> a -> a
euclid x y = if y == 0 then x else euclid y (x `rem` y)

-- | The least common multiple, which is not negative.
lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs ((x `quot` gcd x y) * y)

-- | A power that is not negative. Once inlined, a literal square is one multiplication.
(^) :: (Num a, Integral b) => a -> b -> a
{-# INLINE (^) #-}
x ^ n = if n == 2 then multiplyPowers x x else power x n

-- | '^' by repeated squaring.
power :: (Num a, Integral b) => a -> b -> a
power x n
  | n < 0 = error "Negative exponent"
  | n == 0 = 1
  | otherwise = repeatedly multiplyPowers n x

-- | Combines a positive number of copies of a value, by doubling.
repeatedly :: Integral b => (a -> a -> a) -> b -> a -> a
repeatedly combine n x
  | even n = repeatedly combine (n `quot` 2) (combine x x)
  | n == 1 = x
  | otherwise = repeatedlyBefore combine (n `quot` 2) (combine x x) x

-- | 'repeatedly', combined with a last value.
repeatedlyBefore :: Integral b => (a -> a -> a) -> b -> a -> a -> a
repeatedlyBefore combine n x done
  | even n = repeatedlyBefore combine (n `quot` 2) (combine x x) done
  | n == 1 = combine x done
  | otherwise = repeatedlyBefore combine (n `quot` 2) (combine x x) (combine x done)

-- | A whole power of either sign.
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

-- * Int

instance Num Int where
  (+) = addInt
  (-) = subInt
  (*) = multInt
  negate x = subInt 0 x
  abs x = if ltInt x 0 then subInt 0 x else x
  signum x = if ltInt x 0 then subInt 0 1 else if eqInt x 0 then 0 else 1
  fromInteger = integerToInt
  fromInt n = n
  fromWord = wordToInt
  addsStrictly _ = True

instance Real Int where
  toRational n = intToInteger n :% 1

  -- A Double holds every whole number below 2^53 exactly.
  convertReal n
    | ltUnsigned (abs n) 0x20000000000000 = fromDouble (intToDouble n)
    | otherwise = fromRational (toRational n)

instance Integral Int where
  {-# INLINE quot #-}
  quot !n d
    | eqInt d 0 = divideByZero
    | eqInt d (subInt 0 1) && eqInt n minInt = overflow
    | otherwise = quotInt n d
  {-# INLINE div #-}
  div !n d
    | eqInt d 0 = divideByZero
    | eqInt d (subInt 0 1) && eqInt n minInt = overflow
    | otherwise = divInt n d
  {-# INLINE rem #-}
  rem !n d = if eqInt d 0 then divideByZero else remInt n d
  {-# INLINE mod #-}
  mod !n d = if eqInt d 0 then divideByZero else modInt n d
  {-# INLINE quotRem #-}
  quotRem n d = withRemainder n d (quot n d)
  {-# INLINE divMod #-}
  divMod n d = withRemainder n d (div n d)
  toInteger = intToInteger
  convertIntegral n = fromInt n
  isEven n = eqInt (andInt n 1) 0

-- | Pairs a quotient with its remainder, without dividing again.
withRemainder :: Int -> Int -> Int -> (Int, Int)
{-# INLINE withRemainder #-}
withRemainder n d !q = let !r = subInt n (multInt q d) in (q, r)

-- * Integer

instance Num Integer where
  (+) = addInteger
  (-) = subInteger
  (*) = multInteger
  negate x = subInteger 0 x
  abs x = if ltInteger x 0 then subInteger 0 x else x
  signum x = if ltInteger x 0 then subInteger 0 1 else if eqInteger x 0 then 0 else 1
  fromInteger n = n
  fromInt = intToInteger
  fromWord = wordToInteger
  addsStrictly _ = True

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot !n d = if eqInteger d 0 then divideByZero else quotInteger n d
  rem !n d = if eqInteger d 0 then divideByZero else remInteger n d
  div !n d = if eqInteger d 0 then divideByZero else divInteger n d
  mod !n d = if eqInteger d 0 then divideByZero else modInteger n d
  quotRem n d = let !q = quot n d; !r = leftOver n d q in (q, r)
  divMod n d = let !q = div n d; !r = leftOver n d q in (q, r)
  toInteger n = n
  isEven n = isEven (integerToInt n)
  commonDivisor = gcdInteger
  unbounded _ = True

-- | The remainder of a division whose quotient is known. If the divisor fits an 'Int' then so does
-- the remainder, and the low bits of each number are enough.
leftOver :: Integer -> Integer -> Integer -> Integer
{-# INLINE leftOver #-}
leftOver n d q
  | fitsInt d = intToInteger (integerToInt n - integerToInt q * integerToInt d)
  | otherwise = n - q * d

-- * The exact value of a Double

-- | @(m, e)@ such that the number is @m * 2^e@ and @m@ has 53 bits, or else @(0, 0)@.
decodeDouble :: Double -> (Int, Int)
decodeDouble x
  | biased /= 0 = signed (fraction + 0x10000000000000) (biased - 1075)
  | fraction == 0 = (0, 0)
  | otherwise = let gap = leadingZeros fraction - 11 in signed (shiftLeftInt fraction gap) (-1074 - gap)
  where
    bits, biased, fraction :: Int
    bits = doubleToBits x
    biased = andInt (shiftRightInt bits 52) 0x7FF
    fraction = andInt bits 0xFFFFFFFFFFFFF
    signed :: Int -> Int -> (Int, Int)
    signed !m !e = (if bits < 0 then negate m else m, e)

-- | 'toRational' at 'Double'.
doubleToRational :: Double -> Rational
doubleToRational x = case decodeDouble x of
  (m, e)
    | e >= 0 -> shiftLeftInteger (intToInteger m) e :% 1
    | otherwise ->
        let common = min (negate e) (trailingZeros m)
         in intToInteger (shiftRightInt m common) :% shiftLeftInteger 1 (negate e - common)
