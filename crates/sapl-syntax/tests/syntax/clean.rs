//! The trees of Clean's forms. What they compute is tested by the programs of `corpus/clean`.

crate::cases! { "m.icl", refused: false;
    types: [
        "module m\nf :: !Int (a b -> c) *{#.Char} u:[a] -> (!T a, {!Real}) | +, - a & == b, [u <= v]\nf n g s l = n",
        "module m\nf :: (a e) (A.b: b -> b) -> e | Array a e\n:: S a :== (->) a String",
        "module m\n:: R = {x :: !Int, f :: Int -> Int}",
    ]
    classes: [
        "module m\nclass (<+>) infixl 6 a :: a a -> a\nclass Both a | <+>, zero a\nclass Convert a ~b where\n  convert :: a -> b",
        "module m\ninstance + [a] | + a where\n  (+) :: ![a] [a] -> [a] | + a\n  (+) a b = a",
    ]
    infix_names: [
        "module m\nf n = n rem 2 + ~ n - g -1 (o)\ng rem = h rem 1",
        "module m\nf = 1 by 2\nwhere\n  (by) a b = a\ng = h by 2",
    ]
    guards: [
        "module m\nf x\n# y = x\n| p y = 1\n= 2",
        "module m\nf x\n| a\n\t| b = 1\n\t| c = 2\n| otherwise = 3",
    ]
    imports: [
        "module m\nimport A, B.C\nimport qualified D as E\nfrom F import :: T(..), class C, instance C Int, +++, f\ng = 'E'.h",
    ]
    comments: [
        "module m\n/* // */\n*/\nf = 1 +// rest\n 2",
        "module m\n/* // */\nf = 1",
    ]
}
