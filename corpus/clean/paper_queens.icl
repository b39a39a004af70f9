// The number of ways to place eleven queens.
module paper_queens

import StdEnv

Size :== 11

:: Board :== [Int]

safe :: Int Board -> Bool
safe column board = go 1 board
where
    go _ [] = True
    go distance [q : qs] = q <> column && abs (q - column) <> distance && go (distance + 1) qs

place :: Int -> [Board]
place 0 = [[]]
place rows = [[q : board] \\ board <- place (rows - 1), q <- [1 .. Size] | safe q board]

Start = length (place Size)
