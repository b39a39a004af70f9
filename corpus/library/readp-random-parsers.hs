-- Seeded random parsers on random inputs, some of which end in an error or never end. The order of the
-- results counts, and so does how many appear before the error.
import Control.Exception
import Data.List (foldl')
import System.Environment (getArgs)
import Text.ParserCombinators.ReadP

step :: Int -> Int
step s = (s * 1103515245 + 12345) `mod` 2147483648

pick :: Int -> Int -> Int
pick n s = (s `div` 65536) `mod` n

parser :: Int -> Int -> ReadP String
parser depth seed = case if depth == 0 then pick 11 seed else 8 + pick 20 seed of
  0 -> pure (show (pick 9 next))
  1 -> pure <$> get
  2 -> pure <$> char letter
  3 -> string (take (pick 3 next) (letter : "ab"))
  4 -> munch (== letter)
  5 -> munch1 (/= letter)
  6 -> take 1 <$> look
  7 -> "_" <$ skipSpaces
  8 -> if pick 2 next == 0 then pfail else "$" <$ eof
  9 -> option "-" (pure <$> get)
  10 -> if pick 4 next == 0 then readS_to_P (\input -> [("s", drop 1 input), ("t", input)]) else pure "p"
  choice'
    | choice' < 15 -> a +++ b
    | choice' < 19 -> a <++ b
    | choice' < 23 -> (++) <$> a <*> b
    | choice' < 25 -> (\(text, x) -> "<" ++ text ++ "|" ++ x ++ ">") <$> gather a
    | choice' < 26 -> concat <$> many ((:) <$> char letter <*> a)
    | choice' < 27 -> concat <$> manyTill ((:) <$> char letter <*> a) b
    | otherwise -> a >>= \x -> if even (length x) then b else choice [a, b]
  where
    next = step seed
    letter = "ab " !! pick 3 (step next)
    a = parser (depth - 1) (step (step (next + 7919)))
    b = parser (depth - 1) (step (step (next + 15838)))

input :: Int -> String
input seed = map (("aab " !!) . pick 4) (take (pick 7 seed) (iterate step (step seed))) ++ end
  where
    end = if pick 4 (seed * 7) == 0 then errorWithoutStackTrace "end" else ""

-- The text as far as it is defined, and the message of what stops it.
defined :: String -> IO String
defined text = do
  outcome <- try (evaluate (case text of [] -> Nothing; c : rest -> c `seq` Just (c, rest)))
  case outcome of
    Left (ErrorCall message) -> return ('!' : message)
    Right Nothing -> return ""
    Right (Just (c, rest)) -> (c :) <$> defined rest

main :: IO ()
main = do
  arguments <- getArgs
  let outcome seed =
        let found = readP_to_S (parser (1 + seed `mod` 4) (step (step seed))) (input (step (seed * 31)))
         in defined (concat [x ++ "/" ++ take 2 rest ++ ";" | (x, rest) <- take 30 found])
      checksum = foldl' (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 7
  case arguments of
    [size] -> mapM_ (\seed -> outcome seed >>= \text -> print (seed, text)) [1 .. read size]
    _ -> mapM_ (\batch -> mapM outcome [100 * batch .. 100 * batch + 99] >>= print . checksum . unlines) [0 .. 7]
  print (map fst (take 3 (readP_to_S (gather (many1 get <++ pure "none")) (cycle "xy"))))
  print (map (length . fst . fst) (readP_to_S (gather (manyTill get (string "-}"))) (replicate 3000 '-' ++ "}")))
