//! Differential testing: random programs must print the same in every mode of sapl, and under GHC.
//!
//! The quick share runs with the other tests. Of the two long runs, the one called `ghc` needs it:
//!
//! ```text
//! SAPL_PROGRAMS=0..10000 cargo test --release --test differential -- --ignored --nocapture ghc
//! ```
//!
//! They shrink each failing program and write it under `target/tmp/`. `SAPL_BINARY` names another
//! `sapl` to test.

mod generate;
mod marked;
mod types;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{env, fs};

use sapl_bench::execute;

/// The first is the reference when there is no GHC: it has the least between source and answer.
const MODES: [&[&str]; 5] = [
    &["--engine", "graph", "-O0", "--verify"],
    &["--verify"],
    &["-O0"],
    &["--stress"],
    &["--engine", "graph", "--stress"],
];

/// Only there so that a program that loops fails instead of hanging.
const TIME_LIMIT: Duration = Duration::from_secs(300);
/// GHC takes longer to start than to run a program.
const PROGRAMS_PER_BATCH: usize = 25;
const END_OF_PROGRAM: &str = "end of program";

/// What a run printed, or why it did not end well.
type Answer = Result<String, String>;

fn source(declarations: &str, numbers: &[u64]) -> String {
    let run = |number| format!("  program{number} >> putStrLn {END_OF_PROGRAM:?}\n");
    format!(
        "{}{declarations}main :: IO ()\nmain = do\n{}",
        generate::PRELUDE,
        numbers.iter().map(run).collect::<String>()
    )
}

fn run(command: &mut Command, source: &str) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Main.hs");
    fs::write(&file, source).unwrap();
    let run = execute(command.arg(file), None, TIME_LIMIT).map_err(|error| error.to_string())?;
    if run.status.success() {
        Ok(String::from_utf8_lossy(&run.stdout).into())
    } else {
        Err(run.stderr)
    }
}

fn sapl(mode: &[&str], source: &str) -> Answer {
    let binary = env::var("SAPL_BINARY").unwrap_or(env!("CARGO_BIN_EXE_sapl").into());
    run(Command::new(binary).arg("run").args(mode), source)
}

fn ghc(source: &str) -> Answer {
    run(Command::new("runghc").arg("--ghc-arg=-w"), source)
}

#[test]
fn every_mode_gives_the_same_answers() {
    let (mut lines, mut undefined) = (0, 0);
    for number in 0..30 {
        let source = source(&marked::plain(&generate::declarations(number)), &[number]);
        let expected =
            sapl(MODES[0], &source).unwrap_or_else(|error| panic!("program {number}: {error}"));
        for mode in &MODES[1..] {
            assert_eq!(
                sapl(mode, &source).as_ref(),
                Ok(&expected),
                "program {number} with {mode:?}"
            );
        }
        lines += expected.lines().count();
        undefined += expected.lines().filter(|line| line.ends_with("_|_")).count();
    }
    // Programs that always fail, or never do, would test little.
    assert!(
        (lines / 20..lines / 2).contains(&undefined),
        "{undefined} of {lines} answers are undefined"
    );
}

#[test]
#[ignore = "needs GHC, and takes many minutes"]
fn every_mode_agrees_with_ghc() {
    let numbers: Vec<_> = wanted_programs().collect();
    let mut failures = Vec::new();
    for batch in numbers.chunks(PROGRAMS_PER_BATCH) {
        let programs: Vec<_> = batch.iter().map(|&number| generate::declarations(number)).collect();
        let answers = ghc(&source(&marked::plain(&programs.concat()), batch));
        let answers =
            answers.unwrap_or_else(|error| panic!("GHC fails on one of {batch:?}: {error}"));
        let ending = format!("{END_OF_PROGRAM}\n");
        let answers: Vec<_> = answers.split_inclusive(&ending).collect();
        assert_eq!(answers.len(), batch.len());
        for ((&number, program), expected) in batch.iter().zip(&programs).zip(answers) {
            failures.extend(check(number, program, expected, &MODES));
        }
        println!("{} failures up to program {}", failures.len(), batch[batch.len() - 1]);
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

#[test]
#[ignore = "takes many minutes"]
fn every_mode_agrees_with_the_first() {
    let mut failures = Vec::new();
    for number in wanted_programs() {
        let program = generate::declarations(number);
        let expected = sapl(MODES[0], &source(&marked::plain(&program), &[number]));
        let expected = expected.unwrap_or_else(|error| panic!("program {number}: {error}"));
        failures.extend(check(number, &program, &expected, &MODES[1..]));
        if (number + 1) % 500 == 0 {
            println!("{} failures up to program {number}", failures.len());
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

fn wanted_programs() -> Range<u64> {
    let text = env::var("SAPL_PROGRAMS").unwrap_or("0..1000".into());
    let range =
        text.split_once("..").and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
    range.expect("SAPL_PROGRAMS is a range such as 0..1000")
}

/// If some mode does not print `expected`, writes a small program that shows it and returns its path.
fn check(number: u64, program: &str, expected: &str, modes: &[&[&str]]) -> Option<PathBuf> {
    let whole = |declarations: &str| source(declarations, &[number]);
    let original = whole(&marked::plain(program));
    let answers = modes.iter().map(|&mode| (mode, sapl(mode, &original)));
    let (mode, answer) =
        answers.into_iter().find(|(_, answer)| answer.as_deref() != Ok(expected))?;
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential-{number}.hs"));
    println!("program {number} fails with {mode:?}: {}", path.display());
    let write = |source: &str| {
        fs::write(&path, format!("{source}\n-- sapl run {}\n", mode.join(" "))).unwrap()
    };
    write(&original);
    // The reference mode is a much quicker judge than GHC, unless it is the one at fault.
    let judge = |source: &str| if mode == MODES[0] { ghc(source) } else { sapl(MODES[0], source) };
    write(&whole(&marked::shrink(program, |declarations| {
        let source = whole(declarations);
        let found = sapl(mode, &source);
        found.is_ok() == answer.is_ok()
            && judge(&source).is_ok_and(|expected| found != Ok(expected))
    })));
    Some(path)
}
