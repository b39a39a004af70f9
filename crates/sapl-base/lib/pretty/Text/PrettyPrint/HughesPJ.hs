{-# LANGUAGE BangPatterns #-}

-- | The pretty-printing combinators of Hughes and Peyton Jones.
module Text.PrettyPrint.HughesPJ
  ( Doc, TextDetails (..),
    char, text, ptext, sizedText, zeroWidthText, int, integer, float, double, rational,
    semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace,
    parens, brackets, braces, quotes, doubleQuotes,
    maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes,
    empty, (<>), (<+>), hcat, hsep, ($$), ($+$), vcat, sep, cat, fsep, fcat, nest, hang, punctuate,
    isEmpty, first, reduceDoc, render, Style (..), style, renderStyle, Mode (..), fullRender,
  )
where

import Control.DeepSeq (NFData (..))
import Data.String (IsString (..))
import Text.PrettyPrint.Layout
import Prelude hiding ((<>))
import qualified Prelude

infixl 6 <>, <+>
infixl 5 $$, $+$

-- | How a document is rendered.
data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float} deriving (Show, Eq)

-- | Normally; moving deep indentation back to the left; without indentation; or on one line.
data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Show, Eq)

-- | One character.
char :: Char -> Doc
char c = Inset 0 (Text (Chr c) 1)

-- | A string without line breaks, which takes a line even if it is empty.
text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Inset 0 (Text (PStr s) (length s))
zeroWidthText = sizedText 0

-- | A string that counts as having a given width.
sizedText :: Int -> String -> Doc
sizedText width s = Inset 0 (Text (Str s) width)

-- | A number, as it is shown.
int :: Int -> Doc
int = text . show

-- | A number, as it is shown.
integer :: Integer -> Doc
integer = text . show

-- | A number, as it is shown.
float :: Float -> Doc
float = text . show

-- | A number, as it is shown.
double :: Double -> Doc
double = text . show

-- | A number, as it is shown.
rational :: Rational -> Doc
rational = text . show

-- | Punctuation.
semi, comma, colon, space, equals, lparen, rparen, lbrack, rbrack, lbrace, rbrace :: Doc
semi = char ';'
comma = char ','
colon = char ':'
space = char ' '
equals = char '='
lparen = char '('
rparen = char ')'
lbrack = char '['
rbrack = char ']'
lbrace = char '{'
rbrace = char '}'

-- | Encloses a document.
parens, brackets, braces, quotes, doubleQuotes :: Doc -> Doc
parens doc = lparen <> doc <> rparen
brackets doc = lbrack <> doc <> rbrack
braces doc = lbrace <> doc <> rbrace
quotes doc = char '\'' <> doc <> char '\''
doubleQuotes doc = char '"' <> doc <> char '"'

-- | Encloses a document, if a condition holds.
maybeParens, maybeBrackets, maybeBraces, maybeQuotes, maybeDoubleQuotes :: Bool -> Doc -> Doc
maybeParens wanted = if wanted then parens else id
maybeBrackets wanted = if wanted then brackets else id
maybeBraces wanted = if wanted then braces else id
maybeQuotes wanted = if wanted then quotes else id
maybeDoubleQuotes wanted = if wanted then doubleQuotes else id

-- | The document that has no lines, and that every combinator ignores.
empty :: Doc
empty = Empty

joined :: (Doc -> Doc -> Shape) -> Doc -> Doc -> Doc
joined _ a Empty = a
joined _ Empty b = b
joined shape a@(Inset inset _) b = Inset inset (shape a b)

-- | Side by side: touching, or with a space between.
(<>), (<+>) :: Doc -> Doc -> Doc
(<>) = joined (Beside Tight)
(<+>) = joined (Beside Apart)

-- | One above the other. With '$$' two lines merge if the upper ends before the lower begins.
($$), ($+$) :: Doc -> Doc -> Doc
($$) = above Tight
($+$) = above Apart

-- In pretty 1.1.3, '$+$' acts as '$$' directly after a 'vcat'. Any combinator but those three hides the 'vcat'.
above :: Join -> Doc -> Doc -> Doc
above join = joined (\top bottom -> markedLike bottom (Above (if isColumn top then Tight else join) top bottom))
  where
    markedLike doc shape = if isColumn doc then Column shape else shape
    isColumn (Inset _ (Column _)) = True
    isColumn _ = False

marked, unmarked :: Doc -> Doc
marked doc = case unmarked doc of
  Inset inset shape -> Inset inset (Column shape)
  Empty -> Empty
unmarked (Inset inset (Column shape)) = Inset inset shape
unmarked doc = doc

-- | The list forms of '<>', '<+>' and '$$'. They accept endless lists.
hcat, hsep, vcat :: [Doc] -> Doc
hcat = unmarked . chain (Beside Tight)
hsep = unmarked . chain (Beside Apart)
vcat = marked . chain (Above Tight)

-- | As 'hsep' or 'hcat' if that fits on a line, and otherwise as 'vcat'.
sep, cat :: [Doc] -> Doc
sep = grouped AllOrNone Apart
cat = grouped AllOrNone Tight

-- | As many on each line as fit, with or without spaces between.
fsep, fcat :: [Doc] -> Doc
fsep = grouped Filled Apart
fcat = grouped Filled Tight

-- | Indents a document.
nest :: Int -> Doc -> Doc
nest !n doc = case unmarked doc of
  Inset inset shape -> Inset (inset + n) shape
  Empty -> Empty

-- | The second document after the first, or else indented below it.
hang :: Doc -> Int -> Doc -> Doc
hang header n body = sep [header, nest n body]

-- | Puts a document after each one but the last.
punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- | The first document if it has any layout, or else the second. Every document has one.
first :: Doc -> Doc -> Doc
first a _ = a

-- | The same document.
reduceDoc :: Doc -> Doc
reduceDoc = unmarked

-- | Lines of 100 characters, of which two thirds may be text.
style :: Style
style = Style {mode = PageMode, lineLength = 100, ribbonsPerLine = 1.5}

-- | The text in the default style.
render :: Doc -> String
render = renderStyle style

-- | The text in a given style.
renderStyle :: Style -> Doc -> String
renderStyle (Style how width ribbons) = fullRender how width ribbons prepend ""

prepend :: TextDetails -> String -> String
prepend (Chr c) rest = c : rest
prepend (Str s) rest = s ++ rest
prepend (PStr s) rest = s ++ rest

-- | Folds over the pieces of text, given a mode, a line length and the ribbons per line.
fullRender :: Mode -> Int -> Float -> (TextDetails -> a -> a) -> a -> Doc -> a
fullRender how width ribbons emit end doc = case how of
  OneLineMode -> unindented ' ' Never
  LeftMode -> unindented '\n' Longest
  PageMode -> indented id 0 (layOut (Fitting width ribbon) doc)
  ZigZagMode -> indented id 0 (layOut (Fitting maxBound ribbon) doc)
  where
    ribbon = round (fromIntegral width / ribbons)
    gap = width - ribbon
    shift = gap `quot` 2
    newline = emit (Chr '\n')
    unindented separator policy = foldr (plain separator) end (drop 1 (layOut policy doc))
    plain separator output = emit $ case output of
      LineAt _ -> Chr separator
      Piece piece -> piece
    -- Told what goes before the next line, and how far the zigzags have moved the margin.
    indented before !moved outputs = case outputs of
      [] -> end
      Piece piece : rest -> emit piece (indented before moved rest)
      LineAt column : rest
        | how == ZigZagMode && column + moved >= gap -> before (zigzag '/' (line (moved - shift)))
        | how == ZigZagMode && column + moved < 0 -> before (zigzag '\\' (line (moved + shift)))
        | otherwise -> before (line moved)
        where
          line by = emit (Str (replicate (column + by) ' ')) (indented newline by rest)
    zigzag c rest = newline (emit (Str (replicate shift c)) (newline rest))

instance Show Doc where
  showsPrec _ doc rest = fullRender (mode style) (lineLength style) (ribbonsPerLine style) prepend rest doc

instance Eq Doc where
  a == b = render a == render b

instance IsString Doc where
  fromString = text

instance Semigroup Doc where
  (<>) = joined (Beside Tight)

instance Monoid Doc where
  mempty = empty

instance NFData Doc where
  rnf = rnf . render

instance NFData TextDetails where
  rnf piece = rnf (prepend piece "")
