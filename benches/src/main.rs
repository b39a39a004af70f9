//! Times sapl beside other Haskell implementations.

mod chart;
mod contestant;
mod intensional;
mod paper;
mod table;
mod time;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::{ArgAction, ArgMatches, Command, arg, value_parser};
use contestant::{Bench, Contestant};
use sapl_bench::{Case, Size};
use time::Results;

fn command() -> Command {
    let shared = [
        arg!(--sapl <PATH> "The binary to time [default: the one beside this]")
            .value_parser(value_parser!(PathBuf)),
        arg!(--runs <N> "Runs of each process; the median counts")
            .value_parser(value_parser!(usize))
            .default_value("3"),
        arg!(--timeout <SECONDS> "The limit for one run")
            .value_parser(value_parser!(u64))
            .default_value("120"),
        arg!(extension: -X <EXT> "A language extension for sapl and GHC").action(ArgAction::Append),
        arg!(--"in-place" "Run each program in its own folder, and not in an empty one"),
        arg!(--cpu "Measure processor time in place of wall-clock time"),
    ];
    let time = Command::new("time").about("Time folders of cases, checking every output").args([
        arg!(<PATH>... "Folders of cases, or the sources of single cases")
            .value_parser(value_parser!(PathBuf)),
        arg!(--with <LIST>)
            .help(format!("What to time; the first is set against the rest: {}", Contestant::HELP))
            .value_parser(Contestant::parse)
            .value_delimiter(',')
            .default_value("sapl,ghc,runghc,hugs"),
        arg!(--size <SIZE> "Which arguments to use. Cases without them are left out, unless all are")
            .value_parser(["small", "default", "bench"])
            .default_value("default"),
        arg!(--chart <FILE> "Draw the first two contestants' ratios as SVG")
            .value_parser(value_parser!(PathBuf)),
        arg!(--json "Print JSON in place of a Markdown table"),
    ]);
    let paper = Command::new("paper")
        .about("Repeat the papers' experiments, and rewrite their tables in docs/")
        .arg(arg!(--full "Use the SAPL paper's own sizes, which take ten times as long"));
    let intensional = Command::new("intensional")
        .about("The part of `paper` that rewrites the tables of docs/intensional.md");
    Command::new("sapl-bench")
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .args(shared.map(|option| option.global(true)))
        .subcommands([time, paper, intensional])
        .subcommand_required(true)
}

fn main() -> ExitCode {
    run(&command().get_matches()).unwrap_or_else(|error| {
        eprintln!("error: {error}");
        ExitCode::FAILURE
    })
}

fn run(matches: &ArgMatches) -> Result<ExitCode, Box<dyn Error>> {
    let (command, matches) = matches.subcommand().ok_or("no command")?;
    let own = std::env::current_exe()?;
    let sapl = matches.get_one("sapl").cloned().unwrap_or(own.with_file_name("sapl"));
    let bench = Bench {
        sapl: sapl.canonicalize().map_err(|error| format!("{}: {error}", sapl.display()))?,
        cache: own.with_file_name("ghc-builds"),
        extensions: (matches.get_many::<String>("extension").into_iter().flatten())
            .map(|name| format!("-X{name}"))
            .collect(),
        in_place: matches.get_flag("in-place"),
        runs: matches.get_one("runs").copied().unwrap_or_default(),
        limit: Duration::from_secs(matches.get_one("timeout").copied().unwrap_or_default()),
        processor_time: matches.get_flag("cpu"),
    };
    if command == "time" {
        return time(&bench, matches);
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    if command == "paper" {
        paper::regenerate(&bench, &root, matches.get_flag("full"))?;
    }
    intensional::regenerate(&bench, &root).map(|()| ExitCode::SUCCESS)
}

fn time(bench: &Bench, matches: &ArgMatches) -> Result<ExitCode, Box<dyn Error>> {
    let mut cases = Vec::new();
    for path in matches.get_many::<PathBuf>("PATH").into_iter().flatten() {
        cases.extend(Case::find(path).map_err(|error| format!("{}: {error}", path.display()))?);
    }
    if cases.is_empty() {
        return Err("there are no cases there".into());
    }
    let size = match matches.get_one::<String>("size").map(String::as_str) {
        Some("small") => Size::Small,
        Some("bench") => Size::Bench,
        _ => Size::Default,
    };
    if size != Size::Default && cases.iter().any(|case| case.has(size)) {
        cases.retain(|case| case.has(size));
    }
    let contestants = matches.get_many("with").into_iter().flatten().cloned().collect();
    let mut runnable = Vec::new();
    for case in cases {
        let mut expected = case.expectation(size)?;
        expected.memory_cap = None;
        runnable.extend(expected.error_lines.is_empty().then_some((case, expected)));
    }
    let results = Results::measure(bench, &runnable, contestants);
    print!("{}", if matches.get_flag("json") { results.json() } else { results.markdown() });
    if let Some(path) = matches.get_one::<PathBuf>("chart") {
        std::fs::write(path, results.chart().ok_or("a chart needs two contestants")?)?;
    }
    Ok(if results.sapl_passed() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
