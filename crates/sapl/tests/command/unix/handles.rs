//! Handles that are closed or abandoned.

use std::io::Write;

use super::{ENGINES, Running, program};
use crate::Folder;

const MODES: [&str; 4] = ["", "--engine graph", "-O0 --stress", "--engine graph -O0 --stress"];

#[test]
fn abandoned_handles_give_back_their_descriptors() {
    let folder = program(
        "main = do\n  \
           kept <- openFile \"kept\" WriteMode\n  \
           replicateM_ 200 (readFile \"Main.hs\" >>= hPutStr kept . take 1)\n  \
           replicateM_ 50 (openTempFile \".\" \"scratch\")\n  \
           hFileSize kept >>= print",
    );
    for mode in MODES {
        assert_eq!(
            folder.shell(&format!("ulimit -n 20; sapl run {mode} Main.hs")).output(),
            "200\n"
        );
    }
}

#[test]
fn only_a_handle_that_is_in_use_locks_its_file() {
    let folder = program(
        "main = do\n  \
           openFile \"data\" WriteMode >>= \\handle -> hPutStr handle \"abandoned\"\n  \
           text <- readFile \"data\"\n  \
           writeFile \"data\" \"\" `catch` \\problem -> print (problem :: IOException)\n  \
           putStrLn text",
    );
    for mode in MODES {
        assert_eq!(
            folder.sapl(&format!("run {mode} Main.hs")).output(),
            "data: openFile: resource busy (file is locked)\nabandoned\n"
        );
    }
}

#[test]
fn a_requested_collection_flushes_even_an_old_handle() {
    let folder = program(
        "main = do\n  \
           handle <- openFile \"data\" WriteMode\n  \
           replicateM_ 3 (performMinorGC >> hPutStr handle \"old \")\n  \
           performGC >> putStrLn \"collected\" >> getLine",
    );
    for engine in ENGINES {
        let mut running = Running::start(&mut folder.main(engine));
        running.expect("collected\n");
        assert_eq!(folder.shell("cat data").output(), "old old old ");
    }
}

#[test]
fn output_that_the_collector_loses_is_reported() {
    let folder =
        program("main = openFile \"/dev/full\" WriteMode >>= (`hPutStr` \"lost\") >> performGC");
    for engine in ENGINES {
        folder.sapl(&format!("run {engine} Main.hs")).fails(1, "/dev/full: No space left");
    }
}

#[test]
fn closed_and_abandoned_handles_take_no_memory() {
    let folder = program(
        "main = forever $ do\n  \
           count <- readLn\n  \
           replicateM_ count (appendFile \"/dev/null\" \"x\" >> readFile \"Main.hs\" >>= evaluate)\n  \
           putStrLn \"done\"",
    );
    for engine in ENGINES {
        let mut running = Running::start(&mut folder.main(engine));
        let [before, after] = [2000, 20_000].map(|count| {
            writeln!(running.child.stdin.as_ref().unwrap(), "{count}").unwrap();
            running.expect("done\n");
            let line = format!("grep VmHWM /proc/{}/status | tr -dc 0-9", running.child.id());
            folder.shell(&line).output().parse::<u32>().unwrap()
        });
        assert!(after < before + 4000, "{before} kB, then {after} kB");
    }
}

#[test]
fn a_handle_that_is_only_a_number_stays_as_it_is() {
    let source = "\
Result a b c d e f = f a b c d e
main = unpack first = #fileOpen \"first\" 1 0 in unpack a = #collect 1 0 in
  unpack open = #handlePutText first \"x\" 0 in unpack b = #handleClose first 0 in
  unpack second = #fileOpen \"second\" 1 0 in unpack closed = #handlePutText first \"x\" 0 in
  unpack path = #handlePath first 0 in Result first second open closed (#bytesLength path)";
    let folder = Folder::with("numbers.sapl", source);
    for mode in MODES {
        assert_eq!(
            folder.sapl(&format!("run {mode} numbers.sapl")).output(),
            "Result 3 4 0 (-10) 20\n"
        );
    }
}
