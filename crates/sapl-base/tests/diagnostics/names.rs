//! Names, modules and operators.

diagnosed! {
    unknown_name_offers_an_import: r#"
        x = sort [1] ++ map ord "a"
    "#,
    unknown_name_left_out_of_an_import: r"
        import Prelude hiding (map)
        x = map id []
    ",
    unknown_name_imported_qualified: r"
        import qualified Data.Map as M
        x = fromList [(1,2)]
    ",
    unknown_qualifier: r"
        x = Map.empty
    ",
    ambiguous_name: r"
        import Data.Map
        x = filter even [1]
    ",
    unknown_type: r"
        f :: Strng -> Int
        f = length
    ",
    constructor_as_a_type: r"
        f :: Just Int -> Int
        f _ = 1
    ",
    type_as_a_constructor: r"
        x = Maybe 3
    ",
    import_not_exported: r"
        import Data.List (sortt)
    ",
    constructor_imported_alone: r"
        import Data.Maybe (Just)
    ",
    export_not_a_member: r"
        module Main (main, T(B)) where
        data T = A
    ",
    variable_bound_twice: r"
        f :: Int -> Int -> Bool
        f x x = True
    ",
    local_variable_reassigned: r"
        f = let x = 1
                x = 2
            in x
    ",
    main_is_misspelt: r"
        main :: IO ()
        mian = return ()
    ",
    equations_apart: r"
        f 0 = 1
        g = 2
        f n = 3
    ",
    duplicate_signature: r"
        x :: Int
        x :: Int
        x = 1
    ",
    duplicate_field: r"
        data A = A { name :: String }
        data B = B { name :: String }
    ",
    signature_without_a_definition: r"
        foo :: Int
        fooo = 1
    ",
    fixity_without_a_definition: r"
        infixl 5 +++
    ",
    negation_after_an_operator: r"
        x = 3 * -2
    ",
    section_needs_parentheses: r"
        x = (1 + 2 *) 3
    ",
    main_is_not_exported: r"
        module Main (answer) where
        answer = 42
        main = print answer
    ",
    no_main: r"
        module Main where
        f = 1
    ",
    misspelt_name: r"
        f xs = lenght xs
    ",
    unknown_operator: r"
        x = 1 != 2
    ",
    comparisons_do_not_chain: r"
        f x = 0 < x < 9
    ",
    unknown_module: r"
        import Data.Lists
    ",
    module_of_haskell_98: r"
        import List
    ",
    import_has_no_such_member: r"
        import Data.Maybe (Maybe (Jst))
    ",
    export_of_a_module_not_imported: r"
        module Main (module Data.List) where
    ",
    conflicting_exports: r"
        module Main (Main.map, Prelude.map) where
        map = 1
    ",
    module_with_the_wrong_name: r"
        import Shapes
        -- Shapes.hs
        module Shape where
    ",
    import_cycle: r"
        import A
        -- A.hs
        module A where
        import B
        -- B.hs
        module B where
        import A
    ",
    own_module_is_offered: r"
        import A
        x = area
        -- A.hs
        module A where
        import B
        -- B.hs
        module B where
        area = True
    ",
    duplicate_fixity: r"
        infixl 5 +++
        infixr 5 +++
        a +++ b = a
    ",
    several_errors_in_one_run: r"
        a = nott True
        b = not 'b'
        c = show not
    ",
    modules_of_other_packages: r"
        import Data.Text.IO
        import Data.List.Split
        import Control.Monad.Instances
    ",
}
