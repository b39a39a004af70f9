//! The tables of the two papers on the intensional transformation.
//!
//! The graph reducer without the optimiser stands where the papers have Miranda. GHC stands where
//! they have LML and the other compilers, with `-O0` for "no strictness analysis".

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::Command;

use sapl_bench::{Finished, execute};

use crate::contestant::{Bench, Contestant};
use crate::table::{Table, figure, geometric_mean, ratio};

type Outcome<T> = Result<T, Box<dyn Error>>;

const MARK: &str = "<!-- tables -->\n";

/// The eduction paper's programs: a name, and the paths for the intensional engines and the others.
const EDUCTION: [(&str, &str, &str); 4] = [
    ("Nfib 24", "programs/intensional/nfib.hs", "programs/intensional/nfib.hs"),
    ("Integration", "programs/intensional/integration.hs", "programs/intensional/integration.hs"),
    ("Lazy", "programs/intensional/lazy.hs", "programs/intensional/lazy.hs"),
    ("Convolution", "lucid/convolution.lucid", "lucid/convolution-of-lists.hs"),
];

/// The records paper's programs, and the change that makes each long enough to time today.
const RECORDS: [(&str, &str, &str); 8] = [
    ("nofib", "nofib 30", "nofib 34"),
    ("queens", "queens 9", "queens 10"),
    ("primes", "1 7500", "1 500000"),
    ("ack", "ack 3 9", "ack 3 10"),
    ("tak", "24 16 8\n", "27 18 9\n"),
    ("ntak", "24 16 8\n", "27 18 9\n"),
    ("integrate", "allRules 15", "allRules 17"),
    (
        "church",
        "power two ten",
        "power three ten + evaluate power five five + evaluate power ten five",
    ),
];

struct Runner<'a> {
    bench: &'a Bench,
    folder: &'a Path,
    has_ghc: bool,
}

/// Rewrites the end of `docs/intensional.md`.
pub fn regenerate(bench: &Bench, root: &Path) -> Outcome<()> {
    let (path, corpus) = (root.join("docs/intensional.md"), root.join("corpus"));
    let page = std::fs::read_to_string(&path)?;
    let (prose, _) = page.split_once(MARK).ok_or("docs/intensional.md has no place for tables")?;
    let folder = tempfile::tempdir()?;
    let has_ghc = Contestant::parse("ghc")?.is_present();
    let runner = Runner { bench, folder: folder.path(), has_ghc };
    let clock = if bench.processor_time { "processor" } else { "wall-clock" };
    let method = format!("Times are {clock} times. Runs of each process: {}.\n\n", bench.runs);
    let tables = method + &runner.eduction(&corpus)? + &runner.records(&corpus)?;
    print!("{tables}");
    Ok(std::fs::write(path, format!("{prose}{MARK}\n{}\n", tables.trim_end()))?)
}

fn statistic(run: &Finished, name: &str) -> Outcome<String> {
    let figures: serde_json::Value = serde_json::from_str(run.stderr.trim())?;
    Ok(figures.get(name).ok_or(format!("--stats gave no {name}"))?.to_string())
}

impl Runner<'_> {
    /// The median of some runs, each of which must print what is expected.
    fn time(&self, mut command: Command, expected: &[u8]) -> Outcome<Finished> {
        let mut runs = Vec::new();
        for _ in 0..self.bench.runs.max(1) {
            let run = execute(&mut command, None, self.bench.limit)?;
            if !run.status.success() || run.stdout != expected {
                return Err(format!("{command:?} failed\n{}", run.stderr).into());
            }
            runs.push(run);
        }
        runs.sort_by(|a, b| self.bench.seconds(a).total_cmp(&self.bench.seconds(b)));
        Ok(runs.swap_remove(runs.len() / 2))
    }

    fn sapl(&self, arguments: &str, source: &Path) -> Command {
        let mut command = Command::new(&self.bench.sapl);
        command.args(arguments.split(' ')).arg(source);
        command
    }

    fn build(&self, mut command: Command) -> Outcome<Vec<u8>> {
        let run = execute(&mut command, None, self.bench.limit)?;
        if run.status.success() {
            Ok(run.stdout)
        } else {
            Err(format!("{command:?} failed\n{}", run.stderr).into())
        }
    }

    fn in_c(&self, engine: &str, source: &Path, expected: &[u8]) -> Outcome<Finished> {
        let (text, binary) = (self.folder.join("program.c"), self.folder.join("program"));
        std::fs::write(
            &text,
            self.build(self.sapl(&format!("compile --engine {engine} --emit c"), source))?,
        )?;
        let mut compiler = Command::new("cc");
        compiler.arg("-O2").arg(&text).args(["-lm", "-o"]).arg(&binary);
        self.build(compiler)?;
        self.time(Command::new(binary), expected)
    }

    fn in_ghc(&self, option: &str, source: &Path, expected: &[u8]) -> Outcome<Option<Finished>> {
        if !self.has_ghc {
            return Ok(None);
        }
        let binary = self.folder.join("main");
        let mut compiler = Command::new("ghc");
        compiler.args([option, "-v0", "-fforce-recomp", "-outputdir"]).args([
            self.folder,
            "-o".as_ref(),
            &binary,
            source,
        ]);
        self.build(compiler)?;
        self.time(Command::new(binary), expected).map(Some)
    }

    fn milliseconds(&self, run: Option<&Finished>) -> Option<f64> {
        run.map(|run| 1000.0 * self.bench.seconds(run))
    }

    fn eduction(&self, corpus: &Path) -> Outcome<String> {
        let headings = ["eduction ms", "graph ms", "steps", "reductions", "space", "cells"];
        let mut interpreters = Table::new("program", headings);
        let headings = ["C ms", "ghc -O2 ms", "ghc -O0 ms", "C MB", "ghc -O2 MB", "ghc -O0 MB"];
        let mut compilers = Table::new("program", headings);
        for (name, own, other) in EDUCTION {
            let (own, other) = (corpus.join(own), corpus.join(other));
            let expected = std::fs::read(own.with_extension("stdout"))?;
            let educed =
                self.time(self.sapl("run --engine eduction --stats=json", &own), &expected)?;
            let reduced =
                self.time(self.sapl("run --engine graph -O0 --stats=json", &other), &expected)?;
            let times = [&educed, &reduced].map(|run| figure(self.milliseconds(Some(run))));
            let counts = [
                (&educed, "steps"),
                (&reduced, "reductions"),
                (&educed, "space"),
                (&reduced, "cells_claimed"),
            ];
            let counts = counts
                .into_iter()
                .map(|(run, name)| statistic(run, name))
                .collect::<Outcome<Vec<_>>>()?;
            interpreters.row(name, times.into_iter().chain(counts));

            let compiled = Some(self.in_c("eduction", &own, &expected)?);
            let runs = [
                compiled,
                self.in_ghc("-O2", &other, &expected)?,
                self.in_ghc("-O0", &other, &expected)?,
            ];
            let times = runs.iter().map(|run| self.milliseconds(run.as_ref()));
            let sizes =
                runs.iter().map(|run| Some(run.as_ref()?.peak_bytes as f64 / f64::from(1 << 20)));
            compilers.row(name, times.chain(sizes).map(figure));
        }
        Ok(format!(
            "### Eduction: the interpreter\n\n{interpreters}\n### Eduction: the compiler\n\n{compilers}\n"
        ))
    }

    /// A copy of a program with one change, and what the native engine prints for it.
    fn enlarge(&self, source: &Path, old: &str, new: &str) -> Outcome<(PathBuf, Vec<u8>)> {
        let text = std::fs::read_to_string(source)?;
        if !text.contains(old) {
            return Err(format!("{} no longer has {old:?}", source.display()).into());
        }
        let copy = self.folder.join("Larger.hs");
        std::fs::write(&copy, text.replace(old, new))?;
        let expected = self.build(self.sapl("run", &copy))?;
        Ok((copy, expected))
    }

    fn records(&self, corpus: &Path) -> Outcome<String> {
        let mut out = String::new();
        for (title, enlarged) in [("the paper's sizes", false), ("larger sizes", true)] {
            let headings =
                ["records C", "eduction C", "--engine lar", "ghc -O0", "records C / ghc -O0"];
            let (mut table, mut ratios) = (Table::new("ms", headings), Vec::new());
            for (name, old, new) in RECORDS {
                let source = corpus.join(format!("programs/intensional/{name}.hs"));
                let (source, expected) = match enlarged {
                    true => self.enlarge(&source, old, new)?,
                    false => (source.clone(), std::fs::read(source.with_extension("stdout"))?),
                };
                let runs = [
                    Some(self.in_c("lar", &source, &expected)?),
                    Some(self.in_c("eduction", &source, &expected)?),
                    Some(self.time(self.sapl("run --engine lar", &source), &expected)?),
                    self.in_ghc("-O0", &source, &expected)?,
                ];
                let times = runs.map(|run| self.milliseconds(run.as_ref()));
                ratios.push(ratio(times[0], times[3]));
                table.row(name, times.into_iter().chain(ratios.last().copied()).map(figure));
            }
            table.row(
                "geometric mean",
                vec![String::new(); 4].into_iter().chain([figure(geometric_mean(ratios))]),
            );
            out += &format!("### Lazy activation records, at {title}\n\n{table}\n");
        }
        Ok(out)
    }
}
