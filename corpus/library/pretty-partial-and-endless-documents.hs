-- Seeded random documents with undefined parts, endless lists, odd widths and deep indentation. What
-- counts is the pieces that 'fullRender' is given before it meets an error.
import Control.Exception
import Data.List (foldl')
import System.Environment (getArgs)
import Text.PrettyPrint.HughesPJ
import Prelude hiding ((<>))

step :: Int -> Int
step s = (s * 1103515245 + 12345) `mod` 2147483648

pick :: Int -> Int -> Int
pick n s = (s `div` 65536) `mod` n

document :: Bool -> Int -> Int -> Doc
document partial depth seed = case if depth == 0 then pick 5 seed else pick 22 seed of
  0 -> empty
  1 -> char 'c'
  2 -> text (take (pick 7 next) "abcdefg")
  3 -> if pick 3 next == 0 then sizedText (pick 9 (step next) - 3) "sized" else ptext "pq"
  4 -> if partial && pick 6 next == 0 then undefined else text "word"
  5 -> a <> b
  6 -> a <+> b
  7 -> a $$ b
  8 -> a $+$ b
  9 -> hcat parts
  10 -> hsep parts
  11 -> vcat parts
  12 -> sep parts
  13 -> cat parts
  14 -> fsep parts
  15 -> fcat parts
  16 -> hang a (pick 12 next) b
  17 -> sep (zipWith nest [0, 6 ..] parts)
  18 -> fsep (zipWith nest (cycle [2, 9, -1]) parts)
  19 -> a $$ nest (pick 14 next) b
  _ -> nest (pick 15 next - 4) a
  where
    next = step seed
    children@(a : b : _) = [document partial (depth - 1) (step (step (next + 7919 * i))) | i <- [1 ..]]
    parts = take (pick 5 next) children ++ if partial && pick 12 (step next) == 0 then undefined else []

-- The text as far as it is defined.
defined :: String -> IO String
defined text = do
  outcome <- try (evaluate (case text of [] -> Nothing; c : rest -> c `seq` Just (c, rest)))
  case outcome of
    Left (ErrorCall _) -> return "!"
    Right Nothing -> return ""
    Right (Just (c, rest)) -> (c :) <$> defined rest

main :: IO ()
main = do
  arguments <- getArgs
  let styles = [(PageMode, 12, 1), (PageMode, 30, 1.5), (ZigZagMode, 24, 2), (LeftMode, 20, 1), (OneLineMode, 20, 1)]
      pieces doc (how, width, ribbons) = fullRender how width ribbons shows "" doc
      outcome seed = mapM (defined . pieces (document (even seed) (1 + seed `mod` 5) (step (step seed)))) styles
      checksum = foldl' (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 7
  case arguments of
    [size] -> sequence_ [outcome seed >>= mapM_ (\text -> putStrLn (show seed ++ " " ++ text)) | seed <- [1 .. read size]]
    _ -> mapM_ (\batch -> mapM outcome [25 * batch .. 25 * batch + 24] >>= print . checksum . unlines . concat) [0 .. 3]
  let (short, far) = (vcat [char 'a'], nest 3 (char 'b'))
  print (map render [short $+$ far, (far $$ short) $+$ far, nest 0 short $+$ far, hcat [short] $+$ far, (short $+$ far) $+$ nest 3 far])
  let numbers = map int [1 ..]
      nested n = sep [int n, nest 1 (nested (n + 1))]
  sequence_
    [ print (take 30 (renderStyle (Style how width ribbons) doc))
      | doc <- [vcat numbers, hsep numbers, fsep numbers, sep numbers, nested 1],
        (how, width, ribbons) <- take 3 styles ++ drop 4 styles
    ]
  print (take 30 (renderStyle style {mode = LeftMode} (fsep numbers)))
  print (checksum (render (foldl' (\doc n -> if even n then doc <+> int n else doc $$ int n) empty [1 .. 200])))
  print (checksum (render (foldr (\n doc -> parens (fsep [int n, doc, int n])) empty [1 .. 12])))
