macro_rules! program {
    ($text:literal) => {
        concat!("module m\n", $text)
    };
}

crate::cases! { "m.icl", refused: true;
    lexical: [
        "Start = 1", program!("/* a /* b */\nf = 1"), program!("f x' = 1"), program!("f = \"open"), program!("f = '\\q'"), program!("f = 089"),
    ]
    unsupported: [
        program!("generic gEq a :: a a -> Bool"), program!("derive gEq T"), program!("f = gEq{|*|} a b"), program!("f = dynamic 1"),
        program!("f x = code inline {\n addI\n}"), program!("f :: *World -> *File"), program!("Start w = w"), program!("f = [!1, 2!]"),
    ]
    haskell_habits: [
        program!("f (x:xs) = x"), program!("f = [x | x <- xs]"), program!("f = map (* 2) xs"), program!("f = - x"), program!("f = (x rem)"),
        program!("f = if (a) b"), program!("f :: Eq a => a"), program!("a +++ b = a"), program!("f = {1 .. 3}"), program!("f = 'abc'"),
    ]
    definitions: [
        program!("f x\n  # y = x\ng = 1"), program!("f (x y) = 1"), program!("f = [1, 2, 3 .. 9]"), program!("f = 1\n  g = 2"), program!("f = (1\ng = 2"),
    ]
    records: [
        program!(":: R = {width :: Int}\nf r = r.widht"),
        program!(":: R = {x :: Int}\n:: S = {x :: Int}\nf r = r.x"),
        program!(":: R = {x :: Int}\n:: S = {y :: Int}\nf = {x = 1, y = 2}"),
        program!(":: R = {x :: Int, y :: Int, z :: Int}\nf = {y = 1}"),
    ]
}

#[test]
fn a_definition_module_must_be_implemented() {
    let files = [("m.dcl", "definition module m\n:: T\nf :: Int\ng :: Int")];
    insta::assert_snapshot!(crate::module_with(&files, "m.icl", "implementation module m\ng = 1"));
}
