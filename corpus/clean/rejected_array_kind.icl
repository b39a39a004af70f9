// Rejected: a lazy array of characters is not a string.
module rejected_array_kind

import StdEnv

letters :: {Char}
letters = {'a'}

Start = letters +++ "b"
