//! Compares the libraries with GHC's, on arguments that are partly undefined or endless.
//!
//! GHCi lists every export and instance of the modules that sapl has. Each function, and each method
//! in each instance, is given types without variables, and `Partial.hs` makes up the arguments from
//! those. Both systems print each result as far as it is defined.
//!
//! ```text
//! SAPL_CALLS=Data.Map cargo test --release --test laziness -- --ignored --nocapture libraries
//! ```
//!
//! `SAPL_CALLS` keeps the calls whose titles contain one of its parts, which `|` separates. `SAPL_SEED`
//! picks other arguments, and `SAPL_BINARY` another `sapl`.

mod calls;
mod catalogue;
mod types;
mod workshop;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use calls::{Call, VALUE, hash};
use catalogue::Catalogue;
use workshop::{ENDLESS, Job, System, Workshop};

const PACKAGES: [&str; 6] = ["base", "containers", "transformers", "mtl", "array", "deepseq"];
/// Modules that are not for programs, or that act on the world, or that are unsafe by design.
const LEFT_OUT: [&str; 9] =
    ["Sapl.", "Internal", "GHC.", "System.", "Debug.", "Foreign", "Unsafe", "Array.Base", "Unique"];
/// Where the Prelude's actions on the world are defined.
const ACTIONS: &str = "System.IO.";
const CALLS_PER_PROGRAM: usize = 500;
/// The corpus case, which has one in so many calls, with so many seeds each.
const CASE: &str = "corpus/library/partial-arguments";
const SHARE: (u64, usize) = (220, 10);

const WRITTEN: &str = "-- | Written by @crates/sapl/tests/laziness@.\n";
const EXTENSIONS: &str =
    "{-# LANGUAGE FlexibleContexts, FlexibleInstances, UndecidableInstances #-}";

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn modules_under(folder: &Path, prefix: &str) -> Vec<String> {
    let entry = |path: PathBuf| {
        let name = format!("{prefix}{}", path.file_stem().unwrap().display());
        if path.is_dir() {
            return modules_under(&path, &format!("{name}."));
        }
        Vec::from_iter(path.extension().is_some_and(|it| it == "hs").then_some(name))
    };
    fs::read_dir(folder).unwrap().flat_map(|item| entry(item.unwrap().path())).collect()
}

/// The workshop, every call that can be made in it, and the titles of those that cannot.
fn prepare() -> (Workshop, Vec<Call>, BTreeSet<String>) {
    let library = root().join("crates/sapl-base/lib");
    let mut modules: Vec<_> =
        PACKAGES.iter().flat_map(|package| modules_under(&library.join(package), "")).collect();
    modules.retain(|module| !LEFT_OUT.iter().any(|part| module.contains(part)));
    // A name is spelt with the first module that has it, and mtl repeats much of transformers.
    modules.sort_by_key(|module| (!module.contains(".Trans."), module.len(), module.clone()));
    let browsed = [&["Prelude".into(), "Partial".into()], &modules[..]].concat();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("laziness");
    fs::create_dir_all(&folder).unwrap();
    let workshop = Workshop { folder, modules };
    let support = root().join(CASE).join("Partial.hs");
    workshop.install("Partial.hs", &fs::read_to_string(support).unwrap());
    workshop.install("Guard.hs", include_str!("Guard.hs"));

    let mut catalogue = Catalogue::read(&browsed, |commands| workshop.ghci(commands));
    let mut instances = calls::value_instances(&catalogue);
    let opening = format!("{EXTENSIONS}\n\n{WRITTEN}module Instances () where\n\n");
    for system in [System::Sapl, System::Ghc] {
        let lines: Vec<_> = instances.iter().map(|(_, line)| line.clone()).collect();
        for index in workshop.refused(system, &opening, &lines).into_iter().rev() {
            instances.remove(index);
        }
    }
    let (schemes, lines): (Vec<_>, Vec<_>) = instances.into_iter().unzip();
    workshop.install("Instances.hs", &workshop.module(&opening, &lines.join("\n")));
    catalogue.instances.get_mut(VALUE).unwrap().extend(schemes);
    catalogue.values.retain(|name, _| !name.starts_with("Partial.") && !name.starts_with(ACTIONS));
    let (calls, uncovered) = calls::calls(&catalogue);
    (workshop, calls, uncovered)
}

/// The jobs of the calls that sapl accepts, and the titles of the others.
fn jobs<'a>(workshop: &Workshop, calls: &'a [Call]) -> (Vec<(&'a str, Job<'a>)>, Vec<&'a str>) {
    let line =
        |(index, call): (usize, &Call)| format!("call{index} = check [] {}", call.expression);
    let lines: Vec<_> = calls.iter().enumerate().map(line).collect();
    let refused = workshop.refused(System::Sapl, "module Trial where\nimport Instances ()", &lines);
    let seed = env::var("SAPL_SEED").unwrap_or_default();
    let job = |(_, call): (usize, &'a Call)| {
        let first = hash(&format!("{}{seed}", call.expression)) % 100_000;
        // Each parameter multiplies the ways in which the arguments can be undefined.
        let count = 20 + 60 * call.parameters.min(4) as u64;
        let seeds = (first..first + count).collect();
        (&call.title[..], Job { expression: &call.expression, seeds })
    };
    let accepted = calls.iter().enumerate().filter(|(index, _)| !refused.contains(index));
    (accepted.map(job).collect(), refused.iter().map(|&index| &calls[index].title[..]).collect())
}

/// How sapl's line first departs from GHC's.
fn verdict(expected: &str, found: &str) -> &'static str {
    match expected.chars().zip(found.chars()).find(|(left, right)| left != right) {
        _ if found == ENDLESS => "endless",
        Some((_, '_')) => "stricter",
        Some(('_', _)) => "lazier",
        _ => "different",
    }
}

/// Whether `differences.txt` allows this verdict on this call.
fn is_deliberate(title: &str, verdict: &str) -> bool {
    let rules = include_str!("differences.txt").lines().filter_map(|line| line.split_once(": "));
    let mut rules = rules.filter(|(verdicts, _)| verdicts.split(' ').any(|it| it == verdict));
    rules.any(|(_, pattern)| {
        let (title, pattern) = (format!("^{title}$"), format!("^{pattern}$"));
        pattern
            .split("...")
            .try_fold(&title[..], |rest, part| Some(rest.split_once(part)?.1))
            .is_some()
    })
}

/// The jobs without the seeds at which GHC does not end, and its lines for the others.
fn ending<'a>(workshop: &Workshop, titled: &[(&str, Job<'a>)]) -> (Vec<Job<'a>>, Vec<Vec<String>>) {
    let jobs: Vec<_> = titled.iter().map(|(_, job)| job.clone()).collect();
    let keep = |(job, lines): (&Job<'a>, Vec<String>)| {
        let samples = job.seeds.iter().copied().zip(lines);
        let (seeds, lines) = samples.filter(|(_, line)| line != ENDLESS).unzip();
        (Job { seeds, ..*job }, lines)
    };
    jobs.iter().zip(workshop.expected(&jobs)).map(keep).unzip()
}

/// A paragraph for each call and verdict, about the sample with the shortest lines.
fn differences(workshop: &Workshop, titled: &[(&str, Job)]) -> Vec<String> {
    let (jobs, expected) = ending(workshop, titled);
    let found = workshop.answers(System::Sapl, "check", &jobs);
    let (mut reports, mut examples) = (Vec::new(), Vec::new());
    for (index, (title, _)) in titled.iter().enumerate() {
        let samples = jobs[index].seeds.iter().zip(expected[index].iter().zip(&found[index]));
        let mut samples: Vec<_> = samples.filter(|(_, (left, right))| left != right).collect();
        samples.sort_by_key(|(_, (left, right))| (verdict(left, right), left.len() + right.len()));
        samples.dedup_by_key(|(_, (left, right))| verdict(left, right));
        for (&seed, (left, right)) in samples {
            let verdict = verdict(left, right);
            if !is_deliberate(title, verdict) {
                let example = Job { seeds: vec![seed], ..jobs[index] };
                let call = example.source("check");
                reports
                    .push(format!("{verdict}: {title}\n  {call}\n  GHC  {left}\n  sapl {right}"));
                examples.push(example);
            }
        }
    }
    let explained = workshop.answers(System::Sapl, "explain", &examples);
    let report = |(report, lines): (String, Vec<_>)| format!("{report}\n  from {}\n", lines[0]);
    reports.into_iter().zip(explained).map(report).collect()
}

#[test]
#[ignore = "needs GHC, and takes minutes"]
fn the_libraries_agree_with_ghc() {
    let (workshop, mut calls, uncovered) = prepare();
    let wanted = env::var("SAPL_CALLS").unwrap_or_default();
    calls.retain(|call| wanted.split('|').any(|part| call.title.contains(part)));
    let mut left: BTreeSet<_> =
        uncovered.iter().map(|title| format!("no values: {title}\n")).collect();
    let (mut compared, mut failures) = (BTreeSet::new(), 0);
    for batch in calls.chunks(CALLS_PER_PROGRAM) {
        let (jobs, refused) = jobs(&workshop, batch);
        left.extend(refused.iter().map(|title| format!("not in sapl: {title}\n")));
        compared.extend(jobs.iter().map(|(title, _)| *title));
        for report in differences(&workshop, &jobs) {
            println!("{report}");
            failures += 1;
        }
    }
    let list = workshop.folder.join("uncovered.txt");
    println!(
        "{} compared, in {} calls; {} not: {}",
        compared.len(),
        calls.len(),
        left.len(),
        list.display()
    );
    fs::write(list, left.into_iter().collect::<String>()).unwrap();
    assert!(!compared.is_empty(), "no call has such a title");
    assert_eq!(failures, 0, "differences that differences.txt does not allow");
}

#[test]
#[ignore = "needs GHC, and rewrites a case of the corpus"]
fn renew_the_share() {
    let (workshop, mut calls, _) = prepare();
    let verdicts = ["stricter", "lazier", "different", "endless"];
    calls.retain(|call| {
        hash(&call.expression).is_multiple_of(SHARE.0)
            && !verdicts.iter().any(|verdict| is_deliberate(&call.title, verdict))
    });
    let source = |mut job: Job| {
        job.seeds.truncate(SHARE.1);
        job.source("check")
    };
    let (jobs, _) = ending(&workshop, &jobs(&workshop, &calls).0);
    let checks = jobs.into_iter().map(source).collect::<Vec<_>>().join("\n  , ");
    let body = format!("share :: [Check]\nshare =\n  [ {checks}\n  ]");
    let opening = format!("{WRITTEN}module Share (share) where\n\nimport Instances ()\n");
    let case = root().join(CASE);
    fs::write(case.join("Share.hs"), workshop.module(&opening, &body)).unwrap();
    fs::copy(workshop.folder.join("Instances.hs"), case.join("Instances.hs")).unwrap();
    let run = Command::new("runghc").args(["-w", "Main.hs"]).current_dir(&case).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    fs::write(case.with_extension("stdout"), run.stdout).unwrap();
}
