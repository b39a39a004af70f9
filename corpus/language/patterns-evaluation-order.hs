{-# LANGUAGE BangPatterns, ViewPatterns #-}
-- Clauses are tried from the top and patterns from the left, even where a later test has been
-- decided already.
import Control.Exception

newtype Wrapper = Wrapper Int

data Point = Point {x :: Bool, y :: Bool}

doomed :: Bool -> Bool -> Int
doomed _ False = 1
doomed True False = 2
doomed _ _ = 3

diagonal :: Bool -> Bool -> Bool -> Int
diagonal _ False True = 1
diagonal False True _ = 2
diagonal True _ False = 3
diagonal _ _ _ = 4

banged :: Int -> Bool -> Int
banged _ True = 1
banged !_ True = 2
banged _ _ = 3

fields :: Point -> Int
fields Point {y = True, x = True} = 1
fields _ = 2

strings :: String -> Bool -> Int
strings "ab" True = 1
strings _ False = 2
strings "acd" _ = 3
strings "ab" _ = 4
strings _ _ = 5

views :: Int -> [Int] -> Bool -> Int
views n (drop n -> first : _) True | first > 0 = first
views (even -> True) _ _ = 0
views _ (length -> n) _ = n

twice :: Maybe Int -> Maybe Int -> Int
twice (Just 0) (Just 0) = 0
twice a b | Just m <- a, Just n <- b, m < n = 1
twice (Just m) _ = m
twice Nothing b = maybe 7 id b

zeros :: Double -> Bool -> Int
zeros 0 True = 1
zeros (-0) _ = 2
zeros _ _ = 3

attempt :: Int -> IO ()
attempt value = try (evaluate value) >>= putStrLn . either (\(ErrorCall text) -> text) show

main :: IO ()
main = mapM_ attempt
  [ doomed (error "first") True, doomed (error "first") False
  , diagonal (error "a") False True, diagonal False True (error "c"), diagonal True (error "b") False
  , banged (error "bang") True, banged (error "bang") False
  , fields (Point (error "x") False), fields (Point False (error "y"))
  , strings ('a' : 'c' : error "tail") False, strings ('a' : 'c' : error "tail") True, strings "acd" True
  , views 1 [1, 2] True, views 2 [1, 2] (error "flag"), views 1 [1, -2] True, views 1 [1, 2] (error "flag")
  , twice (Just 0) (Just 1), twice (Just 0) Nothing, twice (Just 5) (Just 1), twice Nothing (Just 4)
  , zeros 0 False, zeros (-0) True
  , let !(Wrapper _) = error "newtype" in 1, let Wrapper _ = error "newtype" in 1
  , let !(_, n) = (error "component", 2) in n, let !(~(_, _)) = error "lazy" in 3
  , let (n, Just _) = (1, error "whole pattern") in n, let (n, ~(Just _)) = (1, error "unused") in n
  , let !(a, b) = (1, a + 1) in b, let (a : b : _) = 1 : map (+ 1) [a] in b
  ]
