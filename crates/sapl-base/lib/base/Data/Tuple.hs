-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

-- | The components in the other order.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
