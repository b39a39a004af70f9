-- | A class of values that can be pretty-printed, with all of "Text.PrettyPrint.HughesPJ".
module Text.PrettyPrint.HughesPJClass
  ( Pretty (..), PrettyLevel (..), prettyNormal, prettyShow, prettyParen,
    module Text.PrettyPrint.HughesPJ,
  )
where

import Text.PrettyPrint.HughesPJ

-- | How much detail to print.
newtype PrettyLevel = PrettyLevel Int deriving (Eq, Ord, Show)

-- | The usual amount of detail.
prettyNormal :: PrettyLevel
prettyNormal = PrettyLevel 0

-- | Types with a document for each value. An instance defines 'pPrintPrec' or 'pPrint'.
class Pretty a where
  -- | The document at a level of detail, inside an operator of a given precedence.
  pPrintPrec :: PrettyLevel -> Rational -> a -> Doc
  pPrintPrec _ _ = pPrint

  -- | The usual document.
  pPrint :: a -> Doc
  pPrint = pPrintPrec prettyNormal 0

  -- | The document of a list.
  pPrintList :: PrettyLevel -> [a] -> Doc
  pPrintList level = brackets . commas . map (pPrintPrec level 0)

-- | The text of a value's document.
prettyShow :: Pretty a => a -> String
prettyShow = render . pPrint

-- | The same as 'maybeParens'.
prettyParen :: Bool -> Doc -> Doc
prettyParen = maybeParens

commas :: [Doc] -> Doc
commas = fsep . punctuate comma

applied :: Pretty a => String -> PrettyLevel -> Rational -> a -> Doc
applied name level precedence a = maybeParens (precedence > 10) (text name <+> pPrintPrec level 11 a)

instance Pretty Int where pPrint = text . show
instance Pretty Integer where pPrint = text . show
instance Pretty Float where pPrint = text . show
instance Pretty Double where pPrint = text . show
instance Pretty () where pPrint = text . show
instance Pretty Bool where pPrint = text . show
instance Pretty Ordering where pPrint = text . show

instance Pretty Char where
  pPrint = char
  pPrintList _ = text . show

instance Pretty a => Pretty [a] where
  pPrintPrec level _ = pPrintList level

instance Pretty a => Pretty (Maybe a) where
  pPrintPrec level precedence = maybe (text "Nothing") (applied "Just" level precedence)

instance (Pretty a, Pretty b) => Pretty (Either a b) where
  pPrintPrec level precedence = either (applied "Left" level precedence) (applied "Right" level precedence)

part :: Pretty a => PrettyLevel -> a -> Doc
part level = pPrintPrec level 0

instance (Pretty a, Pretty b) => Pretty (a, b) where
  pPrintPrec l _ (a, b) = parens (commas [part l a, part l b])

instance (Pretty a, Pretty b, Pretty c) => Pretty (a, b, c) where
  pPrintPrec l _ (a, b, c) = parens (commas [part l a, part l b, part l c])

instance (Pretty a, Pretty b, Pretty c, Pretty d) => Pretty (a, b, c, d) where
  pPrintPrec l _ (a, b, c, d) = parens (commas [part l a, part l b, part l c, part l d])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e) => Pretty (a, b, c, d, e) where
  pPrintPrec l _ (a, b, c, d, e) = parens (commas [part l a, part l b, part l c, part l d, part l e])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f) => Pretty (a, b, c, d, e, f) where
  pPrintPrec l _ (a, b, c, d, e, f) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g) =>
  Pretty (a, b, c, d, e, f, g) where
  pPrintPrec l _ (a, b, c, d, e, f, g) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f, part l g])

instance (Pretty a, Pretty b, Pretty c, Pretty d, Pretty e, Pretty f, Pretty g, Pretty h) =>
  Pretty (a, b, c, d, e, f, g, h) where
  pPrintPrec l _ (a, b, c, d, e, f, g, h) =
    parens (commas [part l a, part l b, part l c, part l d, part l e, part l f, part l g, part l h])
