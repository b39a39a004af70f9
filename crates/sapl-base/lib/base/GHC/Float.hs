-- | Conversions between the floating-point types, 'Int' and bit patterns.
module GHC.Float
  ( Float, Double, Floating (..), RealFloat (..), float2Double, double2Float, int2Double, int2Float, double2Int
  , float2Int, castWord64ToDouble, castDoubleToWord64, castWord32ToFloat, castFloatToWord32
  , floatToDigits, showFloat, fromRat, powerDouble, powerFloat, sqrtDouble
  ) where

import Data.Word
import Numeric
import Sapl.Floating
import Sapl.Num (doubleToBits)

-- | The same value.
float2Double :: Float -> Double
float2Double = operand

-- | The nearest 'Float'.
double2Float :: Double -> Float
double2Float = narrow

-- | The nearest 'Double'.
int2Double :: Int -> Double
int2Double = fromIntegral

-- | The nearest 'Float'.
int2Float :: Int -> Float
int2Float = fromIntegral

-- | The whole part.
double2Int :: Double -> Int
double2Int = doubleToInt

-- | The whole part.
float2Int :: Float -> Int
float2Int = doubleToInt . widen

-- | The number that has these bits.
castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = doubleFromBits . fromIntegral

-- | A number's bits.
castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = fromIntegral . doubleToBits

-- | The number that has these bits.
castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = floatFromBits . fromIntegral

-- | A number's bits.
castFloatToWord32 :: Float -> Word32
castFloatToWord32 = fromIntegral . floatToBits
