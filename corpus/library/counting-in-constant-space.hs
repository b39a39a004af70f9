-- Long lists in constant space, and lazy numbers that stay lazy.
import Data.Int (Int32)
import Data.List (genericLength)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Semigroup (sconcat)
import Numeric.Natural (Natural)

data Peano = Zero | Next Peano
  deriving (Eq, Ord)

instance Num Peano where
  Zero + n = n
  Next m + n = Next (m + n)
  fromInteger n = if n == 0 then Zero else Next (fromInteger (n - 1))

count :: Num i => Int -> i
{-# NOINLINE count #-}
count size = genericLength [1 .. size]

main :: IO ()
main = do
  print (count 4000000 :: Int, count 4000001 :: Word, count 4000002 :: Int32)
  print (count 4000003 :: Double, count 4000004 :: Float, count 4000005 :: Natural)
  print (NonEmpty.xor (True :| map even [1 .. 4000006 :: Int]))
  print (length (sconcat (fmap pure (0 :| [1 .. 2000000 :: Int])) :: NonEmpty Int))
  print (genericLength (repeat ()) > (3 :: Peano))
