//! Programs that are ill-formed, too large or endless.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{Folder, SAPL};

const ENGINES: [&str; 2] = ["", "--engine graph"];

#[test]
fn runaway_programs_meet_a_limit_that_names_its_flag() {
    let folder = Folder::with("Deep.hs", "main = print (foldr (+) 0 [1 ..])")
        .and("Wide.hs", "main = print (length (reverse [1 ..]))");
    for engine in ENGINES {
        folder.sapl(&format!("run {engine} --max-stack 4M Deep.hs")).fails(1, "--max-stack");
        folder.sapl(&format!("run {engine} --max-heap 16M Wide.hs")).fails(1, "--max-heap");
    }
}

#[test]
fn ill_formed_sapl_is_an_error() {
    for main in ["1 2", "add 1 add", "select 3 1 2", "#arrayLength 5", "1 / 0", "x@(x + 1)"] {
        let folder = Folder::with("wrong.sapl", format!("main = {main}"));
        for options in ["", "-O0", "--engine graph", "--engine graph -O0"] {
            folder.sapl(&format!("run {options} wrong.sapl")).fails(1, "sapl: ");
        }
    }
}

#[test]
fn a_million_parentheses_are_refused_briefly() {
    let text = format!("main = {}1{}", "(".repeat(1_000_000), ")".repeat(1_000_000));
    for name in ["Deep.hs", "deep.sapl"] {
        let ran = Folder::with(name, &text).sapl(name).fails(1, &format!("{name}:1:"));
        assert!(ran.stderr.len() < 1000);
    }
}

#[test]
fn the_deepest_sapl_that_is_accepted_runs() {
    let depth = sapl_ir::NESTING_LIMIT - 10;
    let text = format!("f x = x + 1\nmain = {}0{}", "f (".repeat(depth), ")".repeat(depth));
    let folder = Folder::with("deep.sapl", text);
    assert_eq!(folder.sapl("run --engine graph deep.sapl").output(), format!("{depth}\n"));
}

#[cfg(target_os = "linux")]
#[test]
fn two_gigabytes_of_address_space_are_enough() {
    let folder = Folder::with("Sum.hs", "main = print (sum (reverse [1 .. 100000]))");
    for engine in ENGINES {
        let line = format!("ulimit -v 2000000; sapl run {engine} Sum.hs");
        assert_eq!(folder.shell(&line).output(), "5000050000\n");
    }
}

#[test]
fn ctrl_c_stops_a_loop_that_does_not_allocate() {
    let source = "import System.IO\nspin :: Int -> Int\nspin n = if n < 0 then n else spin (n `mod` 9 + 1)\n\
                  main = putStrLn \"ready\" >> hFlush stdout >> getContents >>= print . spin . length";
    let folder = Folder::with("Spin.hs", source);
    for engine in ENGINES {
        let mut command = folder.command(SAPL);
        command.args(engine.split_whitespace()).arg("Spin.hs");
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        stdout.read_line(&mut String::new()).unwrap();
        folder.shell(&format!("kill -INT {}", child.id())).output();
        assert_eq!(child.wait().unwrap().code(), Some(130));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_stops_a_wait_for_input() {
    let source = "import System.IO\nmain = putStrLn \"ready\" >> hFlush stdout >> getLine";
    let folder = Folder::with("Wait.hs", source);
    for engine in ENGINES {
        let mut command = folder.command(SAPL);
        command.args(engine.split_whitespace()).arg("Wait.hs").stdin(Stdio::piped());
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        // The signal is sent once every thread sleeps, and the input stays open until all have ended.
        let until = |state: &str| {
            let states = format!("cut -d' ' -f3 /proc/{}/task/*/stat", child.id());
            let all = format!("! {states} 2>/dev/null | grep -qv {state}");
            folder
                .shell(&format!("for _ in $(seq 1200); do {all} && exit; sleep 0.05; done; exit 1"))
        };
        until("S").output();
        folder.shell(&format!("kill -INT {}", child.id())).output();
        until("Z").output();
        assert_eq!(child.wait().unwrap().code(), Some(130));
    }
}
