{-# LANGUAGE DeriveTraversable #-}

-- | Applicative functors with a new kind of pure value, and gathering every error.
module Control.Applicative.Lift
  ( Lift (..), unLift, mapLift, elimLift, Errors, runErrors, failure, eitherToErrors,
  )
where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Constant

-- | A value that is known to be pure, or an action of @f@.
data Lift f a = Pure a | Other (f a) deriving (Functor, Foldable, Traversable)

-- | The action itself.
unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

-- | Changes the action, if there is one.
mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

-- | Applies the first function to a pure value, or the second to an action.
elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift f _ (Pure a) = f a
elimLift _ g (Other action) = g action

-- | A computation that goes on after an error, and combines all its errors.
type Errors e = Lift (Constant e)

-- | The errors or the result.
runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

-- | Reports an error.
failure :: e -> Errors e a
failure = Other . Constant

-- | Reports a 'Left' as an error.
eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> lifted = fmap f lifted
  Other mf <*> lifted = Other (elimLift (\a -> fmap ($ a) mf) (mf <*>) lifted)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other first <|> second = mapLift (first <|>) second
  first <|> _ = first

instance Eq1 f => Eq1 (Lift f) where
  liftEq same (Pure a) (Pure b) = same a b
  liftEq same (Other a) (Other b) = liftEq same a b
  liftEq _ _ _ = False

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order (Pure a) = elimLift (order a) (const LT)
  liftCompare order (Other a) = elimLift (const GT) (liftCompare order a)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one many precedence =
    elimLift (showsUnaryWith one "Pure" precedence) (showsUnaryWith (liftShowsPrec one many) "Other" precedence)

instance Read1 f => Read1 (Lift f) where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "Pure" Pure <> readsUnaryWith (liftReadsPrec one many) "Other" Other)

instance (Eq1 f, Eq a) => Eq (Lift f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Lift f a) where
  compare = compare1

instance (Show1 f, Show a) => Show (Lift f a) where
  showsPrec = showsPrec1

instance (Read1 f, Read a) => Read (Lift f a) where
  readsPrec = readsPrec1
