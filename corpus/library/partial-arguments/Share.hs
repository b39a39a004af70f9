-- | Written by @crates/sapl/tests/laziness@.
module Share (share) where

import Instances ()
import qualified Control.Monad.Trans.RWS
import qualified Control.Monad.Trans.Cont
import qualified Control.Monad.Trans.List
import qualified Control.Monad.Trans.Reader
import qualified Control.Monad.Trans.Select
import qualified Data.Ix
import qualified Data.Int
import qualified Data.Bits
import qualified Data.Char
import qualified Data.List
import qualified Data.Word
import qualified Data.Either
import qualified Data.IntMap
import qualified Data.Monoid
import qualified Data.Functor
import qualified Control.Monad
import qualified Data.Foldable
import qualified Data.Semigroup
import qualified Data.Traversable
import qualified Control.Monad.RWS
import qualified Control.Monad.Zip
import qualified Data.Functor.Const
import qualified Data.IntMap.Strict
import qualified Data.List.NonEmpty
import qualified Control.Applicative
import qualified Control.Monad.Trans
import qualified Data.Functor.Compose
import qualified Data.Functor.Product
import qualified Data.Functor.Identity
import qualified Control.Concurrent.MVar
import qualified Data.Containers.ListUtils
import qualified Text.ParserCombinators.ReadP
import qualified Control.Applicative.Backwards
import Partial

share :: [Check]
share =
  [ check [55320 .. 55329] (Control.Applicative.unwrapMonad :: Control.Applicative.WrappedMonad (Either Term) Term -> Either Term Term)
  , check [27200 .. 27209] ((Control.Monad.<=<) :: (Term -> Either Term Term) -> (Term -> Either Term Term) -> Term -> Either Term Term)
  , check [21040 .. 21049] (Control.Monad.RWS.ask :: Control.Monad.Trans.Reader.ReaderT Term Data.Functor.Identity.Identity Term)
  , check [17140 .. 17149] (Control.Monad.Trans.RWS.execRWST :: Control.Monad.Trans.RWS.RWST Term Term Term ((,) [Term]) Term -> Term -> Term -> ([Term], (Term, Term)))
  , check [4200 .. 4209] (Control.Monad.Trans.RWS.pass :: Control.Monad.Trans.RWS.RWST Term Term Term [] (Term, Term -> Term) -> Control.Monad.Trans.RWS.RWST Term Term Term [] Term)
  , check [62980 .. 62989] (Control.Monad.Zip.mzip :: Data.List.NonEmpty.NonEmpty Term -> Data.List.NonEmpty.NonEmpty Term -> Data.List.NonEmpty.NonEmpty (Term, Term))
  , check [29120 .. 29129] (Control.Monad.zipWithM_ :: (Term -> Term -> Data.Functor.Const.Const [Term] Term) -> [Term] -> [Term] -> Data.Functor.Const.Const [Term] ())
  , check [48920 .. 48929] (Data.Bits.complementBit :: Data.Int.Int64 -> Int -> Data.Int.Int64)
  , check [19720 .. 19729] (Data.Containers.ListUtils.nubInt :: [Int] -> [Int])
  , check [24800 .. 24809] (Data.Either.partitionEithers :: [Either Term Term] -> ([Term], [Term]))
  , check [74360 .. 74369] (Data.Foldable.foldMap' :: (Term -> [Char]) -> Data.Monoid.Product Term -> [Char])
  , check [29920 .. 29929] (foldr1 :: (Term -> Term -> Term) -> Data.Functor.Product.Product (Either Term) (Either Term) Term -> Term)
  , check [92440 .. 92449] (Control.Monad.forM_ :: [Term] -> (Term -> Control.Monad.Trans.Cont.ContT Term Data.Functor.Identity.Identity Term) -> Control.Monad.Trans.Cont.ContT Term Data.Functor.Identity.Identity ())
  , check [13820 .. 13829] (Data.IntMap.Strict.unionWithKey :: (Int -> Term -> Term -> Term) -> Data.IntMap.IntMap Term -> Data.IntMap.IntMap Term -> Data.IntMap.IntMap Term)
  , check [83760 .. 83769] (Data.List.NonEmpty.unzip :: Data.Functor.Const.Const [Term] (Term, Term) -> (Data.Functor.Const.Const [Term] Term, Data.Functor.Const.Const [Term] Term))
  , check [23420 .. 23429] (Data.Traversable.fmapDefault :: (Term -> Term) -> ([Term], Term) -> ([Term], Term))
  , check [26000 .. 26009] ((<*>) :: Control.Applicative.Backwards.Backwards ((,) [Term]) (Term -> Term) -> Control.Applicative.Backwards.Backwards ((,) [Term]) Term -> Control.Applicative.Backwards.Backwards ((,) [Term]) Term)
  , check [8180 .. 8189] (fmap :: (Term -> Term) -> Data.Functor.Compose.Compose Data.Functor.Identity.Identity (Control.Monad.Trans.Cont.ContT Term Data.Functor.Identity.Identity) Term -> Data.Functor.Compose.Compose Data.Functor.Identity.Identity (Control.Monad.Trans.Cont.ContT Term Data.Functor.Identity.Identity) Term)
  , check [42020 .. 42029] (fmap :: (Term -> Term) -> Control.Monad.Trans.Select.SelectT Term ((,) [Term]) Term -> Control.Monad.Trans.Select.SelectT Term ((,) [Term]) Term)
  , check [62000 .. 62009] (Data.Semigroup.sconcat :: Data.List.NonEmpty.NonEmpty (Term -> [Term]) -> Term -> [Term])
  , check [7600 .. 7609] ((<=) :: Data.Functor.Product.Product Data.Functor.Identity.Identity Data.Functor.Identity.Identity Term -> Data.Functor.Product.Product Data.Functor.Identity.Identity Data.Functor.Identity.Identity Term -> Bool)
  , check [83000 .. 83009] ((<=) :: Control.Monad.Trans.List.ListT Data.Functor.Identity.Identity Term -> Control.Monad.Trans.List.ListT Data.Functor.Identity.Identity Term -> Bool)
  , check [40920 .. 40929] ((<=) :: (Term, Term, Term) -> (Term, Term, Term) -> Bool)
  , check [56400 .. 56409] ((<=) :: Data.Word.Word64 -> Data.Word.Word64 -> Bool)
  , check [22580 .. 22589] ((>=) :: Data.Monoid.Dual Term -> Data.Monoid.Dual Term -> Bool)
  , check [23900 .. 23909] (max :: Data.Int.Int64 -> Data.Int.Int64 -> Data.Int.Int64)
  , check [70020 .. 70029] (enumFromThenTo :: Ordering -> Ordering -> Ordering -> [Ordering])
  , check [36980 .. 36989] (enumFromTo :: Data.Semigroup.Max Double -> Data.Semigroup.Max Double -> [Data.Semigroup.Max Double])
  , check [49720 .. 49729] (minBound :: Data.Char.GeneralCategory)
  , check [29800 .. 29809] (asin :: Double -> Double)
  , check [71060 .. 71069] (asinh :: Data.Functor.Const.Const Double Term -> Data.Functor.Const.Const Double Term)
  , check [73920 .. 73929] (Data.Ix.index :: (Int, Int) -> Int -> Int)
  , check [19580 .. 19589] (Data.Ix.index :: ((Char, Integer, Char), (Char, Integer, Char)) -> (Char, Integer, Char) -> Int)
  , check [93820 .. 93829] (Control.Concurrent.MVar.tryPutMVar :: Control.Concurrent.MVar.MVar Term -> Term -> IO Bool)
  , check [69260 .. 69269] (Text.ParserCombinators.ReadP.satisfy :: (Char -> Bool) -> Text.ParserCombinators.ReadP.ReadP Char)
  ]
