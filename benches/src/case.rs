//! A case is a source file and, beside it, files that say what it must do. `corpus/README.md`
//! lists them.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::Finished;

const SOURCES: [&str; 7] = [".hs", ".lhs", ".icl", ".sapl", ".lucid", "/Main.hs", "/Main.lhs"];

#[derive(Clone, Debug)]
pub struct Case {
    /// The path of the case from the folder that was searched, without an extension.
    pub name: String,
    pub source: PathBuf,
    stem: PathBuf,
}

/// Which arguments a case is run with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    Small,
    Default,
    Bench,
}

/// How to run a case, and what must happen.
#[derive(Clone, Debug)]
pub struct Expectation {
    pub arguments: Vec<String>,
    pub stdin: Option<PathBuf>,
    /// The most megabytes that may be resident.
    pub memory_cap: Option<u64>,
    /// If there are any, the program must be rejected at one of these lines.
    pub error_lines: Vec<u64>,
    pub stdout: Vec<u8>,
    status: i32,
    file_name: String,
}

impl Case {
    /// Every case under `path`, in order of name. `path` may also be the source of one case.
    pub fn find(path: &Path) -> io::Result<Vec<Case>> {
        let path = path.canonicalize()?;
        let folder = if path.is_dir() { &path } else { path.parent().unwrap_or(&path) };
        let mut cases = Vec::new();
        search(folder, folder, &mut cases)?;
        cases.retain(|case| case.source.starts_with(&path));
        cases.sort_by(|a, b| (&a.name, &a.source).cmp(&(&b.name, &b.source)));
        Ok(cases)
    }

    pub fn has(&self, size: Size) -> bool {
        self.beside(size.suffixes().1).exists()
    }

    pub fn is_haskell(&self) -> bool {
        self.source.extension().is_some_and(|extension| extension == "hs" || extension == "lhs")
    }

    /// What must happen at `size`, or at the default size if the case has no other.
    pub fn expectation(&self, size: Size) -> io::Result<Expectation> {
        let (arguments, stdout) = if self.has(size) { size } else { Size::Default }.suffixes();
        let error_lines = self.numbers(".lines")?;
        let rejected = !error_lines.is_empty();
        Ok(Expectation {
            arguments: self.words(arguments)?,
            stdin: Some(self.beside(".stdin")).filter(|path| path.exists()),
            memory_cap: self.numbers(".mb")?.pop(),
            stdout: if rejected { Vec::new() } else { fs::read(self.beside(stdout))? },
            status: self.numbers(".exit")?.pop().unwrap_or(i32::from(rejected)),
            error_lines,
            file_name: self.source.file_name().unwrap_or_default().to_string_lossy().into(),
        })
    }

    fn beside(&self, suffix: &str) -> PathBuf {
        appended(&self.stem, suffix)
    }

    fn words(&self, suffix: &str) -> io::Result<Vec<String>> {
        match fs::read_to_string(self.beside(suffix)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            text => Ok(text?.split_whitespace().map(String::from).collect()),
        }
    }

    fn numbers<T: std::str::FromStr>(&self, suffix: &str) -> io::Result<Vec<T>> {
        let bad = |_| io::Error::other(format!("{}{suffix} must hold numbers", self.name));
        self.words(suffix)?.iter().map(|word| word.parse().map_err(bad)).collect()
    }
}

impl Size {
    /// The endings of the files that hold the arguments and the output.
    fn suffixes(self) -> (&'static str, &'static str) {
        match self {
            Size::Small => (".small", ".small.stdout"),
            Size::Default => (".args", ".stdout"),
            Size::Bench => (".bench", ".bench.stdout"),
        }
    }
}

fn appended(stem: &Path, suffix: &str) -> PathBuf {
    let mut path = stem.as_os_str().to_owned();
    path.push(suffix);
    path.into()
}

fn search(root: &Path, folder: &Path, cases: &mut Vec<Case>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            search(root, &path, cases)?;
        } else if path.extension().is_some_and(|end| end == "stdout" || end == "lines") {
            let stem = path.with_extension("");
            let name = stem.strip_prefix(root).unwrap_or(&stem).to_string_lossy().into_owned();
            let sources = SOURCES.iter().map(|end| appended(&stem, end)).filter(|p| p.is_file());
            cases.extend(sources.map(|source| Case {
                name: name.clone(),
                source,
                stem: stem.clone(),
            }));
        }
    }
    Ok(())
}

impl Expectation {
    /// Says what is wrong with a run, if anything is.
    pub fn check(&self, run: &Finished) -> Result<(), String> {
        let stderr = &run.stderr;
        if run.timed_out {
            return Err(format!("stopped after {:.0?}", run.wall));
        }
        if run.status.code() != Some(self.status) {
            return Err(format!("{}, not {}\n{stderr:.2000}", run.status, self.status));
        }
        if run.stdout != self.stdout {
            return Err(first_difference(&self.stdout, &run.stdout));
        }
        let is_expected = |line| self.error_lines.contains(&line);
        if !self.error_lines.is_empty() && !self.first_line(stderr).is_some_and(is_expected) {
            return Err(format!("not rejected at line {:?}\n{stderr:.2000}", self.error_lines));
        }
        match self.memory_cap {
            Some(cap) if run.peak_bytes >> 20 > cap => {
                Err(format!("used {} MB, and the cap is {cap} MB", run.peak_bytes >> 20))
            }
            _ => Ok(()),
        }
    }

    /// The line of the first `FILE:LINE:` in `stderr`.
    fn first_line(&self, stderr: &str) -> Option<u64> {
        let prefix = format!("{}:", self.file_name);
        stderr.split(&prefix).skip(1).find_map(|rest| rest.split_once(':')?.0.parse().ok())
    }
}

fn first_difference(expected: &[u8], found: &[u8]) -> String {
    let same = expected.iter().zip(found).take_while(|(a, b)| a == b).count();
    let line = expected[..same].iter().filter(|&&byte| byte == b'\n').count();
    let show = |text: &[u8]| {
        let text = String::from_utf8_lossy(text);
        format!("{:?}", text.split_inclusive('\n').nth(line).unwrap_or(""))
    };
    let (expected, found) = (show(expected), show(found));
    format!("wrong output on line {}\nexpected {expected:.300}\n   found {found:.300}", line + 1)
}
