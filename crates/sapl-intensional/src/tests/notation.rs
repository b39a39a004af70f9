//! The papers' worked examples, the ways into the class, and the refusals.

use insta::assert_snapshot;

use super::{ENGINES, lucid, output, sapl};
use crate::{Intensional, Refusal};

const SECOND_ORDER: &str =
    "main = f inc 2\nf g y = g y * apply g y\napply h x = h x\ninc a = a + 1";

fn transformed(text: &str, result: &str) -> String {
    let program = sapl(text).unwrap();
    ENGINES.into_iter().for_each(|engine| assert_eq!(output(&program, engine).trim(), result));
    format!("{text}\n-----\n{}", program.nvil())
}

fn refused(result: Result<Intensional, Refusal>) -> String {
    let refusal = result.unwrap_err();
    let place = refusal.place.as_ref().unwrap();
    format!("{}:{}: {}: {}\n", place.line, place.column, refusal.title, refusal.reason)
}

#[test]
fn eduction_paper() {
    let programs = [
        "fib(4) where fib(n) = if n<2 then 1 else fib(n-1)+fib(n-2); end",
        "apply(sq,2) where apply(f,x) = f(x); sq(y) = y*y; end",
        "f(100,1) where f(x,y) = if(x<1) then 0 else f(x-1, f(x,y+1)); end",
    ];
    assert_snapshot!(
        programs.map(|text| format!("{text}\n-----\n{}", lucid(text).nvil())).join("\n")
    );
}

#[test]
fn records_paper() {
    let records = sapl(SECOND_ORDER).unwrap().lar().unwrap();
    assert_snapshot!(format!("{}-----\n{records}", transformed(SECOND_ORDER, "9")));
}

#[test]
fn local_functions_are_lifted_and_local_values_shared() {
    assert_snapshot!(transformed(
        "main = f 3\nf n = let k = n * n; go = \\i -> if (i == 0) k (k + go (i - 1)) in go n",
        "36"
    ));
}

#[test]
fn functions_that_return_functions_are_expanded() {
    assert_snapshot!(transformed(
        "main = pick (1 < 2) 5 + twice inc 0\npick c = if c inc (\\x -> x * 2)\ninc = add 1\ntwice f = \\x -> f (f x)",
        "8"
    ));
}

#[test]
fn a_function_is_copied_for_each_order() {
    assert_snapshot!(transformed(
        "main = use inc 1 + use at2 inc\nuse f x = f x\ninc n = n + 1\nat2 g = g 2 + 0",
        "5"
    ));
}

#[test]
fn refusals() {
    let programs = [
        "main = f sq 4\nf s x = if (x <= 1) (s x) (f (plus (s x)) (x - 1))\nsq y = y * y\nplus a b = a + b",
        "main = f 1\nf n = twice (\\x -> x + n) 0\ntwice f x = f (f x)",
        "Nil = \\f g -> f\nCons x xs = \\f g -> g x xs\nlength ys = ys 0 (\\x xs -> 1 + length xs)\nmain = length (Cons 1 Nil)",
        "Pair a b = \\f -> f a b\nsum p = p add + 0\nmain = sum (Pair 1 2)",
        "Nil = \\f g -> f\nmain = Nil",
        "main = unpack r = #handlePut 1 'a' 0 in 0",
        "main = f True\nf x = x + 1",
        "main = #charUpper 97",
    ];
    let lucid = [
        "x where x = y; end",
        "x where x = 1; x = 2; end",
        "1 + + 2",
        "f(1",
        "1 $ 2",
        "true + 1",
        "1.5 div 2",
    ];
    let deep = refused(Intensional::from_lucid("", &"(".repeat(2000)));
    let sapl = programs.map(|text| format!("{text}\n=> {}", refused(sapl(text))));
    let lucid =
        lucid.map(|text| format!("{text}\n=> {}", refused(Intensional::from_lucid("", text))));
    assert_snapshot!([sapl.join("\n"), lucid.join("\n"), deep].join("\n"));
}

#[test]
fn a_type_that_doubles_is_refused_quickly() {
    let text = format!("i x = if True x x\nmain = {} 1", ["i"; 40].join(" "));
    assert!(refused(sapl(&text)).contains("too large"));
}

#[test]
fn records_refuse_streams() {
    assert!(lucid("1 fby 2").lar().unwrap_err().title.contains("streams"));
}
