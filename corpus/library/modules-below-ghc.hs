import Control.Monad.ST
import Foreign
import GHC.Arr
import GHC.Base
import GHC.Int (Int8)
import GHC.Natural (Natural)
import GHC.Unicode (toUpper)
import GHC.Word (Word8)

main :: IO ()
main = do
  print (fromBool True + 255 :: Word8, toBool (2 :: Int8), popCount (255 :: Natural), shiftL 1 4 :: Word16)
  print (toUpper (unsafeChr (ord 'a' + 1)), minInt, maxInt, map (\f -> f (-7) 2) [quotInt, remInt, divInt, modInt])
  print (join [[1], [2 :: Int]], Nothing <|> Just 'x', 'a' :| "b")
  let letters = listArray ('a', 'c') "xyz"
  print (numElements letters, unsafeAt letters 1, amap succ letters)
  print $ runST $ do
    copy <- thawSTArray letters
    writeSTArray copy 'a' '1'
    before <- freezeSTArray copy
    unsafeReadSTArray copy 0 >>= unsafeWriteSTArray copy 2
    after <- unsafeFreezeSTArray copy
    other <- newSTArray (3, 4 :: Int) True >>= unsafeFreezeSTArray >>= unsafeThawSTArray
    element <- readSTArray other 4
    return (letters, before, after, boundsSTArray copy, element)
