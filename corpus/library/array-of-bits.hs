-- Unboxed arrays of Bool: a bit for each element, at sizes around those of a byte and of a word.
import Control.Monad
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe (castIOUArray)
import Data.Word

main :: IO ()
main = do
  forM_ [0, 1, 7, 8, 9, 63, 64, 65, 130] $ \size -> do
    let model = [i * i `mod` 7 < 2 | i <- [1 .. size]]
        fromList = listArray (-3, size - 4) model :: UArray Int Bool
        changed start = runSTUArray $ do
          items <- newArray (-3, size - 4) start
          items <$ sequence_ [writeArray items i x | (i, x) <- zip [-3 ..] model, x /= start]
        toggled = accum (/=) fromList [(i, True) | i <- indices fromList]
    print (elems fromList == model, changed True == fromList, changed False == fromList, toggled == amap not fromList, length (filter snd (assocs toggled)))
  bits <- newListArray (0, 23) (map (== '1') "100000000110000011111110") :: IO (IOUArray Int Bool)
  bytes <- castIOUArray bits :: IO (IOUArray Int Word8)
  mapM (readArray bytes) [0, 1, 2] >>= print
  large <- newArray (1, 400000000) True :: IO (IOUArray Int Bool)
  writeArray large 399999999 False
  mapM (readArray large) [1, 399999998, 399999999, 400000000] >>= print
