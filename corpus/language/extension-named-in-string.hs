{-# LANGUAGE CPP #-}
#if 0
{-# LANGUAGE ScopedTypeVariables #-}
#endif
data Box a = Box a

instance Show a => Show (Box a) where
  show (Box x) = twice "!" ++ show x -- not ScopedTypeVariables
    where
      twice :: [a] -> [a]
      twice ys = ys ++ ys

main :: IO ()
main = print (Box "ScopedTypeVariables")
