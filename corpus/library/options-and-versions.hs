import System.Console.GetOpt
import Data.Version
import Text.ParserCombinators.ReadP
import Data.List (sort)

data Flag = Verbose | Version' | Output (Maybe String) | Input String | Other String deriving Show

options :: [OptDescr Flag]
options =
  [ Option "v" ["verbose"] (NoArg Verbose) "say more"
  , Option "V?" ["version", "release"] (NoArg Version') "show the version\nand stop"
  , Option "o" ["output", "out"] (OptArg Output "FILE") "where to write"
  , Option "i" ["input"] (ReqArg Input "FILE") ""
  , Option "" ["in"] (ReqArg Input "X") "the same"
  , Option "d" [] (NoArg Verbose) "one"
  , Option "d" [] (NoArg Version') "two"
  ]

main :: IO ()
main = do
  putStr (usageInfo "Usage:" options)
  putStr (usageInfo "None:" [])
  mapM_ (print . getOpt Permute options . words)
    [ "-v a -ofile b -o -i x -iy", "-vV? -vix -vo", "--verb --output=a --out --input b --in=c --inp d"
    , "--ver", "--verbose=1 --input", "-i", "-x --nothing=1 -vxv", "a -- -v --", "- --output= --input=", "-d -dv", "--=x", "-v- -i -v"
    , "--o", "-v-verbose x" ]
  let arguments = words "-v a -x -V -- b -v"
  mapM_ (\order -> print (getOpt' order options arguments)) [RequireOrder, Permute, ReturnInOrder Other]
  print (getOpt RequireOrder options (words "-v -- a"))
  print (getOpt (fmap show (ReturnInOrder Other)) (map (fmap show) options) ["a", "-ob"])
  print (makeVersion [1, 2], showVersion (Version [1, 2, 3] ["a", "b"]), read "Version {versionBranch = [3], versionTags = []}" :: Version)
  print (readP_to_S parseVersion "1.20-rc1 x")
  print (Version [1] ["a", "b"] == Version [1] ["b", "a"], Version [1] ["a"] == Version [1] [], compare (Version [1] ["a"]) (Version [1] []))
  print (map showVersion (sort (map makeVersion [[1, 10], [1, 2], [1]])))
