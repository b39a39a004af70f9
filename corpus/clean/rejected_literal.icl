// Rejected: literals are not overloaded.
module rejected_literal

import StdEnv

Start = 1 + 2.0
