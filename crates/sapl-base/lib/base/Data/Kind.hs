-- | The kinds of types and constraints.
module Data.Kind (Type, Constraint) where

import Sapl.Base (Constraint, Type)
