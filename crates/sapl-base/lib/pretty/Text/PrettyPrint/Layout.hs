{-# LANGUAGE BangPatterns #-}

-- | How "Text.PrettyPrint.HughesPJ" lays out a document.
--
-- A document stays the tree that its combinators built. A cursor walks that tree with a stack of what is
-- left to do, and knows its column. Where a @sep@ or a @fill@ could go on along the line or start a new
-- one, there are two cursors, and a 'Policy' picks one. That gives the layouts that the laws in Hughes's
-- "The design of a pretty-printing library" describe, without making sets of them.
module Text.PrettyPrint.Layout
  ( TextDetails (..), Doc (..), Shape (..), Join (..), Grouping (..), Policy (..), Output (..),
    isEmpty, chain, grouped, layOut,
  )
where

import Control.Applicative ((<|>))

-- | A piece of text.
data TextDetails = Chr !Char | Str String | PStr String deriving (Show, Eq)

-- | A document: text with some freedom in its layout.
data Doc
  = Empty
  | -- | How far the first text is from the document's margin, which is the same in every layout.
    Inset !Int !Shape

-- | The documents that a shape joins are not 'Empty', though those in a list may be.
data Shape
  = Text TextDetails !Int
  | Beside !Join Doc Doc
  | Above !Join Doc Doc
  | Group !Grouping !Join Doc [Doc]
  | -- | The same shape, marked as ending in a @vcat@.
    Column !Shape

-- | 'Apart' puts a space between documents on one line, and keeps two lines from merging.
data Join = Tight | Apart

-- | Whether a group is all on one line or else a column, or has as much on each line as fits.
data Grouping = AllOrNone | Filled

-- | Whether a document has no lines.
isEmpty :: Doc -> Bool
isEmpty Empty = True
isEmpty _ = False

-- | Joins the documents of a list, which may be endless.
chain :: (Doc -> Doc -> Shape) -> [Doc] -> Doc
chain shape = link . filter (not . isEmpty)
  where
    link (doc@(Inset inset _) : rest@(_ : _)) = Inset inset (shape doc (link rest))
    link [doc] = doc
    link _ = Empty

-- | The group of a list's documents.
grouped :: Grouping -> Join -> [Doc] -> Doc
grouped grouping join docs = case dropWhile isEmpty docs of
  first@(Inset inset _) : others -> Inset inset (Group grouping join first others)
  _ -> Empty

data Cursor = Cursor
  { column :: !Int,
    -- | Counts the line breaks, and the choices to start a line even if that line then merged. A group may
    -- go on along the line only if this has not changed since its last member began.
    turns :: !Int,
    -- | Whether line breaks are forbidden.
    confined :: !Bool,
    tasks :: [Task]
  }

data Task
  = -- | A document whose first text goes at the cursor.
    Here Doc
  | -- | A document after the text so far.
    After !Join Doc
  | -- | A document below the text so far, with its margin.
    Below !Join !Int Doc
  | -- | The rest of a group, with its margin and the 'turns' before its last member.
    Members !Grouping !Join !Int !Int [Doc]
  | -- | The end of what must stay on one line.
    Release

-- What a cursor meets next.
data Move
  = Write TextDetails !Cursor
  | NewLine !Cursor
  | -- | Along the line, or down.
    Fork Cursor Cursor
  | -- | A line break where it is forbidden.
    Blocked
  | Finished

move :: Cursor -> Move
move cursor = case tasks cursor of
  [] -> Finished
  task : later ->
    let doing now = cursor {tasks = now ++ later}
        write piece width now = Write piece (doing now) {column = column cursor + width}
     in case task of
          Here Empty -> move (doing [])
          Here (Inset inset shape) -> case shape of
            Text piece width -> write piece width []
            Beside join left right -> move (doing [Here left, After join right])
            Above join top bottom -> move (doing [Here top, Below join (marginOf top) bottom])
            Group grouping join first others ->
              move (doing [Here first, Members grouping join (marginOf first) (turns cursor) others])
            Column inner -> move (doing [Here (Inset inset inner)])
          After Tight doc -> move (doing [Here doc])
          After Apart doc -> write (Chr ' ') 1 [Here doc]
          Below _ _ Empty -> move (doing [])
          Below join margin doc@(Inset inset _)
            | Tight <- join, gap > 0 -> write (Str (replicate gap ' ')) gap [Here doc]
            | confined cursor -> Blocked
            | otherwise -> NewLine (turned (doing [Here doc])) {column = margin + inset}
            where
              gap = margin + inset - column cursor
          Members grouping join margin before members -> case dropWhile isEmpty members of
            [] -> move (doing [])
            rest@(next : others)
              | turns cursor /= before -> move down
              | confined cursor -> move (doing (line : following))
              | otherwise -> Fork (doing (line : Release : following)) {confined = True} (turned down)
              where
                down = doing [Below Tight margin lower]
                (line, following, lower) = case grouping of
                  AllOrNone -> (After join (chain (Beside join) rest), [], chain (Above Tight) rest)
                  Filled -> (After join next, [Members grouping join margin before others], grouped grouping join rest)
          Release -> move (doing []) {confined = False}
  where
    marginOf (Inset inset _) = column cursor - inset
    marginOf Empty = column cursor
    turned at = at {turns = turns at + 1}

-- | When to go on along the line.
data Policy
  = -- | If the line can then end within a line length, and with no more text than a ribbon length.
    Fitting !Int !Int
  | -- | Unless a line break is in the way.
    Longest
  | Never

-- | Part of a laid-out document.
data Output = LineAt !Int | Piece TextDetails

-- | The lines of a document, each as its indentation and its pieces. Nothing is looked at beyond the
-- line that is being given.
layOut :: Policy -> Doc -> [Output]
layOut _ Empty = []
layOut policy doc@(Inset inset _) = from inset (NewLine (Cursor inset 0 False [Here doc]))
  where
    from !start next = case next of
      Write piece cursor -> Piece piece : from start (move cursor)
      NewLine cursor -> LineAt (column cursor) : from (column cursor) (move cursor)
      Fork along down -> case policy of
        Fitting width ribbon
          | Just (pieces, end) <- finishLine start (min (width - start) ribbon) [] along ->
              foldl (\rest piece -> Piece piece : rest) (from start end) pieces
        Longest | isClear along -> from start (move along)
        _ -> from start (move down)
      _ -> []
    isClear cursor = case move cursor of
      Write _ further -> isClear further
      Blocked -> False
      _ -> True

-- Searches, longest first, for a way to end a line that starts at a column and has so much room. It
-- gives the pieces from last to first, and the move that ends the line.
finishLine :: Int -> Int -> [TextDetails] -> Cursor -> Maybe ([TextDetails], Move)
finishLine !start !room = search
  where
    search pieces cursor
      | room - (column cursor - start) < 0 = Nothing
      | otherwise = case move cursor of
          Write piece further -> search (piece : pieces) further
          Fork along down -> search pieces along <|> search pieces down
          Blocked -> Nothing
          end -> Just (pieces, end)
