-- | Types whose contents can be mapped over.
module Data.Functor (Functor (..), (<$>), ($>), (<&>), void) where

infixl 4 $>
infixl 1 <&>

-- | '<$' with its arguments exchanged.
($>) :: Functor f => f a -> b -> f b
container $> x = x <$ container

-- | 'fmap' with its arguments exchanged.
(<&>) :: Functor f => f a -> (a -> b) -> f b
container <&> f = fmap f container

-- | Discards the results.
void :: Functor f => f a -> f ()
void container = () <$ container
