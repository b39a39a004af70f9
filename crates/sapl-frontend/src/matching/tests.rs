//! Random matches, on random values with undefined parts, against trying the clauses one by one.
//! Both kinds of tree must choose the same clause, bind the same values and evaluate the same parts
//! in the same order.

use fastrand::Rng;
use rustc_hash::FxHashMap;
use sapl_ir::Literal;
use sapl_syntax::Symbol;

use super::{Case, Matrix, Node, Source, Subject, Tree};
use crate::code::Code;
use crate::core::{Constructor, DataType, Field, Global, Local, Pattern, Variable};

#[derive(Clone, Copy)]
enum Type {
    Bool,
    Int,
    List,
    Pair,
    Shape,
}

/// A value is known by its address, so equal parts are told apart.
#[derive(Debug)]
struct Value {
    /// `None` is undefined.
    case: Option<Case>,
    fields: Vec<Value>,
}

#[derive(Debug, Default, PartialEq)]
struct Outcome {
    /// The parts that were evaluated, in the order of the first time.
    forced: Vec<*const Value>,
    /// Each clause whose patterns matched, with what it bound.
    entered: Vec<(usize, Vec<(Variable, *const Value)>)>,
}

struct Undefined;

impl Outcome {
    fn force<'v>(&mut self, value: &'v Value) -> Result<&'v Case, Undefined> {
        if !self.forced.contains(&(value as *const Value)) {
            self.forced.push(value);
        }
        value.case.as_ref().ok_or(Undefined)
    }
}

struct Generator {
    code: Code,
    shapes: [Global; 3],
    random: Rng,
    locals: u32,
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let mut code = Code::new(None);
        let shapes = ["Dot", "Line", "Fork"].map(|name| code.declare("Test", name));
        let constructor =
            |(fields, &global)| Constructor { global, fields: vec![Field::default(); fields] };
        let constructors = shapes.iter().enumerate().map(constructor).collect();
        code.define_data(DataType { constructors, is_newtype: false, refines: false });
        Generator { code, shapes, random: Rng::with_seed(seed), locals: 0 }
    }

    fn any_type(&mut self) -> Type {
        [Type::Bool, Type::Int, Type::List, Type::Pair, Type::Shape][self.random.usize(..5)]
    }

    fn case(&mut self, ty: Type) -> (Case, &'static [Type]) {
        let (constructor, fields): (_, &[_]) = match (ty, self.random.usize(..6)) {
            (Type::Int, choice) => return (Case::Literal(Literal::Int(choice as i64 % 3)), &[]),
            (Type::Bool, 0..3) => (Global::TRUE, &[]),
            (Type::Bool, _) => (Global::FALSE, &[]),
            (Type::List, 0..2) => (Global::NIL, &[]),
            (Type::List, _) => (Global::CONS, &[Type::Bool, Type::List]),
            (Type::Pair, _) => (Global::tuple(2), &[Type::Int, Type::Bool]),
            (Type::Shape, 0..2) => (self.shapes[0], &[]),
            (Type::Shape, 2..4) => (self.shapes[1], &[Type::Pair]),
            (Type::Shape, _) => (self.shapes[2], &[Type::Shape, Type::Bool]),
        };
        (Case::Constructor(constructor), fields)
    }

    fn value(&mut self, ty: Type, depth: u32) -> Value {
        if depth == 0 || self.random.usize(..12) == 0 {
            return Value { case: None, fields: Vec::new() };
        }
        let (case, fields) = self.case(ty);
        Value {
            case: Some(case),
            fields: fields.iter().map(|&ty| self.value(ty, depth - 1)).collect(),
        }
    }

    fn variable(&mut self) -> Variable {
        self.locals += 1;
        Variable::Local(Local { id: self.locals, name: Symbol::EMPTY })
    }

    fn pattern(&mut self, ty: Type, depth: u32) -> Pattern {
        match self.random.usize(..if depth == 0 { 5 } else { 14 }) {
            0..3 => Pattern::Wildcard,
            3..5 => Pattern::Variable(self.variable()),
            5 => Pattern::Bang(Box::new(self.pattern(ty, depth - 1))),
            6 => Pattern::As(self.variable(), Box::new(self.pattern(ty, depth - 1))),
            choice => match self.case(ty) {
                (Case::Literal(literal), _) => Pattern::Literal(literal),
                (Case::Constructor(constructor), fields) => {
                    let fields: Vec<_> =
                        fields.iter().map(|&ty| self.pattern(ty, depth - 1)).collect();
                    match choice {
                        7 => Pattern::Record(
                            constructor,
                            (0..fields.len() as u32).zip(fields).rev().collect(),
                        ),
                        _ => Pattern::Constructor(constructor, fields),
                    }
                }
            },
        }
    }
}

/// The Haskell Report's rules for one pattern.
fn matches(
    pattern: &Pattern,
    value: &Value,
    bound: &mut Vec<(Variable, *const Value)>,
    outcome: &mut Outcome,
) -> Result<bool, Undefined> {
    let (constructor, fields): (_, Vec<_>) = match pattern {
        Pattern::Wildcard => return Ok(true),
        Pattern::Variable(variable) => {
            bound.push((*variable, value));
            return Ok(true);
        }
        Pattern::As(variable, inner) => {
            bound.push((*variable, value));
            return matches(inner, value, bound, outcome);
        }
        Pattern::Bang(inner) => {
            return outcome.force(value).and_then(|_| matches(inner, value, bound, outcome));
        }
        Pattern::Literal(literal) => {
            return Ok(*outcome.force(value)? == Case::Literal(literal.clone()));
        }
        Pattern::Constructor(constructor, fields) => (constructor, (0..).zip(fields).collect()),
        Pattern::Record(constructor, fields) => {
            (constructor, fields.iter().map(|(index, field)| (*index, field)).collect())
        }
        _ => unreachable!("not generated"),
    };
    let mut matched = *outcome.force(value)? == Case::Constructor(*constructor);
    for (index, field) in fields {
        matched = matched && matches(field, &value.fields[index as usize], bound, outcome)?;
    }
    Ok(matched)
}

/// Guards always fail here, so that what follows them is tried too.
fn try_in_turn(
    clauses: &[(Vec<Pattern>, bool)],
    arguments: &[Value],
    outcome: &mut Outcome,
) -> Result<(), Undefined> {
    for (row, (patterns, guarded)) in clauses.iter().enumerate() {
        let (mut bound, mut matched) = (Vec::new(), true);
        for (pattern, argument) in patterns.iter().zip(arguments) {
            matched = matched && matches(pattern, argument, &mut bound, outcome)?;
        }
        if matched {
            outcome.entered.push((row, bound));
            if !guarded {
                break;
            }
        }
    }
    Ok(())
}

/// Returns the number of times that a subject was switched on again.
fn follow(
    matrix: &Matrix,
    tree: &Tree,
    arguments: &[Value],
    outcome: &mut Outcome,
) -> Result<usize, Undefined> {
    let mut values: FxHashMap<_, _> = (0..).map(Subject).zip(arguments).collect();
    let (mut next, mut switched, mut repeats) = (Some(tree.root), Vec::new(), 0);
    while let Some(id) = next {
        next = match &tree[id] {
            Node::Fail => None,
            Node::Clause { row, otherwise } => {
                let bindings = matrix.rows[*row].bindings.iter();
                let bound = bindings
                    .map(|(variable, subject)| (*variable, values[subject] as *const Value));
                outcome.entered.push((*row, bound.collect()));
                *otherwise
            }
            Node::Force { subject, next } => outcome.force(values[subject]).map(|_| Some(*next))?,
            Node::Switch { subject, cases, default } => {
                repeats += usize::from(switched.contains(subject));
                switched.push(*subject);
                let value = values[subject];
                let found = outcome.force(value)?;
                let chosen = cases.iter().find(|(case, _)| case == found);
                if let Some((Case::Constructor(constructor), _)) = chosen {
                    values
                        .extend(matrix.fields(*subject, *constructor).unwrap().zip(&value.fields));
                }
                Some(chosen.map(|(_, child)| *child).or(*default).expect("a switch is complete"))
            }
            Node::Compare { .. } => unreachable!("not generated"),
        };
    }
    Ok(repeats)
}

fn matrix_of<'a>(code: &Code, clauses: &'a [(Vec<Pattern>, bool)]) -> Matrix<'a> {
    let mut matrix = Matrix::new(clauses[0].0.len());
    for (patterns, guarded) in clauses {
        matrix.push(code, &[], patterns.iter().map(Source::Pattern), *guarded);
    }
    matrix
}

#[test]
fn trees_agree_with_trying_clauses_in_turn() {
    let mut generator = Generator::new(1);
    let (mut chosen, mut undefined) = (0, 0);
    for _ in 0..3000 {
        let types: Vec<_> =
            (0..generator.random.usize(1..5)).map(|_| generator.any_type()).collect();
        let rows = generator.random.usize(1..8);
        let clause = |_| {
            (
                types.iter().map(|&ty| generator.pattern(ty, 3)).collect(),
                generator.random.usize(..3) == 0,
            )
        };
        let clauses: Vec<(Vec<_>, _)> = (0..rows).map(clause).collect();
        let matrix = matrix_of(&generator.code, &clauses);
        let (exact, backtracking) =
            (matrix.exact_tree().expect("it is small"), matrix.backtracking_tree());
        for _ in 0..20 {
            let arguments: Vec<_> = types.iter().map(|&ty| generator.value(ty, 5)).collect();
            let mut expected = Outcome::default();
            undefined += usize::from(try_in_turn(&clauses, &arguments, &mut expected).is_err());
            chosen += expected.entered.len();
            for (tree, may_repeat) in [(&exact, false), (&backtracking, true)] {
                let mut outcome = Outcome::default();
                let repeats = follow(&matrix, tree, &arguments, &mut outcome).unwrap_or(0);
                assert_eq!(outcome, expected, "{clauses:?} on {arguments:?}");
                assert!(may_repeat || repeats == 0, "{clauses:?} on {arguments:?}");
            }
        }
    }
    assert!(chosen > 10_000 && undefined > 5_000, "{chosen} chosen, {undefined} undefined");
}

#[test]
fn a_sparse_match_stays_small() {
    let mut generator = Generator::new(2);
    for tests_in_a_row in [2, 3, 6, 12] {
        let clause = |_| {
            let mut patterns = vec![Pattern::Wildcard; 48];
            for _ in 0..tests_in_a_row {
                let constructor =
                    if generator.random.bool() { Global::TRUE } else { Global::FALSE };
                patterns[generator.random.usize(..48)] =
                    Pattern::Constructor(constructor, Vec::new());
            }
            (patterns, false)
        };
        let clauses: Vec<_> = (0..24).map(clause).collect();
        let matrix = matrix_of(&generator.code, &clauses);
        let nodes = matrix.tree_for_code(matrix.exact_tree()).nodes.len();
        assert!(nodes <= 4 * 24 * (tests_in_a_row + 1), "{nodes} nodes");
    }
}

#[test]
fn a_wide_diagonal_match_has_an_exact_tree_of_linear_size() {
    let mut code = Code::new(None);
    let globals: Vec<_> =
        (0..1000).map(|number| code.declare("Test", &format!("C{number}"))).collect();
    let constructors =
        globals.iter().map(|&global| Constructor { global, fields: Vec::new() }).collect();
    code.define_data(DataType { constructors, is_newtype: false, refines: false });
    let diagonal =
        globals.iter().map(|&global| (vec![Pattern::Constructor(global, Vec::new()); 2], false));
    let clauses: Vec<_> = diagonal.chain([(vec![Pattern::Wildcard; 2], false)]).collect();
    assert_eq!(matrix_of(&code, &clauses).exact_tree().unwrap().nodes.len(), 2002);
}
