// A program of three modules, with an abstract type, a record, an operator and a macro between them.
module Main

import Stack
from Shapes import :: Size{..}, class measure(..), instance measure Size, by, Unit

isUnit Unit = True
isUnit _ = False

stack = push 2 (push 1 empty)

Start = (top stack, stack, measure (2 by 3), (4 by 5).width, isUnit 1, length [1])
