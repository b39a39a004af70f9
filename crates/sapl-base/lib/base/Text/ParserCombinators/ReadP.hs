-- | Parsers that try all alternatives side by side.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill, ReadS, readP_to_S, readS_to_P
  ) where

import Control.Monad (guard, replicateM)
import Sapl.ReadP

-- | Succeeds only at the end of the input.
eof :: ReadP ()
eof = look >>= guard . null

-- | A character that satisfies the condition.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy holds = get >>= \c -> if holds c then pure c else pfail

-- | This character.
char :: Char -> ReadP Char
char wanted = satisfy (wanted ==)

-- | This string.
string :: String -> ReadP String
string wanted = wanted <$ (look >>= matching wanted)
  where
    matching :: String -> String -> ReadP ()
    matching [] _ = pure ()
    matching (x : xs) (c : cs) | x == c = get >> matching xs cs
    matching _ _ = pfail

-- | 'munch' of at least one character.
munch1 :: (Char -> Bool) -> ReadP String
munch1 holds = (:) <$> satisfy holds <*> munch holds

-- | The results of all the parsers.
choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

-- | Exactly so many.
count :: Int -> ReadP a -> ReadP [a]
count = replicateM

-- | The third parser, between the first two.
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close inner = open *> inner <* close

-- | One, or else nothing and a default.
option :: a -> ReadP a -> ReadP a
option absent item = item +++ pure absent

-- | One or none, without a result.
optional :: ReadP a -> ReadP ()
optional item = option () (() <$ item)

-- | Any number.
many :: ReadP a -> ReadP [a]
many item = pure [] +++ many1 item

-- | One or more.
many1 :: ReadP a -> ReadP [a]
many1 item = after [] where after done = item >>= \x -> pure (reverse (x : done)) +++ after (x : done)

-- | Any number, without a result.
skipMany :: ReadP a -> ReadP ()
skipMany item = pure () +++ skipMany1 item

-- | One or more, without a result.
skipMany1 :: ReadP a -> ReadP ()
skipMany1 item = item >> skipMany item

-- | Any number, with a separator between them.
sepBy :: ReadP a -> ReadP sep -> ReadP [a]
sepBy item separator = option [] (sepBy1 item separator)

-- | One or more, with a separator between them.
sepBy1 :: ReadP a -> ReadP sep -> ReadP [a]
sepBy1 item separator = (:) <$> item <*> many (separator *> item)

-- | Any number, each followed by a separator.
endBy :: ReadP a -> ReadP sep -> ReadP [a]
endBy item separator = many (item <* separator)

-- | One or more, each followed by a separator.
endBy1 :: ReadP a -> ReadP sep -> ReadP [a]
endBy1 item separator = many1 (item <* separator)

-- | 'chainr1', or else nothing and a default.
chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator absent = option absent (chainr1 operand operator)

-- | 'chainl1', or else nothing and a default.
chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl operand operator absent = option absent (chainl1 operand operator)

-- | Operands joined by operators that associate to the right.
chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator = operand >>= \x -> option x (operator >>= \f -> f x <$> chainr1 operand operator)

-- | Operands joined by operators that associate to the left.
chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = operand >>= after
  where
    after x = option x (operator >>= \f -> operand >>= after . f x)

-- | Any number, up to the first place where the second parser succeeds.
manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = after []
  where
    after done = (Nothing <$ end) <++ (Just <$> item) >>= maybe (pure (reverse done)) (after . (: done))
