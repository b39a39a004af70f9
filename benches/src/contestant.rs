//! The implementations that can be timed, and how each runs a case.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use sapl_bench::{Case, Expectation, Finished, execute_in};

/// The default of current GHCs. That of 9.0.2 is 1 MB, which would flatter sapl.
const NURSERY: &str = "-with-rtsopts=-A4m";

#[derive(Clone, Debug)]
pub struct Contestant {
    pub name: String,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// `sapl run` with these options, from source.
    Sapl(Vec<String>),
    /// A binary that GHC built beforehand, with this option.
    Ghc(&'static str),
    Runghc,
    Hugs,
}

/// What every measurement shares.
pub struct Bench {
    pub sapl: PathBuf,
    /// Where GHC's builds are kept between runs.
    pub cache: PathBuf,
    /// Options such as `-XCPP`.
    pub extensions: Vec<String>,
    /// Whether programs run in their own folders.
    pub in_place: bool,
    pub runs: usize,
    pub limit: Duration,
    /// Whether to measure processor time, which a busy machine disturbs less than wall-clock time.
    pub processor_time: bool,
}

/// The median run of one contestant on one case, or what went wrong.
pub type Measurement = Result<Finished, String>;

impl Contestant {
    pub const HELP: &str = "sapl, graph, ghc (-O2), ghc-O0, runghc, hugs, or NAME=OPTIONS for sapl";

    pub fn parse(text: &str) -> Result<Contestant, String> {
        let kind = match text {
            "sapl" => return Ok(Contestant::sapl(text, "")),
            "graph" => return Ok(Contestant::sapl(text, "--engine graph")),
            "ghc" => Kind::Ghc("-O2"),
            "ghc-O0" => Kind::Ghc("-O0"),
            "runghc" => Kind::Runghc,
            "hugs" => Kind::Hugs,
            _ => {
                let (name, options) = text.split_once('=').ok_or(Contestant::HELP)?;
                return Ok(Contestant::sapl(name, options));
            }
        };
        Ok(Contestant { name: text.to_string(), kind })
    }

    pub fn sapl(name: &str, options: &str) -> Contestant {
        let options = options.split_whitespace().map(String::from).collect();
        Contestant { name: name.to_string(), kind: Kind::Sapl(options) }
    }

    pub fn is_sapl(&self) -> bool {
        matches!(self.kind, Kind::Sapl(_))
    }

    /// Whether it is installed. If not, this says so on stderr.
    pub fn is_present(&self) -> bool {
        let program = match self.kind {
            Kind::Sapl(_) => return true,
            Kind::Ghc(_) => "ghc",
            Kind::Runghc => "runghc",
            Kind::Hugs => "runhugs",
        };
        let path = std::env::var_os("PATH").unwrap_or_default();
        let present = std::env::split_paths(&path).any(|folder| folder.join(program).is_file());
        if !present {
            eprintln!("note: {program} is not installed, so {} is skipped", self.name);
        }
        present
    }
}

impl Bench {
    pub fn seconds(&self, run: &Finished) -> f64 {
        if self.processor_time { run.processor } else { run.wall }.as_secs_f64()
    }

    /// Runs the contestants in turn, again and again, so that a change in the machine's speed falls
    /// on all alike. Every run's output is checked.
    pub fn measure(
        &self,
        case: &Case,
        expected: &Expectation,
        contestants: &[Contestant],
    ) -> Vec<Measurement> {
        let start = |contestant| Ok((self.command(contestant, case, expected)?, Vec::new()));
        let mut entries: Vec<Result<_, String>> = contestants.iter().map(start).collect();
        let folder = case.source.parent().filter(|_| self.in_place);
        for _ in 0..self.runs.max(1) {
            for entry in &mut entries {
                let Ok((command, runs)) = entry else { continue };
                let run = execute_in(command, folder, expected.stdin.as_deref(), self.limit);
                match run.map_err(|e| e.to_string()).and_then(|r| expected.check(&r).map(|()| r)) {
                    Ok(run) => runs.push(run),
                    Err(reason) => *entry = Err(reason),
                }
            }
        }
        let median = |(_, mut runs): (Command, Vec<Finished>)| {
            runs.sort_by(|a, b| self.seconds(a).total_cmp(&self.seconds(b)));
            runs.swap_remove((runs.len() - 1) / 2)
        };
        entries.into_iter().map(|entry| entry.map(median)).collect()
    }

    fn command(
        &self,
        contestant: &Contestant,
        case: &Case,
        expected: &Expectation,
    ) -> Result<Command, String> {
        if !contestant.is_sapl() && !case.is_haskell() {
            return Err("not Haskell".to_string());
        }
        let folder = case.source.parent().unwrap_or(Path::new(".")).display();
        let mut command;
        match &contestant.kind {
            Kind::Sapl(options) => {
                command = Command::new(&self.sapl);
                command.arg("run").args(&self.extensions).args(options).arg(&case.source)
            }
            Kind::Ghc(option) => {
                command = Command::new(self.build(&case.source, option)?);
                command.env("GHCRTS", "-t --machine-readable")
            }
            Kind::Runghc => {
                command = Command::new("runghc");
                command.args(&self.extensions).arg(format!("-i{folder}")).arg(&case.source)
            }
            // Hugs's heap is fixed, and its default is too small for most programs.
            Kind::Hugs => {
                command = Command::new("runhugs");
                command.args(["-98", "-h20M"]).arg(&case.source)
            }
        }
        .args(&expected.arguments);
        Ok(command)
    }

    /// GHC itself decides whether what is in the cache is up to date.
    fn build(&self, source: &Path, option: &str) -> Result<PathBuf, String> {
        let mut hasher = DefaultHasher::new();
        (source, option, NURSERY, &self.extensions).hash(&mut hasher);
        let folder = self.cache.join(format!("{:016x}", hasher.finish()));
        let binary = folder.join("main");
        std::fs::create_dir_all(&folder).map_err(|error| error.to_string())?;
        let output = Command::new("ghc")
            .current_dir(source.parent().unwrap_or(Path::new(".")))
            .args(&self.extensions)
            .args([option, NURSERY, "-v0", "-w", "-rtsopts", "-outputdir"])
            .args([&folder, Path::new("-o"), &binary, source])
            .stdin(Stdio::null())
            .output()
            .map_err(|error| error.to_string())?;
        match output.status.success() {
            true => Ok(binary),
            false => Err(format!("GHC failed\n{}", String::from_utf8_lossy(&output.stderr))),
        }
    }
}
