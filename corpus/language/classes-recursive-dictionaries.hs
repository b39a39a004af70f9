{-# LANGUAGE UndecidableInstances, StandaloneDeriving, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE GeneralizedNewtypeDeriving, DeriveFunctor #-}
-- Dictionaries that need themselves, overlap, or are borrowed from a wrapped type.
newtype Fix f = Fix (f (Fix f))

deriving instance Show (f (Fix f)) => Show (Fix f)

instance Eq (f (Fix f)) => Eq (Fix f) where
  Fix a == Fix b = a == b

data ListF a r = Nil | Cons a r deriving (Show, Eq, Functor)

fromList :: [a] -> Fix (ListF a)
fromList = foldr (\x -> Fix . Cons x) (Fix Nil)

twice :: Show a => [a] -> String
twice xs = show (fromList xs) ++ show [fromList xs]

class Describe a where
  describe :: a -> String
instance {-# OVERLAPPABLE #-} Describe a where
  describe _ = "thing"
instance Describe a => Describe [a] where
  describe = unwords . map describe
instance {-# OVERLAPPING #-} Describe [Char] where
  describe = id

-- The superclass is written by hand, and the subclass is borrowed.
newtype Parity = Parity Int deriving (Show, Ord, Num)

instance Eq Parity where
  Parity a == Parity b = even (a - b)

equalOrLess :: Ord a => a -> a -> (Bool, Bool)
equalOrLess a b = (a == b, a < b)

main :: IO ()
main = do
  putStrLn (twice "ab")
  print (fromList [1, 2] == fromList [1, 2], fromList "a" == fromList "")
  putStrLn (describe ["two", "words"] ++ describe [[True], [False]])
  print (equalOrLess (Parity 1) 3, Parity 2 * 4)
