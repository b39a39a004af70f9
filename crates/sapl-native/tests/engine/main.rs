//! Runs small SAPL programs as machine code.
#![cfg(native_host)]

mod arithmetic;
mod evaluation;
mod faults;
mod random;
mod space;

use sapl_ir::{Program, Typing};
use sapl_native::Options;
use sapl_runtime::{Capture, Fault, Host, Outcome, Settings};

const TYPINGS: [Typing; 3] = [Typing::Untyped, Typing::Refined, Typing::Parametric];

const PRELUDE: &str = "
Nil = \\f g -> f
Cons x xs = \\f g -> g x xs
Pair a b = \\f -> f a b
upto !a !b = if (a > b) Nil (Cons a (upto (a + 1) b))
map f xs = match xs { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }
sum !total xs = match xs { Nil -> total; Cons y ys -> sum (total + y) ys }
";

fn load(source: &str, typing: Typing) -> Program {
    let mut program =
        sapl_ir::parse("test.sapl", &format!("{PRELUDE}{source}")).expect("it parses");
    sapl_opt::lift(&mut program);
    program.typing = typing;
    program
}

/// Runs a program after the prelude, and returns what it printed.
fn run(source: &str, typing: Typing, adjust: impl FnOnce(&mut Settings)) -> (String, Outcome) {
    let program = load(source, typing);
    let output = Capture::default();
    let mut settings = Settings::new(Host { stdout: output.output(), ..Host::sealed() });
    adjust(&mut settings);
    let outcome = sapl_native::run(&program, settings, Options { count: true });
    (String::from_utf8(output.take()).expect("the output is text"), outcome)
}

#[track_caller]
fn prints_under(typing: Typing, source: &str, expected: &str) {
    for stress in [false, true] {
        let (output, outcome) = run(source, typing, |settings| settings.heap.stress = stress);
        assert_eq!(
            (outcome.result, output.trim_end()),
            (Ok(0), expected),
            "{typing:?}, stress {stress}"
        );
    }
}

/// Checks a well-typed program under each typing, with and without frequent collections.
#[track_caller]
fn prints(source: &str, expected: &str) {
    for typing in TYPINGS {
        prints_under(typing, source, expected);
    }
}

#[track_caller]
fn fault(source: &str, typing: Typing, adjust: impl FnOnce(&mut Settings)) -> Fault {
    run(source, typing, adjust).1.result.expect_err("the program stops with a fault")
}
