// Text as a list of characters.
implementation module StdCharList

import StdList

// Padded on both sides to a width. An odd space goes on the right.
cjustify :: !Int ![Char] -> [Char]
cjustify width text = ljustify width (spaces ((width - length text) / 2) ++ text)

// Padded on the right to a width.
ljustify :: !Int ![Char] -> [Char]
ljustify width text = text ++ spaces (width - length text)

// Padded on the left to a width.
rjustify :: !Int ![Char] -> [Char]
rjustify width text = spaces (width - length text) ++ text

// The lines, each followed by a line break.
flatlines :: ![[Char]] -> [Char]
flatlines lines = flatten [line ++ ['\n'] \\ line <- lines]

// The lines, without their line breaks.
mklines :: ![Char] -> [[Char]]
mklines [] = []
mklines text
    # (line, rest) = span (\c -> c <> '\n') text
    = [line : mklines (drop 1 rest)]

// So many spaces.
spaces :: !Int -> [Char]
spaces count = repeatn count ' '
