-- | Values from Haskell source text.
module Text.Read
  ( Read (readsPrec, readList, readPrec, readListPrec), ReadS, reads, read, readParen, lex
  , module Text.ParserCombinators.ReadPrec
  , Lexeme (..), lexP, parens, readListDefault, readListPrecDefault, readEither, readMaybe
  ) where

import Sapl.Read
import Text.ParserCombinators.ReadPrec
import Text.Read.Lex (Lexeme (..))
