{-# LANGUAGE OverloadedStrings #-}
import qualified Data.Map as Map

greeting = "hello"

main :: IO ()
main = do
  print ("a" <> "b", mconcat ["x", "y"] == "xy", minimum ["b", "a"], "a" /= mempty)
  print (case "a" of { "b" -> 1; _ -> 2.5 })
  print (greeting, read "\"hello\"" == greeting)
  print (lookup "b" [("a", 1), ("b", 2)], Map.toList (Map.fromList [("k", "v")]))
  let tagged x = show x ++ show "!" in putStrLn (tagged "j")
