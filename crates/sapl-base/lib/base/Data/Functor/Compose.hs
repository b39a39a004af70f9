-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Data.Functor.Classes
import Sapl.Monad

infixr 9 `Compose`

-- | An @f@ of @g@s.
newtype Compose f g a = Compose {getCompose :: f (g a)}

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose outer) = Compose (fmap (fmap f) outer)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose outer) = foldMap (foldMap f) outer

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose outer) = Compose <$> traverse (traverse f) outer

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  liftA2 f (Compose left) (Compose right) = Compose (liftA2 (liftA2 f) left right)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose left <|> Compose right = Compose (left <|> right)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq same (Compose left) (Compose right) = liftEq (liftEq same) left right

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose left) (Compose right) = liftCompare (liftCompare order) left right

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list precedence (Compose outer) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) "Compose" precedence outer

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one list) (liftReadListPrec one list)) "Compose" Compose)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where
  (==) = eq1

instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where
  compare = compare1

instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where
  showsPrec = showsPrec1

instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where
  readsPrec = readsPrec1
