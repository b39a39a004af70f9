//! The primitives and the printing of numbers, in Rust and in C, against the graph reducer.

use sapl_ir::{Operand, Primitive};

use super::{ENGINES, c_output, graph_output, lucid, output, sapl};
use crate::Engine;
use crate::arithmetic::is_supported;
use crate::format::show_real;

fn operand(kind: Operand, random: &mut fastrand::Rng) -> String {
    let sign = if random.bool() { "-" } else { "" };
    match kind {
        Operand::Int => {
            format!("({sign}{})", 1 + (random.u64(..i64::MAX as u64) >> random.u32(..64)))
        }
        Operand::Double => {
            format!("({sign}{:?})", random.f64() * 2f64.powi(random.i32(-3..9)) + 0.5)
        }
        _ => {
            // Runs of ones and of zeros find the rare steps of long division.
            let digit =
                |r: &mut fastrand::Rng| [0, 1 << 30, 1 << 31, u32::MAX, r.u32(..)][r.usize(..5)];
            let words = (0..random.usize(1..6)).map(|_| digit(random)).collect::<Vec<_>>();
            let value = words.into_iter().fold(dashu_int::UBig::ZERO, |n, word| (n << 32) + word);
            format!(
                "({sign}{}n)",
                (value + u8::from(random.bool())) | dashu_int::UBig::from(random.u8(1..3))
            )
        }
    }
}

#[test]
fn every_primitive_agrees() {
    let random = &mut fastrand::Rng::with_seed(1);
    let mut text = "mix a b = a * 31 + b\n".to_string();
    let mut total = "0".to_string();
    for &primitive in
        Primitive::ALL.iter().filter(|&&p| is_supported(p, Some(0)) && p != Primitive::Tag)
    {
        let signature = primitive.signature();
        let (name, arity) = (signature.name, signature.operands.len());
        let is_math = matches!(primitive, Primitive::DoubleMath | Primitive::FloatMath);
        let call = |first: &str| format!("(#{name} {first}{})", if arity == 2 { " b" } else { "" });
        let digest = |call: String| match signature.result {
            Operand::Bool => format!("if {call} 1 2"),
            Operand::Double => format!("let r = {call} in if (#doubleEq r r) (#doubleToBits r) 7"),
            Operand::Integer => format!("#integerToInt (#integerMod {call} 1000000007n)"),
            _ => call,
        };
        let functions = (0..16).filter(|&n| is_supported(primitive, Some(n)));
        let body = match is_math {
            true => functions
                .map(|n| format!("({})", digest(call(&n.to_string()))))
                .collect::<Vec<_>>()
                .join(" + "),
            false => digest(call("a")),
        };
        text += &format!("try_{name} a b = {body}\n");
        let mut sum = "0".to_string();
        for _ in 0..if name.starts_with("integer") { 40 } else { 6 } {
            let first = operand(signature.operands[0], random);
            let second = match name.ends_with("Encode") {
                true => format!(
                    "({})",
                    [random.i32(-1200..-1000), random.i32(-300..0), random.i32(..)]
                        [random.usize(..3)]
                ),
                false if name.starts_with("integerShift") || name == "integerTestBit" => {
                    random.u32(..150).to_string()
                }
                false => operand(signature.operands[arity - 1], random),
            };
            sum = format!("mix ({sum}) (try_{name} {first} {second})");
        }
        text += &format!("all_{name} = {sum}\n");
        total = format!("mix ({total}) all_{name}");
    }
    text += &format!("main = {total}\n");
    let (expected, program) = (graph_output(&text), sapl(&text).unwrap());
    ENGINES.into_iter().for_each(|engine| assert_eq!(output(&program, engine), expected));
    assert_eq!(c_output(&program, Engine::Records), expected);
}

#[test]
fn reals_are_shown_as_ghc_shows_them() {
    let shown = [
        "0.1",
        "1.0e-2",
        "5.0e-324",
        "1.7976931348623157e308",
        "9999999.0",
        "1.0e7",
        "123.456",
        "1.0",
        "9.999999999999999e22",
        "2.2250738585072014e-308",
        "0.3333333333333333",
        "1.8446744073709552e19",
    ];
    for text in shown {
        assert_eq!(show_real(text.parse().unwrap(), false), text);
    }
    for text in
        ["0.1", "1.0e-45", "3.4028235e38", "1.6777216e7", "-2.5", "-0.0", "-Infinity", "NaN"]
    {
        assert_eq!(show_real(text.parse::<f32>().unwrap().into(), true), text);
    }
    let stream = lucid(&format!("{} fby -2.5 fby 0 / 0 fby -1 / 0 fby eod", shown.join(" fby ")));
    assert_eq!(c_output(&stream, Engine::Eduction), shown.join("\n") + "\n-2.5\nNaN\n-Infinity\n");
}
