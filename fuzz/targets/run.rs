//! Runs untyped SAPL on both engines, with and without the optimiser.
//!
//! Few mutations of a text still parse, so the input is read as a series of choices that builds a
//! well-scoped program, in which anything may be applied to anything.

#![no_main]

use std::time::Duration;

use sapl_ir::{Primitive, Program};
use sapl_runtime::{Host, Limits, Settings, graph};

const PRELUDE: &str = "Nil f g = f\nCons x xs f g = g x xs\nBox x f = f x\n";
const ATOMS: &str = "Nil Cons Box True False p q r 0 1 (-1) 70000 9223372036854775807 1.5 'x' \
                     \"text\" 3n 99999999999999999999999n";

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, limit: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % limit)
    }

    /// An expression in which `v0` up to, but not including, `v{scope}` are bound.
    fn term(&mut self, scope: usize) -> String {
        let (v, w) = (format!("v{scope}"), format!("v{}", scope + 1));
        let form = self.below(15);
        let mut part = |bound: usize| self.term(scope + bound);
        match form {
            0 | 1 => {
                let atoms: Vec<_> = ATOMS.split_whitespace().collect();
                atoms[self.below(atoms.len())].to_string()
            }
            2 if scope > 0 => format!("v{}", self.below(scope)),
            2 | 3 => format!("({} {})", part(0), part(0)),
            4 => format!("(\\{v} -> {})", part(1)),
            5 => format!("(let {v} = {} in {})", part(1), part(1)),
            6 => format!("(let !{v} = {} in {})", part(0), part(1)),
            7 => format!("(select {} {} (\\{v} {w} = {}))", part(0), part(0), part(2)),
            8 => format!("(match {} {{ Cons {v} {w} -> {}; _ -> {} }})", part(0), part(2), part(0)),
            9 => format!("(match {} {{ 0 -> {}; 1 -> {} }})", part(0), part(0), part(0)),
            10 => format!("(unpack {v} = {} in {})", part(0), part(1)),
            11 => format!(
                "(values {} {})",
                part(0),
                if scope.is_multiple_of(2) { String::new() } else { part(0) }
            ),
            12 => format!(
                "(join j !{v} = match {} {{ True -> {}; _ -> jump j {} }} in jump j {})",
                part(1),
                part(1),
                part(1),
                part(0)
            ),
            _ => {
                let primitive = Primitive::ALL[self.below(Primitive::ALL.len())];
                let operands: Vec<_> = (0..primitive.arity()).map(|_| self.term(scope)).collect();
                format!("(#{} {})", primitive.signature().name, operands.join(" "))
            }
        }
    }
}

fn run_on_both_engines(program: &Program) {
    sapl_ir::verify_lifted(program).unwrap();
    let time = Some(Duration::from_millis(5));
    let settings = || Settings {
        limits: Limits { heap: 4 << 20, stack: 1 << 20, time },
        ..Settings::new(Host::sealed())
    };
    graph::run(program, settings(), graph::Options::default());
    sapl_native::run(program, settings(), sapl_native::Options::default());
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sapl_fuzz::on_big_stack(|| {
    let mut choices = Choices(bytes.iter());
    let [main, p, q, r] = [0, 1, 2, 0].map(|scope| choices.term(scope));
    let text = format!("{PRELUDE}main = {main}\np v0 = {p}\nq !v0 v1 = {q}\nr = {r}\n");
    if std::env::var_os("SHOW_PROGRAM").is_some() {
        eprintln!("{text}");
    }
    let mut plain = sapl_ir::parse("a.sapl", &text).unwrap();
    sapl_opt::infer_select(&mut plain);
    let mut optimised = plain.clone();
    sapl_opt::lift(&mut plain);
    run_on_both_engines(&plain);
    sapl_opt::optimise(&mut optimised);
    sapl_opt::lift_flat(&mut optimised);
    run_on_both_engines(&optimised);
}));
