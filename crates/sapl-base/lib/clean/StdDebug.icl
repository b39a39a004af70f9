// Messages on the standard error, written as values are needed.
implementation module StdDebug

import StdString
import qualified Sapl.Clean.Basic as Basic

// Writes the message, and is then the second argument.
trace :: !message a -> a | toString message
trace message value
    #! _ = trace_t message
    = value

// As trace, and ends the line.
trace_n :: !message a -> a | toString message
trace_n message value = trace (toString message +++ "\n") value

// Writes the message, and is then True.
trace_t :: !message -> Bool | toString message
trace_t message = 'Basic'.cleanTrace (toString message)

// As trace_t, and ends the line.
trace_tn :: !message -> Bool | toString message
trace_tn message = trace_n message True
