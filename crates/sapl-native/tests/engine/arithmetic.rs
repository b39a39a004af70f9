//! Inline arithmetic at the edges of its fast paths, against Rust's.

use sapl_ir::Typing;

use crate::{prints, run};

#[rustfmt::skip]
const EDGES: [i64; 24] = [
    0, 1, -1, 2, -2, 3, 7, -7, 10, 64, -65, 1_000_000_007, (1 << 31) - 1, 1 << 31, 1 << 32,
    -(1 << 32), (1 << 62) - 1, 1 << 62, -(1 << 62), -(1 << 62) - 1, i64::MAX - 1, i64::MAX,
    i64::MIN + 1, i64::MIN,
];

fn floor_quotient(left: i128, right: i128) -> i128 {
    left / right - i128::from(left % right != 0 && (left < 0) != (right < 0))
}

fn floor_remainder(left: i128, right: i128) -> i128 {
    left - floor_quotient(left, right) * right
}

/// Applies a primitive to each pair of edges.
fn check(primitive: &str, suffix: &str, expected: impl Fn(i128, i128) -> String) {
    let rights: Vec<i64> = EDGES.into_iter().filter(|&right| right != 0).collect();
    check_with(primitive, suffix, (&rights, suffix), expected);
}

/// Applies a primitive to each edge and each right operand, both known and unknown to the compiler.
fn check_with(
    primitive: &str,
    suffix: &str,
    (rights, right_suffix): (&[i64], &str),
    expected: impl Fn(i128, i128) -> String,
) {
    let list =
        EDGES.iter().rev().fold("Nil".into(), |rest, n| format!("(Cons ({n}{suffix}) {rest})"));
    let mut source = format!("edges = {list}\nunknown b a = #{primitive} a b\n");
    let (mut all, mut wanted) = (String::from("Nil"), Vec::new());
    for &right in rights {
        let known = format!("(map (\\a -> #{primitive} a ({right}{right_suffix})) edges)");
        all = format!("(Cons {known} (Cons (map (unknown ({right}{right_suffix})) edges) {all}))");
        let row = || EDGES.map(|left| expected(left.into(), right.into()));
        wanted.splice(0..0, row().into_iter().chain(row()));
    }
    source += &format!("main = {all}");
    let (output, outcome) =
        run(&source, Typing::Parametric, |settings| settings.heap.stress = true);
    let words =
        output.split([' ', '(', ')', '\n']).filter(|word| !["", "Cons", "Nil"].contains(word));
    assert_eq!((outcome.result, words.map(String::from).collect()), (Ok(0), wanted), "{primitive}");
}

#[test]
fn ints_divide() {
    let wrapped = |number: i128| (number as i64).to_string();
    check("div", "", |left, right| wrapped(floor_quotient(left, right)));
    check("mod", "", |left, right| wrapped(floor_remainder(left, right)));
    check("quot", "", |left, right| wrapped(left / right));
    check("rem", "", |left, right| wrapped(left % right));
    check("wordQuot", "", |left, right| wrapped((left as u64 / right as u64).into()));
    check("wordRem", "", |left, right| wrapped((left as u64 % right as u64).into()));
}

#[test]
fn integers_leave_their_fast_paths() {
    check("integerAdd", "n", |left, right| (left + right).to_string());
    check("integerSub", "n", |left, right| (left - right).to_string());
    check("integerMult", "n", |left, right| (left * right).to_string());
    check("integerDiv", "n", |left, right| floor_quotient(left, right).to_string());
    check("integerMod", "n", |left, right| floor_remainder(left, right).to_string());
    check("integerQuot", "n", |left, right| (left / right).to_string());
    check("integerRem", "n", |left, right| (left % right).to_string());
    check("integerXor", "n", |left, right| (left ^ right).to_string());
    check("integerAnd", "n", |left, right| (left & right).to_string());
}

#[test]
fn integer_bits_leave_their_fast_paths() {
    let counts: (&[i64], _) = (&[-64, -1, 0, 1, 30, 31, 61, 62, 63, 64], "");
    let shifted =
        |number: i128, count: i128| if count < 0 { number >> -count } else { number << count };
    check_with("integerShiftLeft", "n", counts, |left, count| shifted(left, count).to_string());
    check_with("integerShiftRight", "n", counts, |left, count| shifted(left, -count).to_string());
    check_with("integerTestBit", "n", counts, |left, position| {
        String::from(if left >> (position as u64).min(127) & 1 == 1 { "True" } else { "False" })
    });
}

#[test]
fn integers_compare() {
    let truth = |holds| String::from(if holds { "True" } else { "False" });
    check("integerEq", "n", |left, right| truth(left == right));
    check("integerLt", "n", |left, right| truth(left < right));
    check("integerLe", "n", |left, right| truth(left <= right));
}

#[test]
fn numbers_convert() {
    let source = "
round n = #integerToInt (#integerAdd (#intToInteger n) 1n)
main = map round (Cons 4611686018427387903 (Cons 9223372036854775807 Nil))";
    prints(source, "Cons 4611686018427387904 (Cons (-9223372036854775808) Nil)");
    let source = "
whole x = #doubleToInt x
main = map whole (Cons (-2.7) (Cons 1e19 (Cons (#doubleDiv 0.0 0.0) (Cons (#doubleRound 2.5) Nil))))";
    let least = "(-9223372036854775808)";
    prints(source, &format!("Cons (-2) (Cons {least} (Cons {least} (Cons 2 Nil)))"));
}

#[test]
fn floats_round_once_for_each_operation() {
    let source = "
mix !x !y = let !a = #doubleToFloat x in let !b = #doubleToFloat y in
  let !c = #doubleToFloat (#doubleDiv a b) in let !d = #doubleToFloat (#doubleMult c 2.5) in
  #doubleToFloat (#doubleAdd d 0.1)
main = mix 0.7 0.3";
    let expected = (f64::from(0.7f32 / 0.3f32 * 2.5) + 0.1) as f32;
    prints(source, &format!("{:?}", f64::from(expected)));
}

#[test]
fn bytes_are_read_at_each_width() {
    let source = "
main = unpack b = #bytesNew 16 0 in unpack r = #write64 b 1 (0 - 2) 0 in unpack q = #write16 b 1 65537 0 in
  Pair (Pair (#index8 b 8) (#index16 b 7)) (Pair (#index32 b 0) (#index64 b 1))";
    prints(source, "Pair (Pair 254 65535) (Pair 65536 (-2))");
}
