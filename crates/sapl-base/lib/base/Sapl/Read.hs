{-# LANGUAGE NoImplicitPrelude #-}

-- | Values from Haskell source text.
module Sapl.Read where

import Sapl.Base
import Sapl.Floating ()
import Sapl.Lex
import Sapl.List
import Sapl.Monad
import Sapl.Num
import Sapl.Ratio
import Sapl.ReadP (ReadP, ReadS)
import qualified Sapl.ReadP as P
import Sapl.ReadPrec
import Sapl.Word ()

-- | Types whose values can be parsed. Define 'readsPrec' or 'readPrec'.
class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]

  -- | Hidden: every reading of the whole string. Numbers replace it, so that 'read' needs no parser.
  readings :: String -> [a]

  readsPrec precedence = readPrec_to_S readPrec precedence
  readList = readPrec_to_S readListPrecDefault 0
  readPrec = readS_to_Prec readsPrec
  readListPrec = readS_to_Prec (\_ -> readList)
  readings input = complete (readPrec_to_S readPrec 0 input)

-- | The parses that leave only white space.
complete :: [(a, String)] -> [a]
complete [] = []
complete ((x, rest) : others) = case scanSpace 0 rest of
  Scanned _ _ [] -> x : complete others
  _ -> complete others

-- | 'readsPrec' at the loosest precedence.
reads :: Read a => ReadS a
reads = readsPrec 0

-- | The value that the whole string spells, or why there is none.
readEither :: Read a => String -> Either String a
readEither input = case readings input of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

-- | The value that the whole string spells, if there is exactly one.
readMaybe :: Read a => String -> Maybe a
readMaybe input = case readings input of
  [x] -> Just x
  _ -> Nothing

-- | The value that the whole string spells. It is an error if there is none.
read :: Read a => String -> a
read input = either error id (readEither input)

-- | Allows parentheses around what is read and, if the condition holds, requires them.
readParen :: Bool -> ReadS a -> ReadS a
readParen required reader = if required then enclosed else either'
  where
    either' input = reader input ++ enclosed input
    enclosed input = [(x, rest) | ("(", inside) <- lex input, (x, after) <- either' inside, (")", rest) <- lex after]

-- | The text of the next lexeme, which is empty at the end of the input.
lex :: ReadS String
lex input = scanToList (afterSpace (scanText scanLexeme) 0 input)

-- | The characters that a scanner reads.
scanText :: Scanner a -> Scanner String
scanText scan start input = case scan start input of
  Scanned _ end rest -> Scanned (take (end - start) input) end rest
  Stuck -> Stuck

-- | A scanner's result as a list of parses.
scanToList :: Scan a -> [(a, String)]
scanToList (Scanned x _ rest) = [(x, rest)]
scanToList Stuck = []

-- | A scanner as a parser.
scanning :: Scanner a -> ReadP a
scanning scan = P.look >>= \input -> case scan 0 input of
  Scanned x count _ -> x <$ P.skip count
  Stuck -> P.pfail

-- | The next lexeme.
lexP :: ReadPrec Lexeme
lexP = lift (scanning (afterSpace scanLexeme))

-- | This character, after any white space.
expectChar :: Char -> ReadPrec ()
{-# NOINLINE expectChar #-}
expectChar wanted = lift (scanning (afterSpace scan))
  where
    scan :: Scanner ()
    scan at (c : rest) | c == wanted = Scanned () (at + 1) rest
    scan _ _ = Stuck

-- | Parses within one pair of parentheses.
paren :: ReadPrec a -> ReadPrec a
paren parser = expectChar '(' *> reset parser <* expectChar ')'

-- | Parses within any number of parentheses.
parens :: ReadPrec a -> ReadPrec a
parens parser = enclosed where enclosed = lift P.skipSpaces *> (parser +++ paren enclosed)

-- | A list in brackets, given how to read an element.
readListOf :: ReadPrec a -> ReadPrec [a]
readListOf element = parens (expectChar '[' *> (([] <$ expectChar ']') +++ elements []))
  where
    elements done = reset element >>= \x -> lift P.skipSpaces *> get >>= \c -> case c of
      ',' -> elements (x : done)
      ']' -> pure (reverse (x : done))
      _ -> pfail

-- | 'readList' in terms of 'readListPrec'.
readListDefault :: Read a => ReadS [a]
readListDefault = readPrec_to_S readListPrec 0

-- | 'readListPrec' in terms of 'readPrec'.
readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readListOf readPrec

-- * What derived instances call

-- | Any of a type's constructors.
readConstructors :: [ReadPrec a] -> ReadPrec a
readConstructors constructors = parens (choice constructors)

-- | A constructor of this precedence.
readConstructor :: Int -> ReadPrec a -> ReadPrec a
readConstructor = prec

-- | A constructor, before any of its text.
readStart :: a -> ReadPrec a
readStart constructor = pure constructor

-- | Then a name or a piece of punctuation.
thenToken :: ReadPrec f -> String -> ReadPrec f
{-# NOINLINE thenToken #-}
thenToken before token = before <* lift (scanning (afterSpace scan))
  where
    scan :: Scanner ()
    scan at input = case stripPrefix token input of
      Just _ | Scanned _ end rest <- scanLexeme at input, end == at + lengthList token -> Scanned () end rest
      _ -> Stuck

-- | Then an argument or an operand.
thenArgument :: Read a => ReadPrec (a -> f) -> ReadPrec f
thenArgument before = before <*> step readPrec

-- | Then a field's value.
thenField :: Read a => ReadPrec (a -> f) -> ReadPrec f
thenField before = before <*> reset readPrec

-- | 'thenArgument' for a constructor with so many that its code should not be copied for each.
thenArgumentOfMany :: Read a => ReadPrec (a -> f) -> ReadPrec f
{-# NOINLINE thenArgumentOfMany #-}
thenArgumentOfMany before = thenArgument before

-- | The same for 'thenField'.
thenFieldOfMany :: Read a => ReadPrec (a -> f) -> ReadPrec f
{-# NOINLINE thenFieldOfMany #-}
thenFieldOfMany before = thenField before

-- | A constructor without arguments.
readNullary :: String -> a -> ReadPrec a
readNullary name constructor = thenToken (readStart constructor) name

-- | A constructor of one argument.
readUnary :: Read a => String -> (a -> b) -> ReadPrec b
readUnary name constructor = readConstructor 10 (thenArgument (readNullary name constructor))

-- * Numbers

-- | 'readsPrec' for a whole number.
readsWhole :: Num a => Int -> ReadS a
readsWhole _ input = scanToList (mapScan fromInteger (scanInteger 0 input))

-- | A signed whole number.
scanInteger :: Scanner Integer
{-# NOINLINE scanInteger #-}
scanInteger at input = scanSigned scanWhole at input

-- | 'readPrec' for a whole number.
readWhole :: Num a => ReadPrec a
readWhole = lift (fmap fromInteger (scanning scanInteger))

instance Read Int where
  readsPrec = readsWhole
  readPrec = readWhole
  readListPrec = readListPrecDefault
  readings input = complete (reads input)

instance Read Word where
  readsPrec = readsWhole
  readPrec = readWhole
  readListPrec = readListPrecDefault
  readings input = complete (reads input)

instance Read Integer where
  readsPrec = readsWhole
  readPrec = readWhole
  readListPrec = readListPrecDefault
  readings input = complete (reads input)

instance Read Double where
  readsPrec _ input = scanToList (scanSigned scanFloating 0 input)
  readPrec = lift (scanning (scanSigned scanFloating))
  readListPrec = readListPrecDefault
  readings input = complete (reads input)

instance Read Float where
  readsPrec _ input = scanToList (scanSigned scanFloating 0 input)
  readPrec = lift (scanning (scanSigned scanFloating))
  readListPrec = readListPrecDefault
  readings input = complete (reads input)

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (prec 7 (thenArgument (thenToken (thenArgument (readStart (%))) "%")))
  readListPrec = readListPrecDefault

-- * The Prelude's other types

instance Read Char where
  readPrec = parens $ lexP >>= \lexeme -> case lexeme of
    Char c -> pure c
    _ -> pfail
  readListPrec = parens (lexP >>= literal) +++ readListPrecDefault
    where
      literal (String string) = pure string
      literal _ = pfail
  readList = readListDefault

instance Read a => Read [a] where
  readPrec = readListPrec
  readListPrec = readListPrecDefault

instance Read () where
  readPrec = parens (paren (pure ()))
  readListPrec = readListPrecDefault

instance Read Bool where
  readPrec = readConstructors [readNullary "False" False, readNullary "True" True]
  readListPrec = readListPrecDefault

instance Read Ordering where
  readPrec = readConstructors [readNullary "LT" LT, readNullary "EQ" EQ, readNullary "GT" GT]
  readListPrec = readListPrecDefault

instance Read a => Read (Maybe a) where
  readPrec = readConstructors [readNullary "Nothing" Nothing, readUnary "Just" Just]
  readListPrec = readListPrecDefault

instance (Read a, Read b) => Read (Either a b) where
  readPrec = readConstructors [readUnary "Left" Left, readUnary "Right" Right]
  readListPrec = readListPrecDefault

instance Read a => Read (NonEmpty a) where
  readPrec = parens (prec 5 (thenArgument (thenToken (thenArgument (readStart (:|))) ":|")))
  readListPrec = readListPrecDefault
