//! Seeded random programs of orders 1 to 3: both engines, both C outputs and the papers' own
//! equations for the zero-order program must all agree with the graph reducer.

use fastrand::Rng;

use super::{ENGINES, PLENTY, c_output, graph_output, output, run_within, sapl};
use crate::Engine;
use crate::arithmetic::{Numbers, TRUE, Word};
use crate::nvil::{Node, Nvil};
use crate::operator::Operator;

/// The parameters of each type, as indices into this table. The first type is the integers.
const TYPES: [&[usize]; 7] = [&[], &[0], &[0, 0], &[1, 0], &[0, 2, 1], &[3, 0], &[0, 4, 1]];

struct Generator {
    random: Rng,
    /// Names, with their types.
    scope: Vec<(String, usize)>,
    fresh: usize,
}

impl Generator {
    fn bind(&mut self, kind: usize) -> String {
        self.fresh += 1;
        self.scope.push((format!("x{}", self.fresh), kind));
        format!("x{}", self.fresh)
    }

    /// A name whose type passes a test, more often a recent one.
    fn name(&mut self, test: impl Fn(usize) -> bool) -> Option<(String, usize)> {
        let names: Vec<_> = self.scope.iter().filter(|name| test(name.1)).collect();
        let from = if self.random.bool() { names.len().saturating_sub(2) } else { 0 };
        self.random.choice(&names[from..]).map(|name| (*name).clone())
    }

    fn arguments(&mut self, kinds: &[usize], depth: u32) -> String {
        let argument = |&kind: &usize| match self.name(|other| other == kind) {
            Some((name, 1..)) => name,
            _ if kind == 0 => self.number(depth),
            _ => unreachable!("functions are defined in the order of their types"),
        };
        kinds.iter().map(argument).collect::<Vec<_>>().join(" ")
    }

    fn number(&mut self, depth: u32) -> String {
        let (outer, below) = (self.scope.len(), depth.saturating_sub(1));
        let text = match if depth == 0 { self.random.u8(..3) } else { self.random.u8(..13) } {
            1 | 2 if let Some((name, _)) = self.name(|kind| kind == 0) => return name,
            3..=5 => {
                let operator = ["+", "-", "*"][self.random.usize(..3)];
                format!("{} {operator} {}", self.number(below), self.number(below))
            }
            6 => format!(
                "if ({} < {}) {}",
                self.number(below),
                self.number(0),
                self.arguments(&[0, 0], below)
            ),
            7 => {
                let value = self.number(below);
                format!("let {} = {value} in {}", self.bind(0), self.number(below))
            }
            8 => {
                let (parameter, body) = (self.bind(0), self.number(below));
                self.scope.pop();
                format!("let local = \\{parameter} -> {body} in local 1 - local 2")
            }
            9.. if let Some((name, kind)) = self.name(|kind| kind > 0) => {
                format!("{name} {}", self.arguments(TYPES[kind], below))
            }
            _ => self.random.i32(-3..10).to_string(),
        };
        self.scope.truncate(outer);
        format!("({text})")
    }

    /// A function that uses earlier ones, and calls itself with a smaller number.
    fn function(&mut self, name: String, kind: usize) -> String {
        let outer = self.scope.len();
        let parameters: Vec<_> = TYPES[kind].iter().map(|&kind| self.bind(kind)).collect();
        let counter = TYPES[kind].iter().position(|&kind| kind == 0).unwrap();
        let mut body = self.number(3);
        if self.random.bool() {
            let before = self.arguments(&TYPES[kind][..counter], 1);
            let after = self.arguments(&TYPES[kind][counter + 1..], 1);
            let n = &parameters[counter];
            body = format!(
                "if ({n} % 3 == 0) {body} ({name} {before} ({n} % 3 - 1) {after} + {})",
                self.number(1)
            );
        }
        self.scope.truncate(outer);
        self.scope.push((name.clone(), kind));
        format!("{name} {} = {body}\n", parameters.join(" "))
    }
}

/// Definitions that end with one of `result{seed}`.
fn definitions(seed: u64) -> String {
    let mut generator = Generator { random: Rng::with_seed(seed), scope: Vec::new(), fresh: 0 };
    let kinds = 1..=2 * (1 + seed as usize % 3);
    let mut text = String::new();
    for (index, kind) in kinds.clone().chain(kinds.clone()).enumerate() {
        text += &generator.function(format!("f{seed}_{index}"), kind);
    }
    let last = generator.scope.split_off(*kinds.end());
    let calls: Vec<_> = last
        .iter()
        .map(|(name, kind)| format!("{name} {}", generator.arguments(TYPES[*kind], 2)))
        .collect();
    text + &format!("result{seed} = {}\n", calls.join(" + "))
}

/// The semantic equations of the zero-order language, with nothing stored.
fn evaluate(nvil: &Nvil, node: &Node, tag: &mut [Vec<usize>], budget: &mut usize) -> Option<Word> {
    *budget = budget.checked_sub(1)?;
    let mut operand = |node| evaluate(nvil, node, tag, budget);
    match node {
        Node::Identifier(id) => operand(&nvil.definitions[id.0].body),
        Node::Operate(Operator::Constant(constant), _) => Numbers::new(0).word(constant).ok(),
        Node::Operate(Operator::If, parts) => {
            let holds = operand(&parts[0])? == TRUE;
            operand(&parts[if holds { 1 } else { 2 }])
        }
        Node::Operate(Operator::Primitive(primitive), parts) => Some(
            Numbers::new(0).apply(*primitive, operand(&parts[0])?, operand(&parts[1])?).unwrap(),
        ),
        Node::Operate(other, _) => unreachable!("{other:?} is not generated"),
        Node::Case(dimension, alternatives) => {
            evaluate(nvil, &alternatives[*tag[*dimension].last().unwrap()], tag, budget)
        }
        Node::Shifted(shifts, inner) => {
            let mut tag = tag.to_vec();
            for shift in shifts {
                match shift.is_call {
                    true => tag[shift.dimension].push(shift.label),
                    false => assert_eq!(tag[shift.dimension].pop(), Some(shift.label)),
                }
            }
            evaluate(nvil, inner, &mut tag, budget)
        }
    }
}

#[test]
fn engines_and_equations_agree_with_the_graph_reducer() {
    let mut checked_orders = [0; 4];
    for seed in 0..300 {
        let text = definitions(seed) + &format!("main = result{seed}\n");
        let (expected, program) = (graph_output(&text), sapl(&text).unwrap());
        ENGINES
            .into_iter()
            .for_each(|engine| assert_eq!(output(&program, engine), expected, "{text}"));
        // With so little room, values retire all the time.
        assert_eq!(run_within(&program, Engine::Eduction, 1 << 14, PLENTY).0, expected, "{text}");
        let (nvil, order) = (Nvil::of(&program.program), program.program.order());
        let result = &nvil.definitions[program.program.result.0].body;
        if let Some(value) = evaluate(&nvil, result, &mut vec![Vec::new(); order], &mut 50_000) {
            assert_eq!(format!("{}\n", value as i64), expected, "{text}");
            checked_orders[order] += 1;
        }
    }
    assert!(checked_orders[1..].iter().all(|&count| count > 50), "{checked_orders:?}");
}

#[test]
fn c_agrees_with_the_graph_reducer() {
    let mut text: String = (0..12).map(definitions).collect();
    text += &format!(
        "main = {}\n",
        (0..12).map(|seed| format!("result{seed}")).collect::<Vec<_>>().join(" * 3 + ")
    );
    let (expected, program) = (graph_output(&text), sapl(&text).unwrap());
    ENGINES.into_iter().for_each(|engine| assert_eq!(c_output(&program, engine), expected));
}
