{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that try all alternatives side by side, with the laws of Claessen's "Parallel Parsing
-- Processes".
--
-- A parser is applied to the input, and gives the lazy list of what it does there:
--
-- > get +++ pure 'x'   on "ab"   is   [Found 'x' "ab", Advance, Found 'a' "b"]
--
-- A choice interleaves two such histories, so that neither gets a character ahead of the other. Thus
-- shorter parses come first, and no input is kept for backtracking.
module Sapl.ReadP
  ( ReadS, ReadP, get, look, pfail, (+++), (<++), gather, skip, munch, skipSpaces, readP_to_S, readS_to_P
  ) where

import Sapl.Base
import Sapl.Char
import Sapl.List (dropWhile, filter, scanl, take, takeWhile, zipWith)
import Sapl.Monad
import Sapl.Num

infixr 5 +++, <++

-- | A parser as a function to every way of reading a prefix, each with the rest.
type ReadS a = String -> [(a, String)]

data Event a
  = -- | Moves past a character.
    Advance
  | -- | Looks ahead. That matters only to the order of results: those that need no look come first.
    Glance
  | -- | A result, and the rest of the input.
    Found a String
  | -- | The remaining results, from a 'ReadS', which does not tell their positions. There is at least
    -- one, and no event follows.
    Untimed [(a, String)]

type History a = [Event a]

-- | A parser of characters.
newtype ReadP a = ReadP (forall r. (a -> String -> History r) -> String -> History r)

-- | The history of a parser and of what comes after it.
continue :: ReadP a -> (a -> String -> History r) -> String -> History r
continue (ReadP parser) next input = parser next input

-- | The history of a parser by itself.
history :: ReadP a -> String -> History a
history parser input = continue parser (\x rest -> [Found x rest]) input

results :: History a -> [(a, String)]
{-# NOINLINE results #-}
results [] = []
results (event : later) = case event of
  Found x rest -> (x, rest) : results later
  Untimed known -> known
  _ -> results later

untimed :: [(a, String)] -> History a
untimed [] = []
untimed known = [Untimed known]

interleave :: History a -> History a -> History a
{-# NOINLINE interleave #-}
interleave [] right = right
interleave (first@Found {} : left) right = first : interleave left right
interleave left [] = left
interleave left@(first : leftLater) right@(second : rightLater) = case (first, second) of
  (_, Found {}) -> second : interleave left rightLater
  (Untimed xs, Untimed ys) -> [Untimed (xs ++ ys)]
  (Untimed _, _) -> Glance : inTurn
  (_, Untimed _) -> Glance : inTurn
  (Glance, Advance) -> Glance : interleave leftLater right
  (Advance, Glance) -> Glance : interleave left rightLater
  _ -> first : interleave leftLater rightLater
  where
    inTurn = [Untimed (results left ++ results right)]

-- | Goes on from each result of a history.
branching :: (a -> String -> History b) -> History a -> History b
{-# NOINLINE branching #-}
branching next = foldrList branch []
  where
    branch Advance later = Advance : later
    branch Glance later = Glance : later
    branch (Found x rest) later = interleave (next x rest) later
    branch (Untimed known) _ = afterEach next known

afterEach :: (a -> String -> History b) -> [(a, String)] -> History b
afterEach next known = untimed (concatMapList (\(x, rest) -> results (next x rest)) known)

isAdvance, isWaiting :: Event a -> Bool
isAdvance Advance = True
isAdvance _ = False
isWaiting Glance = True
isWaiting event = isAdvance event

instance Functor ReadP where
  fmap f parser = ReadP (\next input -> continue parser (\x rest -> next (f x) rest) input)

instance Applicative ReadP where
  pure x = ReadP (\next input -> next x input)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad ReadP where
  parser >>= f = ReadP (\next input -> continue parser (\x rest -> continue (f x) next rest) input)

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | The next character.
get :: ReadP Char
get = ReadP (\next input -> Advance : case input of c : rest -> next c rest; [] -> [])

-- | The rest of the input, which is left unread.
look :: ReadP String
look = ReadP (\next input -> Glance : next input input)

-- | Fails.
pfail :: ReadP a
pfail = ReadP (\_ _ -> [])

-- | The results of both parsers.
(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next input -> interleave (continue left next input) (continue right next input))

-- | The results of the left parser or, only if it has none, of the right.
(<++) :: ReadP a -> ReadP a -> ReadP a
left <++ right = ReadP (\next input -> Glance : preferring (history left input) next right input)

-- One glance stands for all those that the preferred history takes before its first result.
preferring :: History a -> (a -> String -> History r) -> ReadP a -> String -> History r
{-# NOINLINE preferring #-}
preferring preferred next other input = case dropWhile isWaiting preferred of
  [] -> continue other next input
  Untimed known : _ -> afterEach next known
  fruitful -> branching next (filter isAdvance (takeWhile isWaiting preferred) ++ fruitful)

-- | Adds the characters that the parser read. It must not be made with 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP $ \next input ->
  let events = history parser input
      positions = scanl (\count event -> if isAdvance event then count + 1 else count) 0 events
      withText event !count = case event of
        Found x rest -> Found (take count input, x) rest
        Untimed _ -> error "do not use readS_to_P in gather!"
        _ -> if isAdvance event then Advance else Glance
   in branching next (zipWith withText events positions)

-- | Reads so many characters.
skip :: Int -> ReadP ()
skip count = ReadP (\next input -> skipping count next input)

skipping :: Int -> (() -> String -> History r) -> String -> History r
{-# NOINLINE skipping #-}
skipping count next input
  | count <= 0 = next () input
  | otherwise = Advance : case input of _ : rest -> skipping (count - 1) next rest; [] -> []

-- | All the characters that come next and satisfy the condition, which may be none.
munch :: (Char -> Bool) -> ReadP String
munch holds = ReadP (\next input -> let run = takeWhile holds input in Glance : past run (next run) input)

-- Moves past as many characters as a string has, one at a time.
past :: String -> (String -> History r) -> String -> History r
{-# NOINLINE past #-}
past [] next input = next input
past (_ : run) next input = Advance : case input of _ : rest -> past run next rest; [] -> []

-- | Reads all the white space that comes next.
skipSpaces :: ReadP ()
{-# NOINLINE skipSpaces #-}
skipSpaces = () <$ munch isSpace

-- | Runs a parser. Shorter parses come first.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser input = results (history parser input)

-- | A parser from a function, at the price of backtracking.
readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\next input -> Glance : afterEach next (reader input))
