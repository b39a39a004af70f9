{-# LANGUAGE NoImplicitPrelude #-}

-- | Parsers that try all alternatives side by side (Claessen, "Parallel Parsing Processes").
--
-- A parser is a process that asks for characters and announces results. A choice merges two processes
-- into one that feeds both, so the input is read once and never kept for backtracking.
module Sapl.ReadP
  ( ReadS, ReadP, get, look, pfail, (+++), (<++), gather, skip, skipSpaces, readP_to_S, readS_to_P
  ) where

import Sapl.Base
import Sapl.Char
import Sapl.Monad
import Sapl.Num

infixr 5 +++, <++

-- | A parser as a function to every way of reading a prefix, each with the rest.
type ReadS a = String -> [(a, String)]

data Process a
  = Consume (Char -> Process a)
  | Inspect (String -> Process a)
  | Dead
  | Yield a (Process a)
  | -- | The remaining results, already known, of which there is at least one.
    Finish [(a, String)]

-- | A parser of characters.
newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

continue :: ReadP a -> (a -> Process r) -> Process r
continue (ReadP parser) next = parser next

results :: Process a -> ReadS a
{-# NOINLINE results #-}
results (Consume next) (c : cs) = results (next c) cs
results (Inspect next) input = results (next input) input
results (Yield x later) input = (x, input) : results later input
results (Finish known) _ = known
results _ _ = []

finish :: [(a, String)] -> Process a
finish [] = Dead
finish known = Finish known

merge :: Process a -> Process a -> Process a
{-# NOINLINE merge #-}
merge (Yield x left) right = Yield x (merge left right)
merge Dead right = right
merge left right = case (left, right) of
  (_, Dead) -> left
  (_, Yield x later) -> Yield x (merge left later)
  (Consume f, Consume g) -> Consume (\c -> merge (f c) (g c))
  (Finish xs, Finish ys) -> Finish (xs ++ ys)
  (Finish xs, _) -> Inspect (\input -> Finish (xs ++ results right input))
  (_, Finish ys) -> Inspect (\input -> Finish (results left input ++ ys))
  (Inspect f, Inspect g) -> Inspect (\input -> merge (f input) (g input))
  (Inspect f, _) -> Inspect (\input -> merge (f input) right)
  (_, Inspect g) -> Inspect (\input -> merge left (g input))

andThen :: Process a -> (a -> Process b) -> Process b
andThen process next = case process of
  Consume f -> Consume (\c -> andThen (f c) next)
  Inspect f -> Inspect (\input -> andThen (f input) next)
  Dead -> Dead
  Yield x later -> merge (next x) (andThen later next)
  Finish known -> finishWith next known

finishWith :: (a -> Process b) -> [(a, String)] -> Process b
finishWith next known = finish (concatMapList (\(x, rest) -> results (next x) rest) known)

instance Functor ReadP where
  fmap f parser = ReadP (\next -> continue parser (\x -> next (f x)))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad ReadP where
  parser >>= f = ReadP (\next -> continue parser (\x -> continue (f x) next))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | The next character.
get :: ReadP Char
get = ReadP Consume

-- | The rest of the input, which is left unread.
look :: ReadP String
look = ReadP Inspect

-- | Fails.
pfail :: ReadP a
pfail = ReadP (\_ -> Dead)

-- | The results of both parsers.
(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next -> merge (continue left next) (continue right next))

-- | The results of the left parser or, only if it has none, of the right.
(<++) :: ReadP a -> ReadP a -> ReadP a
left <++ right = look >>= try 0 (continue left (\x -> Yield x Dead))
  where
    try !ahead process input = case (process, input) of
      (Consume next, c : cs) -> try (ahead + 1) (next c) cs
      (Inspect next, _) -> try ahead (next input) input
      (Yield _ _, _) -> skip ahead *> ReadP (andThen process)
      (Finish _, _) -> ReadP (andThen process)
      _ -> right

-- | Adds the characters that the parser read. It must not be made with 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\next -> record id (continue parser (\x -> Yield (\text -> next (text, x)) Dead)))

record :: (String -> String) -> Process (String -> Process r) -> Process r
record seen process = case process of
  Consume next -> Consume (\c -> record (seen . (c :)) (next c))
  Inspect next -> Inspect (\input -> record seen (next input))
  Dead -> Dead
  Yield use later -> merge (use (seen [])) (record seen later)
  Finish _ -> error "do not use readS_to_P in gather!"

-- | Reads so many characters.
skip :: Int -> ReadP ()
skip count = ReadP (discard count)

discard :: Int -> (() -> Process r) -> Process r
{-# NOINLINE discard #-}
discard count next = if count <= 0 then next () else Consume (\_ -> discard (count - 1) next)

-- | Reads all the white space that comes next.
skipSpaces :: ReadP ()
{-# NOINLINE skipSpaces #-}
skipSpaces = look >>= \input -> skip (spaces 0 input)
  where
    spaces :: Int -> String -> Int
    spaces !n (c : cs) | isSpace c = spaces (n + 1) cs
    spaces n _ = n

-- | Runs a parser. Shorter parses come first.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser = results (continue parser (\x -> Yield x Dead))

-- | A parser from a function, at the price of backtracking.
readS_to_P :: ReadS a -> ReadP a
readS_to_P reader = ReadP (\next -> Inspect (\input -> finishWith next (reader input)))
