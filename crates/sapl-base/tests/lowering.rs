//! Small programs against the real libraries: their decision trees, their SAPL and their warnings.

use sapl_frontend::{Compiler, Goal, Options};
use sapl_ir::{print_definitions, verify};
use sapl_syntax::LoadedFile;

fn compile(source: &str, goal: Goal) -> Compiler {
    let mut compiler =
        Compiler::new(sapl_base::IMAGE, Options { warnings: true, ..Options::default() });
    compiler.code_mut().record_trees();
    let file = LoadedFile { path: "Test.hs".into(), bytes: source.into() };
    let is_accepted = compiler.load(&file, goal, &mut |_, _| None);
    assert!(is_accepted, "{}", diagnostics(&mut compiler));
    compiler
}

fn diagnostics(compiler: &mut Compiler) -> String {
    let diagnostics = compiler.take_diagnostics();
    diagnostics.iter().map(|diagnostic| diagnostic.to_plain_text(compiler.sources())).collect()
}

fn stages(source: &str) -> String {
    let mut compiler = compile(source, Goal::Define);
    let program = compiler.users_program();
    verify(&program).unwrap();
    let sections = [
        ("source", source.to_string()),
        ("trees", compiler.show_trees(None, false).unwrap()),
        ("SAPL", print_definitions(&program, &program.entries)),
        ("warnings", diagnostics(&mut compiler)),
    ];
    let present = sections.iter().filter(|(_, text)| !text.is_empty());
    present.map(|(title, text)| format!("----- {title}\n{}\n\n", text.trim_end())).collect()
}

fn warnings(source: &str) -> String {
    format!("{source}\n-----\n{}", diagnostics(&mut compile(source, Goal::Define)))
}

macro_rules! snapshots {
    ($show:ident: $($name:ident $source:literal)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(stringify!($name), $show($source.trim_start()), "");
        }
    )*};
}

snapshots! { stages:
    mappair r"
mappair f []     zs     = []
mappair f (x:xs) []     = []
mappair f (x:xs) (y:ys) = f x y : mappair f xs ys"

    mappair_with_a_last_clause r"
mappair f (x:xs) (y:ys) = f x y : mappair f xs ys
mappair f as     zs     = []"

    samelength r"
samelength []     []     = True
samelength (x:xs) (y:ys) = samelength xs ys
samelength ps     qs     = False"

    complex r"
complex :: [Int] -> Int
complex [a, b, c] = a + b + c
complex [a, b]    = 2 * a + b
complex [a]       = 3 * a
complex xs        = 0"

    literals r#"
small :: Int -> Char -> Int
small 0 'a' = 1
small 1 _   = 2
small n _   = n

big :: Integer -> Double -> String -> Int
big 0 _   _    = 1
big _ 0.5 "ab" = 2
big _ _   ""   = 3
big _ _   _    = 4

keyword word = word == "let"

days :: Integer -> Int
days n = case n of { 2 -> 28; 4 -> 30; 6 -> 30; 9 -> 30; 11 -> 30; 0 -> 0; _ -> 31 }

overloaded 0 = True
overloaded _ = False"#

    guards r"
classify :: Maybe Int -> [(Int, Int)] -> Int
classify (Just n) table
  | n < 0, n > limit = 0
  | Just m <- lookup n table, m > 0 = m
  where limit = negate 9
classify _ [] = 1
classify _ table = length table"

    overlapping_rows r"
choose :: Bool -> Bool -> Bool -> (Int -> Int) -> Int
choose _     False True  k = k 1
choose False True  _     k = k 2
choose True  _     False k = k 3
choose _     _     _     k = k 4"

    a_wide_type_gets_a_default r"
data Digit = D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 | D8 | D9
isRound D0 = True
isRound D5 = True
isRound _  = False"

    pattern_bindings r"
halves :: [a] -> ([a], [a])
halves [] = ([], [])
halves (x : rest) = (x : right, left) where (left, right) = halves rest

firstTwo :: [Int] -> Int
firstTwo xs = let a : b : _ = xs in a + b

strictly :: (Int, Int) -> Int
strictly pair = let !(a, b) = pair in a + b"

    records_and_newtypes r"
newtype Age = Age {years :: Int}
data Person = Person {name :: String, age :: !Age} | Nobody
older person = person {age = Age (years (age person) + 1)}"

    comprehension r"
pairs :: [Maybe Int] -> [Int] -> [(Int, Int)]
pairs xs ys = [(x, y) | Just x <- xs, y <- ys, x < y]"

    instances_and_overloaded_constants r"
class Size a where
  size :: a -> Int
instance Size Bool where size _ = 1
instance Size a => Size (Maybe a) where size = maybe 0 size

total = size (Just True)

powers :: Num a => [a]
powers = 1 : map (\n -> n + n) powers"
}

snapshots! { warnings:
    missing_constructors r"
data Shape = Dot | Line Int | Box Int Int
newtype Name = Name String
area (Line _) = 0
firsts [] _ = 0
firsts (Just _ : _) (Name []) = 1"

    missing_literals r#"
digit :: Int -> Char -> Bool
digit 0 'a' = True
digit 1 _ = False
word "yes" = True
word "" = False
overloaded n = case n of { 0 -> 'a'; 1 -> 'b' }"#

    missing_guards r"
sign n | n < 0 = -1 | n > 0 = 1
constant | sign 1 > 0 = 'a'
total n | n < 0 = 0 | otherwise = n"

    unreachable_clauses r"
isEmpty _ = False
isEmpty [] = True
both True _ = 1
both _ True = 2
both False False = 3
both _ _ = 4"

    no_false_alarms r"
{-# LANGUAGE GADTs, ViewPatterns #-}
import Control.Exception
import Data.Sequence
data Term a where { Number :: Int -> Term Int; Truth :: Bool -> Term Bool }
data Colour = Red | Green Int deriving (Eq, Ord, Show, Read)
number :: Term Int -> Int
number (Number n) = n
front Empty = Nothing
front (x :<| _) = Just x
message (ErrorCall text) = text
viewed (not -> True) = 1
viewed (not -> False) = 0"
}

#[test]
fn names_stay_text_in_a_picture() {
    let compiler = compile(r#"f "a\"<b>&\\" = (\\) where (\\) = 1 :: Int"#, Goal::Define);
    insta::assert_snapshot!(compiler.show_trees(Some("f"), true).unwrap());
    assert_eq!(compiler.show_trees(Some("g"), true), None);
}

#[test]
fn every_library_definition_is_well_formed() {
    let program = Compiler::new(sapl_base::IMAGE, Options::default()).code().link_libraries();
    assert!(program.definitions.len() > 5000);
    verify(&program).unwrap();
}

#[test]
fn a_program_holds_only_what_it_reaches() {
    let program = compile("import Data.Map\nunused = 1\nmain = putStrLn \"hi\"", Goal::Run)
        .program()
        .unwrap();
    let modules = || program.definitions.iter().map(|definition| &program.names[definition.module]);
    assert!(modules().all(|module| !module.starts_with("Data.")));
    assert!(program.ids().all(|id| program.name(id) != "unused"));
}
