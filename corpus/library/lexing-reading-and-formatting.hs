-- Checks lexing, reading, showing and formatting of text, with odd inputs.
import Control.Exception
import Data.Char
import Data.Int
import Data.List.NonEmpty (NonEmpty)
import Data.Ratio
import Data.Word
import Numeric
import Text.ParserCombinators.ReadP
import Text.Printf
import Text.Read (lexP, readEither, readMaybe, readPrec_to_S)

data Shape = Dot | Circle {radius :: Int, (%%) :: Maybe Int} | Int :* Int | Shape `Over` Shape | (:+:) Int Int
  deriving (Show, Read)

infixl 6 :*
infixr 3 `Over`

attempt :: String -> IO ()
attempt text = (evaluate (length text) >> putStrLn text) `catch` \(ErrorCall message) -> putStrLn ("<" ++ message ++ ">")

main :: IO ()
main = do
  mapM_ (\s -> print (lex s, readPrec_to_S lexP 0 s))
    [ "", "  ", "a'b_ c", "_", "M.x", "12.5e-3x", "1.e", "1e+", "0x1Fg", "0xg", "0o78", "0b11", "'a'b", "'''", "'\\''", "'\\SOH'", "'ab'", "'\\&'"
    , "\"a\\&\\SO\\&H\\  \\b\\1234\\x41\\^A\" z", "\"open", "\"\\q\"", "\"\\1114112\"", "->x", "..", "::", ":", "@a", "@@", "--", "`a`", "{}", "\8594x", "\955x", "\171", "#!a", "=>>" ]
  let numbers = ["1", " 12 ", "-3", "- 3", "(-3)", "((4)", "-(3)", "--3", "+3", "1.0", "1e2", "1.", "0x1f", "0O17", "1_0", "99999999999999999999", "", "1 2", "007"]
  print (map readMaybe numbers :: [Maybe Int])
  print (map readMaybe numbers :: [Maybe Double])
  print (map readMaybe numbers :: [Maybe Word8])
  print (map reads numbers :: [[(Integer, String)]])
  print (map (readsPrec 7) numbers :: [[(Int, String)]])
  print [readDec s :: [(Int, String)] | s <- numbers]
  print [readSigned readDec s :: [(Int, String)] | s <- numbers]
  print [readFloat s :: [(Double, String)] | s <- "NaN" : numbers]
  print (readHex "fFg" :: [(Int, String)], readOct "78" :: [(Int, String)], lexDigits "12a", lexDigits "a")
  print (map readEither ["Just 1", "Just -1", "Just (-1)", "(Nothing)", "Just", "Just1", "Nothing'"] :: [Either String (Maybe Int)])
  print (map readMaybe ["[]", "[ 1 , 2 ]", "([1])", "[1,]", "[1", "[-1,(2)]"] :: [Maybe [Int]])
  print (map readMaybe ["\"a\"", "['a','b']", "(\"\")", "a"] :: [Maybe String])
  print (read "(1,'a',\"b\",(),[LT],Left True)" :: (Int, Char, String, (), [Ordering], Either Bool Int), read " 2 % 4" :: Rational, read "1 :| [2]" :: NonEmpty Int)
  print (map readMaybe ["Dot", "Circle { radius = -1 , (%%) = Just 2 }", "1 :* 2", "1:*(-2)", "-1 :* 2", "Dot `Over` 1 :* 2", "Dot `Over` Dot `Over` Dot", "(:+:) 1 2", "Circle {}"] :: [Maybe Shape])
  print (['\0' .. '\130'], "\SO\&H\1234\&5\"'", "'\"\\\DEL", map (\c -> showLitChar c "1") "\200\n")
  print (map readLitChar ["\\DELa", "\\SOHa", "\\SO\\&H", "a\\&b", "\\", "\\o101"], map lexLitChar ["\\nab", "\\1\\&2", ""])
  mapM_ (\p -> print (length (filter p ['\0' .. '\x52F']))) [isSpace, isUpper, isLower, isAlpha, isAlphaNum, isPrint, isControl, isPunctuation, isSymbol, isSeparator, isNumber, isMark]
  print (map toUpper "a\223\255\454", map toLower "A\304\931", map toTitle "a\454", map generalCategory "a1 \n$(\173")
  let run parser = print (readP_to_S parser "aab,a") in do
    run (many (char 'a'))
    run (sepBy (munch1 isAlpha) (char ','))
    run (gather (many1 get <++ pure "none"))
    run (manyTill get (char ','))
    run (string "aa" +++ string "a" +++ count 2 get +++ look +++ readS_to_P lex)
    run (chainl1 ((: []) <$> satisfy isAlpha) (pure (\x y -> "(" ++ x ++ y ++ ")")))
    run (chainr1 ((: []) <$> satisfy isAlpha) (pure (\x y -> "(" ++ x ++ y ++ ")")))
    run (option 'z' get <* optional get <* skipMany (char 'b'))
    run (endBy (many1 (satisfy isAlpha)) (char ',') <* munch (const True) <* eof)
  mapM_ (\n -> mapM_ attempt [unwords [printf format n | format <- words formats] | formats <-
    ["%d %5d %-5d| %05d %+d %.3d %8.3d %08.3d %-08d| %+05d %.0d %i %v", "%u %x %#x %#X %o %#o %b %#b %#06x %+x %#.4o", "%hhx %hx %lx %llx %hhd %Lu"]]) [0, 42, -42 :: Int]
  mapM_ attempt
    [ printf "% d|% 5d|%+ d" (1 :: Int) (2 :: Int) (3 :: Int), printf "%x %u %v" (-1 :: Int8) (-1 :: Int16) (200 :: Word8), printf "%x" (-1 :: Integer), printf "%hhx" (-1000 :: Int)
    , printf "%5s|%-5s|%.2s|%05s|%v|%%|%5c|%-3c|%c %d %v" "ab" "ab" "abc" "ab" "x" 'a' 'b' (65 :: Int) 'a' 'z'
    , printf "%*d|%*d|%.*f|%-*s|%.*d" (4 :: Int) (1 :: Int) (-4 :: Int) (2 :: Int) (1 :: Int) (2.55 :: Double) (3 :: Int) "a" (-1 :: Int) (5 :: Int)
    , printf "%d", printf "" 'a', printf "%d" "a", printf "%s" (1 :: Int), printf "%" 'a', printf "%d" (1 :: Double), printf "%f" (1 :: Int), printf "%z" 'a', printf "%lf" (1 :: Double), printf "%ls" "a", printf "%5%|" , printf "%.f" (1.5 :: Double), printf "%s" 'a' ]
