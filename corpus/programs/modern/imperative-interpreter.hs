-- An interpreter for a small imperative language, written against mtl's classes and run in a stack
-- of ReaderT, StateT and ExceptT. The program adds up the lengths of Collatz sequences.
-- Argument: the last starting number (default 500).
{-# LANGUAGE FlexibleContexts, GeneralizedNewtypeDeriving, LambdaCase #-}
module Main (main) where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State.Strict
import qualified Data.Map.Strict as Map
import System.Environment (getArgs)

data Value = Number !Int | Truth !Bool deriving (Eq, Show)

data Operator = Add | Multiply | Divide | Remainder | Less | Equal

data Expression = Constant Value | Variable String | Binary Operator Expression Expression

data Statement
  = String := Expression
  | If Expression [Statement] [Statement]
  | While Expression [Statement]
  | Call String
  | Try [Statement] [Statement]

data Problem = Unbound String | TypeError | DivisionByZero deriving (Show)

data Machine = Machine {variables :: !(Map.Map String Value), steps :: !Int}

type Procedures = Map.Map String [Statement]

newtype Interpreter a = Interpreter (ReaderT Procedures (StateT Machine (ExceptT Problem IO)) a)
  deriving (Functor, Applicative, Monad, MonadReader Procedures, MonadState Machine, MonadError Problem)

evaluate :: (MonadState Machine m, MonadError Problem m) => Expression -> m Value
evaluate = \case
  Constant value -> pure value
  Variable name -> gets (Map.lookup name . variables) >>= maybe (throwError (Unbound name)) pure
  Binary operator left right -> join (apply operator <$> evaluate left <*> evaluate right)

apply :: MonadError Problem m => Operator -> Value -> Value -> m Value
apply operator (Number a) (Number b) = case operator of
  Add -> pure (Number (a + b))
  Multiply -> pure (Number (a * b))
  Divide -> Number (a `div` b) <$ when (b == 0) (throwError DivisionByZero)
  Remainder -> Number (a `mod` b) <$ when (b == 0) (throwError DivisionByZero)
  Less -> pure (Truth (a < b))
  Equal -> pure (Truth (a == b))
apply _ _ _ = throwError TypeError

execute :: (MonadReader Procedures m, MonadState Machine m, MonadError Problem m) => Statement -> m ()
execute statement = do
  modify' (\machine -> machine {steps = steps machine + 1})
  case statement of
    name := expression -> do
      value <- evaluate expression
      modify' (\machine -> machine {variables = Map.insert name value (variables machine)})
    If condition yes no -> test condition >>= \holds -> mapM_ execute (if holds then yes else no)
    While condition body -> test condition >>= \holds -> when holds (mapM_ execute body >> execute statement)
    Call name -> asks (Map.lookup name) >>= maybe (throwError (Unbound name)) (mapM_ execute)
    Try body handler -> mapM_ execute body `catchError` \_ -> mapM_ execute handler
  where
    test condition = evaluate condition >>= \case
      Truth holds -> pure holds
      _ -> throwError TypeError

number :: Int -> Expression
number = Constant . Number

increment :: String -> Statement
increment name = name := Binary Add (Variable name) (number 1)

procedures :: Procedures
procedures = Map.fromList [("step", step), ("collatz", [While (Binary Less (number 1) n) [Call "step", increment "total"]])]
  where
    n = Variable "n"
    step =
      [ If
          (Binary Equal (Binary Remainder n (number 2)) (number 0))
          ["n" := Binary Divide n (number 2)]
          ["n" := Binary Add (Binary Multiply n (number 3)) (number 1)]
      ]

program :: Int -> [Statement]
program limit =
  [ "total" := number 0,
    "faults" := number 0,
    "start" := number 0,
    While
      (Binary Less (Variable "start") (number limit))
      [ increment "start",
        "n" := Variable "start",
        Call "collatz",
        Try ["ratio" := Binary Divide (Variable "total") (Binary Remainder (Variable "start") (number 7))] [increment "faults"]
      ]
  ]

main :: IO ()
main = do
  args <- getArgs
  let Interpreter action = mapM_ execute (program (case args of [n] -> read n; _ -> 500))
  runExceptT (execStateT (runReaderT action procedures) (Machine Map.empty 0)) >>= \case
    Left problem -> print problem
    Right machine -> print (steps machine) >> mapM_ print (Map.toList (variables machine))
