-- | Lets GHC go on after a sample that does not end. sapl is not asked about those.
module Guard (guarded) where

import Control.Concurrent
import Control.Exception
import GHC.Conc

-- | The action's line, or @endless@ if it allocates too much or waits for itself.
guarded :: IO String -> IO String
guarded action = do
  answer <- newEmptyMVar
  worker <- forkIO (limited `catch` (\(SomeException _) -> return "endless") >>= putMVar answer)
  let await = do
        yield
        status <- threadStatus worker
        case status of
          ThreadFinished -> takeMVar answer
          ThreadDied -> return "endless"
          ThreadRunning -> await
          ThreadBlocked _ -> killThread worker >> return "endless"
  await
  where
    limited = setAllocationCounter 2000000 >> enableAllocationLimit >> action <* disableAllocationLimit
