-- | Truth values.
module Data.Bool (Bool (False, True), (&&), (||), not, otherwise, bool) where

-- | The first value for 'False', the second for 'True'.
bool :: a -> a -> Bool -> a
bool no yes condition = if condition then yes else no
