-- The libraries on arguments that are partly undefined or endless: see docs/testing.md.
import qualified Control.Applicative
import qualified Control.Applicative.Backwards
import qualified Control.Exception
import qualified Control.Monad.Trans.Identity
import qualified Control.Monad.Trans.RWS
import qualified Control.Monad.Trans.RWS.CPS
import qualified Control.Monad.Trans.RWS.Strict
import qualified Control.Monad.Trans.State
import qualified Control.Monad.Trans.Writer
import qualified Control.Monad.Zip
import qualified Data.Bifoldable
import qualified Data.Complex
import qualified Data.Foldable
import qualified Data.Functor.Contravariant
import qualified Data.Functor.Identity
import qualified Data.IntMap
import qualified Data.IntMap.Strict
import qualified Data.IntSet
import qualified Data.Ix
import qualified Data.List
import qualified Data.List.NonEmpty
import qualified Data.Map
import qualified Data.Map.Merge.Lazy
import qualified Data.Map.Merge.Strict
import qualified Data.Monoid
import qualified Data.Proxy
import qualified Data.Semigroup
import qualified Data.Sequence
import qualified Data.Set
import qualified Data.Tree
import qualified Data.Word
import qualified Numeric.Natural
import qualified Text.Printf
import Instances ()
import Partial
import Share

main :: IO ()
main = run id (delicate ++ share)

-- | Samples that few seeds find. Each is a line of the comparison's report.
delicate :: [Check]
delicate =
  [ check [36623] (Control.Monad.Trans.RWS.CPS.evalRWS :: Control.Monad.Trans.RWS.CPS.RWST Term [Term] Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, [Term]))
  , check [98333] (Control.Monad.Trans.RWS.CPS.execRWS :: Control.Monad.Trans.RWS.CPS.RWST Term [Char] Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, [Char]))
  , check [26883] (Control.Monad.Trans.RWS.CPS.state :: (Term -> (Term, Term)) -> Control.Monad.Trans.RWS.CPS.RWST Term [Char] Term (Either Term) Term)
  , check [49719] (Control.Monad.Trans.RWS.evalRWS :: Control.Monad.Trans.RWS.RWST Term Term Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, Term))
  , check [52912] (Control.Monad.Trans.RWS.execRWS :: Control.Monad.Trans.RWS.RWST Term Term Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, Term))
  , check [29809] (Control.Monad.Trans.RWS.Strict.evalRWS :: Control.Monad.Trans.RWS.Strict.RWST Term Term Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, Term))
  , check [96964] (Control.Monad.Trans.RWS.Strict.execRWS :: Control.Monad.Trans.RWS.Strict.RWST Term Term Term Data.Functor.Identity.Identity Term -> Term -> Term -> (Term, Term))
  , check [56768] (Control.Monad.Zip.munzip :: Data.Monoid.Alt [] (Term, Term) -> (Data.Monoid.Alt [] Term, Data.Monoid.Alt [] Term))
  , check [96162] (Control.Monad.Zip.mzipWith :: (Term -> Term -> Term) -> Data.Complex.Complex Term -> Data.Complex.Complex Term -> Data.Complex.Complex Term)
  , check [55834] (Data.Bifoldable.bifoldl' :: (Term -> Term -> Term) -> (Term -> Term -> Term) -> Term -> Either Term Term -> Term)
  , check [4559] (Data.Bifoldable.bifoldr' :: (Term -> Term -> Term) -> (Term -> Term -> Term) -> Term -> Either Term Term -> Term)
  , check [24341] (Data.Bifoldable.bimaximum :: (Term, Term) -> Term)
  , check [68691] (elem :: Term -> Data.Map.Map Term Term -> Bool)
  , check [49914] (foldMap :: (Term -> Data.Monoid.Sum Int) -> Phantom Term -> Data.Monoid.Sum Int)
  , check [35148] (Data.Foldable.foldMap' :: (Term -> Data.Monoid.Dual [Term]) -> Data.Set.Set Term -> Data.Monoid.Dual [Term])
  , check [61418] (Data.Foldable.foldMap' :: (Term -> Data.Monoid.Dual [Term]) -> Data.Map.Map Term Term -> Data.Monoid.Dual [Term])
  , check [43232] (Data.List.foldl' :: (Term -> Term -> Term) -> Term -> Control.Applicative.Backwards.Backwards [] Term -> Term)
  , check [26057] (Data.List.foldl' :: (Term -> Term -> Term) -> Term -> Control.Monad.Trans.Identity.IdentityT [] Term -> Term)
  , check [18268] (Data.List.foldl' :: (Term -> Term -> Term) -> Term -> Data.Map.Map Term Term -> Term)
  , check [11686] (Data.Foldable.foldr' :: (Term -> Term -> Term) -> Term -> Control.Monad.Trans.Identity.IdentityT [] Term -> Term)
  , check [43662] (Data.Foldable.foldr' :: (Term -> Term -> Term) -> Term -> [Term] -> Term)
  , check [47051] (Data.Foldable.foldr' :: (Term -> Term -> Term) -> Term -> Control.Applicative.ZipList Term -> Term)
  , check [62733] (length :: Phantom Term -> Int)
  , check [75269] (length :: Control.Monad.Trans.Writer.WriterT Term ((,) [Term]) Term -> Int)
  , check [15728] (length :: Data.Monoid.Alt ((,) [Term]) Term -> Int)
  , check [21217] (maximum :: Control.Monad.Trans.Identity.IdentityT [] Term -> Term)
  , check [22328] (maximum :: Data.Map.Map Term Term -> Term)
  , check [56508] (maximum :: Data.Monoid.Alt [] Term -> Term)
  , check [12825] (minimum :: Data.Map.Map Term Term -> Term)
  , check [85694] (null :: Phantom Term -> Bool)
  , check [85228] (null :: Nested Term -> Bool)
  , check [24909] (null :: Derived Term -> Bool)
  , check [77864] (null :: Data.Tree.Tree Term -> Bool)
  , check [71558] (Data.IntMap.alterF :: (Maybe Term -> ([Term], Maybe Term)) -> Int -> Data.IntMap.IntMap Term -> ([Term], Data.IntMap.IntMap Term))
  , check [86631] (Data.IntMap.restrictKeys :: Data.IntMap.IntMap Term -> Data.IntSet.IntSet -> Data.IntMap.IntMap Term)
  , check [179] (Data.IntMap.split :: Int -> Data.IntMap.IntMap Term -> (Data.IntMap.IntMap Term, Data.IntMap.IntMap Term))
  , check [96488] (Data.IntMap.splitLookup :: Int -> Data.IntMap.IntMap Term -> (Data.IntMap.IntMap Term, Maybe Term, Data.IntMap.IntMap Term))
  , check [24514] (Data.IntMap.withoutKeys :: Data.IntMap.IntMap Term -> Data.IntSet.IntSet -> Data.IntMap.IntMap Term)
  , check [46637] (Data.IntMap.Strict.alterF :: (Maybe Term -> [Maybe Term]) -> Int -> Data.IntMap.IntMap Term -> [Data.IntMap.IntMap Term])
  , check [56038] (Data.IntMap.Strict.mapAccum :: (Term -> Term -> (Term, Term)) -> Term -> Data.IntMap.IntMap Term -> (Term, Data.IntMap.IntMap Term))
  , check [5952] (Data.IntMap.Strict.mapAccumRWithKey :: (Term -> Int -> Term -> (Term, Term)) -> Term -> Data.IntMap.IntMap Term -> (Term, Data.IntMap.IntMap Term))
  , check [54059] (Data.IntMap.Strict.mapAccumWithKey :: (Term -> Int -> Term -> (Term, Term)) -> Term -> Data.IntMap.IntMap Term -> (Term, Data.IntMap.IntMap Term))
  , check [84183] (Data.IntSet.foldr' :: (Int -> Term -> Term) -> Term -> Data.IntSet.IntSet -> Term)
  , check [75104] (Data.IntSet.splitMember :: Int -> Data.IntSet.IntSet -> (Data.IntSet.IntSet, Bool, Data.IntSet.IntSet))
  , check [13794] (Data.Map.difference :: Data.Map.Map Term Term -> Data.Map.Map Term Term -> Data.Map.Map Term Term)
  , check [69489] (Data.Map.foldlWithKey' :: (Term -> Term -> Term -> Term) -> Term -> Data.Map.Map Term Term -> Term)
  , check [57326] (Data.Map.foldr' :: (Term -> Term -> Term) -> Term -> Data.Map.Map Term Term -> Term)
  , check [95187] (Data.Map.foldrWithKey' :: (Term -> Term -> Term -> Term) -> Term -> Data.Map.Map Term Term -> Term)
  , check [14028] (Data.Map.Merge.Strict.mapMaybeMissing :: (Term -> Term -> Maybe Term) -> Data.Map.Merge.Lazy.WhenMissing Maybe Term Term Term)
  , check [87769] (Data.Map.Merge.Strict.mapMissing :: (Term -> Term -> Term) -> Data.Map.Merge.Lazy.WhenMissing [] Term Term Term)
  , check [6713] (Data.Map.Merge.Strict.zipWithMatched :: (Term -> Term -> Term -> Term) -> Data.Map.Merge.Lazy.WhenMatched IO Term Term Term Term)
  , check [86203] (Data.Map.Merge.Strict.zipWithMaybeMatched :: (Term -> Term -> Term -> Maybe Term) -> Data.Map.Merge.Lazy.WhenMatched [] Term Term Term Term)
  , check [17369] ((Data.Set.\\) :: Data.Set.Set Term -> Data.Set.Set Term -> Data.Set.Set Term)
  , check [51192] (Data.Set.alterF :: (Bool -> Maybe Bool) -> Term -> Data.Set.Set Term -> Maybe (Data.Set.Set Term))
  , check [394] (Data.Set.split :: Term -> Data.Set.Set Term -> (Data.Set.Set Term, Data.Set.Set Term))
  , check [60764] (traverse :: (Term -> Maybe Term) -> Phantom Term -> Maybe (Phantom Term))
  , check [74014] (Data.Tree.unfoldTreeM_BF :: (Term -> Control.Monad.Trans.State.StateT Term Data.Functor.Identity.Identity (Term, [Term])) -> Term -> Control.Monad.Trans.State.StateT Term Data.Functor.Identity.Identity (Data.Tree.Tree Term))
  , check [22969] ((<>) :: Data.List.NonEmpty.NonEmpty Term -> Data.List.NonEmpty.NonEmpty Term -> Data.List.NonEmpty.NonEmpty Term)
  , check [84381] ((>>=) :: Data.List.NonEmpty.NonEmpty Term -> (Term -> Data.List.NonEmpty.NonEmpty Term) -> Data.List.NonEmpty.NonEmpty Term)
  , check [73339] (mconcat :: [Data.Proxy.Proxy Term] -> Data.Proxy.Proxy Term)
  , check [60494] (Data.Semigroup.sconcat :: Data.List.NonEmpty.NonEmpty (Data.Proxy.Proxy Term) -> Data.Proxy.Proxy Term)
  , check [24378] (Data.Semigroup.sconcat :: Data.List.NonEmpty.NonEmpty (Data.List.NonEmpty.NonEmpty Term) -> Data.List.NonEmpty.NonEmpty Term)
  , check [49043] (Data.Semigroup.stimes :: Int -> Data.Functor.Contravariant.Predicate Term -> Data.Functor.Contravariant.Predicate Term)
  , check [27427] (Data.Semigroup.stimes :: Int -> Data.Functor.Contravariant.Equivalence Term -> Data.Functor.Contravariant.Equivalence Term)
  , check [89989] (Data.Semigroup.stimes :: Int -> Data.Proxy.Proxy Term -> Data.Proxy.Proxy Term)
  , check [85895] ((==) :: Control.Exception.ErrorCall -> Control.Exception.ErrorCall -> Bool)
  , check [7836] (compare :: Control.Exception.ErrorCall -> Control.Exception.ErrorCall -> Ordering)
  , check [7389] (Data.Ix.rangeSize :: (Data.Proxy.Proxy Term, Data.Proxy.Proxy Term) -> Int)
  , check [4581] (show :: Control.Exception.Deadlock -> [Char])
  , check [88064] (show :: Control.Exception.ArrayException -> [Char])
  , check [58199] (showsPrec :: Int -> Float -> [Char] -> [Char])
  , check [5624] (showsPrec :: Int -> Double -> [Char] -> [Char])
  , check [4392] (Text.Printf.formatArg :: Data.Word.Word64 -> Text.Printf.FieldFormat -> [Char] -> [Char])
  , check [94600] (Text.Printf.formatArg :: Data.Word.Word16 -> Text.Printf.FieldFormat -> [Char] -> [Char])
  , check [19361] (Text.Printf.formatArg :: Numeric.Natural.Natural -> Text.Printf.FieldFormat -> [Char] -> [Char])
  , check [15159] (Text.Printf.formatArg :: Int -> Text.Printf.FieldFormat -> [Char] -> [Char])
  , check [96722] (Data.List.foldl' :: (Term -> Term -> Term) -> Term -> Data.Sequence.Seq Term -> Term)
  , check [70789] (Data.Foldable.foldr' :: (Term -> Term -> Term) -> Term -> Data.Sequence.Seq Term -> Term)
  , check [1186] (Data.List.NonEmpty.nubBy :: (Term -> Term -> Bool) -> Data.List.NonEmpty.NonEmpty Term -> Data.List.NonEmpty.NonEmpty Term)
  ]
