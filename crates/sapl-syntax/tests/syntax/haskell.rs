use sapl_syntax::ast::{Interactive, StatementKind};
use sapl_syntax::print;

use crate::{cases, outcome};

cases! { "Main.hs", refused: false;
    headers: [
        "module A.B (f, (+.), T(..), U(A, g), C(), type (+), module X, M.h,) where",
        "import qualified A.B as C (f, T(..), (:+:))\nimport D qualified\nimport E hiding (as, hiding)\nimport F ()",
        "module M where { import A; f = 1\n; g = 2 }",
        "",
    ]
    left_sides: [
        "f 0 = 1\n{-# INLINE f #-}\nf n = n",
        "x:xs +++ ys = 1\nJust a `op` -1 = 2\n(f . g) x = 3\n(<+>) a b = 4\na - b = 5\na ! i = 6",
        "f !x ~(a, b) all@(y:_) = x\n(p, q) = r\nx : y = z\n[k] | ok = v\n(w) = 1\nt :: Int = 2",
        "a, (+++) :: Int\ninfixr 5 +++, `cons`, :|\ninfix -",
    ]
    layout: [
        "f = (case x of A -> 1) + let a = 1; b = 2 in a",
        "f = [x | let y = 2, y > 1]\ng | let z = 1, z > 0 = z",
        "f = do\n  if a\n  then b\n  else c\n  d\n  where\n  a = 1",
        "f = case x of\n  A -> 1\n    where a = 1\n  B | p -> 2\n    | q -> 3\n  where b = 2",
        "f = do\n    a\n    b\n  <|> c",
        "f = do\n  a $ do\n  b\n  c",
        "f = R {\nx = 1\n}\ng = let {\na = 1 } in a",
        "f = 1 where\ng = do { ; if a; then b; else c; }",
        "f = do\n\ta\n        b",
        "f = do {- a -} x\n               y",
    ]
    expressions: [
        "f = (- 1, (subtract 1), (`div` 2), (2 -), (a + b *), (-), (M.+), (:), (!i), a * - b)",
        "f = ((), (,), (,,) 1, (,1), (1,), [], [1..], [1,3..9], [A ..], _)",
        "f = \\x (y, z) -> x + y :: Int",
        "f = g R { a = 1, b } r { c = 2 } { d = 3 } (S {}) @Int @[a] x",
        "f = M.g . M.N.h M.. a.b `M.op` (x --> y) -- comment",
        "f = do { x :: Int <- a; Just (y : _) <- b; let { z = 1 }; let { w = 2 } in w; c :: IO () }",
    ]
    literals: [
        "f = [0x1F, 0o17, 0b101, 1_000, 1.5e-3, 1e3, 0x1.8p1, 0x1p-2, 123456789012345678901234567890]",
        "f = [1.e, 0x, 1_a]",
        r#"f = ['a', '\'', '"', '\n', '\SOH', '\SO', '\^A', '\65', '\x41', '\o101', '\DEL', 'é', '\55296', x']"#,
        "f = \"a\\SO\\&H\\1\\&2 \\\n   \\gap -- {- \"",
        "f (-1) (-2.5) 'c' \"s\" = 0",
    ]
    data_types: [
        "data T a = A | B !Int [a] | a :+ !a | Maybe a `C` b | D { x, y :: !Int, z :: a -> a } | (:*) a a deriving (Eq, Show)",
        "newtype N = N { un :: Int } deriving Eq\ndata V\ndata Eq a => S a = S {-# UNPACK #-} !a deriving ()",
        "data E = forall a. Show a => E a | forall b. b :& E\ndata a :+: b = L a\ntype f ~> g = forall x. f x -> g x",
        "data G (f :: * -> *) :: * -> * where\n  A, B :: G f Int\n  C :: forall f a. Eq a => !a -> (a -> a) -> G f a\n  R :: { r :: Int } -> G f ()\n  deriving Show",
        "type T :: Type -> Type\ntype P = ((->) a, [], (,) a, (), a ~ b, _)\ndefault (Int, Double)",
    ]
    classes: [
        "{-# LANGUAGE FunctionalDependencies, DefaultSignatures #-}\nclass (Eq a, Ord b) => C a b | a -> b, b -> a where\n  m :: a\n  default m :: Num a => a\n  m = 1\n  infixl 4 `m`",
        "instance {-# OVERLAPPING #-} forall a. Show a => Show [a] where\n  show :: [a] -> String\n  show [] = x\n  show _ = y\ninstance C (a -> b)\nclass D",
        "{-# LANGUAGE DerivingStrategies #-}\nderiving stock instance Eq a => Eq (T a)\nnewtype N = N Int deriving newtype (Num, MonadState Int) deriving anyclass C",
    ]
    extensions: [
        "{-# LANGUAGE LambdaCase, MultiWayIf #-}\nf = \\case\n  A -> if | a -> if | b -> 1\n                    | c -> 2\n          | d -> 3\n  B -> \\case {}",
        "{-# language BlockArguments #-}\nf = when a do b\ng = for xs \\x -> x\nh = do a\n  do b",
        "{-# OPTIONS_GHC -Wall -XViewPatterns -XRecordWildCards #-}\nf (g 1 -> h -> Just x, y :: a -> b) R { a = id -> z, b, .. } = S {..}",
        "{-# LANGUAGE ParallelListComp,\n  -- a comment\n  UnicodeSyntax #-}\nf ∷ ∀ a. a → a\nf = [x ⊕ y | x ← a | y ← b]",
        "{-# LANGUAGE Strict #-}\ndata T = T Int ~Int\nnewtype N = N Int\nf x ~y = let z = 1; g a = a in \\w -> z\ntop = 1",
        "{-# LANGUAGE Haskell98 #-}\nf (n + 1) = n",
        "{-# LANGUAGE NegativeLiterals #-}\nf = g -1 (x-1)",
        "{-# LANGUAGE SaplPrimitives #-}\nforeign import prim \"add\" plus :: Int -> Int -> Int\n{-# NOINLINE (+) #-}\n{-# RULES \"x\" f = g #-}",
    ]
}

#[test]
fn an_expression_and_a_type_alone() {
    let expression =
        |text| outcome(&[], |context| context.parse_expression("input", text), print::expression);
    assert_eq!(expression("f x +\n1"), "(operators (apply f x) + 1)\n");
    assert!(expression("1 +").starts_with("error: Something is missing"));
    assert!(expression("").starts_with("error: Unexpected end of the input"));
    assert_eq!(
        outcome(&[], |context| context.parse_type("input", "a -> [a]"), print::ty),
        "(-> a (list a))\n"
    );
}

#[test]
fn the_kinds_of_interactive_input() {
    let kind = |input: &Interactive, _: &_| match input {
        Interactive::Statement(statement) => match statement.kind {
            StatementKind::Bind(..) => "bind".to_owned(),
            StatementKind::Let(_) => "let".to_owned(),
            StatementKind::Expr(_) => "expression".to_owned(),
        },
        Interactive::Declarations(imports, declarations) => {
            format!("{} {}", imports.len(), declarations.len())
        }
    };
    for (text, expected) in [
        ("x :: Int", "expression"),
        ("let x = 1 in x", "expression"),
        ("f $ do let y = 1\n       g y", "expression"),
        ("r { a = 1 }", "expression"),
        ("let x = 1", "let"),
        ("(a, b) <- action", "bind"),
        ("f x | x > 0 = 1", "0 1"),
        ("f :: Int -> Int\nf 0 = 1\nf n = n", "0 2"),
        ("f :: Int; f = 1", "0 2"),
        ("import Data.List", "1 0"),
        ("data T = T", "0 1"),
        ("  -- nothing", "0 0"),
    ] {
        assert_eq!(
            outcome(&[], |context| context.parse_interactive("input", text), kind),
            expected,
            "{text}"
        );
    }
}
