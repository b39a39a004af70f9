-- | Ending the program. Each function throws an 'ExitCode', which can be caught.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Sapl.Base (Cause (..), Ending (..), Thrown (..))
import Sapl.Exception
import Sapl.Handle
import Sapl.IO (hPutStrLn)
import Sapl.Primitive (raiseIO)

-- | Ends the program with this code.
exitWith :: ExitCode -> IO a
exitWith ExitSuccess = exitSuccess
exitWith (ExitFailure 0) = ioError (IOError Nothing InvalidArgument "exitWith" "ExitFailure 0" Nothing)
exitWith code@(ExitFailure number) = raiseIO (Thrown (Quit (exitStatus code)) (ExitCause number))

-- | Ends the program with status 0.
exitSuccess :: IO a
exitSuccess = raiseIO (Thrown (Quit 0) (ExitCause 0))

-- | Ends the program with status 1.
exitFailure :: IO a
exitFailure = raiseIO (Thrown (Quit 1) (ExitCause 1))

-- | Writes a line to standard error, and ends the program with status 1.
die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
