-- | Variables that are full or empty. There is one thread, so waiting would be for ever and throws
-- 'BlockedIndefinitelyOnMVar' instead.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar, tryTakeMVar, tryPutMVar, tryReadMVar
  , isEmptyMVar, withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  ) where

import Control.Exception
import Control.Monad (unless, when)
import Data.IORef

-- | A variable that may be empty. It equals only itself.
newtype MVar a = MVar (IORef (Maybe a))
  deriving (Eq)

-- | A new, empty variable.
newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

-- | A new, full variable.
newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

-- | The value, if there is one.
tryReadMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar variable) = readIORef variable

-- | Removes the value, if there is one.
tryTakeMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar variable) = readIORef variable <* writeIORef variable Nothing

-- | Fills the variable if it is empty, and says whether it was.
tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar box@(MVar variable) x = isEmptyMVar box >>= \room -> room <$ when room (writeIORef variable (Just x))

-- | Whether there is no value.
isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = null <$> tryReadMVar box

-- | The value of a full variable.
readMVar :: MVar a -> IO a
readMVar box = tryReadMVar box >>= maybe (throwIO BlockedIndefinitelyOnMVar) return

-- | Removes the value of a full variable.
takeMVar :: MVar a -> IO a
takeMVar box = readMVar box <* tryTakeMVar box

-- | Fills an empty variable.
putMVar :: MVar a -> a -> IO ()
putMVar box x = tryPutMVar box x >>= \done -> unless done (throwIO BlockedIndefinitelyOnMVar)

-- | Replaces the value, and gives the old one.
swapMVar :: MVar a -> a -> IO a
swapMVar box x = takeMVar box <* putMVar box x

-- | Takes the value, and puts back the first component of an action's result, or the old value if it throws.
modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar box change = do
  old <- takeMVar box
  (new, result) <- (change old >>= evaluate) `onException` putMVar box old
  result <$ putMVar box new
modifyMVarMasked box = mask_ . modifyMVar box

-- | 'modifyMVar' without a result.
modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ box change = modifyMVar box (fmap (\new -> (new, ())) . change)
modifyMVarMasked_ box = mask_ . modifyMVar_ box

-- | Takes the value for the length of an action.
withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar box = bracket (takeMVar box) (putMVar box)
withMVarMasked box = mask_ . withMVar box
