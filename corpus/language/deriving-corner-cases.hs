{-# LANGUAGE DeriveTraversable, EmptyDataDeriving #-}
import Data.Ix

data Empty a deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data Unit = Unit {} deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix)

data Odd = (:+:) Int Int | Int `Plus` Int | (:*:) {(%%) :: Int, _under :: Maybe Odd} | Double :< Double
  deriving (Eq, Ord, Show, Read)

infixr 5 `Plus`

data Cell = Cell Bool Char deriving (Eq, Ord, Show, Bounded, Ix)

newtype Row = Row Int deriving (Eq, Ord, Show, Read, Bounded, Ix)

data Nest a = Leaf | Nest Int (a, Char, [a]) [Maybe (a, a)] a (Nest a)
  deriving (Show, Functor, Foldable, Traversable)

newtype Twice r a = Twice ((a -> r) -> r) deriving Functor

main :: IO ()
main = do
  print ((undefined :: Empty Int) == undefined, length (undefined :: Empty Int))
  print ([minBound .. maxBound :: Unit], range (Unit, Unit), read "Unit" :: Unit)
  let odds = [(:+:) 1 (-2), (-1) `Plus` 2, (:*:) {(%%) = -3, _under = Just (1 `Plus` 1)}, 1 :< (-0.5)]
  mapM_ (print . Just) odds
  print (read (show odds) == odds, [compare a b | a <- odds, b <- odds])
  let nan = 0 / 0
  print [(a < b, a <= b, a > b, a >= b, compare a b) | (a, b) <- [(1 :< nan, 1 :< 1), (nan :< 1, 1 :< 2)]]
  let cells = (Cell False 'a', Cell True 'b')
  print (range cells, map (index cells) (range cells), inRange cells (Cell True 'c'), minBound :: Cell)
  print (range (Row 1, Row 3), read " ( Row (-4) ) " :: Row)
  let nest = Nest 0 (1, 'c', [2, 3]) [Just (4, 5), Nothing] 6 (Nest 1 (7, 'd', []) [] (8 :: Int) Leaf)
  print (fmap (* 2) nest, foldr (:) [] nest, foldMap show nest, sum nest)
  traverse (\n -> putStr (show n) >> return (even n)) nest >>= print
  let Twice run = fmap (+ 1) (Twice ($ (1 :: Int)))
  putStrLn (run show)
