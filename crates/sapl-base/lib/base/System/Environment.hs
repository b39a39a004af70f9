{-# LANGUAGE SaplPrimitives #-}

-- | The program's name, arguments and environment. Changes are seen by this program alone.
module System.Environment
  ( getArgs, getProgName, getExecutablePath, getEnv, lookupEnv, setEnv, unsetEnv, withArgs, withProgName, getEnvironment
  ) where

import Sapl.Base (Text, unpackText)
import Sapl.Handle
import Sapl.Main (argumentsText)
import Sapl.Primitive

foreign import prim "environment" environmentText :: IO Text

-- The strings of a text that has a NUL after each.
entries :: Text -> [String]
entries text = split (unpackText text)
  where
    split :: String -> [String]
    split [] = []
    split joined = case break (== '\0') joined of (entry, rest) -> entry : split (drop 1 rest)

commandLine :: Ref [String]
{-# NOINLINE commandLine #-}
commandLine = runIO (argumentsText >>= newRef . entries)

variables :: Ref [(String, String)]
{-# NOINLINE variables #-}
variables = runIO (environmentText >>= newRef . map (fmap (drop 1) . break (== '=')) . entries)

-- | The arguments.
getArgs :: IO [String]
getArgs = drop 1 <$> readRef commandLine

-- | The path that the program was started as.
getExecutablePath :: IO FilePath
getExecutablePath = concat . take 1 . entries <$> argumentsText

-- | The program's name, without its folder.
getProgName :: IO String
getProgName = reverse . takeWhile (/= '/') . reverse . concat . take 1 <$> readRef commandLine

withCommandLine :: ([String] -> [String]) -> IO a -> IO a
withCommandLine change action = do
  before <- readRef commandLine
  let restore = writeRef commandLine before
  writeRef commandLine (change before) *> catchThrown action (\thrown -> restore >> raiseIO thrown) <* restore

-- | Runs an action with other arguments.
withArgs :: [String] -> IO a -> IO a
withArgs arguments = withCommandLine (\before -> concat (take 1 before) : arguments)

-- | Runs an action under another name.
withProgName :: String -> IO a -> IO a
withProgName name = withCommandLine (\before -> name : drop 1 before)

-- | Every variable with its value.
getEnvironment :: IO [(String, String)]
getEnvironment = readRef variables

-- | A variable's value, if it has one.
lookupEnv :: String -> IO (Maybe String)
lookupEnv name = lookup name <$> getEnvironment

-- | A variable's value. It is an error if it has none.
getEnv :: String -> IO String
getEnv name =
  lookupEnv name >>= maybe (ioError (IOError Nothing NoSuchThing "getEnv" "no environment variable" (Just name))) return

assign :: String -> String -> [(String, String)] -> IO ()
assign operation name added
  | null name || '=' `elem` name = ioError (IOError Nothing InvalidArgument operation "Invalid argument" Nothing)
  | otherwise = getEnvironment >>= \old -> effect (writeRef variables (filter ((/= name) . fst) old ++ added))

-- | Sets a variable. An empty value removes it.
setEnv :: String -> String -> IO ()
setEnv name value = assign "setEnv" name [(name, value) | not (null value)]

-- | Removes a variable.
unsetEnv :: String -> IO ()
unsetEnv name = assign "unsetEnv" name []
