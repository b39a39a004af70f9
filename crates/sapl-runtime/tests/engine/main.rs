//! Runs SAPL programs on the graph reducer.

mod files;
mod limits;
mod numbers;
mod reduce;
mod session;
mod space;
mod specification;

use sapl_ir::Program;
use sapl_runtime::graph::{self, Options};
use sapl_runtime::{Capture, Host, Outcome, Settings};

fn parse(source: &str) -> Program {
    sapl_ir::parse("test.sapl", source).unwrap_or_else(|errors| panic!("{errors:?} in\n{source}"))
}

fn lifted(source: &str) -> Program {
    let mut program = parse(source);
    sapl_opt::lift(&mut program);
    sapl_ir::verify_lifted(&program).unwrap();
    program
}

/// Settings whose standard output is captured.
fn captured() -> (Settings, Capture) {
    let capture = Capture::default();
    (Settings::new(Host { stdout: capture.output(), ..Host::sealed() }), capture)
}

/// What was printed, and then the fault or the status if it is not 0.
fn transcript(outcome: &Outcome, capture: &Capture) -> String {
    let output = String::from_utf8(capture.take()).unwrap();
    match &outcome.result {
        Ok(0) => output.trim_end().into(),
        Ok(status) => format!("{output}[status {status}]"),
        Err(fault) => format!("{output}[{fault}]"),
    }
}

fn run_with(
    program: &Program,
    options: Options,
    adjust: impl FnOnce(&mut Settings),
) -> (String, Outcome) {
    let (mut settings, capture) = captured();
    adjust(&mut settings);
    let outcome = graph::run(program, settings, options);
    (transcript(&outcome, &capture), outcome)
}

fn run_once(source: &str) -> String {
    run_with(&lifted(source), Options::default(), |_| {}).0
}

/// The transcript of a program, which must be the same whatever is switched off.
fn run(source: &str) -> String {
    let parsed = parse(source);
    let mut transcripts = (0..32).map(|switches| {
        let off = |bit: u32| switches >> bit & 1 == 1;
        let mut program = parsed.clone();
        if off(0) {
            sapl_opt::without_inline(&mut program);
        }
        if off(1) {
            sapl_opt::without_select(&mut program);
        }
        if off(4) {
            sapl_opt::lift_flat(&mut program)
        } else {
            sapl_opt::lift(&mut program)
        }
        let options = Options { flat_calls: !off(2), curry_marks: !off(3), count: off(0) };
        let (transcript, _) = run_with(&program, options, |settings| {
            settings.heap.stress = true;
            settings.heap.nursery = Some(256);
        });
        (switches, transcript)
    });
    let (_, first) = transcripts.next().unwrap();
    for (switches, transcript) in transcripts {
        assert_eq!(transcript, first, "with the switches {switches:05b} in\n{source}");
    }
    first
}

const LISTS: &str = r"
Nil f g = f
Cons x xs f g = g x xs
Pair a b f = f a b
from !n = Cons n (from (n + 1))
upto !a b = if (a > b) Nil (Cons a (upto (a + 1) b))
map f xs = select xs Nil (\y ys = Cons (f y) (map f ys))
sum !total xs = select xs total (\y ys = sum (total + y) ys)
length xs = select xs 0 (\y ys = 1 + length ys)
";
