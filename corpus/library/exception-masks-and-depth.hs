-- Masks around every way of catching, and exceptions that pass many frames, thunks and handlers.
import Control.Exception
import Control.Monad
import Data.IORef
import System.Exit
import System.IO.Error

data Found = Found Int deriving Show
instance Exception Found

data Other = Other deriving Show
instance Exception Other

state :: String -> IO ()
state place = getMaskingState >>= \now -> putStrLn (place ++ ": " ++ show now)

masks :: IO ()
masks = do
  bracket (state "acquire") (\_ -> state "release") (\_ -> state "use")
  bracket_ (state "acquire") (state "release") (throwIO Other) `catch` \Other -> state "handler"
  bracketOnError (state "acquire") (\_ -> state "unused") (\_ -> state "use")
  _ <- try (mask_ (throwIO Other) `finally` state "finally") :: IO (Either Other ())
  state "after try"
  (uninterruptibleMask_ (throwIO Other) `catch` \(Found _) -> state "unused") `onException` state "passing"
    `catches` [Handler (\(Found _) -> state "unused"), Handler (\Other -> state "catches")]
  mask $ \restore -> restore (state "restored") >> state "masked" >> interruptible (state "interruptible")
  handleJust (\(Found n) -> guard (n == 2)) (\_ -> state "outer") $
    handleJust (\(Found n) -> guard (n == 1)) (\_ -> state "unused") (throwIO (Found 2))
  state "end"

guarded :: IORef Int -> Int -> IO Int
guarded _ 0 = throwIO (Found 7)
guarded count depth = (guarded count (depth - 1) `catch` \Other -> return 0) `finally` modifyIORef' count (+ 1)

retry :: Int -> IO Int
retry 0 = return 0
retry n = throwIO (Found n) `catch` \(Found m) -> (+ 1) <$> retry (m - 1)

main :: IO ()
main = do
  masks >> mask_ masks >> uninterruptibleMask_ masks
  count <- newIORef 0
  try (guarded count 5000) >>= \result -> print (result :: Either Found Int)
  readIORef count >>= print
  retry 1000 >>= print
  let sums = scanl (+) (throw (Found 1)) [1 .. 5000] :: [Int]
  forM_ [length sums - 1, 2500, 0] $ \index -> try (evaluate (sums !! index)) >>= \result -> print (result :: Either Found Int)
  throwIO (undefined :: SomeException) `catch` \e -> const (putStrLn "not evaluated") (e :: SomeException)
  throwIO (toException (userError "wrapped")) `catchIOError` print
  (throwIO Other `catchIOError` print) `catch` \Other -> putStrLn "no IOError"
  throwIO (toException (ExitFailure 3)) `finally` putStrLn "leaving"
