//! The commands and their options.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, arg, value_parser};
use clap_complete::Shell;
use sapl_syntax::{Extensions, LoadedFile};

use super::{Failure, read};
use crate::files::Search;
use crate::pipeline::{Options, Passes};

const EXAMPLES: &str = "\
Examples:
  sapl Queens.hs 8                         Run a program with an argument
  sapl check Queens.hs                     Report errors and warnings
  sapl eval 'sum [1 .. 100]'               Print one value
  sapl compile --emit sapl Queens.hs       Show the program's functions as SAPL
  sapl build Queens.hs -o queens           Make a stand-alone executable

`sapl FILE` is short for `sapl run FILE`. The status is 0 on success, 1 for a rejected
program or an uncaught exception, 2 for a wrong call, or what the program exits with.";

const RUN_EXAMPLES: &str = "\
Examples:
  sapl run Queens.hs 8
  sapl run --engine graph --stats Queens.hs 8
  echo 'main = print 42' | sapl run -";

const COMPILE_EXAMPLES: &str = "\
Examples:
  sapl compile Queens.hs -o queens.sapl
  sapl compile --emit optimised --only safe Queens.hs
  sapl compile --emit tree --only safe --format dot Queens.hs | dot -Tsvg > safe.svg";

pub fn command() -> Command {
    Command::new("sapl")
        .about("Compiles Haskell and Clean to SAPL and runs it")
        .version(env!("CARGO_PKG_VERSION"))
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([
            Command::new("run").about("Run a program").defer(run),
            Command::new("check").about("Report a program's errors and warnings").defer(check),
            Command::new("compile").about("Print a program as SAPL, or one stage").defer(compile),
            Command::new("build").about("Make a stand-alone executable").defer(build),
            Command::new("eval").about("Print the value of one expression").defer(eval),
            Command::new("repl").about("Evaluate expressions interactively").defer(repl),
            Command::new("trace").about("Show a reduction step by step").defer(trace),
            Command::new("completions")
                .about("Print a script of completions for a shell")
                .arg(arg!(<SHELL> "The shell to complete in").value_parser(value_parser!(Shell))),
        ])
}

/// Parses the process's arguments, in which `run` may be left out.
pub fn parse(mut arguments: Vec<OsString>) -> Result<ArgMatches, clap::Error> {
    let command = command();
    if let Some(first) = arguments.get(1) {
        let own = ["help", "-h", "--help", "-V", "--version"].iter().any(|word| first == word);
        // A bare word that names no file is more likely a misspelt command, which clap explains.
        let word = first.to_str().is_some_and(|text| text.chars().all(char::is_alphabetic));
        let is_file = || std::path::Path::new(first).is_file();
        if !own && command.find_subcommand(first).is_none() && (!word || is_file()) {
            arguments.insert(1, "run".into());
        }
    }
    command.try_get_matches_from(arguments)
}

fn path(arg: Arg) -> Arg {
    arg.value_parser(value_parser!(PathBuf)).value_hint(ValueHint::AnyPath)
}

fn file() -> Arg {
    path(arg!(<FILE> "A .hs, .lhs, .icl or .sapl file, or - for Haskell on standard input"))
}

fn scope() -> Arg {
    path(arg!([FILE] "A module whose definitions are in scope"))
}

fn source_options() -> [Arg; 2] {
    let extension = |name: &str| match Extensions::default().apply(name) {
        Some(_) => Ok(name.to_string()),
        None => Err("sapl does not support this extension"),
    };
    [
        path(arg!(include: -i <DIR> "Look for imports here too")).action(ArgAction::Append),
        (arg!(extension: -X <EXT> "Turn on a language extension").value_parser(extension))
            .action(ArgAction::Append),
    ]
}

fn optimiser_options() -> [Arg; 4] {
    [
        arg!(level: -O <LEVEL> "-O0 turns the optimiser off")
            .value_parser(["0", "1", "2"])
            .hide_possible_values(true)
            .overrides_with("level"),
        arg!(--passes <PASSES> "Run only a part of the optimiser")
            .value_parser(["overloading", "no-strictness"])
            .hide(true),
        arg!(--verify "Verify the program after each pass").hide(true),
        arg!(--"time-passes" "Report the time of each pass on stderr").hide(true),
    ]
}

fn engine() -> Arg {
    arg!(--engine <ENGINE> "What runs the program").value_parser([
        PossibleValue::new("native").help("Machine code; the default where it is supported"),
        PossibleValue::new("graph").help("The SAPL paper's graph reducer"),
        PossibleValue::new("eduction").help("Tagged dataflow, for functions over numbers"),
        PossibleValue::new("lar").help("Lazy activation records, for functions over numbers"),
    ])
}

fn limit_options() -> [Arg; 2] {
    [
        arg!(--"max-heap" <SIZE> "The most live data, such as 512M [default: 1/4 of memory]"),
        arg!(--"max-stack" <SIZE> "The deepest stack [default: 1/4 of memory, up to 2G]"),
    ]
    .map(|option| option.value_parser(size))
}

const PAPER: &str = "The graph reducer's optimisations";

fn annotation_switches() -> [Arg; 2] {
    [
        arg!(--"no-select" "Build every branch of a case before choosing one"),
        arg!(--"no-inline" "Lift each branch's lambda to a function of its own"),
    ]
    .map(|switch| switch.help_heading(PAPER))
}

fn machine_options(command: Command) -> Command {
    let switches = [
        arg!(--"no-flat-calls" "Build each call as a chain of binary applications"),
        arg!(--"no-curry-marks" "Do not mark calls that lack arguments as evaluated"),
    ];
    command
        .arg(engine())
        .args(source_options())
        .args(optimiser_options())
        .args(limit_options())
        .args([
            arg!(--stats [FORMAT] "Report times, reductions and memory on stderr")
                .value_parser(["text", "json"])
                .require_equals(true)
                .default_missing_value("text"),
            arg!(--profile "List the functions that reduce and allocate most, on stderr"),
            arg!(--stress "Collect very often, and verify the heap").hide(true),
            arg!(--nursery <SIZE> "Fix the size of the nursery").value_parser(size).hide(true),
        ])
        .args(annotation_switches())
        .args(switches.map(|switch| switch.help_heading(PAPER)))
}

fn run(command: Command) -> Command {
    // One argument holds both, so that nothing after FILE is read as an option.
    let program = Arg::new("FILE")
        .help(
            "A .hs, .lhs, .icl, .sapl or .lucid file, or - for Haskell on standard input; \
               then the program's own arguments",
        )
        .value_names(["FILE", "ARGS"])
        .value_parser(value_parser!(OsString))
        .value_hint(ValueHint::AnyPath)
        .required(true)
        .num_args(1..)
        .trailing_var_arg(true);
    machine_options(command).arg(program).after_help(RUN_EXAMPLES)
}

fn check(command: Command) -> Command {
    let format = arg!(--"message-format" <FORMAT> "With json, one object a line on stdout");
    (command.arg(file()).args(source_options()).arg(format.value_parser(["human", "json"])))
        .after_help("Example:\n  sapl check --message-format json Queens.hs")
}

fn compile(command: Command) -> Command {
    let stages = [
        ("ast", "The syntax tree"),
        ("types", "The type of each definition"),
        ("tree", "The decision trees of pattern matches"),
        ("sapl", "SAPL, as the frontend makes it"),
        ("optimised", "SAPL, after the optimiser"),
        ("lifted", "SAPL, as the engines take it"),
        ("flow", "Flow graphs, with their strict edges"),
        ("nvil", "The zero-order intensional program"),
        ("lar", "The same, with activation records"),
        ("c", "One C file, for --engine lar or eduction"),
    ];
    command
        .args([
            file(),
            path(arg!(output: -o <OUT> "Write here in place of stdout")),
            arg!(--emit <STAGE> "Print one stage, for the user's own definitions")
                .value_parser(stages.map(|(name, help)| PossibleValue::new(name).help(help))),
            arg!(--only <NAME> "Print only this definition").requires("emit"),
            format("dot draws --emit tree and --emit flow for Graphviz"),
            engine(),
        ])
        .args(source_options())
        .args(optimiser_options())
        .args(annotation_switches())
        .after_help(COMPILE_EXAMPLES)
}

fn format(help: &'static str) -> Arg {
    arg!(--format <FORMAT>).help(help).value_parser(["text", "dot"])
}

fn build(command: Command) -> Command {
    command
        .args([file(), path(arg!(output: -o <EXE> "The executable to write")).required(true)])
        .arg(engine().value_parser(["native", "graph"]))
        .args(source_options())
        .args(optimiser_options())
        .args(limit_options())
        .after_help("Example:\n  sapl build Queens.hs -o queens && ./queens 8")
}

fn eval(command: Command) -> Command {
    let expression = arg!(<EXPR> "An expression to print, or an action to run");
    machine_options(command.args([expression.allow_hyphen_values(true), scope()]))
        .after_help("Examples:\n  sapl eval 'product [1 .. 30]'\n  sapl eval 'queens 8' Queens.hs")
}

fn repl(command: Command) -> Command {
    (command.arg(scope()).args(source_options()).args(limit_options()))
        .after_help("Type :help at the prompt for its commands.")
}

fn trace(command: Command) -> Command {
    command
        .args([
            file(),
            arg!([EXPR] "The expression to reduce [default: main]"),
            arg!(--steps <N> "Stop after this many steps")
                .value_parser(value_parser!(usize))
                .default_value("100"),
            format("dot draws one graph a step for Graphviz"),
        ])
        .args(source_options())
        .after_help("Examples:\n  sapl trace peano.sapl\n  sapl trace Lists.hs 'double (1 + 2)'")
}

/// A number of bytes, such as `4096`, `64k`, `512M` or `1.5GB`.
fn size(text: &str) -> Result<usize, &'static str> {
    let problem = "expected a size such as 64k, 512M or 2G";
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let scale: u64 = match &*unit.to_ascii_lowercase() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return Err(problem),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| problem)? * scale as f64;
    match bytes {
        1.0..=LARGEST_SIZE => Ok(bytes as usize),
        _ => Err("a size is at least one byte and at most 1024G"),
    }
}

const LARGEST_SIZE: f64 = (1u64 << 40) as f64;

/// The arguments of one command. An option that the command does not have counts as not given.
#[derive(Clone, Copy)]
pub struct Given<'a>(pub &'a ArgMatches);

impl<'a> Given<'a> {
    pub fn all<T: Clone + Send + Sync + 'static>(self, id: &str) -> impl Iterator<Item = &'a T> {
        self.0.try_get_many(id).ok().flatten().into_iter().flatten()
    }

    pub fn one<T: Clone + Send + Sync + 'static>(self, id: &str) -> Option<&'a T> {
        self.all(id).next()
    }

    pub fn word(self, id: &str) -> Option<&'a str> {
        self.one::<String>(id).map(String::as_str)
    }

    pub fn flag(self, id: &str) -> bool {
        self.one(id) == Some(&true)
    }

    pub fn file(self) -> Option<PathBuf> {
        self.one::<PathBuf>("FILE").cloned().or(self.one::<OsString>("FILE").map(PathBuf::from))
    }

    /// Reads the file that the command is about.
    pub fn source(self) -> Result<LoadedFile, Failure> {
        read(&self.file().unwrap_or_default())
    }

    pub fn options(self) -> Options {
        let apply = |all: Extensions, name: &String| all.apply(name).unwrap_or(all);
        let folders = self.all("include").cloned().collect();
        Options {
            search: Search::Disk { main: self.file().unwrap_or_default(), folders },
            extensions: self.all("extension").fold(Extensions::default(), apply),
            passes: match (self.word("level"), self.word("passes")) {
                (Some("0"), _) => Passes::None,
                (_, Some("overloading")) => Passes::Overloading,
                (_, Some(_)) => Passes::NoStrictness,
                (_, None) => Passes::All,
            },
            select: !self.flag("no-select"),
            inline: !self.flag("no-inline"),
            verify: self.flag("verify"),
            observe_pass: self.flag("time-passes").then_some(super::statistics::show_pass),
        }
    }
}
