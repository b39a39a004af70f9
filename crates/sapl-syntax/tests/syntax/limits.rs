//! Inputs that would take exponential time, or overflow the stack, if the parser let them.

use crate::module;

/// The first line of the outcome, from a thread with a stack like the compiler's.
fn first_line(path: &'static str, source: String) -> String {
    let thread =
        std::thread::Builder::new().stack_size(256 << 20).spawn(move || module(path, source));
    thread.unwrap().join().unwrap().lines().next().unwrap().to_owned()
}

#[test]
fn deep_nesting_is_refused() {
    for (start, repeated) in [
        ("f = ", "("),
        ("f = ", "\\x -> "),
        ("f = ", "do "),
        ("f = r", " {a = 1}"),
        ("f = g", " @a"),
        ("f ", "["),
        ("f ", "x@"),
        ("f :: ", "a -> "),
        ("f = x", " where g = x"),
    ] {
        let source = format!("{start}{}", repeated.repeat(30_000));
        assert_eq!(first_line("Main.hs", source), "error: Nested too deeply", "{repeated}");
    }
}

#[test]
fn nesting_within_the_limit_is_read() {
    let source = format!("f = {}1{}", "(g ".repeat(9000), ")".repeat(9000));
    assert_eq!(first_line("Main.hs", source), "(function f");
}

#[test]
fn an_error_deep_inside_is_not_retried() {
    for repeated in ["\\x -> a + (", "case x of A | p -> ", "do (a, b) <- [", "let (x, y) = "] {
        let source = format!("f = {} ?", repeated.repeat(500));
        assert!(first_line("Main.hs", source).starts_with("error"), "{repeated}");
    }
}

#[test]
fn macros_that_explode_are_refused() {
    let doubling = (1..60).map(|n| format!("#define M{n} M{0} M{0}\n", n - 1)).collect::<String>();
    let source =
        format!("{{-# LANGUAGE CPP #-}}\n#define M0 {}\n{doubling}f = M59", "x".repeat(1000));
    assert_eq!(first_line("Main.hs", source), "error: Preprocessor error");
}

#[test]
fn every_prefix_of_a_program_gives_a_tree_or_an_error() {
    let program = "{-# LANGUAGE CPP #-}\nmodule M (f) where\n#define X(a) 'é' \"\\é\"\nimport A (b)\ndata T = T { a :: !Int }\nf (x:_) | x = do\n  y <- [1.5e3 ..] {- c -}\n  if y then \"a\\n\" else (`g` 0x1)";
    for end in 1..program.len() {
        let outcome = module("Main.hs", &program.as_bytes()[..end]);
        assert!(outcome.is_empty() || outcome.starts_with(['(', 'e']), "{outcome}");
    }
}

#[test]
fn deep_nesting_in_clean_is_refused() {
    for (start, repeated, end) in [
        ("f = ", "(", ""),
        ("f = ", "if ", ""),
        ("f = r", ".x", ""),
        ("f ", "[", ""),
        ("f x", " | x", ""),
        ("f x", "\n # y = x\n | y = 1", "\n = 2"),
        ("f :: ", "a ", "-> a"),
        ("f = {a & [0]", ".[0]", " = 1}"),
    ] {
        let source = format!("module m\n{start}{}{end}", repeated.repeat(30_000));
        assert_eq!(first_line("m.icl", source), "error: Nested too deeply", "{repeated}");
    }
}

#[test]
fn a_block_may_bind_only_so_often() {
    let block = format!("main = do\n{} a\n", " _ <- a\n".repeat(200_001));
    assert!(module("Main.hs", block).contains("more than 200000 statements that bind"));
}

#[test]
fn columns_are_right_in_long_lines() {
    let text = format!("{}\n\t{}\tz\nend", "a".repeat(300), "é".repeat(600));
    let mut sources = sapl_syntax::Sources::default();
    let file = sources.add("Main.hs", text.clone());
    let place = |character| sources[file].line_column(text.find(character).unwrap() as u32);
    assert_eq!(['\n', 'é', 'z', 'd'].map(place), [(1, 301), (2, 9), (2, 617), (3, 3)]);
}
