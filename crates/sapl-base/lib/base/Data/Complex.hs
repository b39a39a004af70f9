-- | Complex numbers.
module Data.Complex (Complex (..), realPart, imagPart, mkPolar, cis, polar, magnitude, phase, conjugate) where

import Sapl.Floating (expm1, log1p)

infix 6 :+

-- | A real and an imaginary part.
data Complex a = !a :+ !a
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | The real part.
realPart :: Complex a -> a
realPart (x :+ _) = x

-- | The imaginary part.
imagPart :: Complex a -> a
imagPart (_ :+ y) = y

-- | The reflection in the real axis.
conjugate :: Num a => Complex a -> Complex a
conjugate (x :+ y) = x :+ negate y

-- | The number of this magnitude and phase.
mkPolar :: Floating a => a -> a -> Complex a
mkPolar radius angle = radius * cos angle :+ radius * sin angle

-- | The number of magnitude one and this phase.
cis :: Floating a => a -> Complex a
cis angle = cos angle :+ sin angle

-- | The magnitude and the phase.
polar :: RealFloat a => Complex a -> (a, a)
polar z = (magnitude z, phase z)

-- | The distance from zero. Extreme parts are scaled, so that their squares do not overflow.
magnitude :: RealFloat a => Complex a -> a
magnitude (x :+ y)
  | moderate x && moderate y = hypotenuse x y
  | otherwise =
      let k = max (exponent x) (exponent y) in scaleFloat k (hypotenuse (scaleFloat (-k) x) (scaleFloat (-k) y))
  where
    hypotenuse a b = sqrt (a * a + b * b)

-- Scaling by a power of two changes no digit of such a number, of its square, or of a product of two.
moderate :: RealFloat a => a -> Bool
{-# INLINE moderate #-}
moderate x = abs x < 1e9 && abs x > 1e-9 || x == 0

-- | The angle from the positive real axis, in @(-pi, pi]@.
phase :: RealFloat a => Complex a -> a
phase (x :+ y) = if x == 0 && y == 0 then 0 else atan2 y x

instance RealFloat a => Num (Complex a) where
  (a :+ b) + (c :+ d) = (a + c) :+ (b + d)
  (a :+ b) - (c :+ d) = (a - c) :+ (b - d)
  (a :+ b) * (c :+ d) = (a * c - b * d) :+ (a * d + b * c)
  negate (x :+ y) = negate x :+ negate y
  abs z = magnitude z :+ 0
  signum z = if z == 0 then 0 else let radius = magnitude z in fmap (/ radius) z
  fromInteger n = fromInteger n :+ 0

instance RealFloat a => Fractional (Complex a) where
  (a :+ b) / (c :+ d)
    | moderate a && moderate b && moderate c && moderate d = using c d
    | otherwise = let k = negate (max (exponent c) (exponent d)) in using (scaleFloat k c) (scaleFloat k d)
    where
      using c' d' = let size = c * c' + d * d' in (a * c' + b * d') / size :+ (b * c' - a * d') / size
  fromRational r = fromRational r :+ 0

instance RealFloat a => Floating (Complex a) where
  pi = pi :+ 0
  exp (x :+ y) = mkPolar (exp x) y
  log z = log (magnitude z) :+ phase z
  sqrt z@(x :+ y)
    | z == 0 = 0
    | x < 0 = smaller :+ withSign larger
    | otherwise = larger :+ withSign smaller
    where
      larger = sqrt ((magnitude z + abs x) / 2)
      smaller = abs y / (larger * 2)
      withSign part = if y < 0 then negate part else part
  base@(~(x :+ y)) ** power
    | power == 0 = 1
    | base == 0 = limit 0 (1 / 0)
    | isInfinite x || isInfinite y = limit (1 / 0) 0
    | otherwise = exp (log base * power)
    where
      limit positive negative = case compare (realPart power) 0 of
        GT -> positive :+ 0
        LT -> negative :+ 0
        EQ -> 0 / 0 :+ 0 / 0
  sin (x :+ y) = sin x * cosh y :+ cos x * sinh y
  cos (x :+ y) = cos x * cosh y :+ negate (sin x * sinh y)
  tan z = sin z / cos z
  sinh (x :+ y) = cos y * sinh x :+ sin y * cosh x
  cosh (x :+ y) = cos y * cosh x :+ sin y * sinh x
  tanh z = sinh z / cosh z
  asin z = overI (log (timesI z + sqrt (1 - z * z)))
  acos z = overI (log (z + timesI (sqrt (1 - z * z))))
  atan z@(x :+ y) = overI (log (((1 - y) :+ x) / sqrt (1 + z * z)))
  asinh z = log (z + sqrt (z * z + 1))
  acosh z = log (z + sqrt (z + 1) * sqrt (z - 1))
  atanh z = 0.5 * log ((1 + z) / (1 - z))

  -- Only the real parts lose digits near zero. The magnitude of 1 + z is (1 + x) * sqrt (1 + slope ^ 2),
  -- and exp x * cos y - 1 is expm1 x * cos y less the versine of y.
  log1p z@(x :+ y) = mendedIf (max (abs x) (abs y) < 0.5) (log1p x + log1p (slope * slope) / 2) (log (1 + z))
    where
      slope = y / (1 + x)
  expm1 z@(x :+ y) = mendedIf (magnitude z < 1) (expm1 x * cos y - sin y * tan (y / 2)) (exp z - 1)

-- Replaces a number's real part, if a condition holds.
mendedIf :: Bool -> a -> Complex a -> Complex a
mendedIf needed real z = if needed then real :+ imagPart z else z

timesI, overI :: Num a => Complex a -> Complex a
timesI (x :+ y) = negate y :+ x
overI (x :+ y) = y :+ negate x

instance Applicative Complex where
  pure x = x :+ x
  (f :+ g) <*> (x :+ y) = f x :+ g y

instance Monad Complex where
  (x :+ y) >>= f = realPart (f x) :+ imagPart (f y)
