{-# LANGUAGE FlexibleInstances #-}

-- | Evaluating values completely, rather than to their outermost constructor.
module Control.DeepSeq
  ( NFData (..), deepseq, force, ($!!), (<$!!>), rwhnf, NFData1 (..), rnf1, NFData2 (..), rnf2,
  )
where

import Control.Applicative (Const (..), ZipList (..))
import Data.Array (Array, bounds, elems)
import Data.Complex (Complex (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity (Identity (..))
import Data.IORef (IORef)
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Monoid as Monoid
import Data.Ord (Down (..))
import Data.Proxy (Proxy)
import Data.Ratio (Ratio, denominator, numerator)
import Data.STRef (STRef)
import Data.Semigroup
import Data.Typeable (TyCon, TypeRep)
import Data.Void (Void)
import Data.Word
import Numeric.Natural (Natural)
import Sapl.NFData
import System.Exit (ExitCode (..))

infixr 0 $!!, `deepseq`
infixl 4 <$!!>

-- | Containers that can be evaluated completely, given a way to evaluate their elements.
class NFData1 f where
  -- | Evaluates every part, using a function for the elements.
  liftRnf :: (a -> ()) -> f a -> ()

-- | As 'NFData1', for two types of elements.
class NFData2 p where
  -- | Evaluates every part, using a function for each type of element.
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

-- | Evaluates the first argument completely, and returns the second.
deepseq :: NFData a => a -> b -> b
deepseq a b = rnf a `seq` b

-- | A value that is evaluated completely as soon as it is needed at all.
force :: NFData a => a -> a
force a = deepseq a a

-- | Evaluates an argument completely, then applies a function to it.
($!!) :: NFData a => (a -> b) -> a -> b
f $!! a = deepseq a (f a)

-- | As '<$>', evaluating the result completely.
(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \a -> return $!! f a

-- | Evaluates only the outermost constructor.
rwhnf :: a -> ()
rwhnf a = a `seq` ()

-- | Evaluates a container and its elements completely.
rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 container = liftRnf rnf container

-- | As 'rnf1', for two types of elements.
rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 container = liftRnf2 rnf rnf container

instance NFData Int where rnf = rwhnf
instance NFData Int8 where rnf = rwhnf
instance NFData Int16 where rnf = rwhnf
instance NFData Int32 where rnf = rwhnf
instance NFData Int64 where rnf = rwhnf
instance NFData Word where rnf = rwhnf
instance NFData Word8 where rnf = rwhnf
instance NFData Word16 where rnf = rwhnf
instance NFData Word32 where rnf = rwhnf
instance NFData Word64 where rnf = rwhnf
instance NFData Integer where rnf = rwhnf
instance NFData Natural where rnf = rwhnf
instance NFData Float where rnf = rwhnf
instance NFData Double where rnf = rwhnf
instance NFData Char where rnf = rwhnf
instance NFData Bool where rnf = rwhnf
instance NFData Ordering where rnf = rwhnf
instance NFData () where rnf = rwhnf
instance NFData Void where rnf = rwhnf
instance NFData All where rnf = rwhnf
instance NFData Any where rnf = rwhnf
instance NFData TyCon where rnf = rwhnf
instance NFData TypeRep where rnf = rwhnf
instance NFData (a -> b) where rnf = rwhnf
instance NFData (IORef a) where rnf = rwhnf
instance NFData (STRef s a) where rnf = rwhnf
instance NFData (Proxy a) where rnf = rwhnf

instance NFData1 IORef where liftRnf _ = rwhnf
instance NFData1 (STRef s) where liftRnf _ = rwhnf
instance NFData1 Proxy where liftRnf _ = rwhnf
instance NFData2 STRef where liftRnf2 _ _ = rwhnf

instance NFData1 [] where
  liftRnf _ [] = ()
  liftRnf f (a : rest) = f a `seq` liftRnf f rest

instance NFData1 Maybe where liftRnf = maybe ()
instance NFData1 NonEmpty where liftRnf f (a :| rest) = f a `seq` liftRnf f rest
instance NFData1 ZipList where liftRnf f = liftRnf f . getZipList
instance NFData1 Ratio where liftRnf f r = f (numerator r) `seq` f (denominator r)
instance NFData1 Down where liftRnf f (Down a) = f a
instance NFData1 Monoid.First where liftRnf f = liftRnf f . Monoid.getFirst
instance NFData1 Monoid.Last where liftRnf f = liftRnf f . Monoid.getLast
instance NFData1 WrappedMonoid where liftRnf f = f . unwrapMonoid
instance NFData1 Identity where liftRnf f = f . runIdentity
instance NFData1 Sum where liftRnf f = f . getSum
instance NFData1 Product where liftRnf f = f . getProduct
instance NFData1 Dual where liftRnf f = f . getDual
instance NFData1 Min where liftRnf f = f . getMin
instance NFData1 Max where liftRnf f = f . getMax
instance NFData1 First where liftRnf f = f . getFirst
instance NFData1 Last where liftRnf f = f . getLast

instance NFData a => NFData [a] where rnf = rnf1
instance NFData a => NFData (Maybe a) where rnf = rnf1
instance NFData a => NFData (NonEmpty a) where rnf = rnf1
instance NFData a => NFData (ZipList a) where rnf = rnf1
instance NFData a => NFData (Ratio a) where rnf = rnf1
instance NFData a => NFData (Down a) where rnf = rnf1
instance NFData a => NFData (Monoid.First a) where rnf = rnf1
instance NFData a => NFData (Monoid.Last a) where rnf = rnf1
instance NFData a => NFData (WrappedMonoid a) where rnf = rnf1
instance NFData a => NFData (Identity a) where rnf = rnf1
instance NFData a => NFData (Sum a) where rnf = rnf1
instance NFData a => NFData (Product a) where rnf = rnf1
instance NFData a => NFData (Dual a) where rnf = rnf1
instance NFData a => NFData (Min a) where rnf = rnf1
instance NFData a => NFData (Max a) where rnf = rnf1
instance NFData a => NFData (First a) where rnf = rnf1
instance NFData a => NFData (Last a) where rnf = rnf1

instance NFData2 Either where liftRnf2 = either
instance NFData2 (,) where liftRnf2 f g (a, b) = f a `seq` g b
instance NFData2 Arg where liftRnf2 f g (Arg a b) = f a `seq` g b
instance NFData2 Const where liftRnf2 f _ (Const a) = f a
instance NFData2 Array where liftRnf2 f g table = liftRnf2 f f (bounds table) `seq` liftRnf g (elems table)

instance NFData a => NFData1 (Either a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 ((,) a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Arg a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Const a) where liftRnf = liftRnf2 rnf
instance NFData a => NFData1 (Array a) where liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Either a b) where rnf = rnf2
instance (NFData a, NFData b) => NFData (a, b) where rnf = rnf2
instance (NFData a, NFData b) => NFData (Arg a b) where rnf = rnf2
instance NFData a => NFData (Const a b) where rnf = rnf . getConst
instance (NFData a, NFData b) => NFData (Array a b) where rnf = rnf2

instance NFData a => NFData (Complex a) where
  rnf (a :+ b) = rnf a `seq` rnf b

instance NFData ExitCode where
  rnf ExitSuccess = ()
  rnf (ExitFailure status) = rnf status

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where
  rnf = rnf1

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 first second (a, b, c) = rnf a `seq` first b `seq` second c
instance (NFData a, NFData b) => NFData1 ((,,) a b) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where rnf = rnf2

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 first second (a, b, c, d) = rnf (a, b) `seq` first c `seq` second d
instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 first second (a, b, c, d, e) = rnf (a, b, c) `seq` first d `seq` second e
instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 first second (a, b, c, d, e, f) = rnf (a, b, c, d) `seq` first e `seq` second f
instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) =>
  NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 first second (a, b, c, d, e, f, g) = rnf (a, b, c, d, e) `seq` first f `seq` second g
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData1 ((,,,,,,) a b c d e f) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData (a, b, c, d, e, f, g) where rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) =>
  NFData2 ((,,,,,,,) a b c d e f) where
  liftRnf2 first second (a, b, c, d, e, f, g, h) = rnf (a, b, c, d, e, f) `seq` first g `seq` second h
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData1 ((,,,,,,,) a b c d e f g) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData (a, b, c, d, e, f, g, h) where rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) =>
  NFData2 ((,,,,,,,,) a b c d e f g) where
  liftRnf2 first second (a, b, c, d, e, f, g, h, i) = rnf (a, b, c, d, e, f, g) `seq` first h `seq` second i
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h) =>
  NFData1 ((,,,,,,,,) a b c d e f g h) where liftRnf = liftRnf2 rnf
instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g, NFData h, NFData i) =>
  NFData (a, b, c, d, e, f, g, h, i) where rnf = rnf2
