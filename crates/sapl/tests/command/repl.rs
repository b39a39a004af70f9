//! `sapl repl`, through a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use insta::assert_snapshot;

use crate::{Folder, LISTS, Ran, SAPL};

fn session(arguments: &str, lines: &str) -> Ran {
    Folder::with("Lists.hs", LISTS)
        .and("lines", lines)
        .shell(&format!("sapl repl {arguments} < lines"))
}

#[test]
fn expressions_definitions_and_imports() {
    let lines = "1 + 2\nit * 2\nlet y = 5\ndata T = A | B deriving Show\nimport Data.List\n\n\
                 (sort [y, 1], B)\n:{\nf 0 = 1\nf n = n * f (n - 1)\n:}\nf 20\ny = \"new\"\ny\n:quit\n1\n";
    assert_eq!(session("", lines).output(), "3\n6\n([1,5],B)\n2432902008176640000\n\"new\"\n");
}

#[test]
fn actions_run_once_and_their_results_last() {
    let lines = "import Data.IORef\nr <- putStrLn \"made\" >> newIORef (0 :: Int)\nmodifyIORef r (+ 1)\n\
                 name <- getLine\nAda\nmodifyIORef r (+ length name)\nreadIORef r\n";
    assert_eq!(session("", lines).output(), "made\n4\n");
}

#[test]
fn errors_keep_the_definitions() {
    let lines = "x = 1\nx + True\nhead []\nx <- error \"no\"\nlet z = z + 1 :: Int in z\n\
                 foldr (+) 0 [1 ..]\n:load Missing.hs\n:nonsense\nx\n";
    let ran = session("--max-stack 4M", lines);
    let ran = ["*** Exception: Prelude.head", "loop", "--max-stack", "Missing.hs", ":nonsense"]
        .iter()
        .fold(ran, |ran, message| ran.fails(0, message));
    assert_eq!(ran.stdout, "1\n");
}

#[test]
fn questions() {
    let lines = ":t mappair (&&)\n:info List\n:browse\n:sapl mappair\n:tree mappair\n:main\n";
    assert_snapshot!(session("Lists.hs", lines).output());
    assert!(session("", ":set +s\n1\n").output().contains(" secs, "));
}

#[test]
fn reload_reads_the_file_again() {
    let lines =
        ":load Lists\ndouble 2\nwriteFile \"Lists.hs\" \"double x = [x, x]\"\n:r\ndouble 2\n";
    assert_eq!(session("", lines).output(), "4\n[2,2]\n");
}

#[test]
fn ctrl_c_interrupts_an_evaluation_and_keeps_the_definitions() {
    let folder = Folder::new();
    let mut command = folder.command(SAPL);
    command.arg("repl").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let lines = "x = 42\nputStrLn \"ready\" >> System.IO.hFlush System.IO.stdout >> print (length [1 ..])\nx\n";
    child.stdin.take().unwrap().write_all(lines.as_bytes()).unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(output.next().unwrap(), "ready");
    folder.shell(&format!("kill -INT {}", child.id())).output();
    assert_eq!(output.collect::<Vec<_>>(), ["42"]);
    assert!(child.wait().unwrap().success());
}
