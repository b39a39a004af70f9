//! What programs reduce to.

use crate::{LISTS, run, run_once};

fn with_lists(source: &str) -> String {
    run(&format!("{LISTS}{source}"))
}

#[test]
fn prints_names_and_evaluated_arguments() {
    assert_eq!(with_lists("main = map (sub 0) (upto 0 2)"), "Cons 0 (Cons (-1) (Cons (-2) Nil))");
    assert_eq!(
        with_lists("main = Pair (map (Cons (1 + 1))) (Cons 1 Nil 5)"),
        "Pair (map (Cons 2)) (Cons 1 Nil 5)"
    );
    assert_eq!(run("main = 0 - 5"), "-5");
    assert_eq!(
        with_lists(r#"main = Pair "a\n" (Pair 1.5 (-99999999999999999999n))"#),
        r#"Pair "a\n" (Pair 1.5 (-99999999999999999999))"#
    );
}

#[test]
fn applies_functions_to_more_and_fewer_arguments() {
    assert_eq!(run("twice f x = f (f x)\nmain = twice twice twice (add 1) 0"), "16");
    assert_eq!(run("f a = g a\ng a b c = h\nh a b = a - b\nmain = f 1 2 3 10 4"), "6");
    assert_eq!(with_lists("main = Cons 1 2 0 (\\a b c -> a + b + c) 4"), "7");
    assert_eq!(with_lists("id x = x\nmain = Pair 1 2 (id Cons) 0 sub"), "-1");
}

#[test]
fn arguments_change_places() {
    let source =
        "f !n a b c = if (n == 0) (a * 100 + b * 10 + c) (f (n - 1) b c a)\nmain = f 4 1 2 3";
    assert_eq!(run(source), "231");
    let source =
        "main = join j !n a b = match n { 0 -> a - b; _ -> jump j (n - 1) b a } in jump j 3 1 5";
    assert_eq!(run(source), "4");
}

#[test]
fn int_wraps_at_64_bits() {
    assert_eq!(run("main = 4611686018427387903 + 1"), "4611686018427387904");
    assert_eq!(run("main = 9223372036854775807 + 1"), "-9223372036854775808");
    assert_eq!(
        run("main = match (4611686018427387904 * 1) { 4611686018427387904 -> 1; _ -> 2 }"),
        "1"
    );
    assert_eq!(run("main = if (4611686018427387904 > 1) ((-7) / 2 * 10 + 7 % (-2)) 0"), "-41");
}

#[test]
fn recursive_bindings_share() {
    let source = "nth n xs = xs 0 (\\y ys -> if (n == 0) y (nth (n - 1) ys))
f k = let a = Cons k b; b = c; c = Cons 2 (map (add 1) a) in nth 101 a
main = f 1";
    assert_eq!(with_lists(source), "52");
}

#[test]
fn selectors_match_by_shape() {
    let source = "No f g = f\nT0 a b c d e = a\nT1 x a b c d e = b x\nT2 a b c d e = c\nT4 a b c d e = e
U1 x a b c d e = b x
f x = match x { Nil -> 1; _ -> 2 }
g x = match x { T0 -> 1; T1 y -> y; T2 -> 3; T4 -> 5; _ -> 0 }
main = map f (Cons No (Cons Nil (Cons 3 (Cons False Nil)))) 0 (\\a b -> Pair (Cons a b) (map g (Cons (U1 7) (Cons (T1 8) (Cons T4 (Cons f Nil))))))";
    let expected =
        "Pair (Cons 1 (Cons 1 (Cons 2 (Cons 2 Nil)))) (Cons 7 (Cons 8 (Cons 5 (Cons 0 Nil))))";
    assert_eq!(with_lists(source), expected);
}

#[test]
fn returns_several_values() {
    let source = "f a b = values b a (a + b)\nmain = unpack x y z = f 1 2 in x * 100 + y * 10 + z";
    assert_eq!(run(source), "213");
    assert_eq!(
        run("f s = values 4\nmain = let t = f 0 in unpack x = t in unpack y = t in x + y"),
        "8"
    );
}

#[test]
fn a_thunk_raises_again() {
    let source = "boom = 1 + #raise 7
try x s = #catch (\\s -> let !y = x in values y) (\\e s -> values (e * 2)) s
main = let t = 1 + boom in unpack a = try t 0 in unpack b = try t 0 in unpack c = try 1 0 in a + b + c";
    assert_eq!(run(source), "29");
    assert_eq!(run("main = 1 + #raise 7"), "[uncaught exception: the number 7]");
}

#[test]
fn ill_formed_programs_fault() {
    assert_eq!(run("main = 1 2"), "[the number 1 is applied to an argument]");
    assert_eq!(run("f x = x + 1\nmain = f + 1"), "[`add` needs an Int, but was given a function]");
    assert_eq!(run("main = match 3 { 1 -> 2 }"), "[no alternative matches the number 3]");
    assert_eq!(run("main = 1 / 0"), "[divide by zero]");
    assert_eq!(
        run("main = #arrayIndex 1 0"),
        "[`arrayIndex` needs an array, but was given the number 1]"
    );
    assert_eq!(run("main = #index32 \"ab\" 2"), "[index 2 is outside an array of length 2]");
    assert_eq!(
        run_once("main = unpack a = 1 in a"),
        "[`unpack` needs a result of 1 values, but was given the number 1]"
    );
}

#[test]
fn a_value_that_needs_itself_is_a_loop() {
    for source in ["main = main + 1", "main = let a = b; b = a in a", "main = x@(x + 1)"] {
        assert_eq!(run(source), "[<<loop>>: a value depends on itself]");
    }
}

#[test]
fn the_corpus_runs() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../../corpus/sapl");
    for name in ["annotated", "hamming", "peano"] {
        let read = |extension| {
            std::fs::read_to_string(folder.join(name).with_extension(extension)).unwrap()
        };
        assert_eq!(run(&read("sapl")), read("stdout").trim_end());
    }
}
