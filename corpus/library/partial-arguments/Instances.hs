{-# LANGUAGE FlexibleContexts, FlexibleInstances, UndecidableInstances #-}

-- | Written by @crates/sapl/tests/laziness@.
module Instances () where

import qualified Control.Monad.Trans.RWS
import qualified Control.Monad.Trans.Cont
import qualified Control.Monad.Trans.List
import qualified Control.Monad.Trans.Accum
import qualified Control.Monad.Trans.Error
import qualified Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.State
import qualified Control.Monad.Trans.Except
import qualified Control.Monad.Trans.Reader
import qualified Control.Monad.Trans.Select
import qualified Control.Monad.Trans.Writer
import qualified Control.Monad.Trans.Identity
import qualified Control.Monad.Trans.RWS.Strict
import qualified Control.Monad.Trans.State.Strict
import qualified Control.Monad.Trans.Writer.Strict
import qualified Data.Ord
import qualified Data.Char
import qualified Data.List
import qualified Data.Fixed
import qualified Data.Graph
import qualified Data.Proxy
import qualified Data.Monoid
import qualified Text.Printf
import qualified Data.Complex
import qualified Data.Functor
import qualified Data.Version
import qualified Control.Arrow
import qualified Control.Monad
import qualified Data.Sequence
import qualified Data.Semigroup
import qualified Data.Functor.Sum
import qualified Control.Exception
import qualified Data.Functor.Const
import qualified Data.List.NonEmpty
import qualified Control.Applicative
import qualified Control.Monad.Trans
import qualified Data.Functor.Compose
import qualified Data.Functor.Product
import qualified Data.Functor.Reverse
import qualified Data.Functor.Constant
import qualified Data.Functor.Identity
import qualified Control.Applicative.Lift
import qualified Data.Functor.Contravariant
import qualified Control.Applicative.Backwards
import Partial

instance (Value t0, Value t1, Value t2) => Value (t0, t1, t2) where { make = node (\s -> [(,,) (make (part 0 s)) (make (part 1 s)) (make (part 2 s))] !! roll 1 s); view s ((,,) x0 x1 x2) = Shape ",," [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2] }
instance (Value t0, Value t1, Value t2, Value t3) => Value (t0, t1, t2, t3) where { make = node (\s -> [(,,,) (make (part 0 s)) (make (part 1 s)) (make (part 2 s)) (make (part 3 s))] !! roll 1 s); view s ((,,,) x0 x1 x2 x3) = Shape ",,," [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2, view (part 3 s) x3] }
instance (Value t0, Value t1, Value t2, Value t3, Value t4) => Value (t0, t1, t2, t3, t4) where { make = node (\s -> [(,,,,) (make (part 0 s)) (make (part 1 s)) (make (part 2 s)) (make (part 3 s)) (make (part 4 s))] !! roll 1 s); view s ((,,,,) x0 x1 x2 x3 x4) = Shape ",,,," [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2, view (part 3 s) x3, view (part 4 s) x4] }
instance (Value t0, Value t1, Value t2, Value t3, Value t4, Value t5) => Value (t0, t1, t2, t3, t4, t5) where { make = node (\s -> [(,,,,,) (make (part 0 s)) (make (part 1 s)) (make (part 2 s)) (make (part 3 s)) (make (part 4 s)) (make (part 5 s))] !! roll 1 s); view s ((,,,,,) x0 x1 x2 x3 x4 x5) = Shape ",,,,," [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2, view (part 3 s) x3, view (part 4 s) x4, view (part 5 s) x5] }
instance (Value t0, Value t1, Value t2, Value t3, Value t4, Value t5, Value t6) => Value (t0, t1, t2, t3, t4, t5, t6) where { make = node (\s -> [(,,,,,,) (make (part 0 s)) (make (part 1 s)) (make (part 2 s)) (make (part 3 s)) (make (part 4 s)) (make (part 5 s)) (make (part 6 s))] !! roll 1 s); view s ((,,,,,,) x0 x1 x2 x3 x4 x5 x6) = Shape ",,,,,," [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2, view (part 3 s) x3, view (part 4 s) x4, view (part 5 s) x5, view (part 6 s) x6] }
instance (Value (f a)) => Value (Control.Applicative.Backwards.Backwards f a) where { make = Control.Applicative.Backwards.Backwards . make; view s (Control.Applicative.Backwards.Backwards x) = view s x }
instance (Value (f a), Value a) => Value (Control.Applicative.Lift.Lift f a) where { make = node (\s -> [Control.Applicative.Lift.Other (make (part 0 s)), Control.Applicative.Lift.Pure (make (part 0 s))] !! roll 2 s); view s (Control.Applicative.Lift.Other x0) = Shape "Other" [view (part 0 s) x0]; view s (Control.Applicative.Lift.Pure x0) = Shape "Pure" [view (part 0 s) x0] }
instance (Value (a b c)) => Value (Control.Applicative.WrappedArrow a b c) where { make = Control.Applicative.WrapArrow . make; view s (Control.Applicative.WrapArrow x) = view s x }
instance (Value (m a)) => Value (Control.Applicative.WrappedMonad m a) where { make = Control.Applicative.WrapMonad . make; view s (Control.Applicative.WrapMonad x) = view s x }
instance (Value [a]) => Value (Control.Applicative.ZipList a) where { make = Control.Applicative.ZipList . make; view s (Control.Applicative.ZipList x) = view s x }
instance (Value (a () b)) => Value (Control.Arrow.ArrowMonad a b) where { make = Control.Arrow.ArrowMonad . make; view s (Control.Arrow.ArrowMonad x) = view s x }
instance (Value (a -> m b)) => Value (Control.Arrow.Kleisli m a b) where { make = Control.Arrow.Kleisli . make; view s (Control.Arrow.Kleisli x) = view s x }
instance Value Control.Exception.NestedAtomically where { make = node (\s -> [Control.Exception.NestedAtomically] !! roll 1 s); view s (Control.Exception.NestedAtomically) = Shape "NestedAtomically" [] }
instance Value Control.Exception.NoMethodError where { make = Control.Exception.NoMethodError . make; view s (Control.Exception.NoMethodError x) = view s x }
instance Value Control.Exception.NonTermination where { make = node (\s -> [Control.Exception.NonTermination] !! roll 1 s); view s (Control.Exception.NonTermination) = Shape "NonTermination" [] }
instance Value Control.Exception.PatternMatchFail where { make = Control.Exception.PatternMatchFail . make; view s (Control.Exception.PatternMatchFail x) = view s x }
instance Value Control.Exception.RecConError where { make = Control.Exception.RecConError . make; view s (Control.Exception.RecConError x) = view s x }
instance Value Control.Exception.RecSelError where { make = Control.Exception.RecSelError . make; view s (Control.Exception.RecSelError x) = view s x }
instance Value Control.Exception.RecUpdError where { make = Control.Exception.RecUpdError . make; view s (Control.Exception.RecUpdError x) = view s x }
instance Value Control.Exception.TypeError where { make = Control.Exception.TypeError . make; view s (Control.Exception.TypeError x) = view s x }
instance (Value (w -> m (a, w))) => Value (Control.Monad.Trans.Accum.AccumT w m a) where { make = Control.Monad.Trans.Accum.AccumT . make; view s (Control.Monad.Trans.Accum.AccumT x) = view s x }
instance (Value ((a -> m r) -> m r)) => Value (Control.Monad.Trans.Cont.ContT r m a) where { make = Control.Monad.Trans.Cont.ContT . make; view s (Control.Monad.Trans.Cont.ContT x) = view s x }
instance (Value (m (Either e a))) => Value (Control.Monad.Trans.Error.ErrorT e m a) where { make = Control.Monad.Trans.Error.ErrorT . make; view s (Control.Monad.Trans.Error.ErrorT x) = view s x }
instance (Value (m (Either e a))) => Value (Control.Monad.Trans.Except.ExceptT e m a) where { make = Control.Monad.Trans.Except.ExceptT . make; view s (Control.Monad.Trans.Except.ExceptT x) = view s x }
instance (Value (f a)) => Value (Control.Monad.Trans.Identity.IdentityT f a) where { make = Control.Monad.Trans.Identity.IdentityT . make; view s (Control.Monad.Trans.Identity.IdentityT x) = view s x }
instance (Value (m [a])) => Value (Control.Monad.Trans.List.ListT m a) where { make = Control.Monad.Trans.List.ListT . make; view s (Control.Monad.Trans.List.ListT x) = view s x }
instance (Value (m (Maybe a))) => Value (Control.Monad.Trans.Maybe.MaybeT m a) where { make = Control.Monad.Trans.Maybe.MaybeT . make; view s (Control.Monad.Trans.Maybe.MaybeT x) = view s x }
instance (Value (r -> s -> m (a, s, w))) => Value (Control.Monad.Trans.RWS.RWST r w s m a) where { make = Control.Monad.Trans.RWS.RWST . make; view s (Control.Monad.Trans.RWS.RWST x) = view s x }
instance (Value (r -> s -> m (a, s, w))) => Value (Control.Monad.Trans.RWS.Strict.RWST r w s m a) where { make = Control.Monad.Trans.RWS.Strict.RWST . make; view s (Control.Monad.Trans.RWS.Strict.RWST x) = view s x }
instance (Value (r -> m a)) => Value (Control.Monad.Trans.Reader.ReaderT r m a) where { make = Control.Monad.Trans.Reader.ReaderT . make; view s (Control.Monad.Trans.Reader.ReaderT x) = view s x }
instance (Value ((a -> m r) -> m a)) => Value (Control.Monad.Trans.Select.SelectT r m a) where { make = Control.Monad.Trans.Select.SelectT . make; view s (Control.Monad.Trans.Select.SelectT x) = view s x }
instance (Value (s -> m (a, s))) => Value (Control.Monad.Trans.State.StateT s m a) where { make = Control.Monad.Trans.State.StateT . make; view s (Control.Monad.Trans.State.StateT x) = view s x }
instance (Value (s -> m (a, s))) => Value (Control.Monad.Trans.State.Strict.StateT s m a) where { make = Control.Monad.Trans.State.Strict.StateT . make; view s (Control.Monad.Trans.State.Strict.StateT x) = view s x }
instance (Value (m (a, w))) => Value (Control.Monad.Trans.Writer.WriterT w m a) where { make = Control.Monad.Trans.Writer.WriterT . make; view s (Control.Monad.Trans.Writer.WriterT x) = view s x }
instance (Value (m (a, w))) => Value (Control.Monad.Trans.Writer.Strict.WriterT w m a) where { make = Control.Monad.Trans.Writer.Strict.WriterT . make; view s (Control.Monad.Trans.Writer.Strict.WriterT x) = view s x }
instance (Value a) => Value (Data.Complex.Complex a) where { make = node (\s -> [(Data.Complex.:+) (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s ((Data.Complex.:+) x0 x1) = Shape ":+" [view (part 0 s) x0, view (part 1 s) x1] }
instance (Value a, Value b) => Value (Either a b) where { make = node (\s -> [Left (make (part 0 s)), Right (make (part 0 s))] !! roll 2 s); view s (Left x0) = Shape "Left" [view (part 0 s) x0]; view s (Right x0) = Shape "Right" [view (part 0 s) x0] }
instance Value (Data.Fixed.Fixed a) where { make = Data.Fixed.MkFixed . make; view s (Data.Fixed.MkFixed x) = view s x }
instance (Value (f (g a))) => Value (Data.Functor.Compose.Compose f g a) where { make = Data.Functor.Compose.Compose . make; view s (Data.Functor.Compose.Compose x) = view s x }
instance (Value a) => Value (Data.Functor.Const.Const a b) where { make = Data.Functor.Const.Const . make; view s (Data.Functor.Const.Const x) = view s x }
instance (Value a) => Value (Data.Functor.Constant.Constant a b) where { make = Data.Functor.Constant.Constant . make; view s (Data.Functor.Constant.Constant x) = view s x }
instance (Value (a -> a -> Ordering)) => Value (Data.Functor.Contravariant.Comparison a) where { make = Data.Functor.Contravariant.Comparison . make; view s (Data.Functor.Contravariant.Comparison x) = view s x }
instance (Value (a -> a -> Bool)) => Value (Data.Functor.Contravariant.Equivalence a) where { make = Data.Functor.Contravariant.Equivalence . make; view s (Data.Functor.Contravariant.Equivalence x) = view s x }
instance (Value (b -> a)) => Value (Data.Functor.Contravariant.Op a b) where { make = Data.Functor.Contravariant.Op . make; view s (Data.Functor.Contravariant.Op x) = view s x }
instance (Value (a -> Bool)) => Value (Data.Functor.Contravariant.Predicate a) where { make = Data.Functor.Contravariant.Predicate . make; view s (Data.Functor.Contravariant.Predicate x) = view s x }
instance (Value a) => Value (Data.Functor.Identity.Identity a) where { make = Data.Functor.Identity.Identity . make; view s (Data.Functor.Identity.Identity x) = view s x }
instance (Value (f a), Value (g a)) => Value (Data.Functor.Product.Product f g a) where { make = node (\s -> [Data.Functor.Product.Pair (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s (Data.Functor.Product.Pair x0 x1) = Shape "Pair" [view (part 0 s) x0, view (part 1 s) x1] }
instance (Value (f a)) => Value (Data.Functor.Reverse.Reverse f a) where { make = Data.Functor.Reverse.Reverse . make; view s (Data.Functor.Reverse.Reverse x) = view s x }
instance (Value (f a), Value (g a)) => Value (Data.Functor.Sum.Sum f g a) where { make = node (\s -> [Data.Functor.Sum.InL (make (part 0 s)), Data.Functor.Sum.InR (make (part 0 s))] !! roll 2 s); view s (Data.Functor.Sum.InL x0) = Shape "InL" [view (part 0 s) x0]; view s (Data.Functor.Sum.InR x0) = Shape "InR" [view (part 0 s) x0] }
instance (Value vertex, Value [vertex]) => Value (Data.Graph.SCC vertex) where { make = node (\s -> [Data.Graph.AcyclicSCC (make (part 0 s)), Data.Graph.CyclicSCC (make (part 0 s))] !! roll 2 s); view s (Data.Graph.AcyclicSCC x0) = Shape "AcyclicSCC" [view (part 0 s) x0]; view s (Data.Graph.CyclicSCC x0) = Shape "CyclicSCC" [view (part 0 s) x0] }
instance (Value (f a)) => Value (Data.Monoid.Ap f a) where { make = Data.Monoid.Ap . make; view s (Data.Monoid.Ap x) = view s x }
instance (Value (Maybe a)) => Value (Data.Monoid.First a) where { make = Data.Monoid.First . make; view s (Data.Monoid.First x) = view s x }
instance (Value (Maybe a)) => Value (Data.Monoid.Last a) where { make = Data.Monoid.Last . make; view s (Data.Monoid.Last x) = view s x }
instance (Value a) => Value (Data.Ord.Down a) where { make = Data.Ord.Down . make; view s (Data.Ord.Down x) = view s x }
instance Value (Data.Proxy.KProxy t) where { make = node (\s -> [Data.Proxy.KProxy] !! roll 1 s); view s (Data.Proxy.KProxy) = Shape "KProxy" [] }
instance Value (Data.Proxy.Proxy t) where { make = node (\s -> [Data.Proxy.Proxy] !! roll 1 s); view s (Data.Proxy.Proxy) = Shape "Proxy" [] }
instance (Value a, Value b) => Value (Data.Semigroup.Arg a b) where { make = node (\s -> [Data.Semigroup.Arg (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s (Data.Semigroup.Arg x0 x1) = Shape "Arg" [view (part 0 s) x0, view (part 1 s) x1] }
instance (Value a) => Value (Data.Semigroup.First a) where { make = Data.Semigroup.First . make; view s (Data.Semigroup.First x) = view s x }
instance Value Data.Monoid.All where { make = Data.Monoid.All . make; view s (Data.Monoid.All x) = view s x }
instance (Value (f a)) => Value (Data.Monoid.Alt f a) where { make = Data.Monoid.Alt . make; view s (Data.Monoid.Alt x) = view s x }
instance Value Data.Monoid.Any where { make = Data.Monoid.Any . make; view s (Data.Monoid.Any x) = view s x }
instance (Value a) => Value (Data.Monoid.Dual a) where { make = Data.Monoid.Dual . make; view s (Data.Monoid.Dual x) = view s x }
instance (Value (a -> a)) => Value (Data.Monoid.Endo a) where { make = Data.Monoid.Endo . make; view s (Data.Monoid.Endo x) = view s x }
instance (Value a) => Value (Data.Monoid.Product a) where { make = Data.Monoid.Product . make; view s (Data.Monoid.Product x) = view s x }
instance (Value a) => Value (Data.Monoid.Sum a) where { make = Data.Monoid.Sum . make; view s (Data.Monoid.Sum x) = view s x }
instance (Value a) => Value (Data.Semigroup.Last a) where { make = Data.Semigroup.Last . make; view s (Data.Semigroup.Last x) = view s x }
instance (Value a) => Value (Data.Semigroup.Max a) where { make = Data.Semigroup.Max . make; view s (Data.Semigroup.Max x) = view s x }
instance (Value a) => Value (Data.Semigroup.Min a) where { make = Data.Semigroup.Min . make; view s (Data.Semigroup.Min x) = view s x }
instance (Value (Maybe a)) => Value (Data.Semigroup.Option a) where { make = Data.Semigroup.Option . make; view s (Data.Semigroup.Option x) = view s x }
instance (Value m) => Value (Data.Semigroup.WrappedMonoid m) where { make = Data.Semigroup.WrapMonoid . make; view s (Data.Semigroup.WrapMonoid x) = view s x }
instance (Value a, Value (Data.Sequence.Seq a)) => Value (Data.Sequence.ViewL a) where { make = node (\s -> [(Data.Sequence.:<) (make (part 0 s)) (make (part 1 s)), Data.Sequence.EmptyL] !! roll 2 s); view s ((Data.Sequence.:<) x0 x1) = Shape ":<" [view (part 0 s) x0, view (part 1 s) x1]; view s (Data.Sequence.EmptyL) = Shape "EmptyL" [] }
instance (Value (Data.Sequence.Seq a), Value a) => Value (Data.Sequence.ViewR a) where { make = node (\s -> [(Data.Sequence.:>) (make (part 0 s)) (make (part 1 s)), Data.Sequence.EmptyR] !! roll 2 s); view s ((Data.Sequence.:>) x0 x1) = Shape ":>" [view (part 0 s) x0, view (part 1 s) x1]; view s (Data.Sequence.EmptyR) = Shape "EmptyR" [] }
instance Value Data.Version.Version where { make = node (\s -> [Data.Version.Version (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s (Data.Version.Version x0 x1) = Shape "Version" [view (part 0 s) x0, view (part 1 s) x1] }
instance (Value a, Value [a]) => Value (Data.List.NonEmpty.NonEmpty a) where { make = node (\s -> [(Data.List.NonEmpty.:|) (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s ((Data.List.NonEmpty.:|) x0 x1) = Shape ":|" [view (part 0 s) x0, view (part 1 s) x1] }
instance Value Control.Exception.ErrorCall where { make = node (\s -> [Control.Exception.ErrorCallWithLocation (make (part 0 s)) (make (part 1 s))] !! roll 1 s); view s (Control.Exception.ErrorCallWithLocation x0 x1) = Shape "ErrorCallWithLocation" [view (part 0 s) x0, view (part 1 s) x1] }
instance Value Control.Exception.ArithException where { make = node (\s -> [Control.Exception.Denormal, Control.Exception.DivideByZero, Control.Exception.LossOfPrecision, Control.Exception.Overflow, Control.Exception.RatioZeroDenominator, Control.Exception.Underflow] !! roll 6 s); view s (Control.Exception.Denormal) = Shape "Denormal" []; view s (Control.Exception.DivideByZero) = Shape "DivideByZero" []; view s (Control.Exception.LossOfPrecision) = Shape "LossOfPrecision" []; view s (Control.Exception.Overflow) = Shape "Overflow" []; view s (Control.Exception.RatioZeroDenominator) = Shape "RatioZeroDenominator" []; view s (Control.Exception.Underflow) = Shape "Underflow" [] }
instance Value Control.Exception.AllocationLimitExceeded where { make = node (\s -> [Control.Exception.AllocationLimitExceeded] !! roll 1 s); view s (Control.Exception.AllocationLimitExceeded) = Shape "AllocationLimitExceeded" [] }
instance Value Control.Exception.ArrayException where { make = node (\s -> [Control.Exception.IndexOutOfBounds (make (part 0 s)), Control.Exception.UndefinedElement (make (part 0 s))] !! roll 2 s); view s (Control.Exception.IndexOutOfBounds x0) = Shape "IndexOutOfBounds" [view (part 0 s) x0]; view s (Control.Exception.UndefinedElement x0) = Shape "UndefinedElement" [view (part 0 s) x0] }
instance Value Control.Exception.AssertionFailed where { make = Control.Exception.AssertionFailed . make; view s (Control.Exception.AssertionFailed x) = view s x }
instance Value Control.Exception.AsyncException where { make = node (\s -> [Control.Exception.HeapOverflow, Control.Exception.StackOverflow, Control.Exception.ThreadKilled, Control.Exception.UserInterrupt] !! roll 4 s); view s (Control.Exception.HeapOverflow) = Shape "HeapOverflow" []; view s (Control.Exception.StackOverflow) = Shape "StackOverflow" []; view s (Control.Exception.ThreadKilled) = Shape "ThreadKilled" []; view s (Control.Exception.UserInterrupt) = Shape "UserInterrupt" [] }
instance Value Control.Exception.BlockedIndefinitelyOnMVar where { make = node (\s -> [Control.Exception.BlockedIndefinitelyOnMVar] !! roll 1 s); view s (Control.Exception.BlockedIndefinitelyOnMVar) = Shape "BlockedIndefinitelyOnMVar" [] }
instance Value Control.Exception.BlockedIndefinitelyOnSTM where { make = node (\s -> [Control.Exception.BlockedIndefinitelyOnSTM] !! roll 1 s); view s (Control.Exception.BlockedIndefinitelyOnSTM) = Shape "BlockedIndefinitelyOnSTM" [] }
instance Value Control.Exception.CompactionFailed where { make = Control.Exception.CompactionFailed . make; view s (Control.Exception.CompactionFailed x) = view s x }
instance Value Control.Exception.Deadlock where { make = node (\s -> [Control.Exception.Deadlock] !! roll 1 s); view s (Control.Exception.Deadlock) = Shape "Deadlock" [] }
instance Value Control.Exception.MaskingState where { make = node (\s -> [Control.Exception.MaskedInterruptible, Control.Exception.MaskedUninterruptible, Control.Exception.Unmasked] !! roll 3 s); view s (Control.Exception.MaskedInterruptible) = Shape "MaskedInterruptible" []; view s (Control.Exception.MaskedUninterruptible) = Shape "MaskedUninterruptible" []; view s (Control.Exception.Unmasked) = Shape "Unmasked" [] }
instance (Value a) => Value (Maybe a) where { make = node (\s -> [Just (make (part 0 s)), Nothing] !! roll 2 s); view s (Just x0) = Shape "Just" [view (part 0 s) x0]; view s (Nothing) = Shape "Nothing" [] }
instance Value Bool where { make = node (\s -> [False, True] !! roll 2 s); view s (False) = Shape "False" []; view s (True) = Shape "True" [] }
instance Value Ordering where { make = node (\s -> [EQ, GT, LT] !! roll 3 s); view s (EQ) = Shape "EQ" []; view s (GT) = Shape "GT" []; view s (LT) = Shape "LT" [] }
instance Value Data.Char.GeneralCategory where { make = node (\s -> [Data.Char.ClosePunctuation, Data.Char.ConnectorPunctuation, Data.Char.Control, Data.Char.CurrencySymbol, Data.Char.DashPunctuation, Data.Char.DecimalNumber, Data.Char.EnclosingMark, Data.Char.FinalQuote, Data.Char.Format, Data.Char.InitialQuote, Data.Char.LetterNumber, Data.Char.LineSeparator, Data.Char.LowercaseLetter, Data.Char.MathSymbol, Data.Char.ModifierLetter, Data.Char.ModifierSymbol, Data.Char.NonSpacingMark, Data.Char.NotAssigned, Data.Char.OpenPunctuation, Data.Char.OtherLetter, Data.Char.OtherNumber, Data.Char.OtherPunctuation, Data.Char.OtherSymbol, Data.Char.ParagraphSeparator, Data.Char.PrivateUse, Data.Char.Space, Data.Char.SpacingCombiningMark, Data.Char.Surrogate, Data.Char.TitlecaseLetter, Data.Char.UppercaseLetter] !! roll 30 s); view s (Data.Char.ClosePunctuation) = Shape "ClosePunctuation" []; view s (Data.Char.ConnectorPunctuation) = Shape "ConnectorPunctuation" []; view s (Data.Char.Control) = Shape "Control" []; view s (Data.Char.CurrencySymbol) = Shape "CurrencySymbol" []; view s (Data.Char.DashPunctuation) = Shape "DashPunctuation" []; view s (Data.Char.DecimalNumber) = Shape "DecimalNumber" []; view s (Data.Char.EnclosingMark) = Shape "EnclosingMark" []; view s (Data.Char.FinalQuote) = Shape "FinalQuote" []; view s (Data.Char.Format) = Shape "Format" []; view s (Data.Char.InitialQuote) = Shape "InitialQuote" []; view s (Data.Char.LetterNumber) = Shape "LetterNumber" []; view s (Data.Char.LineSeparator) = Shape "LineSeparator" []; view s (Data.Char.LowercaseLetter) = Shape "LowercaseLetter" []; view s (Data.Char.MathSymbol) = Shape "MathSymbol" []; view s (Data.Char.ModifierLetter) = Shape "ModifierLetter" []; view s (Data.Char.ModifierSymbol) = Shape "ModifierSymbol" []; view s (Data.Char.NonSpacingMark) = Shape "NonSpacingMark" []; view s (Data.Char.NotAssigned) = Shape "NotAssigned" []; view s (Data.Char.OpenPunctuation) = Shape "OpenPunctuation" []; view s (Data.Char.OtherLetter) = Shape "OtherLetter" []; view s (Data.Char.OtherNumber) = Shape "OtherNumber" []; view s (Data.Char.OtherPunctuation) = Shape "OtherPunctuation" []; view s (Data.Char.OtherSymbol) = Shape "OtherSymbol" []; view s (Data.Char.ParagraphSeparator) = Shape "ParagraphSeparator" []; view s (Data.Char.PrivateUse) = Shape "PrivateUse" []; view s (Data.Char.Space) = Shape "Space" []; view s (Data.Char.SpacingCombiningMark) = Shape "SpacingCombiningMark" []; view s (Data.Char.Surrogate) = Shape "Surrogate" []; view s (Data.Char.TitlecaseLetter) = Shape "TitlecaseLetter" []; view s (Data.Char.UppercaseLetter) = Shape "UppercaseLetter" [] }
instance Value ByAppend where { make = ByAppend . make; view s (ByAppend x) = view s x }
instance (Value [Either a b]) => Value (ByBifoldr a b) where { make = ByBifoldr . make; view s (ByBifoldr x) = view s x }
instance (Value (Term -> [(a, Term)])) => Value (ByBind a) where { make = ByBind . make; view s (ByBind x) = view s x }
instance (Value (a -> b)) => Value (ByFirst a b) where { make = ByFirst . make; view s (ByFirst x) = view s x }
instance (Value (Derived a)) => Value (ByFoldMap a) where { make = ByFoldMap . make; view s (ByFoldMap x) = view s x }
instance (Value [a]) => Value (ByFoldr a) where { make = ByFoldr . make; view s (ByFoldr x) = view s x }
instance Value ByNumber where { make = ByNumber . make; view s (ByNumber x) = view s x }
instance (Value (Derived a)) => Value (ByTraverse a) where { make = ByTraverse . make; view s (ByTraverse x) = view s x }
instance (Value [(Int, a)], Value [(Int, Maybe a)], Value [[a]], Value (Maybe a), Value (Int, a), Value [a]) => Value (Nested a) where { make = node (\s -> [Keyed (make (part 0 s)) (make (part 1 s)), Lists (make (part 0 s)) (make (part 1 s)), Paired (make (part 0 s)) (make (part 1 s))] !! roll 3 s); view s (Keyed x0 x1) = Shape "Keyed" [view (part 0 s) x0, view (part 1 s) x1]; view s (Lists x0 x1) = Shape "Lists" [view (part 0 s) x0, view (part 1 s) x1]; view s (Paired x0 x1) = Shape "Paired" [view (part 0 s) x0, view (part 1 s) x1] }
instance Value (Phantom a) where { make = node (\s -> [Ghost, Phantom (make (part 0 s))] !! roll 2 s); view s (Ghost) = Shape "Ghost" []; view s (Phantom x0) = Shape "Phantom" [view (part 0 s) x0] }
instance Value Shape where { make = node (\s -> [Given (make (part 0 s)) (make (part 1 s)), Shape (make (part 0 s)) (make (part 1 s))] !! roll 2 s); view s (Given x0 x1) = Shape "Given" [view (part 0 s) x0, view (part 1 s) x1]; view s (Shape x0 x1) = Shape "Shape" [view (part 0 s) x0, view (part 1 s) x1] }
instance Value Text.Printf.FieldFormat where { make = node (\s -> [Text.Printf.FieldFormat (make (part 0 s)) (make (part 1 s)) (make (part 2 s)) (make (part 3 s)) (make (part 4 s)) (make (part 5 s)) (make (part 6 s))] !! roll 1 s); view s (Text.Printf.FieldFormat x0 x1 x2 x3 x4 x5 x6) = Shape "FieldFormat" [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2, view (part 3 s) x3, view (part 4 s) x4, view (part 5 s) x5, view (part 6 s) x6] }
instance Value Text.Printf.FormatAdjustment where { make = node (\s -> [Text.Printf.LeftAdjust, Text.Printf.ZeroPad] !! roll 2 s); view s (Text.Printf.LeftAdjust) = Shape "LeftAdjust" []; view s (Text.Printf.ZeroPad) = Shape "ZeroPad" [] }
instance Value Text.Printf.FormatParse where { make = node (\s -> [Text.Printf.FormatParse (make (part 0 s)) (make (part 1 s)) (make (part 2 s))] !! roll 1 s); view s (Text.Printf.FormatParse x0 x1 x2) = Shape "FormatParse" [view (part 0 s) x0, view (part 1 s) x1, view (part 2 s) x2] }
instance Value Text.Printf.FormatSign where { make = node (\s -> [Text.Printf.SignPlus, Text.Printf.SignSpace] !! roll 2 s); view s (Text.Printf.SignPlus) = Shape "SignPlus" []; view s (Text.Printf.SignSpace) = Shape "SignSpace" [] }
