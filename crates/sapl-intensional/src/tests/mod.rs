//! Tests on SAPL text and Lucid. Those on Haskell are with the `sapl` command's.

mod engines;
mod notation;
mod numbers;
mod random;

use std::process::Command;
use std::sync::atomic::AtomicBool;

use crate::{Engine, Intensional, Outcome, Refusal, Settings};

const ENGINES: [Engine; 2] = [Engine::Eduction, Engine::Records];
const PLENTY: usize = 1 << 28;

fn sapl(text: &str) -> Result<Intensional, Refusal> {
    let program =
        sapl_ir::parse("test.sapl", text).unwrap_or_else(|errors| panic!("{errors:?}\n{text}"));
    Intensional::from_sapl(program, |_| {})
}

fn lucid(text: &str) -> Intensional {
    Intensional::from_lucid("test.lucid", text).unwrap()
}

/// The output, cut off after ten elements.
fn run_within(
    program: &Intensional,
    engine: Engine,
    max_heap: usize,
    max_stack: usize,
) -> (String, Outcome) {
    let (mut output, interrupt) = (Vec::new(), &AtomicBool::new(false));
    let settings =
        Settings { output: &mut output, max_heap, max_stack, elements: Some(10), interrupt };
    let outcome = program.run(engine, settings).unwrap();
    (String::from_utf8(output).unwrap(), outcome)
}

fn output(program: &Intensional, engine: Engine) -> String {
    let (output, outcome) = run_within(program, engine, PLENTY, PLENTY);
    outcome.result.unwrap();
    output
}

fn count(outcome: &Outcome, name: &str) -> u64 {
    outcome.counts.iter().find(|count| count.0 == name).unwrap().1
}

/// Builds a program's C without optimisation, which is quicker, and runs it.
fn run_c(program: &Intensional, engine: Engine, options: &[&str]) -> std::process::Output {
    let folder = tempfile::tempdir().unwrap();
    let (source, binary) = (folder.path().join("program.c"), folder.path().join("program"));
    std::fs::write(&source, program.c(engine).unwrap()).unwrap();
    let mut compiler = Command::new("cc");
    let built =
        compiler.args(options).arg(&source).arg("-lm").arg("-o").arg(&binary).output().unwrap();
    assert!(
        built.status.success() && built.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&built.stderr)
    );
    Command::new(binary).arg("100000").output().unwrap()
}

fn c_output(program: &Intensional, engine: Engine) -> String {
    let finished = run_c(program, engine, &[]);
    assert!(finished.status.success(), "{}", String::from_utf8_lossy(&finished.stderr));
    String::from_utf8(finished.stdout).unwrap()
}

fn graph_output(text: &str) -> String {
    let mut program = sapl_ir::parse("test.sapl", text).unwrap();
    sapl_opt::lift(&mut program);
    let capture = sapl_runtime::Capture::default();
    let stdout = capture.output();
    let host = sapl_runtime::Host { stdout, ..sapl_runtime::Host::system(Vec::new()) };
    let outcome =
        sapl_runtime::graph::run(&program, sapl_runtime::Settings::new(host), Default::default());
    assert_eq!(outcome.result, Ok(0), "{text}");
    String::from_utf8(capture.take()).unwrap()
}
