//! Running, checking and evaluating.

use insta::assert_snapshot;
use serde_json::Value;

use crate::{Folder, LISTS, corpus};

const ECHO: &str = "import System.Environment\nmain = getArgs >>= print";
const WRONG: &str = "main :: IO ()\nmain = putStrLn (not True)\n";

fn statistics(folder: &Folder, line: &str) -> Value {
    serde_json::from_str(&folder.sapl(&format!("run --stats=json {line}")).stderr).unwrap()
}

#[test]
fn everything_after_the_file_is_the_programs() {
    let folder = Folder::with("Echo.hs", ECHO);
    let expected = "[\"--\",\"--help\",\"-O0\",\"run\"]\n";
    assert_eq!(folder.sapl("run -O0 Echo.hs -- --help -O0 run").output(), expected);
    assert_eq!(folder.sapl("Echo.hs -- --help -O0 run").output(), expected);
    assert_eq!(folder.sapl("--engine graph Echo.hs --stats").output(), "[\"--stats\"]\n");
}

#[test]
fn a_program_comes_from_stdin_or_a_script() {
    let folder = Folder::with("script", format!("#!/usr/bin/env sapl\n{ECHO}"));
    assert_eq!(folder.shell("echo 'main = print 42' | sapl run -").output(), "42\n");
    assert_eq!(folder.shell("cp script a; chmod +x a; ./a 'b c'").output(), "[\"b c\"]\n");
}

#[test]
fn imports_are_found_beside_the_file_and_then_in_folders() {
    let folder = Folder::with("app/Main.hs", "import A\nimport B.C\nmain = print (a + c)")
        .and("app/A.hs", "module A where a = 1")
        .and("lib/A.hs", "module A where a = 100")
        .and("lib/B/C.hs", "module B.C where\nc = (\\case () -> 2) ()");
    assert_eq!(folder.sapl("run -i lib -XLambdaCase app/Main.hs").output(), "3\n");
    folder.sapl("run app/Main.hs").fails(1, "Main.hs:2:8");
}

#[test]
fn a_failing_program_keeps_its_output() {
    let folder = Folder::with("Fail.hs", "main = putStr \"before\" >> error \"boom\"")
        .and("Exit.hs", "import System.Exit\nmain = exitWith (ExitFailure 7)");
    assert_eq!(folder.sapl("Fail.hs").fails(1, "boom").stdout, "before");
    folder.sapl("Exit.hs").fails(7, "");
}

#[test]
fn wrong_calls_have_status_2() {
    let folder = Folder::with("Lists.hs", LISTS);
    for (line, message) in [
        ("", "Usage"),
        ("chek Lists.hs", "check"),
        ("run Missing.hs", "cannot read Missing.hs"),
        ("run .", "cannot read ."),
        ("run --max-heap lots Lists.hs", "such as 64k"),
        ("run -X TemplateHaskell Lists.hs", "does not support"),
        ("run --engine native --no-select Lists.hs", "graph reducer"),
        ("compile --emit sapl --only absent Lists.hs", "`absent`"),
        ("compile --format dot Lists.hs", "--emit tree"),
        ("compile Lists.hs -o Lists.hs", "is the source file"),
    ] {
        folder.sapl(line).fails(2, message);
    }
}

#[test]
fn diagnostics_are_drawn_without_colour_in_a_pipe() {
    let folder = Folder::with("Wrong.hs", WRONG).and("wrong.sapl", "f x = (x +\nmain = g 1\n");
    assert!(!folder.sapl("Wrong.hs").fails(1, "Wrong.hs:2:").stderr.contains('\x1b'));
    assert_snapshot!(folder.sapl("wrong.sapl").fails(1, "wrong.sapl:1:11").stderr);
}

#[test]
fn check_gives_warnings_and_json() {
    let folder = Folder::with("Partial.hs", "f (Just x) = x\nmain = print (f (Just 1))")
        .and("Wrong \"x\".hs", WRONG);
    assert_eq!(folder.sapl("Partial.hs").output(), "1\n");
    assert_eq!(folder.sapl("check Partial.hs").fails(0, "Nothing").stdout, "");

    let ran = folder.shell("sapl check --message-format json Wrong*").fails(1, "");
    let message: Value = serde_json::from_str(ran.stdout.lines().next().unwrap()).unwrap();
    assert_eq!(message["severity"], "error");
    assert_eq!(message["file"], "Wrong \"x\".hs");
    assert_eq!(message["line"], 2);
}

#[test]
fn eval_prints_values_and_runs_actions() {
    let folder = Folder::with("Lists.hs", LISTS);
    assert_eq!(folder.shell("sapl eval '-5 + sum [1 .. 100]'").output(), "5045\n");
    assert_eq!(folder.shell("sapl eval 'double 21' Lists.hs").output(), "42\n");
    assert_eq!(folder.shell("echo abc | sapl eval 'interact reverse'").output(), "\ncba");
    folder.shell("sapl eval 'head []'").fails(1, "empty list");
    folder.shell("sapl eval 'double 1'").fails(1, "double");
}

#[test]
fn help_and_completions_know_the_options() {
    let folder = Folder::new();
    assert!(folder.sapl("--help").output().contains("Examples:"));
    assert!(folder.sapl("run --help").output().contains("--max-heap"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(folder.sapl(&format!("completions {shell}")).output().contains("no-curry-marks"));
    }
}

#[test]
fn each_switch_changes_the_work_and_not_the_answer() {
    let folder = Folder::with("hamming.sapl", corpus("sapl/hamming.sapl"));
    let switches = ["--no-select", "--no-inline", "--no-flat-calls", "--no-curry-marks"];
    let work = |chosen: &str| {
        let ran =
            folder.sapl(&format!("run -O0 --engine graph --stats=json {chosen} hamming.sapl"));
        assert_eq!(ran.stdout, "51200000\n", "{chosen}");
        let figures: Value = serde_json::from_str(&ran.stderr).unwrap();
        ["reductions", "cells_claimed", "allocated_bytes"]
            .map(|name| figures[name].as_u64().unwrap())
    };
    for mask in 0..16 {
        let chosen: Vec<_> =
            (0..4).filter(|bit| mask >> bit & 1 == 1).map(|bit| switches[bit]).collect();
        work(&chosen.join(" "));
    }
    let full = work("");
    for switch in switches {
        assert_ne!(work(switch), full, "{switch}");
    }
}

#[test]
fn the_profile_names_the_busiest_function() {
    let source = "fib n = if (n < 2) n (fib (n - 1) + fib (n - 2))\nmain = fib 15";
    let ran = Folder::with("fib.sapl", source).sapl("run -O0 --profile --stats fib.sapl");
    assert!(ran.stderr.lines().nth(1).unwrap().ends_with("fib.sapl:1"), "{ran:#?}");
    assert!(ran.stderr.contains("peak stack"), "{ran:#?}");
}

/// The reductions that `destructor` adds, on a value that `builder` makes of `size`.
fn destructor_cost(encoding: &str, destructor: &str, builder: &str, size: u32) -> u64 {
    let source = corpus(&format!("sapl/encoding-{encoding}.sapl")).replace("main =", "example =");
    // Church's encoding is lazy enough to hide the cost, so the whole result is consumed.
    let consumer = if destructor == "pred" { "toInt" } else { "length" };
    let reductions = |function: &str, size: u32| {
        let main = format!("same x = x\nmain = {consumer} ({function} ({builder} {size}))");
        let folder = Folder::with("cost.sapl", source.clone() + &main);
        statistics(&folder, "-O0 --engine graph cost.sapl")["reductions"].as_u64().unwrap()
    };
    reductions(destructor, size + 1) - reductions("same", size)
}

#[test]
fn destructors_take_constant_time_except_in_churchs_encoding() {
    for (destructor, builder) in [("pred", "count"), ("tail", "upto")] {
        let costs =
            |encoding| [100, 200, 300].map(|n| destructor_cost(encoding, destructor, builder, n));
        for encoding in ["selector", "berarducci"] {
            let [a, b, c] = costs(encoding);
            assert!(a == b && b == c, "{encoding} {destructor}: {a} {b} {c}");
        }
        let [a, b, c] = costs("church");
        assert!(b >= a + 100 && c - b == b - a, "church {destructor}: {a} {b} {c}");
    }
}
