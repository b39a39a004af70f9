-- | One of two functors.
module Data.Functor.Sum (Sum (..)) where

import Data.Functor.Classes
import Sapl.Monad ((<|>))

-- | An @f@ or a @g@.
data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

asEither :: Sum f g a -> Either (f a) (g a)
asEither (InL x) = Left x
asEither (InR y) = Right y

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq same x y = liftEq2 (liftEq same) (liftEq same) (asEither x) (asEither y)

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order x y = liftCompare2 (liftCompare order) (liftCompare order) (asEither x) (asEither y)

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list precedence (InL x) = showsUnaryWith (liftShowsPrec one list) "InL" precedence x
  liftShowsPrec one list precedence (InR y) = showsUnaryWith (liftShowsPrec one list) "InR" precedence y

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec one list) "InL" InL <|> readUnaryWith (liftReadPrec one list) "InR" InR)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where
  readsPrec = readsPrec1
