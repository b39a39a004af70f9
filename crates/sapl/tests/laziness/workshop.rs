//! A folder in which generated programs are checked and run, by GHC and by sapl.

use std::collections::{BTreeSet, VecDeque};
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;
use std::{env, fs, thread};

use sapl_bench::execute_in;

use crate::calls::hash;

/// The line of a sample that does not end. `Guard.hs` prints the same.
pub const ENDLESS: &str = "endless";
const COMPILE_LIMIT: Duration = Duration::from_secs(900);
/// A sample takes well under a millisecond.
const SAMPLE_LIMIT: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, PartialEq)]
pub enum System {
    Ghc,
    Sapl,
}

/// An expression, and the seeds of the arguments to give it.
#[derive(Clone)]
pub struct Job<'a> {
    pub expression: &'a str,
    pub seeds: Vec<u64>,
}

impl Job<'_> {
    pub fn source(&self, function: &str) -> String {
        let seeds = match self.seeds[..] {
            [first, _, .., last] if self.seeds.iter().copied().eq(first..=last) => {
                format!("[{first} .. {last}]")
            }
            _ => format!("{:?}", self.seeds),
        };
        format!("{function} {seeds} {}", self.expression)
    }
}

pub struct Workshop {
    pub folder: PathBuf,
    pub modules: Vec<String>,
}

impl Workshop {
    fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.folder);
        command
    }

    fn sapl(&self, arguments: &[&str]) -> Command {
        let binary = env::var("SAPL_BINARY").unwrap_or(env!("CARGO_BIN_EXE_sapl").into());
        self.command(&binary, arguments)
    }

    /// Writes a module that GHC compiles, since interpreting it would take most of the time.
    pub fn install(&self, file: &str, source: &str) {
        fs::write(self.folder.join(file), source).unwrap();
        let mut ghc = self.command("ghc", &["--make", "-dynamic", "-w", file]);
        let run = execute_in(&mut ghc, Some(&self.folder), None, COMPILE_LIMIT)
            .expect("GHC is installed");
        assert!(run.status.success(), "{}", run.stderr);
    }

    /// GHCi's answers, with every name qualified and each declaration on one line.
    pub fn ghci(&self, commands: &str) -> String {
        let script = self.folder.join("script.ghci");
        let opening = ":load Partial\n:set -XNoImplicitPrelude\n:module\nimport Prelude ()\n";
        fs::write(&script, format!("{opening}{commands}")).unwrap();
        let mut ghci = self.command("ghci", &["-v0", "-w", "-ignore-dot-ghci", "-dppr-cols=10000"]);
        let run =
            execute_in(&mut ghci, Some(&self.folder), Some(Path::new(&script)), COMPILE_LIMIT)
                .unwrap();
        String::from_utf8_lossy(&run.stdout).into()
    }

    /// A module's text, with the imports that its body needs.
    pub fn module(&self, opening: &str, body: &str) -> String {
        let used = self.modules.iter().filter(|module| body.contains(&format!("{module}.")));
        let imports: String = used.map(|module| format!("import qualified {module}\n")).collect();
        format!("{opening}{imports}import Partial\n\n{body}\n")
    }

    /// The indices of the declarations, each of one line, that a system refuses.
    pub fn refused(&self, system: System, opening: &str, lines: &[String]) -> BTreeSet<usize> {
        let mut refused = BTreeSet::new();
        loop {
            let kept: Vec<_> = (0..lines.len()).filter(|index| !refused.contains(index)).collect();
            let body: Vec<_> = kept.iter().map(|&index| &lines[index][..]).collect();
            let source = self.module(&format!("{opening}\n"), &body.join("\n"));
            fs::write(self.folder.join("Trial.hs"), &source).unwrap();
            let mut command = match system {
                System::Ghc => {
                    self.command("ghc", &["-c", "-dynamic", "-fno-code", "-w", "Trial.hs"])
                }
                System::Sapl => self.sapl(&["check", "Trial.hs"]),
            };
            let run = execute_in(&mut command, Some(&self.folder), None, COMPILE_LIMIT).unwrap();
            if run.status.success() {
                return refused;
            }
            let first = source.lines().count() + 1 - kept.len();
            let place = |after: &str| {
                let line: usize = after.split(':').next()?.parse().ok()?;
                kept.get(line.checked_sub(first)?).copied()
            };
            let before = refused.len();
            refused.extend(run.stderr.split("Trial.hs:").filter_map(place));
            assert!(refused.len() > before, "{}", run.stderr);
        }
    }

    /// GHC's line for each seed of each job. They are kept between runs.
    pub fn expected(&self, jobs: &[Job]) -> Vec<Vec<String>> {
        let read = |file| fs::read_to_string(self.folder.join(file)).unwrap();
        let cache =
            self.folder.join(format!("{:x}", hash(&(read("Partial.hs") + &read("Guard.hs")))));
        fs::create_dir_all(&cache).unwrap();
        let file = |job: &Job| cache.join(format!("{:x}", hash(&job.source("check"))));
        let new: Vec<_> = jobs.iter().filter(|job| !file(job).exists()).cloned().collect();
        for (job, lines) in new.iter().zip(self.answers(System::Ghc, "check", &new)) {
            fs::write(file(job), lines.join("\n")).unwrap();
        }
        let lines =
            |job| fs::read_to_string(file(job)).unwrap().lines().map(String::from).collect();
        jobs.iter().map(lines).collect()
    }

    /// The line for each seed of each job. A job is given up at a seed that stops or hangs the system.
    pub fn answers(&self, system: System, function: &str, jobs: &[Job]) -> Vec<Vec<String>> {
        let mut answers = Vec::new();
        while answers.len() < jobs.len() {
            let rest = &jobs[answers.len()..];
            let mut printed = self.run(system, function, rest);
            for job in rest {
                let count = job.seeds.len();
                let mut lines: Vec<_> = printed.drain(..count.min(printed.len())).collect();
                let stopped = lines.len() < count;
                lines.extend(stopped.then(|| ENDLESS.into()));
                answers.push(lines);
                if stopped {
                    break;
                }
            }
        }
        answers
    }

    fn run(&self, system: System, function: &str, jobs: &[Job]) -> VecDeque<String> {
        let (mut command, import, guard) = match system {
            System::Ghc => {
                let arguments = ["-w", "-e", "main", "Main.hs", "+RTS", "-M2G", "-A32M"];
                (self.command("ghc", &arguments), "import Guard\n", "guarded")
            }
            System::Sapl => {
                let arguments =
                    ["run", "-O0", "--max-heap", "64M", "--max-stack", "64M", "Main.hs"];
                (self.sapl(&arguments), "", "id")
            }
        };
        let checks: Vec<_> = jobs.iter().map(|job| job.source(function)).collect();
        let checks = checks.join("\n  , ");
        let body = format!("main = run {guard} ([return \"ready\"] :\n  [ {checks}\n  ])");
        let source = self.module(&format!("{import}import Instances ()\n"), &body);
        fs::write(self.folder.join("Main.hs"), source).unwrap();
        let errors = fs::File::create(self.folder.join("errors.txt")).unwrap();
        let command = command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(errors);
        let mut child = command.spawn().unwrap();
        let output = BufReader::new(child.stdout.take().unwrap());
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|it| sender.send(it))
        });
        let started = lines.recv_timeout(COMPILE_LIMIT).is_ok();
        let printed = std::iter::from_fn(|| lines.recv_timeout(SAMPLE_LIMIT).ok()).collect();
        child.kill().unwrap();
        child.wait().unwrap();
        assert!(started, "Main.hs does not start: see errors.txt in {}", self.folder.display());
        printed
    }
}
