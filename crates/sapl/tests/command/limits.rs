//! Programs that are ill-formed, too large or endless.

use crate::Folder;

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
