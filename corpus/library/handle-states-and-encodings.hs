-- Checks handles in each state, encodings, and what is written when a string fails part-way.
import Control.Exception
import Control.Monad
import Data.IORef
import System.Environment
import System.Exit
import System.IO
import System.IO.Error

attempt :: Show a => IO a -> IO ()
attempt action = (action >>= evaluate . (\text -> length text `seq` text) . show >>= putStrLn) `catch` \e -> putStrLn ("<" ++ show (e :: SomeException) ++ ">")

main :: IO ()
main = do
  let path = "handle-states.tmp"
      states h = mapM_ attempt [hIsOpen h, hIsClosed h, hIsReadable h, hIsWritable h, hIsSeekable h, hIsEOF h]
  h <- openFile path WriteMode
  print h >> states h >> attempt (readFile path) >> attempt (hGetLine h) >> attempt (hGetContents h) >> attempt (hGetBuffering h)
  hPutStr h "one\r\ntwo\955" >> attempt (hTell h) >> attempt (hFileSize h) >> hClose h >> hClose h
  states h >> attempt (hPutStr h "") >> attempt (hFlush h) >> attempt (hShow h)
  h <- openFile path ReadWriteMode
  attempt (hLookAhead h) >> attempt (hGetLine h) >> attempt (hGetPosn h) >> hPutChar h 'T' >> hSeek h RelativeSeek (-1) >> attempt (hGetLine h)
  attempt (hGetLine h) >> attempt (hGetChar h) >> attempt (hReady h) >> attempt (hSeek h AbsoluteSeek (-1)) >> hSeek h AbsoluteSeek 0
  text <- hGetContents h
  states h >> hClose h >> attempt (return text)
  withFile path ReadMode (\r -> hSetNewlineMode r universalNewlineMode >> attempt (hGetContents' r))
  forM_ [utf8, utf8_bom, utf16, utf16le, utf32be, latin1] $ \encoding -> do
    withFile path WriteMode (\w -> hSetEncoding w encoding >> hSetNewlineMode w (NewlineMode LF CRLF) >> hPutStrLn w (if show encoding == "ISO-8859-1" then "\233" else "\233\128512"))
    withBinaryFile path ReadMode (attempt . hGetContents')
    withFile path ReadMode (\r -> hSetEncoding r encoding >> attempt (hGetEncoding r) >> attempt (hGetLine r))
  attempt (readFile path)
  withFile path ReadMode (attempt . hGetLine)
  withFile path AppendMode (\w -> attempt (hIsSeekable w) >> attempt (hTell w) >> attempt (hShow w)) >> attempt (readFile "")
  writeFile path ""
  attempt (readFile "no/such/file") >> attempt (readFile ".") >> attempt (appendFile "no/such/file" "") >> attempt (hPutStr stdin "x") >> attempt (hGetChar stdout) >> attempt getLine >> attempt isEOF
  attempt (putStrLn ("lost" ++ errorWithoutStackTrace "block"))
  hSetBuffering stdout LineBuffering >> attempt (putStr ("kept\nlost" ++ errorWithoutStackTrace "line"))
  hSetBuffering stdout NoBuffering >> attempt (putStr ("kept" ++ errorWithoutStackTrace "none"))
  attempt (readIO "1 2" :: IO Int) >> attempt (exitWith (ExitFailure 0) :: IO ()) >> attempt (exitWith (ExitFailure 3) :: IO ()) >> attempt (mzero `mplus` fail "" :: IO ())
  print (annotateIOError (mkIOError eofErrorType "here" (Just stdin) Nothing) "there" Nothing Nothing, ioeSetErrorString (mkIOError fullErrorType "" Nothing (Just "p")) "why", userError "a" == userError "a")
  setEnv "SAPL_CASE" "1" >> attempt (getEnv "SAPL_CASE") >> unsetEnv "SAPL_CASE" >> attempt (getEnv "SAPL_CASE") >> withArgs ["a"] (withProgName "b" (attempt ((,) <$> getArgs <*> getProgName)))
  attempt getMaskingState >> mask (\restore -> attempt getMaskingState >> restore (attempt getMaskingState))
  (throwIO Overflow `catch` \e -> attempt ((,) (e :: ArithException) <$> getMaskingState)) >> attempt getMaskingState
  attempt (throwIO ThreadKilled `catches` [Handler (\e -> return (show (e :: IOException))), Handler (\(SomeAsyncException e) -> return (show e))])
  attempt (evaluate (mapException (\e -> ErrorCall (show (e :: ArithException))) (1 `div` (0 :: Int))))
  r <- newIORef (0 :: Int)
  attempt (atomicModifyIORef' r (\n -> (n + 1, errorWithoutStackTrace "result" :: ()))) >> attempt (readIORef r)
  attempt (void (atomicModifyIORef' r (const (errorWithoutStackTrace "value", ())))) >> attempt (readIORef r)
  attempt (take 2 <$> fixIO (return . ('a' :)))
