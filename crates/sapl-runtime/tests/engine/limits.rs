//! Stopping programs that would not stop.

use std::sync::atomic::Ordering;
use std::time::Duration;

use sapl_runtime::graph::{self, Counts, Options};
use sapl_runtime::{Fault, Settings};

use crate::{LISTS, captured, lifted, run_once, run_with};

fn fault(source: &str, adjust: impl FnOnce(&mut Settings)) -> Fault {
    let program = lifted(&format!("{LISTS}{source}"));
    run_with(&program, Options::default(), adjust).1.result.unwrap_err()
}

#[test]
fn the_stack_limit_names_its_flag() {
    let fault = fault("main = length (from 1)", |settings| settings.limits.stack = 1 << 20);
    let expected =
        "stack overflow: the program needs more than 1 MB; raise the limit with --max-stack";
    assert_eq!(fault.to_string(), expected);
}

#[test]
fn the_heap_limit_covers_every_kind_of_cell() {
    for source in [
        "main = let xs = from 1 in sum 0 xs + length xs",
        "main = unpack a = #arrayNew 9223372036854775807 0 0 in 1",
        "main = unpack a = #bytesNew 100000000 0 in 1",
        "main = #integerShiftLeft 1n 9223372036854775807",
        "square !n = square (#integerMult n n)\nmain = square 3n",
        "main = #integerShow (#integerShiftLeft 1n 4000000)",
    ] {
        let fault = fault(source, |settings| settings.limits.heap = 2 << 20);
        assert_eq!(fault, Fault::HeapExhausted { limit: 2 << 20 }, "{source}");
    }
}

const ENDLESS: [&str; 4] = [
    "spin x = spin x\nmain = spin 1",
    "main = join again = jump again in jump again",
    "Box x f = f x\nbox = Box box\nmain = box box",
    "main = ones@(Cons 1 ones)",
];

#[test]
fn an_endless_loop_meets_the_time_limit() {
    for source in ENDLESS {
        let limit = Some(Duration::from_millis(5));
        assert_eq!(fault(source, |settings| settings.limits.time = limit), Fault::TimedOut);
    }
}

#[test]
fn an_endless_loop_is_interrupted_from_another_thread() {
    for source in ENDLESS {
        let interrupt = |settings: &mut Settings| {
            let flag = settings.interrupt.clone();
            std::thread::spawn(move || {
                std::thread::sleep(Duration::from_millis(5));
                flag.store(true, Ordering::Relaxed);
            });
        };
        assert_eq!(fault(source, interrupt), Fault::Interrupted);
    }
}

#[test]
fn arguments_cannot_pile_up_for_ever() {
    let source = "Two x y f = f x y\ntwo = Two two two\nmain = two two";
    assert_eq!(run_once(source), "[a call has more than 65,000 arguments]");
}

#[test]
fn machines_run_side_by_side() {
    std::thread::scope(|scope| {
        for last in [100_000_i64, 200_000, 300_000] {
            scope.spawn(move || {
                let sum = run_once(&format!("{LISTS}main = sum 0 (upto 1 {last})"));
                assert_eq!(sum, (last * (last + 1) / 2).to_string());
            });
        }
    });
}

#[test]
fn the_profile_says_who_reduced_and_who_allocated() {
    let program = lifted(&format!("{LISTS}main = sum 0 (upto 1 10)"));
    let options = Options { count: true, ..Options::default() };
    let (_, profile) = graph::profile(&program, captured().0, options);
    let counts = |name| profile.iter().find(|(id, _)| program.name(*id) == name).unwrap().1;
    // Each of 11 calls makes one selection. A turn of `upto` builds `a + 1`, its tail and a `Cons`.
    assert_eq!(counts("sum"), Counts { reductions: 22, cells: 0 });
    assert_eq!(counts("upto"), Counts { reductions: 22, cells: 30 });
}

#[test]
fn each_switch_costs_cells() {
    let program = lifted(&format!("{LISTS}main = sum 0 (map (add 1) (upto 1 100))"));
    let cells = |flat_calls, curry_marks| {
        let options = Options { flat_calls, curry_marks, count: true };
        run_with(&program, options, |_| {}).1.statistics.cells.unwrap()
    };
    assert!(cells(true, true) < cells(false, true).min(cells(true, false) + 1));
    assert!(cells(false, true).max(cells(true, false)) < cells(false, false));
}
