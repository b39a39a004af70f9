{-# LANGUAGE BangPatterns #-}

-- | The machinery of "Text.PrettyPrint.HughesPJ": Hughes's algebra of layouts.
--
-- A 'Layout' stands for a set of ways to lay out the same text. In every 'Choice' the left side has
-- the longer first line, so the renderer takes it whenever that line fits, and never looks further.
module Text.PrettyPrint.Layout
  ( TextDetails (..), Layout (..), Join (..),
    indent, beside, above, separate, fill, choose, firstPossible,
  )
where

-- | A piece of text.
data TextDetails = Chr !Char | Str String | PStr String deriving (Show, Eq)

-- | A set of layouts.
data Layout
  = -- | Nothing more on this line, and no more lines.
    Done
  | -- | A line break. Indentation after it counts from where this line ended.
    Break Layout
  | -- | Text of a given width.
    Piece TextDetails !Int Layout
  | -- | Indentation, which occurs only at the start of a line.
    Indent !Int Layout
  | Choice Layout Layout
  | -- | The empty set.
    Impossible

-- | Whether a space or a forced line break goes between two layouts.
data Join = Tight | Apart deriving (Eq)

-- | Indents every line.
indent :: Int -> Layout -> Layout
indent !n layout = case layout of
  Indent m rest -> indent (n + m) rest
  Impossible -> Impossible
  Done -> Done
  _ -> if n == 0 then layout else Indent n layout

-- | The second layout, continuing the last line of the first.
beside :: Layout -> Join -> Layout -> Layout
beside first join second = case first of
  Done -> second
  Piece text width rest -> Piece text width $ case rest of
    Done -> continueLine join second
    _ -> beside rest join second
  Break rest -> Break (beside rest join second)
  Indent n rest -> Indent n $! beside rest join second
  Choice wide narrow -> Choice (beside wide join second) (beside narrow join second)
  Impossible -> Impossible

continueLine :: Join -> Layout -> Layout
continueLine _ Done = Done
continueLine join (Indent _ rest) = continueLine join rest
continueLine Apart rest = Piece (Chr ' ') 1 rest
continueLine Tight rest = rest

-- | The second layout, indented, below the first. A tight join lets two lines overlap.
above :: Layout -> Join -> Int -> Layout -> Layout
above first join !n second = case first of
  Done -> indent n second
  Piece text width rest -> Piece text width $ case rest of
    Done -> nextLine join (n - width) second
    _ -> above rest join (n - width) second
  Break rest -> Break (above rest join n second)
  Indent m rest -> Indent m (above rest join (n - m) second)
  Choice wide narrow -> Choice (above wide join n second) (above narrow join n second)
  Impossible -> Impossible

nextLine :: Join -> Int -> Layout -> Layout
nextLine _ !_ Done = Done
nextLine join n (Indent m rest) = nextLine join (n + m) rest
nextLine join n rest
  | join == Tight && n > 0 = Piece (Str (replicate n ' ')) n rest
  | otherwise = Break (indent n rest)

-- The layout that has only one line, if there is one.
flat :: Layout -> Layout
flat (Break _) = Impossible
flat (Piece text width rest) = Piece text width (flat rest)
flat (Indent n rest) = Indent n (flat rest)
flat (Choice wide _) = flat wide
flat layout = layout

-- Follows a list's first layout for as long as it stays on one line. If it breaks, the rest go
-- below it; if it ends there, the last function decides, given the indentation back to its start.
leading :: ([Layout] -> Layout) -> ([Layout] -> Layout) -> (Int -> [Layout] -> Layout) -> Layout -> Int -> [Layout] -> Layout
leading alone below sameLine = go
  where
    go first !n others = case first of
      Done -> indent n (alone others)
      Piece text width rest -> Piece text width (afterText rest (n - width) others)
      Break rest -> Break (above rest Tight n (below others))
      Indent m rest -> Indent m (go rest (n - m) others)
      Choice wide narrow -> Choice (go wide n others) (above narrow Tight n (below others))
      Impossible -> Impossible
    afterText (Indent _ rest) n others = afterText rest n others
    afterText Done n others = sameLine n others
    afterText rest n others = go rest n others

eitherOf :: Layout -> Layout -> Layout
eitherOf Done _ = Done
eitherOf wide narrow = Choice wide narrow

-- | Everything on one line, or else each below the last.
separate :: Join -> [Layout] -> Layout
separate _ [] = Done
separate join (first : others) = leading (separate join) column sameLine first 0 others
  where
    column = foldr (\layout rest -> above layout Tight 0 rest) Done
    sameLine n rest =
      flat (continueLine join (foldr (\layout -> beside layout join) Done rest)) `eitherOf` nextLine Tight n (column rest)

-- | As many as fit on each line, like the words of a paragraph.
fill :: Join -> [Layout] -> Layout
fill _ [] = Done
fill join (first : others) = start first 0 others
  where
    start = leading (fill join) (fill join) sameLine
    sameLine !_ [] = Done
    sameLine n (Done : rest) = sameLine n rest
    sameLine n following@(next : rest) =
      continueLine join (start (unindented (flat next)) (if join == Apart then n - 1 else n) rest)
        `eitherOf` nextLine Tight n (fill join following)
    unindented (Indent _ rest) = rest
    unindented layout = layout

-- | The best layout for a line length and a ribbon length. It has no choices left.
choose :: Int -> Int -> Layout -> Layout
choose lineLength ribbon = go lineLength 0 True
  where
    go !room !used starting layout = case layout of
      Piece text width rest -> Piece text width (go room (used + width) False rest)
      Break rest -> Break (go (room - used) 0 True rest)
      Indent n rest
        | starting -> Indent n (go (room - n) used starting rest)
        | otherwise -> go room used starting rest
      Choice wide narrow ->
        let best = go room used starting wide
         in if fits (min room ribbon - used) best then best else go room used starting narrow
      _ -> layout
    fits room _ | room < 0 = False
    fits room (Piece _ width rest) = fits (room - width) rest
    fits room (Indent _ rest) = fits room rest
    fits _ Impossible = False
    fits _ _ = True

-- | The first layout, unless its first line is impossible.
firstPossible :: Layout -> Layout -> Layout
firstPossible preferred other = if possible preferred then preferred else other
  where
    possible Impossible = False
    possible (Piece _ _ rest) = possible rest
    possible (Indent _ rest) = possible rest
    possible _ = True
