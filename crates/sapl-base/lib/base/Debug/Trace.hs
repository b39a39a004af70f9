-- | Messages on standard error, written when a value is evaluated.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM, putTraceMsg
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  ) where

import Sapl.Main (writeDiagnostic)
import Sapl.Primitive (runIO)

-- | Writes a line.
traceIO, putTraceMsg :: String -> IO ()
traceIO = writeDiagnostic
putTraceMsg = traceIO

-- | Writes a line, and then is the second argument.
trace, traceStack :: String -> a -> a
{-# NOINLINE trace #-}
trace message x = runIO (traceIO message >> return x)
traceStack = trace

-- | Writes a string, and then is that string.
traceId :: String -> String
traceId message = trace message message

-- | Writes a value, and then is the second argument.
traceShow :: Show a => a -> b -> b
traceShow = trace . show

-- | Writes a value, and then is that value.
traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

-- | Writes a line when the action is evaluated.
traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

-- | Writes a value when the action is evaluated.
traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- | The second argument. There is no event log.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker _ x = x

-- | Does nothing. There is no event log.
traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = return ()
traceMarkerIO _ = return ()
