{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf #-}
-- Each kind of failed match says what failed, and where.
import Control.Exception
import Data.List (isPrefixOf)

data Shape = Circle {radius :: Int} | Square {side :: Int, label :: String} | Pair Int Int

class Named a where
  name :: a -> String

instance Named Shape

partial :: Int -> Int
partial 0 = 1
partial n
  | n > 5 = 2

guarded :: Int
guarded | 1 > (2 :: Int) = 3

left, right :: Int
(left, right) | 1 > (2 :: Int) = (1, 2)

-- The path in a message depends on how the program was started.
withoutPath :: String -> String
withoutPath text@(c : rest)
  | ".hs:" `isPrefixOf` text = drop 4 text
  | '.' `elem` rest = withoutPath rest
withoutPath text = text

attempt :: a -> IO ()
attempt value = (evaluate value >> putStrLn "fine") `catch` report

report :: SomeException -> IO ()
report problem = print (withoutPath (show problem))

main :: IO ()
main = do
  attempt (partial 1)
  attempt guarded
  attempt left
  attempt (case Just 'a' of Nothing -> ())
  attempt ((\(Just x) -> x) Nothing)
  attempt ((\case 'a' -> ()) 'b')
  attempt (if | False -> ())
  attempt (let Just x = Nothing in x)
  attempt (let (x : y : _) = "a" in x)
  attempt (let [x, 'b'] = "a" in x)
  attempt (let !(Just _) = Nothing in ())
  attempt (radius (Pair 1 2))
  attempt (Circle 1) {side = 2}
  attempt (label Square {side = 1})
  attempt (name (Circle 1))
  (do Just x <- return Nothing; putStrLn x) `catch` report
