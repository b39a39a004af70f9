{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE Haskell2010 #-}
-- The name of a language does not undo an earlier request.
single :: forall a. a -> [a]
single x = [y]
  where
    y :: a
    y = x

main :: IO ()
main = print (single 'x')
