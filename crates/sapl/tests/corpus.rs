//! Runs every case in `corpus/` through the `sapl` command, in every mode that applies to it.
//! Dropping a case into that folder adds its tests.

use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

use libtest_mimic::{Arguments, Failed, Trial};
use sapl_bench::{Case, Size, execute};

/// Only there so that a program that loops fails instead of hanging.
const TIME_LIMIT: Duration = Duration::from_secs(300);

struct Mode {
    name: &'static str,
    options: &'static [&'static str],
    /// Whether the program goes through `sapl compile` and its text is run.
    through_text: bool,
    /// Whether it is a way to run real programs, and so is held to their sizes and memory caps.
    full_speed: bool,
}

const fn mode(name: &'static str, options: &'static [&'static str], full_speed: bool) -> Mode {
    Mode { name, options, through_text: false, full_speed }
}

static MODES: [Mode; 7] = [
    mode("native", &["--verify"], true),
    mode("graph", &["--engine", "graph"], true),
    mode("native_O0", &["-O0", "--verify"], false),
    mode("graph_O0", &["--engine", "graph", "-O0"], false),
    mode("native_stress", &["--stress"], false),
    mode("graph_stress", &["--engine", "graph", "--stress"], false),
    Mode { through_text: true, ..mode("text", &["--verify"], false) },
];

/// For the programs of the papers on the intensional transformation.
static INTENSIONAL: [Mode; 2] =
    [mode("eduction", &["--engine", "eduction"], true), mode("lar", &["--engine", "lar"], true)];

/// For a program that is rejected, or that only one engine runs.
static ONCE: [Mode; 1] = [mode("default", &[], true)];

fn main() -> ExitCode {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus");
    let cases = Case::find(&corpus).expect("the corpus can be read");
    let trials = cases.iter().flat_map(trials).collect();
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn trials(case: &Case) -> Vec<Trial> {
    let expected = case.expectation(Size::Default).expect("the case's files can be read");
    let is_lucid = case.source.extension().is_some_and(|extension| extension == "lucid");
    let modes = if is_lucid || !expected.error_lines.is_empty() { &ONCE[..] } else { &MODES[..] };
    let more = if case.name.contains("intensional/") && !is_lucid { &INTENSIONAL[..] } else { &[] };
    let trial = |mode: &'static Mode| {
        // A program with a memory cap is large on purpose, and has no smaller size.
        let slow = expected.memory_cap.is_some() && !mode.full_speed;
        let case = case.clone();
        Trial::test(format!("{}::{}", case.name, mode.name), move || run(&case, mode))
            .with_ignored_flag(slow)
    };
    modes.iter().chain(more).map(trial).collect()
}

fn run(case: &Case, mode: &Mode) -> Result<(), Failed> {
    let sapl = || Command::new(env!("CARGO_BIN_EXE_sapl"));
    let mut expected =
        case.expectation(if mode.full_speed { Size::Default } else { Size::Small })?;
    expected.memory_cap = expected.memory_cap.filter(|_| mode.full_speed);

    let folder = tempfile::tempdir()?;
    let mut source = case.source.clone();
    if mode.through_text {
        let text = folder.path().join("compiled.sapl");
        let compiled =
            execute(sapl().arg("compile").arg(&source).arg("-o").arg(&text), None, TIME_LIMIT)?;
        if !compiled.status.success() {
            return Err(compiled.stderr.into());
        }
        source = text;
    }
    let mut command = sapl();
    command.arg("run").args(mode.options).arg(source).args(&expected.arguments);
    Ok(expected.check(&execute(&mut command, expected.stdin.as_deref(), TIME_LIMIT)?)?)
}
