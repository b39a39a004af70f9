{-# LANGUAGE ExistentialQuantification #-}
-- Local functions whose uses agree on a dictionary, disagree, or get it from an inner scope.
import Data.Ratio
import Data.Word

data Number = forall a. (Show a, Num a) => Number a

outer :: (Show a, Num a) => a -> [String]
outer x = [twice x, twice (x + 1), again x, shown [x], shown [x, 2]]
  where
    twice y = show (y * 2)
    again y = twice y ++ twice y
    shown ys = show ys

opened :: [Number] -> [String]
opened numbers = map (\(Number n) -> next n) numbers
  where
    next n = show (n + 1)

sibling = (viaInt 3, viaBoth (1 :: Word8), viaBoth 0.5)
  where
    wrap n = n + 255
    viaInt n = wrap n + length []
    viaBoth n = show (wrap n)

mutual :: Word8 -> (Bool, Bool)
mutual n = (isEven n, isOdd (n + 300))
  where
    isEven 0 = True
    isEven k = isOdd (k - 1)
    isOdd 0 = False
    isOdd k = isEven (k - 1)

nested n = middle n
  where
    middle k = let inner j = if j < 1 then k else inner (j - 1) / 2 in inner k

unused = 'u' where never x = x + 1

main :: IO ()
main = do
  mapM_ putStrLn (outer (2 :: Int) ++ outer 0.25 ++ outer (1 % 3))
  print (opened [Number 1, Number 1.5, Number (255 :: Word8)])
  print sibling
  print (mutual 7)
  print (nested 2, nested (3 % 1), nested (1.5 :: Float), unused)
