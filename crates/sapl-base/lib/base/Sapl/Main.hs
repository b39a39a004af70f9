{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | How a program starts and ends.
module Sapl.Main (runMain, argumentsText, writeDiagnostic) where

import Sapl.Base
import Sapl.Primitive

foreign import prim "exit" exit :: Int -> IO Done
foreign import prim "arguments" argumentsText :: IO Text
foreign import prim "handlePutText" putText :: Int -> Text -> IO Int
foreign import prim "handleFlush" flush :: Int -> IO Int

-- | Runs @main@, reports an exception that reaches it, and ends the program.
runMain :: IO a -> IO ()
{-# INLINE runMain #-}
runMain action = catchThrown (action `thenIO` returnIO 0) report `bindIO` \status -> effect (exit status)

-- Gives the exit status. Evaluating the message may raise another exception, which is reported instead.
report :: Thrown -> IO Int
{-# NOINLINE report #-}
report thrown = catchThrown (flush 1 `bindIO` \_ -> describe thrown) report
  where
    describe :: Thrown -> IO Int
    describe (Wrapped _ inner) = describe inner
    describe (Thrown (Quit status) _) = status `seq` returnIO status
    describe (Thrown (Report message) _) =
      argumentsText `bindIO` \arguments ->
        writeDiagnostic (heading (programName (unpackText arguments)) ++ message) `thenIO` returnIO 1

    programName, heading :: String -> String
    programName (c : cs) | neqChar c '\0' = c : programName cs
    programName _ = []
    heading name = if eqString name "<interactive>" then "*** Exception: " else name ++ ": "

-- | Writes a line to standard error in one piece, and ignores failure.
writeDiagnostic :: String -> IO ()
writeDiagnostic message = putText 2 (packText (message ++ "\n")) `thenIO` returnIO ()
