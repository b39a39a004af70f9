-- | An instance that shows every function as @<function>@.
module Text.Show.Functions () where

instance Show (a -> b) where
  show _ = "<function>"
