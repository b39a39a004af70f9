{-# LANGUAGE GADTs, StandaloneDeriving #-}
-- An operator in GADT syntax is shown infix only if it has a fixity.
infixr 5 :>

data Stack a where
  Bottom :: Stack ()
  (:>) :: Show a => a -> Stack b -> Stack (a, b)
  (:+) :: Int -> Stack b -> Stack b

deriving instance Show (Stack a)

main :: IO ()
main = print (Just ('a' :> True :> (1 :+ Bottom)))
