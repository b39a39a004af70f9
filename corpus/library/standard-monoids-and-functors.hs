-- Checks the standard monoids and functors: their shown forms, laws of bias, and class defaults.
{-# LANGUAGE TypeOperators #-}
import Control.Applicative
import Control.Arrow
import Control.Exception
import Control.Monad
import Control.Monad.Fix
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Bifoldable
import Data.Bitraversable
import Data.Dynamic
import Data.Foldable
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as F
import qualified Data.Functor.Sum as F
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import qualified Data.Monoid as M
import Data.Ord
import Data.Proxy
import Data.Semigroup
import Data.STRef.Lazy
import Data.Traversable
import Data.Typeable

data Tree a = Leaf | Node (Tree a) a (Tree a)

instance Foldable Tree where
  foldMap _ Leaf = mempty
  foldMap f (Node left x right) = foldMap f left <> f x <> foldMap f right

newtype Term = Term String

instance Show Term where
  show (Term text) = text

instance Semigroup Term where
  x <> y = Term ("(" ++ show x ++ show y ++ ")")

instance Num Term where
  (*) = (<>)
  x + y = Term ("(" ++ show x ++ "+" ++ show y ++ ")")
  fromInteger = Term . show
  negate x = Term ('-' : show x)
  abs = id
  signum = id

attempt :: Show a => a -> IO ()
attempt x = (evaluate (length (show x)) >> print x) `catch` \(ErrorCall message) -> putStrLn ("<" ++ message ++ ">")

main :: IO ()
main = do
  let one = 1 :: Int
      tree = Node (Node Leaf (Arg one 'a') Leaf) (Arg 2 'b') (Node (Node Leaf (Arg 1 'c') Leaf) (Arg 2 'd') Leaf)
      terms = Node (Node Leaf (Term "a") Leaf) (Term "b") (Node Leaf (Term "c") Leaf)
  print (Down one, Just (Down (-one)), Identity one, Const one :: Const Int (), ZipList [one], Proxy :: Proxy Int, Compose [Just one], F.Pair [one] (Just one), F.InL [one] :: F.Sum [] Maybe Int)
  print (minBound :: Down Bool, max (Down one) (Down 2), compare1 (Down one) (Down 2), read "Down 3" :: Down Int, read "Compose [Just 1]" :: Compose [] Maybe Int, read "Sum {getSum = 2}" :: Sum Int)
  print (Min one <> Min 2, Max one, First one <> First 2, Last one <> Last 2, M.First (Just one) <> mempty, M.Last Nothing <> M.Last (Just one), M.Alt [one], M.Ap (Just "a") <> M.Ap (Just "b"), Dual "a" <> Dual "b", WrapMonoid "a")
  print (maximum tree, minimum tree, maximum (toList tree), minimum (toList tree), maximumBy compare tree, minimumBy compare tree, maximum (Arg one 'a' :| [Arg 1 'b']), minimum (Arg one 'a' :| [Arg 1 'b']))
  print (sum terms, product terms, sum (toList terms), foldr1 (<>) terms, foldl1 (<>) terms, foldMap' Just terms, sconcat (Term "a" :| [Term "b", Term "c"]), sum (Term "a" :| [Term "b"]), sum (Just (Term "a")))
  print ([Term "x" ^ n | n <- [0 .. 7 :: Int]], [stimes n (Term "x") | n <- [1 .. 7 :: Int]])
  mapM_ attempt [stimes (-one) "a", stimes (0 :: Int) "a", mtimesDefault (3 :: Int) "ab", appEndo (stimes (3 :: Int) (diff "x")) "", take 3 (cycle1 "a")]
  attempt (stimes (0 :: Int) (Max one))
  attempt (stimes (0 :: Int) (Left one :: Either Int Int))
  attempt (foldr1 (+) (Leaf :: Tree Int))
  print (mapAccumR (\s x -> (s + x, s)) 0 (one :| [2, 3]), traverse (\x -> (show x, x)) (Just one), sequenceA [ZipList "ab", ZipList "cde"], ZipList "a" <|> ZipList "xyz", foldMapDefault show [one, 2], fmapDefault succ (Just one))
  print (filterM (const [True, False]) "ab", replicateM 2 "ab", zipWithM (\x y -> [x, y]) "ab" "cd", foldM (\x y -> [x, y]) 'a' "bc", mfilter odd (Just one), [one, 2] <**> [(+ 1), (* 10)], liftA3 (,,) "a" "b" "cd", ("x", one) >>= \n -> ("y", n))
  print (fmap (take 3) (mfix (\xs -> Just (one : xs))), map (take 2) (mfix (\xs -> [one : xs, 2 : xs])), runKleisli (Kleisli (\x -> [x, x + 1]) &&& arr show) one, (succ +++ not) (Left one), loop (\(x, ys) -> (take 2 ys, x : ys)) one)
  print (bifoldMap show id (one, "a"), biList (one, 2), bitraverse (\x -> [x]) (\y -> [y, y]) (Right one :: Either () Int), bimaximumBy (comparing fst) ((one, 'a'), (1, 'b')), bifoldl' (-) (+) 0 (one, 5), bimapAccumR (\s x -> (s + x, s)) (\s x -> (s * x, s)) 2 (one, 5))
  print (take 3 (Lazy.runST (newSTRef one >>= \r -> let go = modifySTRef r (* 2) >> (:) <$> readSTRef r <*> go in go)))
  mapM_ print [typeOf (one, "a", ()), typeOf (Just [not]), typeOf (either not not), typeOf (Map.singleton one (Just one)), typeRep (Proxy :: Proxy []), typeRep (Proxy :: Proxy (Either Int)), typeRep (Proxy :: Proxy ((,) Int)), typeOf (not, Just one), typeOf (map not), typeOf (fmap not . Just :: Bool -> Maybe Bool), typeOf (uncurry (&&)), typeOf (($ True) :: (Bool -> ()) -> ()), typeOf (1 :: Rational)]
  print (cast one :: Maybe Int, cast one :: Maybe Bool, eqT :: Maybe (Int :~: Int), splitTyConApp (typeOf "a"), toDyn one, fromDynamic (dynApp (toDyn not) (toDyn True)) :: Maybe Bool)
