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

-- | A document: text with some freedom in its layout.
--
-- Joins are kept as a tree until the layouts are needed, so that a chain which leans to the left
-- can be turned round and take linear time.
data Doc = Laid Layout | Beside Doc Join Doc | Above Doc Join Doc

-- | How a document is rendered.
data Style = Style {mode :: Mode, lineLength :: Int, ribbonsPerLine :: Float} deriving (Show, Eq)

-- | Normally; moving deep indentation back to the left; without indentation; or on one line.
data Mode = PageMode | ZigZagMode | LeftMode | OneLineMode deriving (Show, Eq)

layouts :: Doc -> Layout
layouts (Laid layout) = layout
layouts (Beside left join right) = across left join (layouts right)
  where
    across (Beside a inner b) outer rest | inner == outer = across a inner (across b outer rest)
    across doc outer rest = beside (layouts doc) outer rest
layouts (Above top join bottom) = down top join (layouts bottom)
  where
    down (Above a inner b) outer rest = down a inner (down b outer rest)
    down doc outer rest = above (layouts doc) outer 0 rest

-- | One character.
char :: Char -> Doc
char c = Laid (Piece (Chr c) 1 Done)

-- | A string without line breaks, which takes a line even if it is empty.
text, ptext, zeroWidthText :: String -> Doc
text s = sizedText (length s) s
ptext s = Laid (Piece (PStr s) (length s) Done)
zeroWidthText = sizedText 0

-- | A string that counts as having a given width.
sizedText :: Int -> String -> Doc
sizedText width s = Laid (Piece (Str s) width Done)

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
empty = Laid Done

-- | Whether a document is 'empty'.
isEmpty :: Doc -> Bool
isEmpty (Laid Done) = True
isEmpty _ = False

joined :: (Doc -> Join -> Doc -> Doc) -> Join -> Doc -> Doc -> Doc
joined how join a b
  | isEmpty b = a
  | isEmpty a = b
  | otherwise = how a join b

-- | Side by side: touching, or with a space between.
(<>), (<+>) :: Doc -> Doc -> Doc
(<>) = joined Beside Tight
(<+>) = joined Beside Apart

-- | One above the other. With '$$' two lines merge if the upper ends before the lower begins.
($$), ($+$) :: Doc -> Doc -> Doc
($$) = joined Above Tight
($+$) = joined Above Apart

-- | The list forms of '<>', '<+>' and '$$'. They accept endless lists.
hcat, hsep, vcat :: [Doc] -> Doc
hcat = chain Beside Tight
hsep = chain Beside Apart
vcat = chain Above Tight

chain :: (Doc -> Join -> Doc -> Doc) -> Join -> [Doc] -> Doc
chain how join = foldr (\doc rest -> if isEmpty doc then rest else how doc join rest) empty

-- | As 'hsep' or 'hcat' if that fits on a line, and otherwise as 'vcat'.
sep, cat :: [Doc] -> Doc
sep = Laid . separate Apart . map layouts
cat = Laid . separate Tight . map layouts

-- | As many on each line as fit, with or without spaces between.
fsep, fcat :: [Doc] -> Doc
fsep = Laid . fill Apart . map layouts
fcat = Laid . fill Tight . map layouts

-- | Indents a document.
nest :: Int -> Doc -> Doc
nest n doc = Laid (indent n (layouts doc))

-- | The second document after the first, or else indented below it.
hang :: Doc -> Int -> Doc -> Doc
hang header n body = sep [header, nest n body]

-- | Puts a document after each one but the last.
punctuate :: Doc -> [Doc] -> [Doc]
punctuate mark (doc : rest@(_ : _)) = (doc <> mark) : punctuate mark rest
punctuate _ docs = docs

-- | The first document if it has any layout, or else the second.
first :: Doc -> Doc -> Doc
first a b = Laid (firstPossible (layouts a) (layouts b))

-- | The same document, with its joins worked out.
reduceDoc :: Doc -> Doc
reduceDoc = Laid . layouts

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
  OneLineMode -> plain ' ' (\_ narrow -> narrow) (layouts doc)
  LeftMode -> plain '\n' firstPossible (layouts doc)
  PageMode -> line 0 (choose width ribbon (layouts doc))
  ZigZagMode -> line 0 (choose maxBound ribbon (layouts doc))
  where
    ribbon = round (fromIntegral width / ribbons)
    gap = width - ribbon
    shift = gap `quot` 2
    newline = emit (Chr '\n')
    plain separator pick layout = case layout of
      Piece piece _ rest -> emit piece (plain separator pick rest)
      Break rest -> emit (Chr separator) (plain separator pick rest)
      Indent _ rest -> plain separator pick rest
      Choice wide narrow -> plain separator pick (pick wide narrow)
      _ -> end
    line !column layout = case layout of
      Indent n rest -> line (column + n) rest
      Piece _ _ _
        | how == ZigZagMode && column >= gap -> zigzag '/' (indented (column - shift) layout)
        | how == ZigZagMode && column < 0 -> zigzag '\\' (indented (column + shift) layout)
        | otherwise -> indented column layout
      _ -> within column layout
    zigzag c rest = newline (emit (Str (replicate shift c)) (newline rest))
    indented column layout = emit (Str (replicate column ' ')) (within column layout)
    within !column layout = case layout of
      Piece piece size rest -> emit piece (within (column + size) rest)
      Break rest -> newline (line column rest)
      Indent _ rest -> within column rest
      _ -> end

instance Show Doc where
  showsPrec _ doc rest = fullRender (mode style) (lineLength style) (ribbonsPerLine style) prepend rest doc

instance Eq Doc where
  a == b = render a == render b

instance IsString Doc where
  fromString = text

instance Semigroup Doc where
  (<>) = joined Beside Tight

instance Monoid Doc where
  mempty = empty

instance NFData Doc where
  rnf = rnf . render

instance NFData TextDetails where
  rnf piece = rnf (prepend piece "")
