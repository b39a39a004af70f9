//! Classes, instances and deriving.

diagnosed! {
    missing_instance: r"
        data C = R | G
        main = do
          print 1
          print R
    ",
    function_is_shown: r"
        add :: Int -> Int -> Int
        add a b = a + b
        main = do
          print 1
          print (add 1)
    ",
    negative_argument: r"
        f :: Int -> Int
        f x = x
        main = print (f -1)
    ",
    strings_are_added: r#"
        main = do
          putStrLn "x"
          putStrLn ("a" + "b")
    "#,
    missing_constraint: r"
        f :: a -> a -> Bool
        f x y =
          x == y
    ",
    lower_case_type: r"
        f :: int -> int
        f x = x + 1
    ",
    missing_superclass: r"
        data A = A
        instance Monoid A where mempty = A
    ",
    pattern_needs_monad_fail: r"
        import Control.Monad.State
        f :: State Int Int
        f = do
          Just x <- return (Just 1)
          return x
    ",
    ambiguous_type: r"
        main = do
          s <- getLine
          print (read s)
    ",
    monomorphism_restriction: r"
        eq = (==)
    ",
    own_class_stops_defaulting: r#"
        class C a where c :: a -> String
        instance C Integer where c _ = ""
        main = putStrLn (c 1)
    "#,
    ambiguous_signature: r"
        f :: Show a => Int
        f = 1
    ",
    overloaded_pattern_binding: r"
        (a, b) = (1, 2)
        a :: Num n => n
    ",
    default_is_not_a_number: r"
        default (Bool)
    ",
    duplicate_instance: r#"
        data A = A deriving Show
        instance Show A where show _ = "A"
    "#,
    instance_of_the_libraries_again: r#"
        instance Show Bool where show _ = "A"
    "#,
    overlapping_instances: r#"
        class C a where c :: a -> Int
        instance C [a] where c _ = 1
        instance C [Char] where c _ = 2
        x = c "a"
    "#,
    dependency_broken: r"
        {-# LANGUAGE FunctionalDependencies #-}
        class C a b | a -> b
        instance C Int Bool
        instance C Int Char
    ",
    not_a_method: r#"
        data A = A
        instance Show A where
          shw _ = "A"
    "#,
    method_not_in_scope: r"
        import Prelude (IO, return, Show)
        data A = A
        instance Show A where show _ = []
    ",
    method_signature_is_wrong: r"
        data A = A
        instance Show A where
          show :: A -> Int
          show A = 1
    ",
    cannot_coerce: r"
        import Data.Coerce
        x :: Bool
        x = coerce (1 :: Int)
    ",
    field_without_the_derived_class: r"
        data A = A
        data B = B A
          deriving (Eq)
    ",
    derived_class_in_lower_case: r"
        data T = T deriving show
    ",
    class_is_not_derivable: r"
        data B a = B a deriving Monad
    ",
    deriving_with_a_hidden_type: r"
        data S = forall a. Show a => S a deriving Show
    ",
    missing_methods: r"
        class C a where
          f, g :: a
        instance C Bool where
          f = True
    ",
    method_defined_by_a_pattern: r"
        data T = T
        instance Bounded T where
          (minBound, maxBound) = (T, T)
    ",
    endless_instance_search: r"
        class C a where c :: a -> Int
        instance C [a] => C a
        x = c True
    ",
    two_default_declarations: r"
        default (Int)
        default (Integer)
    ",
    deriving_for_an_abstract_type: r"
        import A
        deriving instance Show T
        -- A.hs
        module A (T) where
        data T = T
    ",
    ambiguous_inferred_type: r"
        class Collection c a where isEmpty :: c a -> Bool
        single :: Collection c a => a -> c a
        single = undefined
        f x = isEmpty (single x)
    ",
    superclass_only_by_way_of_the_instance: r"
        class Base a
        class Base a => Super a
        class Super a => Sub a
        instance Sub a => Super a
    ",
    instances_from_an_older_book: r"
        newtype P a = P a
        instance Monad P where
          P a >>= f = f a
          fail = error
        instance Monoid (P ()) where mempty = P ()
    ",
    empty_instance_of_nfdata_needs_its_fields: r"
        import Control.DeepSeq
        data Inner = Inner
        data Outer = Outer Inner
        instance NFData Outer
    ",
}
