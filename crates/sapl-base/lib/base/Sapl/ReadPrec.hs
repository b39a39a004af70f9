{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that know the precedence of their context.
module Sapl.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, step, reset, prec, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import Sapl.Base
import Sapl.Monad
import Sapl.Num
import Sapl.ReadP (ReadP, ReadS)
import qualified Sapl.ReadP as P

infixr 5 +++, <++

-- | A parser for each precedence.
newtype ReadPrec a = ReadPrec (Int -> ReadP a)

-- | A precedence, from 0 to 11.
type Prec = Int

instance Functor ReadPrec where
  fmap f parser = ReadPrec (\level -> fmap f (readPrec_to_P parser level))

instance Applicative ReadPrec where
  pure x = lift (pure x)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad ReadPrec where
  parser >>= f = ReadPrec (\level -> readPrec_to_P parser level >>= \x -> readPrec_to_P (f x) level)

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

-- | The loosest precedence.
minPrec :: Prec
minPrec = 0

-- | A parser that ignores precedence.
lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (\_ -> parser)

-- | Parses one level more tightly.
step :: ReadPrec a -> ReadPrec a
step parser = ReadPrec (\level -> readPrec_to_P parser (level + 1))

-- | Parses at the loosest precedence.
reset :: ReadPrec a -> ReadPrec a
reset parser = ReadPrec (\_ -> readPrec_to_P parser minPrec)

-- | Parses at this precedence, and fails in a tighter context.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec own parser = ReadPrec (\level -> if level <= own then readPrec_to_P parser own else P.pfail)

-- | The next character.
get :: ReadPrec Char
get = lift P.get

-- | The rest of the input, which is left unread.
look :: ReadPrec String
look = lift P.look

-- | The results of both parsers.
(+++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
left +++ right = ReadPrec (\level -> readPrec_to_P left level P.+++ readPrec_to_P right level)

-- | The results of the left parser or, only if it has none, of the right.
(<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
left <++ right = ReadPrec (\level -> readPrec_to_P left level P.<++ readPrec_to_P right level)

-- | Fails.
pfail :: ReadPrec a
pfail = lift P.pfail

-- | The results of all the parsers.
choice :: [ReadPrec a] -> ReadPrec a
choice parsers = foldrList (+++) pfail parsers

-- | The parser for one precedence.
readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec parser) = parser

-- | From a parser for each precedence.
readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec = ReadPrec

-- | Runs a parser at a precedence.
readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S parser level = P.readP_to_S (readPrec_to_P parser level)

-- | From a function for each precedence.
readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec reader = ReadPrec (\level -> P.readS_to_P (reader level))
