{-# LANGUAGE NoImplicitPrelude #-}

-- | Semigroups, monoids, functors and monads, with the instances for the Prelude's types.
module Sapl.Monad where

import Sapl.Base
import Sapl.List
import Sapl.Num
import Sapl.Primitive

infixr 6 <>
infixl 4 <$>, <$, <*>, <*, *>
infixl 3 <|>
infixl 1 >>, >>=
infixr 1 =<<

-- * Semigroups and monoids

-- | Types with an associative operation.
class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| xs) = foldrAfter (<>) x xs
  stimes n x = if n <= 0 then error "stimes: positive multiplier expected" else repeatedly (<>) n x

-- | Semigroups with an identity.
class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat list = foldrList mappend mempty list

-- | 'stimes' for a monoid in which @x <> x@ is @x@.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid n x = case compare n 0 of
  LT -> error "stimesIdempotentMonoid: negative multiplier"
  EQ -> mempty
  GT -> x

instance Semigroup [a] where
  (<>) = (++)
  stimes n list = if n < 0 then error "stimes: [], negative multiplier" else copies n
    where
      copies left = if left == 0 then [] else list ++ copies (left - 1)

instance Monoid [a] where
  mempty = []
  mconcat = concatList

instance Semigroup (NonEmpty a) where
  (x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup Ordering where
  (<>) = thenCompare
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> other = other
  Just x <> Nothing = Just x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n (Just x) = case compare n 0 of
    LT -> error "stimes: Maybe, negative multiplier"
    EQ -> Nothing
    GT -> Just (stimes n x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> other = other
  right <> _ = right

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes n f = \x -> stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

-- * Functors and monads

-- | Types whose contents can be mapped over.
class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ container = fmap (\_ -> x) container

-- | Functors whose effects can be sequenced. Define 'pure', and '<*>' or 'liftA2'.
class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  functions <*> arguments = liftA2 (\f -> f) functions arguments
  liftA2 f first second = fmap f first <*> second
  first *> second = (id <$ first) <*> second
  first <* second = liftA2 const first second

-- | Applicative functors in which a result can choose the next effect.
class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  first >> second = first >>= \_ -> second
  return = pure

-- | Monads in which a pattern of a @do@ block may fail.
class Monad m => MonadFail m where
  fail :: String -> m a

-- | Applicative functors with failure and choice.
class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = let atLeastOne = liftA2 (:) item (atLeastOne <|> pure []) in atLeastOne
  many item = let anyNumber = liftA2 (:) item anyNumber <|> pure [] in anyNumber

-- | Monads with failure and choice.
class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

-- | 'fmap' as an operator.
(<$>) :: Functor f => (a -> b) -> f a -> f b
f <$> container = fmap f container

-- | '>>=' with its arguments exchanged.
(=<<) :: Monad m => (a -> m b) -> m a -> m b
next =<< action = action >>= next

-- | 'fmap' in terms of '>>='.
liftM :: Monad m => (a1 -> r) -> m a1 -> m r
liftM f action = action >>= \x -> return (f x)

-- | '<*>' in terms of '>>='.
ap :: Monad m => m (a -> b) -> m a -> m b
ap functions arguments = functions >>= \f -> arguments >>= \x -> return (f x)

-- | Runs the action if the condition holds.
when :: Applicative f => Bool -> f () -> f ()
{-# INLINE when #-}
when condition action = if condition then action else pure ()

-- | Runs the action if the condition does not hold.
unless :: Applicative f => Bool -> f () -> f ()
{-# INLINE unless #-}
unless condition action = if condition then pure () else action

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  functions <*> arguments = concatMapList (\f -> map f arguments) functions
  liftA2 f xs ys = concatMapList (\x -> map (f x) ys) xs
  xs *> ys = concatMapList (\_ -> ys) xs

instance Monad [] where
  xs >>= f = concatMapList f xs

instance MonadFail [] where
  fail _ = []

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Functor NonEmpty where
  fmap f ~(x :| xs) = f x :| map f xs

instance Applicative NonEmpty where
  pure x = x :| []
  (<*>) = ap

instance Monad NonEmpty where
  ~(x :| xs) >>= f = y :| (ys ++ concatMapList (\other -> let z :| zs = f other in z : zs) xs)
    where
      y :| ys = f x

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Nothing <*> _ = Nothing
  Just f <*> argument = fmap f argument
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  Nothing *> _ = Nothing
  Just _ *> second = second

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x

instance MonadFail Maybe where
  fail _ = Nothing

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> argument = fmap f argument
  Left e *> _ = Left e
  Right _ *> second = second

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure x = \_ -> x
  f <*> g = \x -> f x (g x)
  liftA2 combine f g = \x -> combine (f x) (g x)

instance Monad ((->) r) where
  f >>= next = \x -> next (f x) x

instance Functor IO where
  {-# INLINE fmap #-}
  fmap f action = action `bindIO` \x -> returnIO (f x)
  x <$ action = action `thenIO` returnIO x

instance Applicative IO where
  pure = returnIO
  {-# INLINE (<*>) #-}
  function <*> argument = function `bindIO` \f -> argument `bindIO` \x -> returnIO (f x)
  {-# INLINE liftA2 #-}
  liftA2 f first second = first `bindIO` \x -> second `bindIO` \y -> returnIO (f x y)
  (*>) = thenIO
  first <* second = first `bindIO` \x -> second `thenIO` returnIO x

instance Monad IO where
  (>>=) = bindIO
  (>>) = thenIO
  return = returnIO

instance MonadFail IO where
  fail message = raiseIO (Thrown (Report (if nullList message then "user error" else described)) (UserCause message))
    where
      described = "user error (" ++ message ++ ")"
