-- | Combinators on functions.
module Data.Function (id, const, (.), flip, ($), (&), on, fix) where

infixl 0 `on`
infixl 1 &

-- | Application with the argument first.
(&) :: a -> (a -> b) -> b
x & f = f x

-- | Applies an operation to a function of each operand.
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
{-# INLINE on #-}
on combine f = \x y -> combine (f x) (f y)

-- | The least fixed point.
fix :: (a -> a) -> a
{-# INLINE fix #-}
fix f = let x = f x in x
