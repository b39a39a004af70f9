//! Ctrl-C and `SIGTERM`.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;

use super::{ENGINES, HANG_UP, INTERRUPT, Running, TERMINATE, piped, program, until};
use crate::SAPL;

#[test]
fn ctrl_c_stops_a_loop_that_does_not_allocate_and_keeps_what_was_written() {
    let folder = program(
        "main = withFile \"log\" WriteMode $ \\log ->\n  \
         hPutStr log \"kept\" >> putStrLn \"ready\" >> print (spin (-1))",
    );
    for engine in ENGINES {
        let mut running = Running::start(&mut folder.main(engine));
        running.expect("ready\n");
        running.interrupt();
        assert_eq!(folder.shell("cat log && rm log").output(), "kept");
    }
}

#[test]
fn ctrl_c_stops_every_kind_of_wait() {
    for wait in ["getLine", "hWaitForInput stdin 1000000", "putStr (cycle \"no one reads this\")"] {
        let folder = program(&format!("main = writeFile \"ready\" \"\" >> {wait}"));
        for engine in ENGINES {
            let mut running = Running::start(&mut folder.main(engine));
            until(|| std::fs::remove_file(folder.path("ready")).ok());
            running.await_sleep();
            // The last flush may meet the full pipe again, and then there is no time for a message.
            let said = running.dies_by(INTERRUPT);
            assert!(said == "sapl: interrupted\n" || wait.starts_with("putStr"), "{wait}: {said}");
        }
    }
}

#[test]
fn a_status_of_130_is_no_signal() {
    let folder =
        crate::Folder::with("Exit.hs", "import System.Exit\nmain = exitWith (ExitFailure 130)");
    folder.sapl("Exit.hs").fails(130, "");
}

#[test]
fn signals_arrive_when_the_stack_is_all_but_full() {
    let folder = program(
        "deep :: Int -> Int -> Int\n\
         deep turns n = if n == 0 then spin turns else deep turns (n - 1) `div` 2 + n\n\
         main = getArgs >>= \\[turns, n] -> putStrLn \"ready\" >> print (deep (read turns) (read n))",
    );
    for engine in ENGINES {
        let options = format!("{engine} --max-stack 32k");
        let (mut fits, mut overflows) = (0, 4096);
        while overflows - fits > 8 {
            let depth = (fits + overflows) / 2;
            match folder.sapl(&format!("run {options} Main.hs 5000 {depth}")).status {
                Some(0) => fits = depth,
                _ => overflows = depth,
            }
        }
        assert!(fits > 0 && overflows < 4096);
        let mut running = Running::start(folder.main(&options).args(["-1", &fits.to_string()]));
        running.expect("ready\n");
        running.interrupt();
    }
}

#[test]
fn termination_writes_the_output_first() {
    // With no timers allowed, nothing but the signal can write it.
    let folder =
        program("main = putStr \"unfinished\" >> writeFile \"ready\" \"\" >> print (spin (-1))");
    for (engine, signal) in [(ENGINES[0], TERMINATE), (ENGINES[1], TERMINATE), ("", HANG_UP)] {
        let line = format!("ulimit -i 0; exec env --default-signal \"$0\" run {engine} Main.hs");
        let mut running = Running::start(piped(folder.command("bash")).args(["-c", &line, SAPL]));
        until(|| std::fs::remove_file(folder.path("ready")).ok());
        assert_eq!(running.dies_by(signal), "");
        running.expect("unfinished");
    }
}

#[test]
fn termination_does_not_wait_for_ever_on_a_full_pipe() {
    let folder = program("main = writeFile \"ready\" \"\" >> putStr (cycle \"no one reads this\")");
    let runs = ENGINES.map(|engine| {
        let running = Running::start(&mut folder.main(engine));
        until(|| std::fs::remove_file(folder.path("ready")).ok());
        running.await_sleep();
        running.signal(TERMINATE);
        running
    });
    for mut running in runs {
        assert_eq!(running.end().0.signal(), Some(TERMINATE));
    }
}

#[test]
fn a_signal_that_the_parent_ignores_stays_ignored() {
    let folder = program("main = putStrLn \"ready\" >> getLine >>= putStrLn");
    let line = "trap '' HUP; exec \"$0\" Main.hs";
    let mut running = Running::start(piped(folder.command("sh")).args(["-c", line, SAPL]));
    running.expect("ready\n");
    running.signal(HANG_UP);
    running.child.stdin.as_ref().unwrap().write_all(b"alive\n").unwrap();
    running.expect("alive\n");
    running.succeeds();
}

#[test]
fn an_intensional_engine_dies_by_ctrl_c_too() {
    let folder = crate::Folder::with("ones.lucid", "n where n = 1 fby n; end");
    let mut running =
        Running::start(piped(folder.command(SAPL)).args(["ones.lucid", "1000000000000"]));
    running.expect("1");
    running.dies_by(INTERRUPT);
}
