definition module Shapes

:: Size = {width :: Int, height :: Int}

Unit :== 1

class measure a :: a -> Int
instance measure Size

(by) infix 5 :: Int Int -> Size
