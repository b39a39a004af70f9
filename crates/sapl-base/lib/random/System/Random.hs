{-# LANGUAGE BangPatterns, SaplPrimitives #-}

-- | Pseudo-random numbers from the SplitMix generator of Steele, Lea and Flood. A seed gives the
-- same numbers as it does with version 1.2.1 of the random package.
module System.Random
  ( RandomGen (..), uniform, uniformR, Random (..), Uniform, UniformRange, Finite,
    StdGen, mkStdGen, initStdGen,
    getStdRandom, getStdGen, setStdGen, newStdGen, randomIO, randomRIO,
  )
where

import Control.DeepSeq (NFData (..), rwhnf)
import Control.Monad.IO.Class (MonadIO (..))
import Data.Bits
import Data.Char (chr, ord)
import Data.IORef
import Data.Int
import Data.Word
import Numeric.Natural (Natural)
import System.IO.Unsafe (unsafePerformIO)

-- | Pure generators. An instance defines 'split', and 'genWord32', 'genWord64', or 'next' with 'genRange'.
class RandomGen g where
  -- | A number within 'genRange'.
  next :: g -> (Int, g)
  next g = uniformR (genRange g) g

  -- | 8 random bits.
  genWord8 :: g -> (Word8, g)
  genWord8 g = convert fromIntegral (genWord32 g)

  -- | 16 random bits.
  genWord16 :: g -> (Word16, g)
  genWord16 g = convert fromIntegral (genWord32 g)

  -- | 32 random bits.
  genWord32 :: g -> (Word32, g)
  genWord32 g = convert fromInteger (bitsFromNext g)

  -- | 64 random bits.
  genWord64 :: g -> (Word64, g)
  genWord64 g = case genWord32 g of
    (low, middle) -> convert (\high -> fromIntegral high `shiftL` 32 .|. fromIntegral low) (genWord32 middle)

  -- | A number from 0 to a bound.
  genWord32R :: Word32 -> g -> (Word32, g)
  genWord32R bound g = convert fromIntegral (multiplyAndReject (fromIntegral bound) g)

  -- | A number from 0 to a bound.
  genWord64R :: Word64 -> g -> (Word64, g)
  genWord64R bound g = maskAndReject genWord64 bound g

  -- | The least and the greatest number that 'next' gives.
  genRange :: g -> (Int, Int)
  genRange _ = (minBound, maxBound)

  -- | Two independent generators.
  split :: g -> (g, g)

convert :: (a -> b) -> (a, g) -> (b, g)
convert f (a, g) = let !b = f a in (b, g)

-- Draws from 'next' until there are a thousand times more possibilities than 32 bits have.
bitsFromNext :: RandomGen g => g -> (Integer, g)
bitsFromNext start = go 1 0 start
  where
    (low, high) = genRange start
    base = toInteger high - toInteger low + 1
    go !reach !total g
      | reach >= 1000 * bit 32 = (total, g)
      | otherwise = case next g of (n, g2) -> go (reach * base) (total * base + toInteger n - toInteger low) g2

-- A number from 0 to a bound of at most 32 bits, by Lemire's method.
multiplyAndReject :: RandomGen g => Int -> g -> (Int, g)
multiplyAndReject bound g = case genWord32 g of
  (bits, g2) ->
    let !scaled = fromIntegral bits * (bound + 1)
        !fraction = scaled .&. 0xffffffff
     in if fraction <= bound && fraction < (0xffffffff - bound) `rem` (bound + 1)
          then multiplyAndReject bound g2
          else let !n = (scaled `unsafeShiftR` 32) .&. 0xffffffff in (n, g2)

-- A number from 0 to a bound, by drawing just enough bits until they are not too many.
maskAndReject :: (g -> (Word64, g)) -> Word64 -> g -> (Word64, g)
maskAndReject draw bound = go
  where
    !mask = maxBound `unsafeShiftR` countLeadingZeros (bound .|. 1)
    go g = case draw g of
      (bits, g2) -> let !n = bits .&. mask in if n > bound then go g2 else (n, g2)

-- A number between two bounds in either order, given a way to draw one from 0 to a bound.
between :: Integral a => (Word64 -> g -> (Word64, g)) -> (a, a) -> g -> (a, g)
between draw (a, b) g =
  let !low = min a b in convert (\n -> low + fromIntegral n) (draw (fromIntegral (max a b) - fromIntegral low) g)

masked :: (Integral w, Integral a) => (g -> (w, g)) -> (a, a) -> g -> (a, g)
masked draw range@(a, b) g
  | a == b = (a, g)
  | otherwise = between (maskAndReject (convert fromIntegral . draw)) range g

multiplied :: (Integral a, RandomGen g) => (a, a) -> g -> (a, g)
multiplied range g = between (\bound -> convert fromIntegral . multiplyAndReject (fromIntegral bound)) range g

integerBetween :: RandomGen g => (Integer, Integer) -> g -> (Integer, g)
integerBetween (a, b) start
  | a == b = (a, start)
  | width < bit 64 = convert offset (maskAndReject genWord64 (fromInteger width) start)
  | otherwise = wide start
  where
    width = abs (a - b)
    offset n = min a b + toInteger n
    size = 64 * length (takeWhile (> 0) (iterate (`shiftR` 64) (width + 1)))
    wide g = case manyBits size 0 g of
      (bits, g2)
        | (bits * (width + 1)) .&. (bit size - 1) < bit size `rem` (width + 1) -> wide g2
        | otherwise -> (min a b + (bits * (width + 1)) `shiftR` size, g2)
    manyBits 0 !total g = (total, g)
    manyBits count total g = case genWord64 g of
      (bits, g2) -> manyBits (count - 64) (total `shiftL` 64 .|. toInteger bits) g2

unitDouble :: RandomGen g => g -> (Double, g)
unitDouble g = convert (\bits -> (part (bits `unsafeShiftR` 32) + part bits / 4294967296) / 4294967296) (genWord64 g)
  where
    part bits = fromIntegral (fromIntegral (bits .&. 0xffffffff) :: Int)

unitFloat :: RandomGen g => g -> (Float, g)
unitFloat g = convert (\bits -> fromIntegral (fromIntegral bits :: Int) / 4294967296) (genWord32 g)

fractionBetween :: RealFloat a => (g -> (a, g)) -> (a, a) -> g -> (a, g)
fractionBetween unit (a, b) g
  | a == b = (a, g)
  | isInfinite a || isInfinite b = (a + b, g)
  | otherwise = convert (\x -> x * a + (1 - x) * b) (unit g)

-- | Types all of whose values can be drawn with equal chances.
class Uniform a where
  drawAny :: RandomGen g => g -> (a, g)

-- | Types whose values within a range can be drawn with equal chances.
class UniformRange a where
  drawBetween :: RandomGen g => (a, a) -> g -> (a, g)

-- | Types with finitely many values.
class Finite a

-- | Any value of a type.
uniform :: (RandomGen g, Uniform a) => g -> (a, g)
uniform g = drawAny g

-- | A value between two bounds, both included.
uniformR :: (RandomGen g, UniformRange a) => (a, a) -> g -> (a, g)
uniformR range g = drawBetween range g

-- | Types that have random values.
class Random a where
  -- | A value between two bounds, both included.
  randomR :: RandomGen g => (a, a) -> g -> (a, g)

  -- | Any value; a fraction is between 0 and 1, and an 'Integer' is in the range of 'Int'.
  random :: RandomGen g => g -> (a, g)

  -- | An endless list of values between two bounds.
  randomRs :: RandomGen g => (a, a) -> g -> [a]
  randomRs range g = stream (randomR range) g

  -- | An endless list of values.
  randoms :: RandomGen g => g -> [a]
  randoms g = stream random g

stream :: (g -> (a, g)) -> g -> [a]
stream draw g = case draw g of (!a, g2) -> a : stream draw g2

instance Uniform Int where drawAny g = convert fromIntegral (genWord64 g)
instance Uniform Int8 where drawAny g = convert fromIntegral (genWord8 g)
instance Uniform Int16 where drawAny g = convert fromIntegral (genWord16 g)
instance Uniform Int32 where drawAny g = convert fromIntegral (genWord32 g)
instance Uniform Int64 where drawAny g = convert fromIntegral (genWord64 g)
instance Uniform Word where drawAny g = convert fromIntegral (genWord64 g)
instance Uniform Word8 where drawAny g = convert fromIntegral (genWord8 g)
instance Uniform Word16 where drawAny g = convert fromIntegral (genWord16 g)
instance Uniform Word32 where drawAny g = convert fromIntegral (genWord32 g)
instance Uniform Word64 where drawAny g = convert fromIntegral (genWord64 g)
instance Uniform Bool where drawAny g = convert odd (genWord8 g)
instance Uniform Char where drawAny g = drawBetween (minBound, maxBound) g
instance Uniform () where drawAny g = ((), g)

instance UniformRange Int where drawBetween range g = masked genWord64 range g
instance UniformRange Int8 where drawBetween range g = masked genWord8 range g
instance UniformRange Int16 where drawBetween range g = masked genWord16 range g
instance UniformRange Int32 where drawBetween range g = masked genWord32 range g
instance UniformRange Int64 where drawBetween range g = masked genWord64 range g
instance UniformRange Word where drawBetween range g = masked genWord64 range g
instance UniformRange Word8 where drawBetween range g = multiplied range g
instance UniformRange Word16 where drawBetween range g = multiplied range g
instance UniformRange Word32 where drawBetween range g = multiplied range g
instance UniformRange Word64 where drawBetween range g = masked genWord64 range g
instance UniformRange Integer where drawBetween range g = integerBetween range g
instance UniformRange Natural where drawBetween (a, b) g = convert fromInteger (integerBetween (toInteger a, toInteger b) g)
instance UniformRange Double where drawBetween range g = fractionBetween unitDouble range g
instance UniformRange Float where drawBetween range g = fractionBetween unitFloat range g
instance UniformRange Bool where drawBetween (a, b) g = if a == b then (a, g) else drawAny g
instance UniformRange Char where drawBetween (a, b) g = convert chr (multiplied (ord a, ord b) g)
instance UniformRange () where drawBetween _ g = ((), g)

instance Random Int where {randomR = drawBetween; random = drawAny}
instance Random Int8 where {randomR = drawBetween; random = drawAny}
instance Random Int16 where {randomR = drawBetween; random = drawAny}
instance Random Int32 where {randomR = drawBetween; random = drawAny}
instance Random Int64 where {randomR = drawBetween; random = drawAny}
instance Random Word where {randomR = drawBetween; random = drawAny}
instance Random Word8 where {randomR = drawBetween; random = drawAny}
instance Random Word16 where {randomR = drawBetween; random = drawAny}
instance Random Word32 where {randomR = drawBetween; random = drawAny}
instance Random Word64 where {randomR = drawBetween; random = drawAny}
instance Random Bool where {randomR = drawBetween; random = drawAny}
instance Random Char where {randomR = drawBetween; random = drawAny}

instance Random Integer where
  randomR = drawBetween
  random g = convert (\bits -> toInteger (fromIntegral bits :: Int)) (genWord64 g)

instance Random Double where
  randomR = drawBetween
  random g = convert (1 -) (unitDouble g)

instance Random Float where
  randomR = drawBetween
  random g = convert (1 -) (unitFloat g)

-- Draws the arguments of a function from left to right.
andThen :: (g -> (a -> b, g)) -> (g -> (a, g)) -> g -> (b, g)
andThen drawFunction drawArgument g = case drawFunction g of (f, g2) -> convert f (drawArgument g2)

instance (Uniform a, Uniform b) => Uniform (a, b) where
  drawAny = (,) (,) `andThen` drawAny `andThen` drawAny

instance (Random a, Random b) => Random (a, b) where
  random = (,) (,) `andThen` random `andThen` random
  randomR ((a, b), (a2, b2)) = (,) (,) `andThen` randomR (a, a2) `andThen` randomR (b, b2)

instance (Uniform a, Uniform b, Uniform c) => Uniform (a, b, c) where
  drawAny = (,) (,,) `andThen` drawAny `andThen` drawAny `andThen` drawAny

instance (Random a, Random b, Random c) => Random (a, b, c) where
  random = (,) (,,) `andThen` random `andThen` random `andThen` random
  randomR ((a, b, c), (a2, b2, c2)) =
    (,) (,,) `andThen` randomR (a, a2) `andThen` randomR (b, b2) `andThen` randomR (c, c2)

instance (Uniform a, Uniform b, Uniform c, Uniform d) => Uniform (a, b, c, d) where
  drawAny = (,) (,,,) `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny

instance (Random a, Random b, Random c, Random d) => Random (a, b, c, d) where
  random = (,) (,,,) `andThen` random `andThen` random `andThen` random `andThen` random
  randomR ((a, b, c, d), (a2, b2, c2, d2)) =
    (,) (,,,) `andThen` randomR (a, a2) `andThen` randomR (b, b2) `andThen` randomR (c, c2)
      `andThen` randomR (d, d2)

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e) => Uniform (a, b, c, d, e) where
  drawAny = (,) (,,,,) `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny

instance (Random a, Random b, Random c, Random d, Random e) => Random (a, b, c, d, e) where
  random = (,) (,,,,) `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random
  randomR ((a, b, c, d, e), (a2, b2, c2, d2, e2)) =
    (,) (,,,,) `andThen` randomR (a, a2) `andThen` randomR (b, b2) `andThen` randomR (c, c2)
      `andThen` randomR (d, d2) `andThen` randomR (e, e2)

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f) => Uniform (a, b, c, d, e, f) where
  drawAny =
    (,) (,,,,,) `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny

instance (Random a, Random b, Random c, Random d, Random e, Random f) => Random (a, b, c, d, e, f) where
  random =
    (,) (,,,,,) `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random
  randomR ((a, b, c, d, e, f), (a2, b2, c2, d2, e2, f2)) =
    (,) (,,,,,) `andThen` randomR (a, a2) `andThen` randomR (b, b2) `andThen` randomR (c, c2)
      `andThen` randomR (d, d2) `andThen` randomR (e, e2) `andThen` randomR (f, f2)

instance (Uniform a, Uniform b, Uniform c, Uniform d, Uniform e, Uniform f, Uniform h) => Uniform (a, b, c, d, e, f, h) where
  drawAny =
    (,) (,,,,,,) `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny `andThen` drawAny

instance (Random a, Random b, Random c, Random d, Random e, Random f, Random h) => Random (a, b, c, d, e, f, h) where
  random =
    (,) (,,,,,,) `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random `andThen` random
  randomR ((a, b, c, d, e, f, h), (a2, b2, c2, d2, e2, f2, h2)) =
    (,) (,,,,,,) `andThen` randomR (a, a2) `andThen` randomR (b, b2) `andThen` randomR (c, c2)
      `andThen` randomR (d, d2) `andThen` randomR (e, e2) `andThen` randomR (f, f2)
      `andThen` randomR (h, h2)

-- | The standard generator: a counter, and the odd step by which it advances.
data StdGen = StdGen !Word64 !Word64 deriving (Eq)

instance Show StdGen where
  showsPrec precedence (StdGen counter step) =
    showParen (precedence > 10) $
      showString "StdGen {unStdGen = SMGen " . shows counter . showChar ' ' . shows step . showChar '}'

instance NFData StdGen where
  rnf = rwhnf

instance RandomGen StdGen where
  next g = convert fromIntegral (genWord64 g)
  genWord32 g = convert fromIntegral (genWord64 g)
  genWord64 (StdGen counter step) =
    let !bits = scramble (counter + step)
        !g = StdGen (counter + step) step
     in (bits, g)
  split (StdGen counter step) = (StdGen (counter + 2 * step) step, seeded (counter + step) (counter + 2 * step))

-- | The generator with a given seed.
mkStdGen :: Int -> StdGen
mkStdGen seed = seeded (fromIntegral seed) (fromIntegral seed + 0x9e3779b97f4a7c15)

-- A step whose neighbouring bits seldom differ would give a poor stream.
seeded :: Word64 -> Word64 -> StdGen
seeded forCounter forStep = StdGen (scramble forCounter) (if lively then step else step `xor` 0xaaaaaaaaaaaaaaaa)
  where
    step = smear 31 (0x94d049bb133111eb * smear 27 (0xbf58476d1ce4e5b9 * smear 30 forStep)) .|. 1
    lively = popCount (smear 1 step) >= 24

-- The finaliser of MurmurHash3.
scramble :: Word64 -> Word64
scramble bits = smear 33 (0xc4ceb9fe1a85ec53 * smear 33 (0xff51afd7ed558ccd * smear 33 bits))

smear :: Int -> Word64 -> Word64
smear distance bits = bits `xor` (bits `unsafeShiftR` distance)

foreign import prim "clock" readClock :: Int -> IO Int

-- | A new generator, seeded from the time of day.
initStdGen :: MonadIO m => m StdGen
initStdGen = liftIO (mkStdGen <$> readClock 2)

global :: IORef StdGen
global = unsafePerformIO (initStdGen >>= newIORef)
{-# NOINLINE global #-}

-- | Draws from the global generator.
getStdRandom :: MonadIO m => (StdGen -> (a, StdGen)) -> m a
getStdRandom draw = liftIO (readIORef global >>= \g -> case draw g of (!a, !g2) -> a <$ writeIORef global g2)

-- | The global generator.
getStdGen :: MonadIO m => m StdGen
getStdGen = liftIO (readIORef global)

-- | Replaces the global generator.
setStdGen :: MonadIO m => StdGen -> m ()
setStdGen g = liftIO (writeIORef global g)

-- | Splits the global generator, and returns one half.
newStdGen :: MonadIO m => m StdGen
newStdGen = getStdRandom (\g -> case split g of (kept, given) -> (given, kept))

-- | As 'random', with the global generator.
randomIO :: (Random a, MonadIO m) => m a
randomIO = getStdRandom random

-- | As 'randomR', with the global generator.
randomRIO :: (Random a, MonadIO m) => (a, a) -> m a
randomRIO range = getStdRandom (randomR range)
