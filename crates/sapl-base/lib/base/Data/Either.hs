-- | One of two values.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

-- | The values on the left.
lefts :: [Either a b] -> [a]
lefts list = [x | Left x <- list]

-- | The values on the right.
rights :: [Either a b] -> [b]
rights list = [y | Right y <- list]

-- | 'lefts' and 'rights' in one pass.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (first : rest) = case first of
  Left x -> (x : xs, ys)
  Right y -> (xs, y : ys)
  where
    (xs, ys) = partitionEithers rest

-- | Whether it is a 'Left'.
isLeft :: Either a b -> Bool
isLeft = either (const True) (const False)

-- | Whether it is a 'Right'.
isRight :: Either a b -> Bool
isRight = either (const False) (const True)

-- | The value on the left, or else a default.
fromLeft :: a -> Either a b -> a
fromLeft absent = either id (const absent)

-- | The value on the right, or else a default.
fromRight :: b -> Either a b -> b
fromRight absent = either (const absent) id
