implementation module Stack

import StdEnv

:: Stack a = Stack [a]

empty :: Stack a
empty = Stack []

push :: a (Stack a) -> Stack a
push x (Stack xs) = Stack [x : xs]

top :: (Stack a) -> a
top (Stack xs) = hd xs
