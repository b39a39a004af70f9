//! Types as they are written, and their declarations.

diagnosed! {
    unknown_type_variable: r"
        data T = T a
    ",
    class_as_a_type: r"
        f :: Num a -> a
        f x = x
    ",
    too_few_type_arguments: r"
        f :: Maybe -> Int
        f _ = 1
    ",
    too_many_type_arguments: r"
        f :: Maybe Int Int -> Int
        f _ = 1
    ",
    instance_of_the_wrong_kind: r"
        instance Functor Int
    ",
    synonym_partly_applied: r"
        type P a = (a,a)
        instance Functor P
    ",
    recursive_synonym: r"
        type T = [T]
    ",
    superclass_cycle: r"
        class B a => A a
        class A a => B a
    ",
    wildcard_in_a_signature: r"
        f :: _ -> Int
        f x = x
    ",
    forall_as_an_argument: r"
        f :: Maybe (forall a. a -> a) -> Int
        f _ = 1
    ",
    field_with_two_types: r"
        data T = A { x :: Int } | B { x :: Bool }
    ",
    type_as_a_class: r"
        instance Maybe Int
    ",
    constructor_with_the_wrong_result: r"
        {-# LANGUAGE GADTs #-}
        data T a where
          C :: Int -> Maybe Int
    ",
    newtype_hides_a_type: r"
        newtype N = forall a. N a
    ",
    tuple_too_wide: r"
        x = (,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,,)
    ",
    type_too_large: r"
        a x = (x, x)
        b = a . a
        c = b . b
        d = c . c
        e = d . d
        f = e . e
    ",
}
