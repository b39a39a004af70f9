//! Sharing, the stores, streams and limits.

use super::{ENGINES, PLENTY, c_output, count, lucid, output, run_c, run_within};
use crate::{Engine, Outcome, Stop};

fn educe(text: &str, max_heap: usize) -> (String, Outcome) {
    run_within(&lucid(text), Engine::Eduction, max_heap, PLENTY)
}

fn stream(text: &str) -> String {
    output(&lucid(text), Engine::Eduction).trim().replace('\n', " ")
}

#[test]
fn an_unused_argument_costs_nothing() {
    let with = educe("f(100,1) where f(x,y) = if x<1 then 0 else f(x-1, f(x,y+1)); end", PLENTY).1;
    let without = educe("f(100) where f(x) = if x<1 then 0 else f(x-1); end", PLENTY).1;
    assert_eq!((with.counts, with.sizes), (without.counts, without.sizes));
}

#[test]
fn arguments_locals_and_constants_are_shared() {
    let constants: String = (1..=60).map(|i| format!("c{i} = c{0} + c{0};", i - 1)).collect();
    for text in [
        "f(60) where f(n) = if n == 0 then 1 else double(f(n-1)); double(x) = x + x; end",
        "f(60) where f(n) = if n == 0 then 1 else (x + x where x = f(n-1) end); end",
        &format!("c60 where c0 = 1; {constants} end"),
    ] {
        ENGINES
            .into_iter()
            .for_each(|engine| assert_eq!(output(&lucid(text), engine), "1152921504606846976\n"));
    }
}

#[test]
fn a_function_parameter_is_not_followed_back_at_each_call() {
    let cost = |n, engine, name| {
        let text = format!(
            "sum(sq, {n}) where sum(f,n) = if n == 0 then 0 else f(n) + sum(f,n-1); sq(x) = x*x end"
        );
        count(&run_within(&lucid(&text), engine, PLENTY, PLENTY).1, name)
    };
    assert!(cost(2000, Engine::Eduction, "steps") < 3 * cost(1000, Engine::Eduction, "steps"));
    assert!(
        cost(2000, Engine::Records, "arguments_evaluated")
            < 3 * cost(1000, Engine::Records, "arguments_evaluated")
    );
}

#[test]
fn what_does_not_vary_with_time_is_worked_out_once() {
    let fib = "fib(n) = if n<2 then 1 else fib(n-1)+fib(n-2)";
    let once = educe(&format!("fib(15) where {fib} end"), PLENTY).1;
    let (text, often) =
        educe(&format!("f(fib(15)) where f(k) = k + t; t = 0 fby t+1; {fib} end"), PLENTY);
    assert_eq!(text.lines().last(), Some("996"));
    assert!(count(&often, "steps") < 2 * count(&once, "steps"));
}

#[test]
fn stream_operators() {
    assert_eq!(stream("f where f = 0 fby 1 fby f + next f; end"), "0 1 1 2 3 5 8 13 21 34");
    assert_eq!(
        stream("first next t + t @ t * t where t = 0 fby t + 1; end"),
        "1 2 5 10 17 26 37 50 65 82"
    );
    assert_eq!(stream("if t < 3 then t / 2 else eod fi where t = 0 fby t + 1 end"), "0.0 0.5 1.0");
    assert_eq!(stream("(t attime 7) > 6 and not false where t = 0 fby t + 1 end"), "true");
    let sums =
        "twice(sum, 1) where twice(f, x) = f(f(x)); sum(x) = s where s = x fby s + next x end; end";
    assert_eq!(stream(sums), "1 3 6 10 15 21 28 36 45 55");
    assert!(matches!(educe("(1 fby 2) @ -1", PLENTY).1.result, Err(Stop::Failed(_))));
}

#[test]
fn old_values_retire_and_the_young_stay() {
    let text = "scan(0, 200) where
        scan(from, n) = if n == 0 then 0 else (f @ from + 500) + scan(from + 500, n - 1);
        f = 0 fby 1 fby (f + next f) mod 1000;
    end";
    let ((expected, roomy), (found, tight)) = (educe(text, PLENTY), educe(text, 1 << 19));
    assert_eq!(found, expected);
    assert_eq!(count(&roomy, "retired"), 0);
    assert!(
        count(&tight, "retired") > 50_000 && count(&tight, "steps") < 2 * count(&roomy, "steps")
    );
    assert!(tight.sizes[0].1 <= 1 << 19);
    let in_c = run_c(&lucid(text), Engine::Eduction, &["-DMAX_HEAP=1"]);
    assert_eq!(String::from_utf8(in_c.stdout).unwrap(), expected);
}

#[test]
fn deep_recursion_works_or_reports_its_limit() {
    let deep = lucid("f(200000) where f(n) = if n == 0 then 0 else 1 + f(n-1); end");
    let endless = lucid("f(0) where f(n) = 1 + f(n); end");
    for engine in ENGINES {
        assert_eq!(output(&deep, engine), "200000\n");
        assert_eq!(c_output(&deep, engine), "200000\n");
        assert!(matches!(
            run_within(&endless, engine, PLENTY, 1 << 20).1.result,
            Err(Stop::StackExhausted)
        ));
        let stopped = run_c(&endless, engine, &["-DMAX_STACK=1"]);
        assert_eq!(stopped.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&stopped.stderr).contains("stack overflow"));
    }
    let cramped = run_within(&deep, Engine::Eduction, 1 << 16, PLENTY).1;
    assert!(matches!(cramped.result, Err(Stop::HeapExhausted)));
}
