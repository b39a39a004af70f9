{-# LANGUAGE NoImplicitPrelude #-}

-- | Overloaded string literals.
module Sapl.String (IsString (..)) where

import Sapl.Base

-- | Types that a string literal can have under @OverloadedStrings@.
class IsString a where
  fromString :: String -> a

-- The instance covers every list, so that a literal used as a list is known to be a 'String'.
instance a ~ Char => IsString [a] where
  fromString string = string
