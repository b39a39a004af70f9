//! What checking says of wrong Clean programs: types and hints are in Clean's syntax.

use sapl_frontend::{Compiler, Goal, Options};
use sapl_syntax::LoadedFile;

fn diagnose(path: &str, source: &str, goal: Goal) -> String {
    let file = LoadedFile { path: path.into(), bytes: source.into() };
    let mut compiler =
        Compiler::new(sapl_base::IMAGE, Options { warnings: true, ..Options::default() });
    compiler.load(&file, goal, &mut |_, _| None);
    let diagnostics = compiler.take_diagnostics();
    diagnostics.iter().map(|diagnostic| diagnostic.to_plain_text(compiler.sources())).collect()
}

/// Each program above what is said of it.
fn diagnose_all(programs: &[&str]) -> String {
    let show = |program: &&str| {
        let said = diagnose("m.icl", &format!("module m\nimport StdEnv\n{program}"), Goal::Check);
        assert!(!said.is_empty(), "accepted: {program}");
        format!("{program}\n-----\n{said}")
    };
    programs.iter().map(show).collect::<Vec<_>>().join("\n")
}

#[test]
fn types() {
    insta::assert_snapshot!(diagnose_all(&[
        "f = 1 + 2.0",
        "f = map toUpper \"abc\"",
        "f = [1].[0]",
        "f :: {Char} -> String\nf a = a",
        "f :: Int [a] ({!a} -> Real) -> Int\nf n = n",
        "f :: Int -> Int\nf n = n -1",
        ":: T a = T a\nf :: T a -> Int\nf _ _ = 1",
    ]));
}

#[test]
fn classes() {
    insta::assert_snapshot!(diagnose_all(&[
        "f = \"a\" + \"b\"",
        "f = length \"a\"",
        "f = 7 mod 2",
        "f :: a a -> a\nf a b = a + b",
        ":: T = A\nf = A == A",
    ]));
}

#[test]
fn names_and_patterns() {
    insta::assert_snapshot!(diagnose_all(&[
        "f = fromJust Absent",
        "import StdMabye",
        "f [] = 0\nf [_] = 1",
        ":: R = {a :: Bool, b :: Int}\nf {a = True} = 1",
    ]));
}

#[test]
fn a_program_needs_a_start() {
    assert!(diagnose("m.icl", "module m\nmain = 1", Goal::Run).starts_with("error: No `Start`"));
}

#[test]
fn haskell_is_not_offered_the_clean_library() {
    let said = diagnose("Main.hs", "f = isAnyMember", Goal::Define);
    assert!(said.contains("not in scope") && !said.contains("Std"), "{said}");
}
