-- | How containers are shown, read and drawn.
module Data.Containers.Internal.Text (showsFromList, readFromList, Shape (..), drawShape) where

import Text.Read (Lexeme (Ident), ReadPrec, lexP, parens, prec, readPrec)

-- | Shows a container as a call of @fromList@.
showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence items = showParen (precedence > 10) (showString "fromList " . shows items)

-- | Reads what 'showsFromList' shows.
readFromList :: Read a => ReadPrec [a]
readFromList = parens $ prec 10 $ do
  Ident "fromList" <- lexP
  readPrec

-- | A binary tree of labels.
data Shape = End String | Fork String Shape Shape

-- | Draws a tree hanging from its root or else turned on its side, with or without spacing lines.
drawShape :: Bool -> Bool -> Shape -> String
drawShape hanging wide = unlines . if hanging then hang "" "" else turn "" "" ""
  where
    gap bars = [bars ++ "|" | wide]
    hang lead _ (End label) = [lead ++ label]
    hang lead bars (Fork label l r) =
      [lead ++ label]
        ++ gap bars
        ++ hang (bars ++ "+--") (bars ++ "|  ") l
        ++ gap bars
        ++ hang (bars ++ "+--") (bars ++ "   ") r
    turn _ lead _ (End label) = [lead ++ label]
    turn above lead below (Fork label l r) =
      turn (above ++ "   ") (above ++ "+--") (above ++ "|  ") r
        ++ gap above
        ++ [lead ++ label]
        ++ gap below
        ++ turn (below ++ "|  ") (below ++ "+--") (below ++ "   ") l
