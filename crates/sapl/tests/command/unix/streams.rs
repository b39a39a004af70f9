//! When output appears, and streams that are set not to block.

use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::Stdio;

use super::{ENGINES, PATIENCE, Running, piped, program, until};
use crate::SAPL;

/// Our end of a connection, and an end for the child that never blocks.
fn non_blocking() -> (UnixStream, Stdio) {
    let (ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    ours.set_read_timeout(Some(PATIENCE)).unwrap();
    (ours, OwnedFd::from(theirs).into())
}

fn numbers(count: u32) -> String {
    (1..=count).map(|number| format!("{number}\n")).collect()
}

#[test]
fn input_that_does_not_block_is_waited_for() {
    let folder = program("main = putStrLn \"ready\" >> interact (unlines . map reverse . lines)");
    for engine in ENGINES {
        let (mut input, stdin) = non_blocking();
        let mut running = Running::start(folder.main(engine).stdin(stdin));
        running.expect("ready\n");
        running.await_sleep();
        input.write_all(b"one\n").unwrap();
        running.expect("eno\n");
        drop(input);
        running.succeeds();
    }
}

#[test]
fn the_commands_own_input_is_waited_for() {
    for (arguments, text) in [(&["run", "-"][..], "main = print 42\n"), (&["repl"], "6 * 7\n")] {
        let (folder, (mut input, stdin)) = (crate::Folder::new(), non_blocking());
        let mut running = Running::start(piped(folder.command(SAPL)).args(arguments).stdin(stdin));
        running.await_sleep();
        input.write_all(text.as_bytes()).unwrap();
        drop(input);
        running.expect("42\n");
        running.succeeds();
    }
}

#[test]
fn output_that_does_not_block_is_waited_for() {
    let folder = program("main = writeFile \"ready\" \"\" >> mapM_ print [1 .. 100000 :: Int]");
    for engine in ENGINES {
        let ((mut output, stdout), mut found) = (non_blocking(), String::new());
        let mut running = Running::start(folder.main(engine).stdout(stdout));
        until(|| std::fs::remove_file(folder.path("ready")).ok());
        running.await_sleep();
        output.read_to_string(&mut found).unwrap();
        assert!(found == numbers(100_000));
        running.succeeds();
    }
}

#[test]
fn a_timed_wait_for_input_sleeps() {
    let folder = program(
        "main = forM_ [0, 20, maxBound] (hWaitForInput stdin >=> print) >> getLine >>= putStrLn",
    );
    for engine in ENGINES {
        let mut running = Running::start(&mut folder.main(engine));
        running.expect("False\nFalse\n");
        running.await_sleep();
        running.child.stdin.as_ref().unwrap().write_all(b"late\n").unwrap();
        running.expect("True\nlate\n");
        running.succeeds();
    }
}

#[test]
fn a_question_is_shown_before_its_answer_is_awaited() {
    let folder = program("main = putStr \"Name? \" >> getLine >>= putStrLn");
    for engine in ENGINES {
        // With no timers allowed, nothing but the wait can show it.
        let line = format!("ulimit -i 0; exec \"$0\" run {engine} Main.hs");
        let mut running = Running::start(piped(folder.command("bash")).args(["-c", &line, SAPL]));
        running.expect("Name? ");
        running.child.stdin.as_ref().unwrap().write_all(b"Ada\n").unwrap();
        running.expect("Ada\n");
        running.succeeds();
    }
}

#[test]
fn a_lazy_string_is_shown_as_far_as_it_is_known_before_it_waits() {
    let folder = program(
        "main = getContents >>= \\text -> putStrLn (concat [\"> \" ++ line | line <- lines text] ++ \".\")",
    );
    for mode in ["", "-O0", "--engine graph"] {
        let mut running = Running::start(&mut folder.main(mode));
        for line in ["one".into(), "long".repeat(1000), "two".into()] {
            writeln!(running.child.stdin.as_ref().unwrap(), "{line}").unwrap();
            running.expect(&format!("> {line}"));
        }
        running.child.stdin = None;
        running.expect(".\n");
        running.succeeds();
    }
}

#[test]
fn output_and_errors_keep_their_order() {
    let folder = program("main = forM_ \"abc\" $ \\c -> putChar c >> hPutStr stderr \"-\"");
    for engine in ENGINES {
        assert_eq!(folder.shell(&format!("sapl run {engine} Main.hs 2>&1")).output(), "a-b-c-");
    }
}

#[test]
fn output_appears_while_the_program_computes() {
    let folder =
        program("main = putStr \"one \" >> getLine >> putStr \"two\" >> print (spin (-1))");
    for engine in ENGINES {
        let mut running = Running::start(&mut folder.main(engine));
        running.expect("one ");
        running.child.stdin.as_ref().unwrap().write_all(b"\n").unwrap();
        running.expect("two");
    }
}

#[test]
fn timed_writes_neither_lose_nor_repeat_output() {
    let folder = program(
        "main = getArgs >>= \\[pause] -> forM_ [1 .. 20000] $ \\n -> print (n + spin (read pause + n `mod` 2))",
    );
    for (engine, pause) in ENGINES.into_iter().zip([20_000, 1000]) {
        assert!(folder.sapl(&format!("run {engine} Main.hs {pause}")).output() == numbers(20_000));
    }
}

#[test]
fn a_failure_to_write_early_is_not_forgotten() {
    let folder = program("main = putStr \"lost\" >> hPutStr stderr \"said\"")
        .and("Echo.hs", "main = interact id");
    for engine in ENGINES {
        let line = format!("sapl run {engine} Main.hs > /dev/full");
        folder.shell(&line).fails(1, "saidsapl: cannot write the output");
        let line = format!("yes 2> /dev/null | sapl run {engine} Echo.hs | head -1");
        assert_eq!(folder.shell(&line).output(), "y\n");
    }
}
