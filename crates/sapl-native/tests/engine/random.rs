//! Random programs, on native code and on the graph reducer.
//!
//! Programs are built by type, so that most of each one runs. Half of them also get a few terms of
//! the wrong type. `SAPL_RANDOM_PROGRAMS` sets how many there are.

use fastrand::Rng;
use sapl_ir::Typing;
use sapl_runtime::{Capture, Fault, Host, Settings, graph};

use crate::{TYPINGS, load, run};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Type {
    Int,
    Double,
    Integer,
    List,
    /// A `Record` of an `Int`, a `Double` and a list.
    Record,
    /// From one `Int` to another.
    Function,
}

const TYPES: [Type; 8] = {
    use Type::*;
    [Int, Int, Double, Integer, List, List, Record, Function]
};

struct Signature {
    name: String,
    parameters: Vec<Type>,
    result: Type,
}

struct Generator {
    random: Rng,
    is_typed: bool,
    /// A function calls only earlier ones, so every program ends.
    functions: Vec<Signature>,
    scope: Vec<(String, Type)>,
    names: usize,
}

impl Generator {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.usize(..options.len())]
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    /// Makes a term with new variables in scope, and returns their names too.
    fn under(&mut self, types: &[Type], result: Type, depth: u32) -> (Vec<String>, String) {
        let names: Vec<String> = types.iter().map(|_| self.name()).collect();
        self.scope.extend(names.iter().cloned().zip(types.iter().copied()));
        let body = self.term(result, depth);
        self.scope.truncate(self.scope.len() - types.len());
        (names, body)
    }

    fn parameters(&mut self, names: &[String]) -> String {
        names.iter().map(|name| format!(" {}{name}", self.pick(&["", "!"]))).collect()
    }

    fn terms(&mut self, types: &[Type], depth: u32) -> String {
        types.iter().map(|&wanted| format!(" {}", self.term(wanted, depth))).collect()
    }

    fn term(&mut self, wanted: Type, depth: u32) -> String {
        let is_wrong = !self.is_typed && self.random.u32(..60) == 0;
        let wanted = if is_wrong { self.pick(&TYPES) } else { wanted };
        let Some(depth) = depth.checked_sub(1) else { return self.atom(wanted) };
        let text = match self.random.u32(..10) {
            0 => return self.atom(wanted),
            1..=3 => self.construction(wanted, depth),
            4..=5 => self.call(wanted, depth),
            _ => self.control(wanted, depth),
        };
        format!("({text})")
    }

    fn atom(&mut self, wanted: Type) -> String {
        let variables: Vec<_> = self.scope.iter().filter(|(_, found)| *found == wanted).collect();
        if !variables.is_empty() && self.random.u32(..5) > 0 {
            return variables[self.random.usize(..variables.len())].0.clone();
        }
        let literals: &[&str] = match wanted {
            Type::Int => &["0", "1", "3", "(-7)", "4611686018427387903", "(-9223372036854775807)"],
            Type::Double => &["0.5", "(-3.25)", "1e10"],
            Type::Integer => &["0n", "5n", "(-4611686018427387904n)", "123456789012345678901234n"],
            Type::List => &["Nil", "(Cons 1 Nil)", "(upto 1 40)"],
            Type::Record => &["(Record 1 2.0 Nil)"],
            Type::Function => &["(add 1)", "(mult 3)"],
        };
        self.pick(literals).into()
    }

    fn construction(&mut self, wanted: Type, depth: u32) -> String {
        use Type::*;
        let forms: &[(&str, &[Type])] = match wanted {
            Int => &[
                ("#add", &[Int, Int]),
                ("#mult", &[Int, Int]),
                ("#xor", &[Int, Int]),
                ("sum", &[Int, List]),
                ("", &[Function, Int]),
                ("#integerToInt", &[Integer]),
                ("#doubleToInt", &[Double]),
            ],
            Double => &[("#doubleAdd", &[Double, Double]), ("#intToDouble", &[Int])],
            Integer => &[("#integerMult", &[Integer, Integer]), ("#intToInteger", &[Int])],
            List => &[("Cons", &[Int, List]), ("map", &[Function, List])],
            Record => &[("Record", &[Int, Double, List])],
            Function => {
                let (names, body) = self.under(&[Int], Int, depth);
                return format!("\\{} -> {body} + 0", names[0]);
            }
        };
        let (head, operands) = self.pick(forms);
        format!("{head}{}", self.terms(operands, depth))
    }

    fn call(&mut self, wanted: Type, depth: u32) -> String {
        let arguments =
            |function: &Signature| match (wanted, function.result, &function.parameters[..]) {
                _ if function.result == wanted => Some(function.parameters.clone()),
                (Type::Function, Type::Int, [first @ .., Type::Int]) => Some(first.to_vec()),
                (Type::Int, Type::Function, all) => Some([all, &[Type::Int]].concat()),
                _ => None,
            };
        let candidates =
            self.functions.iter().filter_map(|one| Some((one.name.clone(), arguments(one)?)));
        let mut candidates: Vec<_> = candidates.collect();
        if candidates.is_empty() {
            return self.construction(wanted, depth);
        }
        let (name, types) = candidates.swap_remove(self.random.usize(..candidates.len()));
        format!("{name}{}", self.terms(&types, depth.min(2)))
    }

    fn control(&mut self, wanted: Type, depth: u32) -> String {
        let (other, label) = (self.pick(&TYPES), self.name());
        let [first, second] = [other, wanted].map(|kind| self.term(kind, depth));
        match self.random.u32(..9) {
            0 | 1 => {
                let (names, body) = self.under(&[other], wanted, depth);
                format!("let{} = {first} in {body}", self.parameters(&names))
            }
            2 => {
                let (names, body) = self.under(&[Type::Int, Type::List], wanted, depth);
                let list = self.term(Type::List, depth);
                let empty = self.pick(&["Nil", "_"]);
                format!(
                    "match {list} {{ Cons {} -> {body}; {empty} -> {second} }}",
                    names.join(" ")
                )
            }
            3 => {
                let (names, body) =
                    self.under(&[Type::Int, Type::Double, Type::List], wanted, depth);
                format!(
                    "match {} {{ Record {} -> {body} }}",
                    self.term(Type::Record, depth),
                    names.join(" ")
                )
            }
            4 => {
                let (names, body) = self.under(&[other], wanted, depth);
                let (number, again) = (self.term(Type::Int, depth), self.term(other, depth));
                format!(
                    "join {label}{} = {body} in match ({number} % 3) \
                     {{ 0 -> jump {label} {first}; 1 -> {second}; _ -> jump {label} {again} }}",
                    self.parameters(&names)
                )
            }
            5 => {
                let (names, step) = self.under(&[Type::Int, wanted], wanted, depth.min(2));
                // Repeated squaring would never finish.
                let rounds = if matches!(wanted, Type::Int | Type::Double) { 30 } else { 2 };
                format!(
                    "join {label} !{n}{} = match {n} {{ 0 -> {}; _ -> jump {label} ({n} - 1) {step} }} \
                     in jump {label} {rounds} {second}",
                    self.parameters(&names[1..]),
                    names[1],
                    n = names[0]
                )
            }
            6 => {
                let (names, body) = self.under(&[other, wanted], wanted, depth);
                let (test, again) =
                    (self.terms(&[Type::Int, Type::Int], 1), self.term(other, depth));
                format!(
                    "unpack {} = match (#lt{test}) {{ True -> values {first} {second}; False -> values {again} {} }} in {body}",
                    names.join(" "),
                    self.atom(wanted)
                )
            }
            7 => {
                let (names, handler) = self.under(&[Type::Int], wanted, depth);
                format!(
                    "unpack {label} = #catch (\\s -> let !r = {second} in values r) \
                     (\\{} s -> values {handler}) 0 in {label}",
                    names[0]
                )
            }
            _ => {
                let [number, exception] = [Type::Int; 2].map(|kind| self.term(kind, 1));
                format!("match ({number} % 8) {{ 5 -> #raise {exception}; _ -> {second} }}")
            }
        }
    }

    fn program(&mut self) -> String {
        let mut source = String::from("Record a b c = \\f -> f a b c\n");
        for index in 0..5 {
            let count = self.pick(&[0, 1, 2, 3, 8]);
            let parameters: Vec<Type> = (0..count).map(|_| self.pick(&TYPES)).collect();
            let (name, result) = (format!("f{index}"), self.pick(&TYPES));
            let (names, body) = self.under(&parameters, result, 3);
            // The binding keeps a function from looking like a constructor.
            source += &format!("{name}{} = let unused = 0 in {body}\n", self.parameters(&names));
            self.functions.push(Signature { name, parameters, result });
        }
        source + &format!("main = Record{}", self.terms(&[Type::Int, Type::Double, Type::List], 4))
    }
}

#[test]
fn native_code_agrees_with_the_graph_reducer() {
    let count =
        std::env::var("SAPL_RANDOM_PROGRAMS").map_or(60, |count| count.parse().expect("a number"));
    let mut finished = 0;
    for seed in 0..count {
        let is_typed = seed % 2 == 0;
        let (functions, scope) = Default::default();
        let source =
            Generator { random: Rng::with_seed(seed), is_typed, functions, scope, names: 0 }
                .program();
        let output = Capture::default();
        let settings = Settings::new(Host { stdout: output.output(), ..Host::sealed() });
        let expected =
            graph::run(&load(&source, Typing::Untyped), settings, Default::default()).result;
        let printed = String::from_utf8(output.take()).expect("the output is text");
        finished += u64::from(expected.is_ok());
        // The engines word a misuse differently.
        let kind =
            |result: Result<i32, Fault>| result.map_err(|fault| std::mem::discriminant(&fault));
        for &typing in if is_typed { &TYPINGS[..] } else { &TYPINGS[..1] } {
            let (found, outcome) = run(&source, typing, |settings| settings.heap.stress = true);
            let context =
                format!("seed {seed}, {typing:?}, {expected:?}, {:?}\n{source}", outcome.result);
            assert_eq!(
                (kind(outcome.result), &found),
                (kind(expected.clone()), &printed),
                "{context}"
            );
        }
    }
    assert!(finished > count / 2, "only {finished} programs ran to their end");
}
