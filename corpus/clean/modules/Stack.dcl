definition module Stack

import StdEnv

:: Stack a

empty :: Stack a
push :: a (Stack a) -> Stack a
top :: (Stack a) -> a
