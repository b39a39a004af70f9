-- A NaN keeps its bits wherever a Float or a Double is only moved or has its sign changed, and becomes
-- quiet in arithmetic and conversions.
import Data.Array.IO
import Data.Array.Unboxed
import Data.Array.Unsafe (castIOUArray)
import Data.IORef
import qualified Data.Map.Strict as Map
import Data.Word
import GHC.Float
import Numeric (showHex)

data Strict = Strict !Float !Int

hex :: (Integral a, Show a) => [a] -> IO ()
hex = putStrLn . unwords . map (`showHex` "")

carried :: Int -> Strict -> Strict
{-# NOINLINE carried #-}
carried 0 s = s
carried n (Strict x count) = carried (n - 1) (Strict (negate x) (count + 1))

patterns :: [Word32]
patterns = [0x7f800001, 0xff800001, 0x7fbfffff, 0xffa00000, 0x7fc00000, 0xffc12345, 0x7f800000, 0x80000000, 1, 0x807fffff]

main :: IO ()
main = do
  let floats = map castWord32ToFloat patterns
      each f = hex (map (castFloatToWord32 . f) floats)
  mapM_ each [id, negate, abs, signum, (+ 1), (* 2), (2 /), sqrt, exp, scaleFloat 3, double2Float . float2Double]
  mapM_ each [\x -> case carried 5 (Strict x 0) of Strict y _ -> y, \x -> Map.singleton () x Map.! (), (`max` 1), min 1]
  hex (map (castDoubleToWord64 . float2Double) floats)
  print (map decodeFloat floats, map isNaN floats, map isInfinite floats, floats)
  hex (map castFloatToWord32 (elems (amap negate (listArray (1, 10) floats) :: UArray Int Float)))
  asWords <- newListArray (1, 10) patterns :: IO (IOUArray Int Word32)
  asFloats <- castIOUArray asWords :: IO (IOUArray Int Float)
  mapM_ (\i -> readArray asFloats i >>= newIORef >>= readIORef >>= writeArray asFloats i . abs) [1 .. 10]
  getElems asWords >>= hex
  (newArray (1, 3) (head floats) :: IO (IOUArray Int Float)) >>= getElems >>= hex . map castFloatToWord32
  -- Constants, which an optimiser may fold.
  hex [castFloatToWord32 (negate (castWord32ToFloat 0x7f800123)), castFloatToWord32 (abs (castWord32ToFloat 0xff900000))]
  hex [castFloatToWord32 (castWord32ToFloat 0x7f800123 + 1), castFloatToWord32 (double2Float (castWord64ToDouble 0x7ff0000000000001))]
  let doubles = map castWord64ToDouble [0x7ff0000000000001, 0xfff4000000000000, 0x7ff8000000000123]
  mapM_ (\f -> hex (map (castDoubleToWord64 . f) doubles)) [id, negate, abs, (+ 1)]
  hex (map castDoubleToWord64 (elems (listArray (1, 3) doubles :: UArray Int Double)))
