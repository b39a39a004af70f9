//! What the collector keeps, and what it frees.

use sapl_ir::Typing;
use sapl_runtime::graph::Options;
use sapl_runtime::{HeapStatistics, Statistics};

use crate::{LISTS, lifted, run_with};

/// Runs a well-typed program as usual and under stress, and gives the usual statistics.
fn check(source: &str, expected: &str) -> Statistics {
    let mut program = lifted(&format!("{LISTS}{source}"));
    program.typing = Typing::Parametric;
    let [_, usual] = [true, false].map(|stress| {
        let (transcript, outcome) =
            run_with(&program, Options::default(), |settings| settings.heap.stress = stress);
        assert_eq!(transcript, expected);
        outcome.statistics
    });
    usual
}

/// A list of half a million elements takes 12 MB.
fn check_constant_space(source: &str, expected: &str) {
    let Statistics {
        heap: HeapStatistics { peak_live_bytes, allocated_bytes, .. },
        peak_stack_bytes,
        ..
    } = check(source, expected);
    assert!(allocated_bytes > 12 << 20, "{allocated_bytes} bytes allocated");
    assert!(peak_live_bytes < 1 << 20, "{peak_live_bytes} bytes live");
    assert!(peak_stack_bytes < 32 << 10, "{peak_stack_bytes} bytes of stack");
}

#[test]
fn a_dead_slot_keeps_nothing() {
    check_constant_space(
        "f xs = let !n = sum 0 xs in n + 1\nmain = f (upto 1 500000)",
        "125000250001",
    );
}

#[test]
fn a_slot_that_only_another_branch_reads_keeps_nothing() {
    let source = "f c xs = if (c == 0) (1 + sum 0 xs) (2 + length xs)\nmain = f 0 (upto 1 500000)";
    check_constant_space(source, "125000250001");
}

#[test]
fn a_constant_is_freed_while_it_is_consumed() {
    let source = "big = upto 1 500000\nsmall = upto 1 3
main = let !a = sum 0 small in let !b = sum 0 big in a + b + sum 0 small";
    check_constant_space(source, "125000250012");
}

#[test]
fn a_constant_that_waiting_code_mentions_is_kept() {
    let source = "table = upto 1 1000\nlater x = sum x table
main = let pair = Pair table 0 in let f = later in
  let !a = sum 0 table in let !b = length (upto 1 200000) in
  join again !n !total = if (n == 0) (total + f 0 + pair sum2) (jump again (n - 1) (total + sum 0 (upto 1 9000)))
  in jump again 3 (a + b)
sum2 xs n = sum n xs";
    check(source, "123215000");
}

const SPAN: &str = "first p = match p { Pair a b -> a }
second p = match p { Pair a b -> b }
span n xs = select xs (Pair Nil Nil) (\\y ys =
  if (y < n) (let p = span n ys in Pair (Cons y (first p)) (second p)) (Pair Nil xs))
head xs = select xs 0 (\\y ys = y)
both front back = sum 0 front + head back
";

#[test]
fn a_selector_thunk_lets_go_of_the_other_field() {
    let source = format!("{SPAN}main = let p = span 500001 (from 1) in both (first p) (second p)");
    check_constant_space(&source, "125000750001");
}

#[test]
fn selector_thunks_in_a_cycle_are_collected_around() {
    let source = format!(
        "{SPAN}f k = let p = Pair a b; a = second p; b = first p; q = Pair c k; c = first q in
  sum 0 (upto 1 20000) + length (Cons a (Cons c Nil)) + a\nmain = f 1"
    );
    check(&source, "[<<loop>>: a value depends on itself]");
}

#[test]
fn entering_thunks_in_a_loop_takes_no_stack() {
    let source = "count n = (n == 0) 7 (let !m = n - 1 in count m)\nmain = count 1000000";
    check_constant_space(source, "7");
}

#[test]
fn a_deep_stack_is_not_scanned_again_and_again() {
    let source =
        "down n = if (n == 0) (sum 0 (upto 1 100000)) (let p = Pair n n in down (n - 1) + p add)
main = down 200000";
    let statistics = check(source, "45000250000");
    assert!(statistics.peak_stack_bytes > 200_000 * 16);
}

#[test]
fn old_arrays_and_references_keep_young_values() {
    for size in [100, 10_000] {
        let source = format!(
            "fill a r !i s = if (i == 30000) (values 0) (
  unpack x = #arrayWrite a (i % {size}) (Pair i i) s in unpack y = #refWrite r (Pair i 1) s in fill a r (i + 1) s)
total a !i !n = if (i == {size}) n (total a (i + 1) (n + #arrayIndex a i add))
main = let !k = 1 + 1 in unpack a = #arrayNew {size} (Pair k k) 0 in unpack r = #refNew 0 0 in
  unpack b = #arrayNew {size} (Pair k k) 0 in unpack x = fill a r 0 0 in
  unpack y = #arrayCopy a 0 b 1 ({size} - 1) 0 in let !z = sum 0 (upto 1 50000) in
  unpack last = #refRead r 0 in Pair (total b 0 0) (last add)"
        );
        let copied: i64 = (30_000 - size..29_999).map(|index| 2 * index).sum();
        check(&source, &format!("Pair {} 30000", copied + 4));
    }
}

#[test]
fn large_cells_are_freed() {
    let source =
        "churn !n s = if (n == 0) (values n) (unpack b = #bytesNew 1000000 s in churn (n - 1) s)
main = unpack n = churn 300 0 in n";
    assert!(check(source, "0").heap.peak_bytes < 8 << 20);
}

#[test]
fn a_cache_lets_go_of_what_grows_large() {
    let source = "main = unpack cache = #cacheNew 0 in let xs = upto 1 1500000 in
  unpack x = #arrayWrite cache 0 xs 0 in let !n = sum 0 xs in unpack kept = #arrayRead cache 0 0 in Pair n kept";
    check(source, "Pair 1125000750000 False");
}

/// Puts a list in one memo and a pair in another, extends the list to 1,500,000 elements with `walk`
/// while nothing else holds its start, and gives the pair and whether the list is still there.
fn memos_after(walk: &str) -> String {
    let source = format!(
        "{LISTS}{walk}
main = unpack memo = #memoNew 0 in unpack small = #memoNew 0 in
  unpack x = #arrayWrite small 0 (Pair 1 2) 0 in
  let xs = upto 1 1500000 in unpack y = #arrayWrite memo 0 (Pair xs 0) 0 in
  let !n = walk memo xs in unpack kept = #memoRead memo 0 in unpack pair = #memoRead small 0 in
  Pair pair (match kept {{ Pair a b -> True; _ -> False }})"
    );
    run_with(&lifted(&source), Options::default(), |_| {}).0
}

#[test]
fn a_memo_drops_a_stream_but_not_a_trifle() {
    assert_eq!(memos_after("walk memo xs = sum 0 xs"), "Pair (Pair 1 2) False");
}

#[test]
fn a_memo_keeps_what_is_used_as_it_grows() {
    let walk = "walk memo xs = select xs 0 (\\y ys = unpack z = #memoRead memo 0 in walk memo ys)";
    assert_eq!(memos_after(walk), "Pair (Pair 1 2) True");
}
