{-# LANGUAGE ExistentialQuantification, ScopedTypeVariables #-}
-- A type's representation is the same whether it is a constant or is built at run time, and differs
-- from that of every other type.
import Data.Dynamic
import Data.List (sort)
import qualified Data.Map as Map
import Data.Maybe (isJust)
import Data.Typeable

data A = A

data B = B

type Name = String

data Some = forall a. Typeable a => Some a

-- Every type that can be made of these and so many more levels of pairs, functions and lists.
grown :: Int -> [Some] -> [Some]
grown 0 known = known
grown depth known = grown (depth - 1) (seeds ++ concat [Some [x] : concat [both x y | Some y <- known] | Some x <- known])
  where
    both :: forall a b. (Typeable a, Typeable b) => a -> b -> [Some]
    both x y = [Some (x, y), Some (const y :: a -> b)]

seeds :: [Some]
seeds = [Some A, Some B]

-- A type with so many levels of pairs, whose text would have two to that power parts.
doubled :: Typeable a => Int -> a -> TypeRep
doubled 0 x = typeOf x
doubled n x = doubled (n - 1) (x, x)

main :: IO ()
main = do
  let types = [typeOf x | Some x <- grown 2 seeds]
      names = Map.fromList [(t, show t) | t <- types]
  print (length types, Map.size names, and [names Map.! t == show t | t <- types])
  print (and (zipWith (<) (sort types) (tail (sort types))))
  print (map (`Map.lookup` names) [typeOf ([A], B), typeOf (\A -> (B, A)), typeOf [[B]], typeOf (Just A)])
  print (mkFunTy (typeOf 'a') (typeOf A) == typeOf (const A :: Char -> A), typeRep (Proxy :: Proxy Name) == typeOf "")
  print (funResultTy (typeOf not) (typeOf True), funResultTy (typeOf not) (typeOf A), funResultTy (typeOf (True, A)) (typeOf True))
  print (splitTyConApp (typeOf (A, B, 'c')), typeRepArgs (typeOf (Left A :: Either A B)), typeOf1 (Left A :: Either A B))
  print (length [() | Some x <- grown 2 seeds, isJust (fromDynamic (toDyn x) :: Maybe ([A], A -> B))])
  print (fromDynamic (toDyn length' `dynApp` toDyn "four") :: Maybe Int)
  print (doubled 200 A == doubled 199 (A, A), doubled 200 A == doubled 200 B)
  where
    length' = length :: String -> Int
