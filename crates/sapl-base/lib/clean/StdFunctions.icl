// Functions on functions.
implementation module StdFunctions

import qualified Sapl.Clean.Basic
import qualified Prelude as H

// Its argument.
id :: !a -> a
id x :== x

// Its first argument.
const :: !a b -> a
const x _ :== x

// A function with its arguments exchanged.
flip :: (a -> b -> c) b a -> c
flip f x y :== f y x

// The first function after the second.
(o) infixr 9 :: (b -> c) (a -> b) -> a -> c
(o) f g :== \x -> f (g x)

// A function applied two times.
twice :: (a -> a) a -> a
twice f x = f (f x)

// Applies a function for as long as the test holds.
while :: (a -> Bool) (a -> a) a -> a
while test f x = if (test x) (while test f (f x)) x

// Applies a function until the test holds.
until :: (a -> Bool) (a -> a) a -> a
until test f x = if (test x) x (until test f (f x))

// Applies a function this many times.
iter :: !Int (a -> a) a -> a
iter count f x = if (count 'H'.> 0) (iter (count 'H'.- 1) f (f x)) x
