-- Prints a generated JSON document, parses it back with applicative parser combinators, and
-- summarises it.
-- Argument: the number of records (default 600).
module Main (main) where

import Control.Applicative
import Data.Char (digitToInt, isDigit, isSpace)
import Data.Foldable (asum, foldl')
import Data.Functor (($>))
import Data.List (intercalate)
import qualified Data.Map as Map
import Data.Monoid (Sum (..))
import System.Environment (getArgs)

data Json = Null | Boolean Bool | Number Integer | Text String | Array [Json] | Object (Map.Map String Json)
  deriving (Eq)

newtype Parser a = Parser {runParser :: String -> Maybe (a, String)}

instance Functor Parser where
  fmap f (Parser p) = Parser $ \input -> do
    (a, rest) <- p input
    pure (f a, rest)

instance Applicative Parser where
  pure a = Parser $ \input -> Just (a, input)
  Parser pf <*> Parser pa = Parser $ \input -> do
    (f, rest) <- pf input
    (a, remaining) <- pa rest
    pure (f a, remaining)

instance Monad Parser where
  Parser p >>= f = Parser $ \input -> p input >>= \(a, rest) -> runParser (f a) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  Parser p <|> Parser q = Parser $ \input -> p input <|> q input

satisfy :: (Char -> Bool) -> Parser Char
satisfy test = Parser $ \input -> case input of
  c : rest | test c -> Just (c, rest)
  _ -> Nothing

char :: Char -> Parser Char
char = satisfy . (==)

token :: Parser a -> Parser a
token p = p <* many (satisfy isSpace)

symbol :: String -> Parser String
symbol = token . traverse char

listOf :: String -> String -> Parser a -> Parser [a]
listOf open close item = symbol open *> (liftA2 (:) item (many (symbol "," *> item)) <|> pure []) <* symbol close

string :: Parser String
string = token (char '"' *> many (char '\\' *> satisfy (const True) <|> satisfy (/= '"')) <* char '"')

integer :: Parser Integer
integer = token $ do
  sign <- char '-' $> negate <|> pure id
  sign . foldl' (\n d -> 10 * n + toInteger (digitToInt d)) 0 <$> some (satisfy isDigit)

json :: Parser Json
json =
  asum
    [ Null <$ symbol "null",
      Boolean <$> (symbol "true" $> True <|> symbol "false" $> False),
      Number <$> integer,
      Text <$> string,
      Array <$> listOf "[" "]" json,
      Object . Map.fromList <$> listOf "{" "}" ((,) <$> string <* symbol ":" <*> json)
    ]

render :: Json -> String
render Null = "null"
render (Boolean b) = if b then "true" else "false"
render (Number n) = show n
render (Text s) = show s
render (Array items) = "[" ++ intercalate ", " (map render items) ++ "]"
render (Object fields) = "{" ++ intercalate ",\n  " [show k ++ ": " ++ render v | (k, v) <- Map.toList fields] ++ "}"

record :: Integer -> Json
record i =
  Object . Map.fromList $
    [ ("id", Number i),
      ("name", Text ("user \"" ++ show (i * 7919 `mod` 1000) ++ "\"")),
      ("active", Boolean (i `mod` 3 == 0)),
      ("scores", Array [Number (i * j `mod` 201 - 100) | j <- [1 .. i `mod` 12]]),
      ("manager", if even i then Null else record (i `div` 4 * 2))
    ]

summary :: Json -> (Sum Int, Sum Integer)
summary (Number n) = (1, Sum n)
summary (Array items) = foldMap summary items
summary (Object fields) = foldMap summary fields
summary _ = (1, 0)

main :: IO ()
main = do
  args <- getArgs
  let count = case args of [n] -> read n; _ -> 600
      batches = [Array (map record [first .. min count (first + 99)]) | first <- [1, 101 .. count]]
      check batch = case runParser json (render batch) of
        Just (parsed, "") | parsed == batch -> summary parsed
        _ -> error "the document did not survive"
  print (foldl' (\total batch -> let (a, b) = total <> check batch in a `seq` b `seq` (a, b)) mempty batches)
