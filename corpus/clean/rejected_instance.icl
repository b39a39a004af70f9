// Rejected: strings are joined with +++.
module rejected_instance

import StdEnv

Start = "a" + "b"
