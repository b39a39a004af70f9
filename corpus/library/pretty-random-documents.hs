-- Renders seeded random documents in every mode, and prints checksums of the texts.
import Data.List (foldl')
import Text.PrettyPrint.HughesPJ
import Text.PrettyPrint.HughesPJClass (prettyShow)
import Prelude hiding ((<>))

step :: Int -> Int
step s = (s * 1103515245 + 12345) `mod` 2147483648

document :: Int -> Int -> Doc
document depth seed = case pick (if depth == 0 then 4 else 18) seed of
  0 -> empty
  1 -> char 'c'
  2 -> text (take (pick 7 next) "abcdefg")
  3 -> int (pick 1000 next)
  4 -> a <> b
  5 -> a <+> b
  6 -> a $$ b
  7 -> a $+$ b
  8 -> hcat parts
  9 -> hsep parts
  10 -> vcat parts
  11 -> sep parts
  12 -> cat parts
  13 -> fsep parts
  14 -> fcat (punctuate comma parts)
  15 -> nest (pick 9 next - 2) a
  16 -> hang a (pick 6 next) b
  _ -> parens a
  where
    pick n s = (s `div` 65536) `mod` n
    next = step seed
    children@(a : b : _) = [document (depth - 1) (step (step (next + 7919 * i))) | i <- [1 ..]]
    parts = take (pick 5 next) children

main :: IO ()
main = do
  let documents = [document (1 + seed `mod` 4) (step (step seed)) | seed <- [1 .. 300]]
      checksum = foldl' (\total c -> (total * 31 + fromEnum c) `mod` 1000000007) 7
  sequence_
    [ putStrLn (unwords [show how, show width, show (checksum (show (map (renderStyle (Style how width 1.5)) documents)))])
      | (how, width) <- [(PageMode, 8), (PageMode, 25), (PageMode, 60), (ZigZagMode, 20), (LeftMode, 20), (OneLineMode, 20)]
    ]
  print (checksum (show (map isEmpty documents)))
  print (hang (text "let") 2 (vcat [text "x" <+> equals <+> fsep (map int [1 .. 40]), text "y" $$ nest 4 (text "z")]))
  putStrLn (take 12 (render (vcat (map int [1 ..]))))
  putStrLn (prettyShow ([Just (Left 'a'), Nothing, Just (Right "b")], 1.5 :: Double, [1 .. 40 :: Int]))
