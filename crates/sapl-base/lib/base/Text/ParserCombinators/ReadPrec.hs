-- | Parsers that know the precedence of their context.
module Text.ParserCombinators.ReadPrec (module Sapl.ReadPrec) where

import Sapl.ReadPrec
