//! Differential testing: random programs must print the same in every mode of sapl, and under GHC.
//!
//! The quick share runs with the other tests. Of the two long runs, the one called `ghc` needs it:
//!
//! ```text
//! SAPL_PROGRAMS=0..50000 cargo test --release --test differential -- --ignored --nocapture reference
//! ```
//!
//! `SAPL_THREADS` is the number of threads, and `SAPL_SHRINK` the number of failing programs to shrink.
//! Failing programs are written under `target/tmp/`. So is the program that each thread is running,
//! in case it brings the process down.

mod generate;
mod marked;
mod modes;
mod passes;
mod types;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use modes::{Answer, Mode, REFERENCE, Translated};
use sapl_bench::execute;

const QUICK_PROGRAMS: Range<u64> = 0..40;
/// GHC takes longer to start than to run a program.
const PROGRAMS_PER_BATCH: u64 = 25;
const PROGRAMS_PER_REPORT: u64 = 500;
const END_OF_PROGRAM: &str = "end of program";
const STACK_BYTES: usize = 256 << 20;

fn source(declarations: &str, numbers: Range<u64>) -> String {
    let run = |number| format!("  program{number} >> putStrLn {END_OF_PROGRAM:?}\n");
    format!(
        "{}{declarations}main :: IO ()\nmain = do\n{}",
        generate::PRELUDE,
        numbers.map(run).collect::<String>()
    )
}

fn ghc(source: &str) -> Answer {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Main.hs");
    fs::write(&file, source).unwrap();
    let mut command = Command::new("runghc");
    let run = execute(command.arg("--ghc-arg=-w").arg(file), None, Duration::from_secs(300));
    let run = run.map_err(|error| error.to_string())?;
    if run.status.success() {
        Ok(String::from_utf8_lossy(&run.stdout).into())
    } else {
        Err(run.stderr)
    }
}

#[test]
fn every_mode_gives_the_same_answers() {
    let printed = Mutex::new(String::new());
    Run::new(QUICK_PROGRAMS, 1, 0).each_batch(1, |run, numbers| {
        let answer = run.check(numbers.start, None, &modes::OTHERS);
        *printed.lock().unwrap() += &answer.unwrap_or_default();
    });
    // Programs that always fail, or never do, would test little.
    let printed = printed.into_inner().unwrap();
    let lines = printed.lines().count();
    let undefined = printed.lines().filter(|line| line.ends_with("_|_")).count();
    assert!(
        (lines / 20..lines / 2).contains(&undefined),
        "{undefined} of {lines} answers are undefined"
    );
}

#[test]
#[ignore = "needs GHC, and takes many minutes"]
fn every_mode_agrees_with_ghc() {
    Run::wanted().each_batch(PROGRAMS_PER_BATCH, |run, numbers| {
        let programs: String = numbers.clone().map(generate::declarations).collect();
        let answers = ghc(&source(&marked::plain(&programs), numbers.clone()));
        let answers =
            answers.unwrap_or_else(|error| panic!("GHC fails on one of {numbers:?}: {error}"));
        let ending = format!("{END_OF_PROGRAM}\n");
        let answers: Vec<_> = answers.split_inclusive(&ending).collect();
        assert_eq!(answers.len(), numbers.clone().count());
        let modes = [&[REFERENCE][..], &modes::OTHERS].concat();
        for (number, expected) in numbers.zip(answers) {
            _ = run.check(number, Some(expected), &modes);
        }
    });
}

#[test]
#[ignore = "takes many minutes"]
fn modes_in_rotation_agree_with_the_reference() {
    Run::wanted().each_batch(1, |run, numbers| {
        _ = run.check(numbers.start, None, modes::in_rotation(numbers.start));
    });
}

/// A range of programs, which some threads share.
struct Run {
    numbers: Range<u64>,
    threads: usize,
    most_shrunk: usize,
    next: AtomicU64,
    failures: Mutex<Vec<PathBuf>>,
}

impl Run {
    fn new(numbers: Range<u64>, threads: usize, most_shrunk: usize) -> Run {
        let (next, failures) = (AtomicU64::new(numbers.start), Mutex::default());
        Run { numbers, threads, most_shrunk, next, failures }
    }

    fn wanted() -> Run {
        let text = env::var("SAPL_PROGRAMS").unwrap_or("0..1000".into());
        let numbers = text
            .split_once("..")
            .and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
        let count = |name, default| match env::var(name) {
            Ok(text) => text.parse().unwrap_or_else(|_| panic!("{name} is a number")),
            Err(_) => default,
        };
        let cores = thread::available_parallelism().map_or(1, usize::from);
        Run::new(
            numbers.expect("SAPL_PROGRAMS is a range such as 0..1000"),
            count("SAPL_THREADS", cores).max(1),
            count("SAPL_SHRINK", 5),
        )
    }

    /// Gives `test` all the programs, `size` at a time, and then fails if any has.
    fn each_batch(&self, size: u64, test: impl Fn(&Run, Range<u64>) + Sync) {
        let start = Instant::now();
        let work = || {
            loop {
                let first = self.next.fetch_add(size, Ordering::Relaxed);
                let end = self.numbers.end.min(first + size);
                if first >= end {
                    break;
                }
                test(self, first..end);
                if size > 1 || end.is_multiple_of(PROGRAMS_PER_REPORT) {
                    let failures = self.failures.lock().unwrap().len();
                    println!(
                        "{failures} failures before program {end}, in {:.0?}",
                        start.elapsed()
                    );
                }
            }
        };
        thread::scope(|scope| {
            for index in 0..self.threads {
                let builder = thread::Builder::new().name(format!("thread-{index}"));
                builder.stack_size(STACK_BYTES).spawn_scoped(scope, work).unwrap();
            }
        });
        let failures = self.failures.lock().unwrap();
        assert!(failures.is_empty(), "{failures:#?}");
    }

    /// Records a failure unless every mode prints what is `expected`, or else what the reference does.
    /// Returns that.
    fn check(&self, number: u64, expected: Option<&str>, modes: &[Mode]) -> Answer {
        let program = generate::declarations(number);
        let whole = |declarations: &str| source(declarations, number..number + 1);
        let original = whole(&marked::plain(&program));
        save(thread::current().name().unwrap_or_default(), &original);

        let mut translated = Translated::new(&original);
        let expected = expected.map_or_else(|| translated.run(REFERENCE), |text| Ok(text.into()));
        let mut answers = modes.iter().map(|&mode| (mode, translated.run(mode)));
        let failure = match expected {
            Ok(_) => answers.find(|(_, answer)| *answer != expected),
            Err(_) => Some((REFERENCE, expected.clone())),
        };
        let Some((mode, answer)) = failure else { return expected };

        let write = |source| save(&number.to_string(), &format!("{source}\n-- sapl run {mode}\n"));
        let path = write(original);
        println!("program {number} fails with {mode}: {}", path.display());
        let mut failures = self.failures.lock().unwrap();
        failures.push(path);
        let is_wanted = failures.len() <= self.most_shrunk && expected.is_ok();
        drop(failures);
        if is_wanted {
            let still_fails = |declarations: &str| fails(&whole(declarations), mode, &answer);
            write(whole(&marked::shrink(&program, still_fails)));
        }
        expected
    }
}

/// Whether `source` goes wrong in `mode`, in the way that gave the answer `before`.
fn fails(source: &str, mode: Mode, before: &Answer) -> bool {
    let mut translated = Translated::new(source);
    let found = translated.run(mode);
    // The reference mode is a much quicker judge than GHC, unless it is the one at fault.
    let mut judge = || if mode == REFERENCE { ghc(source) } else { translated.run(REFERENCE) };
    found.is_ok() == before.is_ok() && judge().is_ok_and(|expected| found != Ok(expected))
}

fn save(name: &str, source: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("differential-{name}.hs"));
    fs::write(&path, source).unwrap();
    path
}
