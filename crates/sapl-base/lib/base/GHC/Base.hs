-- | The basic classes and functions of GHC's module. Its unboxed types and primitives are absent.
module GHC.Base
  ( Bool (..), Char, Double, Float, Int, Word, IO, Maybe (..), Ordering (..), String, NonEmpty (..), Type, Constraint
  , Eq (..), Ord (..), Semigroup (..), Monoid (..), Functor (..), Applicative (..), Alternative (..), Monad (..)
  , MonadPlus (..), (&&), (||), not, otherwise, id, const, flip, (.), ($), ($!), seq, until, asTypeOf, (++), map
  , (=<<), (<**>), ap, join, when, liftA, liftA3, liftM, liftM2, liftM3, liftM4, liftM5, build, augment, assert
  , error, errorWithoutStackTrace, undefined, coerce, ord, unsafeChr, minInt, maxInt, quotInt, remInt, divInt, modInt
  ) where

import Control.Applicative
import Control.Exception (assert)
import Control.Monad
import Data.Char
import Data.Coerce
import Data.Kind
import Data.List.NonEmpty (NonEmpty (..))
import Data.Semigroup (Semigroup (..))
import GHC.Exts

-- | The character of a code point, which must be one.
unsafeChr :: Int -> Char
unsafeChr = chr

-- | The least and the greatest 'Int'.
minInt, maxInt :: Int
minInt = minBound
maxInt = maxBound

-- | The divisions of 'Integral', at 'Int'.
quotInt, remInt, divInt, modInt :: Int -> Int -> Int
quotInt = quot
remInt = rem
divInt = div
modInt = mod
