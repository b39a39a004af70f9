{-# LANGUAGE FunctionalDependencies, ExistentialQuantification, FlexibleInstances #-}
class Source s a | s -> a where draw :: s -> a
instance Source Bool Char where draw b = if b then 'y' else 'n'

data Packed a = forall s. Source s a => Packed s

class Default a where packed :: Packed a
instance Default Char where packed = Packed True

main :: IO ()
main = case packed of Packed s -> putStrLn [draw s]
