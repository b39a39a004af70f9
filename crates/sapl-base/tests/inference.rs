//! The types that are inferred, and the answers to the REPL's questions about them.

use sapl_frontend::{Compiler, Goal, Options};
use sapl_syntax::LoadedFile;

fn load(source: &str) -> Compiler {
    let mut compiler = Compiler::new(sapl_base::IMAGE, Options::default());
    let file = LoadedFile { path: "Main.hs".into(), bytes: source.into() };
    let is_sound = compiler.load(&file, Goal::Define, &mut |_, _| None);
    assert!(is_sound, "{}", errors(&mut compiler));
    compiler
}

fn errors(compiler: &mut Compiler) -> String {
    compiler.take_diagnostics().iter().map(|it| it.to_plain_text(compiler.sources())).collect()
}

fn types(source: &str) -> String {
    format!("{source}\n{}", load(source).types())
}

/// Each line is an input, or `:type`, `:info` or `:browse` and its argument.
fn session(lines: &str) -> String {
    let mut compiler = load("");
    let answer = |line: &str| {
        let answer = match line.split_once(' ') {
            Some((":type", text)) => compiler.type_of(text, &mut |_, _| None).map(|ty| ty + "\n"),
            Some((":info", name)) => compiler.info(name),
            Some((":browse", module)) => compiler.browse(Some(module)),
            _ => compiler.interpret(line, &mut |_, _| None).map(|_| String::new()),
        };
        format!("> {line}\n{}{}", answer.unwrap_or_default(), errors(&mut compiler))
    };
    lines.lines().map(answer).collect()
}

#[test]
fn principal_types() {
    insta::assert_snapshot!(types(
        "\
import Control.Monad.State
compose f g x = f (g x)
member x ys = any (== x) ys
mean xs = sum xs / fromIntegral (length xs)
sorted xs = and (zipWith (\\a b -> a == b || a < b) xs (drop 1 xs))
isEven 0 = True
isEven n = isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)
tick step = do { n <- get; put (n + step); return n }
pairs x = let twice y = (x, y) in (twice 'a', twice True)
"
    ));
}

#[test]
fn restricted_bindings_take_their_types_from_uses_or_defaults() {
    insta::assert_snapshot!(types(
        "\
count = 3
ratio = 1 / 2
limit = 10
short xs = length xs < limit
(first, rest) = (id, [])
"
    ));
}

#[test]
fn declarations() {
    insta::assert_snapshot!(types(
        "\
{-# LANGUAGE GADTs, FunctionalDependencies #-}
data Tree a = Leaf | Node (Tree a) !a (Tree a)
newtype Parser a = Parser { parse :: String -> [(a, String)] }
data Term a where { Zero :: Term Int; Pair :: Term a -> Term b -> Term (a, b) }
type Lens s a = forall f. Functor f => (a -> f a) -> s -> f s
class Eq e => Collection e c | c -> e where { insert :: e -> c -> c }
"
    ));
}

#[test]
fn derived_contexts() {
    insta::assert_snapshot!(session(
        "\
data Phantom a = Phantom deriving Eq
data Rose a b = Rose a [Rose a b] (Phantom b) deriving Eq
:info Rose
data Wrap f a = Wrap (f a) | Many [f (Maybe a)] deriving Functor
:info Wrap
newtype Total a = Total a deriving (Show, Num)
:info Total"
    ));
}

#[test]
fn inputs_hide_earlier_ones_and_a_faulty_one_changes_nothing() {
    insta::assert_snapshot!(session(
        "\
x = 1
:type x
x = True
:type x
x = not 'a'
:type x
map = 'm'
:type (map, Prelude.map)
n <- return 5
:type n
reverse \"ab\"
length it
:type it
:type Data.List.sortOn fst
:type traverse
:info <>
:browse Data.Void"
    ));
}

#[test]
fn a_local_signature_may_be_read_as_in_haskell_2010() {
    let program = "\
data Box a = Box a
instance Show a => Show (Box a) where
  show (Box x) = twice \"|\" ++ concatMap show (twice [x])
    where
      twice :: [a] -> [a]
      twice xs = xs ++ xs
";
    load(program);
    let scoped = format!("{{-# LANGUAGE ScopedTypeVariables #-}}\n{program}");
    let file = LoadedFile { path: "Main.hs".into(), bytes: scoped.into() };
    let mut compiler = Compiler::new(sapl_base::IMAGE, Options::default());
    assert!(!compiler.load(&file, Goal::Define, &mut |_, _| None));
}

#[test]
fn a_local_function_loses_the_dictionaries_that_every_use_passes() {
    let mut compiler = load(
        "\
total :: Int -> (Int, String)
total n = (go 0 n, tag 'a' ++ tag True)
  where
    go acc 0 = acc
    go acc k = go (acc + k) (k - 1)
    tag x = show x
",
    );
    let total = compiler.global("total").unwrap();
    let program = compiler.link(&[total]);
    insta::assert_snapshot!(sapl_ir::print_definitions(&program, &program.entries));
}

#[test]
fn a_superclass_lends_its_dependency() {
    let compiler = load(
        "\
{-# LANGUAGE FunctionalDependencies #-}
class Keyed k c | c -> k
class Keyed k c => Indexed k c where keys :: c -> [k]
instance Keyed Char ()
instance Indexed Char () where keys _ = []
found = keys ()
",
    );
    assert!(compiler.types().ends_with("found :: [Char]\n"));
}

#[test]
fn synonyms_nested_deeply_stay_small() {
    let doubling = (1..8).map(|n| format!("type M{n} a = M{0} (M{0} a)\n", n - 1));
    let written = format!("type Deep = [{}Int{}]\n", "M0 (".repeat(60), ")".repeat(60));
    let signature = format!("x :: {}Int{}\nx = Nothing\n", "M0 (".repeat(60), ")".repeat(60));
    load(&format!("type M0 a = Maybe a\n{}{written}{signature}", doubling.collect::<String>()));
}

#[test]
fn a_comment_does_not_ask_for_scoped_variables() {
    let source = "\
-- Written without ScopedTypeVariables.
data T a = T a
instance Eq (T a) where _ == _ = let { v :: a; v = undefined } in v
same = T 'a' == T 'b'
";
    assert!(load(source).types().contains("same :: Bool"));
}

#[test]
fn a_string_or_a_comment_imports_nothing() {
    let mut compiler = load("");
    let mut accepts = |input| compiler.interpret(input, &mut |_, _| None).is_some();
    // That module's one instance would let a function be shown.
    assert!(accepts("\"Text.Show.Functions.x\" -- Text.Show.Functions.y"));
    assert!(!accepts("show not"));
    assert!(accepts("Data.List.sort \"ba\""));
}
