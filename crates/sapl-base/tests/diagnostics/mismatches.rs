//! Expressions and patterns of the wrong type.

diagnosed! {
    branches_differ: r#"
        f x = if x > 0
          then "pos"
          else 0
        main = putStrLn (f 1)
    "#,
    condition_is_not_a_bool: r"
        f :: Int -> Int
        f x =
          if x then 1 else 2
    ",
    elements_differ: r"
        xs = [1,
          'a',
          True]
    ",
    argument_is_wrong: r#"
        main :: IO ()
        main = do
          let n = length "abc"
          putStrLn n
    "#,
    too_many_arguments: r#"
        main :: IO ()
        main = do
          putStrLn "a"
          print length [1,2]
    "#,
    too_many_parameters: r"
        f :: Int -> Int
        f a b = a + b
    ",
    pattern_is_wrong: r"
        f :: (Int,Int) -> Int
        f (a,b,c) = a
    ",
    missing_return: r"
        f :: IO Int
        f = do
          x <- getLine
          length x
    ",
    needless_return: r"
        f :: Int -> Int
        f x = return x
    ",
    value_bound_as_an_action: r#"
        main = do
          x <- length "abc"
          print x
    "#,
    do_in_a_pure_function: r"
        f :: Int -> Int
        f x = do
          print x
          x
    ",
    action_in_a_transformer: r"
        import Control.Monad.State
        f :: StateT Int IO ()
        f = do
          x <- get
          print x
    ",
    list_of_actions: r"
        main :: IO ()
        main = map print [1,2]
    ",
    numbers_are_not_converted: r"
        f :: Int -> Double
        f x = x * 2.5
    ",
    fractional_literal: r"
        x :: Int
        x = 2.5
    ",
    element_for_a_list: r"
        f :: [Int] -> Int -> [Int]
        f xs x = xs ++ x
    ",
    composition_applied: r"
        f :: Int -> Int
        f x = negate . abs x
    ",
    generator_is_not_a_list: r"
        x = [y | y <- 5 :: Int]
    ",
    signature_too_general: r"
        f :: a -> b
        f x = x
    ",
    local_signature_has_its_own_variables: r"
        f :: [a] -> [a]
        f xs = go xs
          where
            ys :: [a]
            ys = xs
            go = id
    ",
    infinite_type: r"
        f x = x x
    ",
    state_thread_escapes: r"
        import Control.Monad.ST
        import Data.STRef
        x = runST (newSTRef 1)
    ",
    refined_branch_is_wrong: r"
        {-# LANGUAGE GADTs #-}
        data E a where
          I :: Int -> E Int
          B :: Bool -> E Bool
        ev :: E a -> a
        ev (I n) = n
        ev (B b) = length [b]
    ",
    hidden_types_differ: r"
        data S = forall a. Eq a => S a
        f (S a) (S b) = a == b
    ",
    hidden_type_in_a_let: r"
        data S = forall a. Show a => S a
        f s = let S x = s in show x
    ",
    unexpected_type_argument: r"
        x = not @Int True
    ",
    main_is_not_an_action: r#"
        main = "hello"
    "#,
    hole: r"
        f :: Int -> String
        f x = _
    ",
    missing_strict_field: r"
        data P = P { a :: !Int, b :: Int }
        x = P { b = 1 }
    ",
    field_given_twice: r"
        data P = P { a :: Int }
        x = P { a = 1, a = 2 }
    ",
    update_with_the_wrong_type: r#"
        data P = P { a :: Int }
        f p = p { a = "x" }
    "#,
    not_a_function: r"
        x = 'a' 'b'
    ",
    too_few_arguments: r"
        f :: Int
        f = foldr (+) 0
    ",
    action_for_its_result: r"
        main = do
          let name = getLine
          putStrLn name
    ",
    hidden_type_escapes: r"
        data S = forall a. S a
        f s = case s of S x -> x
    ",
    polymorphic_argument_of_a_composition: r"
        import Control.Monad.ST
        f = runST . return
    ",
    types_of_one_name: r"
        import qualified Prelude
        import Prelude (not)
        data Bool = No
        x = not No
    ",
    wrong_number_of_fields: r"
        data P = P Int Int
        f (P a) = a
    ",
    unknown_field: r#"
        data P = P { name :: String }
        x = P { nmae = "" }
    "#,
    missing_field: r#"
        data P = P { name :: String, age :: Int }
        x = P { name = "" }
    "#,
    update_of_something_else: r"
        f r = r { length = 1 }
    ",
    update_across_constructors: r"
        data P = A { a :: Int } | B { b :: Int }
        f r = r { a = 1, b = 2 }
    ",
    field_with_a_hidden_type: r"
        data S = forall a. S { content :: a }
        f s = content s
    ",
}
