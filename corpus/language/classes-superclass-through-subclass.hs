{-# LANGUAGE FlexibleInstances, UndecidableInstances, MonoLocalBinds #-}
-- The instance of Sized must not take its superclass from Boxed, which takes it from Sized.
class Named a where name :: a -> String
class Named a => Sized a where size :: a -> Int
class Sized a => Boxed a where sides :: a -> [Int]

instance {-# OVERLAPPABLE #-} Named a where name _ = "a thing"
instance Boxed a => Sized a where size = product . sides
instance Boxed Bool where sides _ = [2, 3]

describe :: Boxed a => a -> String
describe x = name x ++ " of size " ++ show (size x)

main :: IO ()
main = putStrLn (describe True)
