{-# LANGUAGE ExtendedDefaultRules, FlexibleInstances, MultiParamTypeClasses, OverloadedStrings #-}
import Data.Typeable

class Named a where name :: a -> String
class Absent a

-- Its head fits String, and its context does not.
instance Absent a => Named [a] where name _ = "list"
instance Named Double where name _ = "double"

class Paired a b where paired :: a -> b -> String
instance Paired Integer Bool where paired _ _ = "paired"

default ((), [], String, Integer, Double)

unknown :: (Show a, Named a) => a
unknown = undefined

main :: IO ()
main = do
  print (length "abc", "a", [], mempty, minBound, sum (pure 1))
  print (typeOf 1, typeOf 1.5)
  putStrLn (name unknown)
  putStrLn (paired 1 True)
