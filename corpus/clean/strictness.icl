// A strictness mark evaluates an argument that the function does not use.
module strictness

import StdEnv

ignore :: Int !Int -> Int
ignore _ _ = 1

Start = [ignore undef 0, ignore 0 undef]
