import Control.Exception

newtype Caseless = Caseless String

instance Eq Caseless where
  Caseless a == Caseless b = length a == length b

wide :: Integer -> String
wide 0 = "zero"
wide 1 = "one"
wide (-1) = "minus one"
wide 4611686018427387904 = "2^62"
wide 9223372036854775807 = "largest"
wide 7 = "seven"
wide _ = "other"

keyword :: String -> Int
keyword "let" = 1
keyword "letrec" = 2
keyword "\955x" = 3
keyword word | word == "in" = 4
keyword _ = 0

attempt :: Int -> IO ()
attempt value = try (evaluate value) >>= putStrLn . either (\(ErrorCall text) -> text) show

main :: IO ()
main = do
  print (map wide [0, 1, -1, 2 ^ 62, 2 ^ 63 - 1, 7, 8, 2 ^ 64, 2 ^ 64 + 7, -2 ^ 63, 2 ^ 63])
  print (map keyword ["", "l", "le", "let", "letr", "letrec", "letrecs", "\955x", "in", "inn"])
  mapM_ (attempt . keyword) ["lex" ++ error "unseen", "let" ++ error "end", "in" ++ [error "unseen"]]
  print (Caseless "abc" == Caseless "ABC")
