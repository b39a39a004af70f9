// Printing is lazy: what comes before a failure is written.
module abort_keeps_output

import StdEnv

Start = [1, 2, abort "no more", 4]
