-- | Command-line options in the manner of GNU's getopt.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List

-- | What to do at an argument that is no option: stop, set it aside, or make an option of it.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving Functor

-- | An option: its letters, its long names, its argument and its description.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving Functor

-- | Whether an option takes an argument, with the name that the help gives to that.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving Functor

-- | A header, and a table of the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo header options = unlines (header : map row rows)
  where
    rows = concatMap rowsOf options
    rowsOf (Option letters names argument text) =
      let first = (commas [['-', letter] ++ after " " "" argument | letter <- letters], commas ["--" ++ name ++ after "=" "=" argument | name <- names])
       in zip (first : repeat ("", "")) (if null text then [""] else lines text)
    row ((letters, names), text) = "  " ++ padded lettersWidth letters ++ "  " ++ padded namesWidth names ++ "  " ++ text
    lettersWidth = maximum (map (length . fst . fst) rows)
    namesWidth = maximum (map (length . snd . fst) rows)
    padded width text = take width (text ++ repeat ' ')
    commas = intercalate ", "
    after _ _ (NoArg _) = ""
    after required _ (ReqArg _ name) = required ++ name
    after _ optional (OptArg _ name) = "[" ++ optional ++ name ++ "]"

-- | The options, the other arguments, and the error messages.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (values, plain, faults ++ map unrecognised unknown)
  where
    (values, plain, unknown, faults) = getOpt' order options arguments
    unrecognised text = "unrecognized option `" ++ text ++ "'\n"

-- | The options, the other arguments, the unknown options, and the error messages.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Value x <- items], [x | Plain x <- items], [x | Unknown x <- items], [x | Fault x <- items])
  where items = scan order options arguments

data Item a = Value a | Plain String | Unknown String | Fault String

scan :: forall a. ArgOrder a -> [OptDescr a] -> [String] -> [Item a]
scan order options = go
  where
    go :: [String] -> [Item a]
    go [] = []
    go ("--" : rest) = map plain rest
    go (('-' : '-' : text) : rest) = long (break (== '=') text) rest
    go (('-' : letter : attached) : rest) = short letter attached rest
    go (argument : rest) = plain argument : case order of
      RequireOrder -> map plain rest
      _ -> go rest

    plain argument = case order of
      ReturnInOrder make -> Value (make argument)
      _ -> Plain argument

    long (name, attached) rest = case if null exact then namedBy (name `isPrefixOf`) else exact of
      [] -> Unknown (shown ++ attached) : go rest
      [Option _ _ argument _] -> case (argument, attached) of
        (NoArg value, "") -> Value value : go rest
        (NoArg _, _) -> fault shown "doesn't allow an argument" : go rest
        (ReqArg make what, "") -> fromNext shown make what rest
        (ReqArg make _, _ : text) -> Value (make text) : go rest
        (OptArg make _, _) -> Value (make (stripPrefix "=" attached)) : go rest
      several -> ambiguous shown several : go rest
      where
        shown = "--" ++ name
        exact = namedBy (== name)
        namedBy fits = [option | option@(Option _ names _ _) <- options, any fits names]

    short letter attached rest = case [option | option@(Option letters _ _ _) <- options, letter `elem` letters] of
      [] -> Unknown shown : furtherLetters
      [Option _ _ argument _] -> case argument of
        NoArg value -> Value value : furtherLetters
        ReqArg make what
          | null attached -> fromNext shown make what rest
          | otherwise -> Value (make attached) : go rest
        OptArg make _ -> Value (make (if null attached then Nothing else Just attached)) : go rest
      several -> ambiguous shown several : go rest
      where
        shown = ['-', letter]
        furtherLetters = go (['-' : attached | not (null attached)] ++ rest)

    fromNext shown _ what [] = [fault shown ("requires an argument " ++ what)]
    fromNext _ make _ (text : rest) = Value (make text) : go rest

    fault shown text = Fault ("option `" ++ shown ++ "' " ++ text ++ "\n")
    ambiguous shown several = Fault (usageInfo ("option `" ++ shown ++ "' is ambiguous; could be one of:") several)
