//! Programs that go wrong stop with a reason.

use std::sync::atomic::Ordering;
use std::time::Duration;

use sapl_ir::Typing;
use sapl_runtime::Fault;

use crate::{TYPINGS, fault};

#[test]
fn ill_formed_programs_are_refused_as_they_run() {
    let values = ["1", "Nil", "(Pair 1 2)", "map", "1.5", "\"text\"", "99999999999999999999n"];
    let uses = [
        ("v + 1", "1"),
        ("#doubleAdd v 1.0", "1.5"),
        ("#integerAdd v v", "1 99999999999999999999n"),
        ("#integerShow v", "1 99999999999999999999n"),
        ("#index8 v 0", "\"text\""),
        ("#arrayLength v", ""),
        ("unpack r = #refRead v 0 in r", ""),
        ("#tag v", "Nil (Pair 1 2)"),
        ("match v { Cons a b -> a }", ""),
        ("match v { True -> 1; False -> 2 }", "Nil"),
        ("v 1", "Nil map"),
        ("unpack a b = v in a", ""),
    ];
    for (body, accepted) in uses {
        for value in values.iter().filter(|value| !accepted.contains(*value)) {
            let source = format!("use v = {body}\napply f x = f x\nmain = apply use {value}");
            let found = fault(&source, Typing::Untyped, |_| {});
            assert!(matches!(found, Fault::Misuse(_)), "{source}: {found}");
        }
    }
}

#[test]
fn an_action_is_not_a_value() {
    let source = "act x = values x\nmain = let t = act t in t + 1";
    assert!(matches!(fault(source, Typing::Untyped, |_| {}), Fault::Misuse(_)));
}

#[test]
fn partial_primitives_are_always_checked() {
    for typing in TYPINGS {
        for body in [
            "1 / n",
            "#integerMod 1n (#intToInteger n)",
            "#index32 \"ab\" (n + 2)",
            "#index8 \"ab\" (n - 1)",
        ] {
            let source = format!("f !n = {body}\nmain = let !r = f 0 in r");
            assert!(matches!(fault(&source, typing, |_| {}), Fault::Misuse(_)), "{body}");
        }
    }
}

#[test]
fn a_value_that_needs_itself_is_a_loop() {
    for source in [
        "main = let x = x + 1 in x",
        "a = b + 1\nb = a + 1\nmain = a",
        "main = let x = y; y = x in x",
    ] {
        assert_eq!(fault(source, Typing::Parametric, |_| {}), Fault::Loop);
    }
}

#[test]
fn an_exception_may_be_uncaught() {
    assert_eq!(
        fault("main = 1 + #raise Nil", Typing::Untyped, |_| {}),
        Fault::Uncaught("`Nil`".into())
    );
}

#[test]
fn the_stack_and_the_heap_have_limits() {
    let limit = 1 << 20;
    let deep = "deep !n = 1 + deep (n + 1)\nmain = deep 0";
    let found = fault(deep, Typing::Parametric, |settings| settings.limits.stack = limit);
    assert_eq!(found, Fault::StackExhausted { limit });
    let hoard = "hoard !n xs = hoard (n + 1) (Cons n xs)\nmain = hoard 0 Nil";
    let found = fault(hoard, Typing::Parametric, |settings| settings.limits.heap = limit);
    assert_eq!(found, Fault::HeapExhausted { limit });
}

#[test]
fn a_loop_that_never_allocates_can_be_stopped() {
    let source = "spin !n = spin (n + 1)\nmain = spin 0";
    let time = Some(Duration::from_millis(30));
    assert_eq!(
        fault(source, Typing::Parametric, |settings| settings.limits.time = time),
        Fault::TimedOut
    );
    let found = fault(source, Typing::Parametric, |settings| {
        let interrupt = settings.interrupt.clone();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(30));
            interrupt.store(true, Ordering::Relaxed);
        });
    });
    assert_eq!(found, Fault::Interrupted);
}
