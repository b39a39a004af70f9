//! The intensional compilers and refusals, through the `sapl` command. The corpus test runs the
//! engines.

use std::path::Path;
use std::process::{Command, Output};
use std::time::Duration;

use sapl_bench::{Case, Finished, Size, execute};

fn finish(command: &mut Command) -> Finished {
    execute(command, None, Duration::from_secs(300)).unwrap()
}

/// Runs in the file's folder, so that messages name the file alone.
fn sapl(arguments: &[&str], file: &Path) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sapl"));
    command.current_dir(file.parent().unwrap()).args(arguments).arg(file.file_name().unwrap());
    command.output().unwrap()
}

fn check_corpus(engine: &str, run: impl Fn(&Path) -> Finished) {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus");
    let find = |folder| Case::find(&corpus.join(folder)).unwrap();
    let streams =
        find("lucid").into_iter().filter(|case| engine == "eduction" && !case.is_haskell());
    let cases: Vec<_> =
        ["programs/intensional", "intensional"].into_iter().flat_map(find).chain(streams).collect();
    assert!(cases.len() > 11);
    for case in cases {
        let verdict = case.expectation(Size::Default).unwrap().check(&run(&case.source));
        assert_eq!(verdict, Ok(()), "{}", case.name);
    }
}

fn check_c(engine: &str) {
    let folder = tempfile::tempdir().unwrap();
    let (text, binary) = (folder.path().join("program.c"), folder.path().join("program"));
    check_corpus(engine, |source| {
        std::fs::write(&text, sapl(&["compile", "--engine", engine, "--emit", "c"], source).stdout)
            .unwrap();
        let built =
            finish(Command::new("cc").arg("-O2").arg(&text).args(["-lm", "-o"]).arg(&binary));
        assert_eq!(built.stderr, "", "{}", source.display());
        finish(&mut Command::new(&binary))
    });
}

#[test]
fn eduction_in_c() {
    check_c("eduction");
}

#[test]
fn records_in_c() {
    check_c("lar");
}

/// A transcript of some commands, each on a file of a given name and text.
fn transcript(commands: &[(&str, &str, &str)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let show = |&(command, name, text): &(&str, &str, &str)| {
        let file = folder.path().join(name);
        std::fs::write(&file, text).unwrap();
        let Output { stdout, stderr, status } =
            sapl(&command.split(' ').collect::<Vec<_>>(), &file);
        format!(
            "{text}\n$ sapl {command} {name}\n{}[{status}]\n",
            String::from_utf8_lossy(&[stdout, stderr].concat())
        )
    };
    commands.iter().map(show).collect::<Vec<_>>().join("\n")
}

#[test]
fn haskell_is_shown_in_its_own_terms() {
    let text = "result :: Int\nresult = f inc 2\nf g y = g y * apply g y\napply h x = h x\ninc a = a + 1\nmain = print result";
    let collatz = "steps :: Int -> Int\nsteps n\n  | n == 1 = 0\n  | n `mod` 2 == 0 = 1 + steps (n `div` 2)\n  | otherwise = 1 + steps (3 * n + 1)\nmain = print (steps 27)";
    insta::assert_snapshot!(transcript(&[
        ("compile --emit nvil", "A.hs", text),
        ("compile --emit lar", "A.hs", text),
        ("compile --emit nvil", "A.hs", collatz),
    ]));
}

#[test]
fn refusals_and_failures() {
    let run = "run --engine lar";
    insta::assert_snapshot!(transcript(&[
        (run, "A.hs", "total :: Int -> Int\ntotal n = sum [1 .. n]\nmain = print (total 3)"),
        (
            run,
            "A.hs",
            "data T = Leaf | Node T T\nsize Leaf = 1\nsize (Node a b) = size a + size b\nmain = print (size Leaf :: Int)"
        ),
        (
            run,
            "A.hs",
            "add :: Int -> Int -> Int\nadd a b = a + b\ntwice f x = f (f x)\nmain = print (twice (add 1) 0)"
        ),
        (run, "A.hs", "main = getLine >>= putStrLn"),
        (run, "A.hs", "main = print \"text\""),
        (run, "A.hs", "f :: Int -> Int\nf 0 = error \"zero\"\nmain = print (f 0)"),
        (run, "A.hs", "f :: Int -> Int\nf 0 = 1\nmain = print (f 1)"),
        (
            "run --engine lar --max-stack 1m",
            "A.hs",
            "f :: Int -> Int\nf n = 1 + f n\nmain = print (f 1)"
        ),
        (run, "a.lucid", "n where\n  n = 0 fby n + 1;\nend"),
        ("run", "a.lucid", "n where\n  n = 0 fby m;\nend"),
        ("run --engine graph", "a.lucid", "1"),
        ("compile --emit c", "A.hs", "main = print 1"),
    ]));
}
