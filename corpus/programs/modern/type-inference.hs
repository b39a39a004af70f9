-- Hindley-Milner type inference in a lazy State and Except stack, with an IntMap substitution, on
-- many generated programs.
-- Argument: the number of programs (default 60).
{-# LANGUAGE DeriveTraversable, FlexibleContexts #-}
module Main (main) where

import Control.Monad.Except
import Control.Monad.State
import Data.Foldable (toList)
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import System.Environment (getArgs)

data Term = Var String | Lit Int | App Term Term | Lam String Term | Let String Term Term

data Type v = Unknown v | Con String [Type v] deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data Scheme = Forall [Int] (Type Int)

data Solver = Solver {supply :: Int, solved :: IntMap.IntMap (Type Int)}

type Infer = StateT Solver (Except String)

infixr 5 ~>

(~>) :: Type v -> Type v -> Type v
a ~> b = Con "->" [a, b]

fresh :: Infer (Type Int)
fresh = state (\s -> (Unknown (supply s), s {supply = supply s + 1}))

resolve :: Type Int -> Infer (Type Int)
resolve t@(Unknown v) = gets (IntMap.lookup v . solved) >>= maybe (pure t) resolve
resolve (Con name arguments) = Con name <$> traverse resolve arguments

unify :: Type Int -> Type Int -> Infer ()
unify a b = join (go <$> resolve a <*> resolve b)
  where
    go (Unknown v) t = bind v t
    go t (Unknown v) = bind v t
    go (Con m xs) (Con n ys)
      | m == n = zipWithM_ unify xs ys
      | otherwise = throwError ("cannot match " ++ m ++ " with " ++ n)
    bind v t
      | t == Unknown v = pure ()
      | v `elem` t = throwError "infinite type"
      | otherwise = modify (\s -> s {solved = IntMap.insert v t (solved s)})

infer :: Map.Map String Scheme -> Term -> Infer (Type Int)
infer _ (Lit _) = pure (Con "Int" [])
infer scope (Var name) = case Map.lookup name scope of
  Nothing -> throwError ("unbound " ++ name)
  Just (Forall vs t) -> do
    renaming <- IntMap.fromList . zip vs <$> replicateM (length vs) fresh
    let rename (Unknown v) = IntMap.findWithDefault (Unknown v) v renaming
        rename (Con con arguments) = Con con (map rename arguments)
    pure (rename t)
infer scope (App f a) = do
  function <- infer scope f
  argument <- infer scope a
  result <- fresh
  result <$ unify function (argument ~> result)
infer scope (Lam name body) = do
  parameter <- fresh
  (parameter ~>) <$> infer (Map.insert name (Forall [] parameter) scope) body
infer scope (Let name value body) = do
  t <- infer scope value >>= resolve
  fixed <- forM (Map.elems scope) $ \(Forall vs u) -> if null vs then unknowns <$> resolve u else pure mempty
  infer (Map.insert name (Forall (IntSet.toList (unknowns t IntSet.\\ mconcat fixed)) t) scope) body
  where
    unknowns = IntSet.fromList . toList

primitives :: Map.Map String Scheme
primitives =
  Map.fromList
    [ ("pair", Forall [-1, -2] (a ~> b ~> Con "," [a, b])),
      ("fst", Forall [-1, -2] (Con "," [a, b] ~> a)),
      ("cons", Forall [-1] (a ~> list a ~> list a)),
      ("nil", Forall [-1] (list a)),
      ("map", Forall [-1, -2] ((a ~> b) ~> list a ~> list b))
    ]
  where
    (a, b) = (Unknown (-1), Unknown (-2))
    list t = Con "[]" [t]

program :: Int -> Term
program seed = Let "f0" (Lam "x" (Var "x")) (foldr define ending [1 .. 25])
  where
    name i = "f" ++ show (i :: Int)
    call f = foldl App (Var f)
    define i = Let (name i) (Lam "x" (body ((seed `div` i + i * i) `mod` 4) (name (i - 1)) (name (seed `mod` i))))
    body 0 previous _ = call "cons" [call previous [Var "x"], Var "nil"]
    body 1 previous other = call "fst" [call "pair" [call previous [Var "x"], call other [Lit 0]]]
    body 2 _ other = call "map" [Var other, call "cons" [Var "x", Var "nil"]]
    body _ previous other = Let "y" (call other [Var "x"]) (call previous [Var "x"])
    ending = if seed `mod` 9 == 0 then call "fst" [Var "f25"] else call "f25" [Lit 1]

size :: Type v -> Int
size (Unknown _) = 1
size (Con _ arguments) = 1 + sum (map size arguments)

main :: IO ()
main = do
  args <- getArgs
  let count = case args of [n] -> read n; _ -> 60
      check term = runExcept (evalStateT (size <$> (infer primitives term >>= resolve)) (Solver 0 IntMap.empty))
  mapM_ print (Map.toList (Map.fromListWith (+) [(check (program seed), 1 :: Int) | seed <- [1 .. count]]))
