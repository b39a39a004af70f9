//! Programs that must fit in a little memory, and deep stacks.

use crate::{TYPINGS, prints, run};

/// Runs within 8 MB of heap and 12 MB of stack.
#[track_caller]
fn fits(source: &str, expected: &str) {
    for typing in TYPINGS {
        let (output, outcome) = run(source, typing, |settings| {
            (settings.limits.heap, settings.limits.stack) = (8 << 20, 12 << 20);
        });
        assert_eq!((outcome.result, output.trim_end()), (Ok(0), expected), "{typing:?}");
    }
}

#[test]
fn tail_calls_take_no_stack() {
    let source = "
even !n = if (n == 0) True (via odd (n - 1))
odd !n = if (n == 0) False (even (n - 1))
via f !n = f n
main = even 1000001";
    fits(source, "False");
}

#[test]
fn a_constant_is_freed_while_it_is_consumed() {
    fits("numbers = upto 1 1000000\nmain = 1 + sum 0 numbers", "500000500001");
}

#[test]
fn a_constant_is_kept_for_code_that_has_yet_to_run() {
    let source = "
numbers = upto 1 100
later = sum 0 numbers
again !n = match n { 0 -> 0; _ -> sum 0 numbers + sum 0 (upto 1 2000) + again (n - 1) }
main = let f = (\\x -> x + later) in let !a = again 3 in let !b = sum 0 (upto 1 5000) in f (a - b)";
    prints(source, "-6479300");
}

#[test]
fn a_chain_of_thunks_that_end_in_each_other_is_a_loop() {
    let source = "
append xs ys = match xs { Nil -> ys; Cons z zs -> Cons z (append zs ys) }
skip !n = match n { 0 -> Cons 7 Nil; _ -> append Nil (skip (n - 1)) }
main = sum 0 (skip 1000000)";
    fits(source, "7");
}

#[test]
fn squeezed_thunks_keep_their_values() {
    let source = "
chain !n = match n { 0 -> Cons (sum 0 (upto 1 500)) Nil;
  _ -> let rest = chain (n - 1) in Cons (first rest) rest }
first xs = match xs { Cons y ys -> let !waste = sum 0 (upto 1 3) in y }
main = sum 0 (chain 2000)";
    prints(source, "250625250");
}

#[test]
fn a_selector_does_not_hold_the_other_component() {
    let source = "
first p = match p { Pair a b -> a }
second p = match p { Pair a b -> b }
split xs = match xs { Nil -> Pair Nil 5; Cons y ys -> let p = split ys in Pair (Cons y (first p)) (second p) }
use p = let b = second p in let !a = sum 0 (first p) in a + b
main = use (split (upto 1 1000000))";
    fits(source, "500000500005");
}

#[test]
fn a_deep_stack_keeps_its_roots() {
    let source = "
down !n = match n { 0 -> 0; _ -> let xs = Cons n Nil in let !r = down (n - 1) in sum r xs + sum 0 (upto 1 3) }
waves !n = match n { 0 -> 0; _ -> down (n * 700) + waves (n - 1) }
main = waves 5";
    prints(source, "13543250");
}
