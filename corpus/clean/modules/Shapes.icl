implementation module Shapes

import StdInt

instance measure Size where
    measure {width, height} = width * height

(by) infix 5 :: Int Int -> Size
(by) w h = {width = w, height = h}
