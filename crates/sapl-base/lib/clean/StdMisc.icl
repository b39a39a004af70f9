// Stopping a program.
implementation module StdMisc

import qualified Sapl.Clean.Basic as Basic

// Stops the program with a message.
abort :: !String -> a
abort message = 'Basic'.cleanAbort message

// Stops the program if it is ever needed.
undef :: a
undef = abort "Run-time error! Program evaluated undefined value"
