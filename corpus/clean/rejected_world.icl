// Rejected: there is no *World.
module rejected_world

import StdEnv

Start :: *World -> *World
Start world = world
