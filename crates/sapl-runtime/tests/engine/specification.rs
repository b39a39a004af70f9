//! The machine against the executable specification in section 1.4 of the SAPL paper, on random
//! programs of pure functions.

use std::fmt::Write;
use std::rc::Rc;

use fastrand::Rng;

use crate::run;

enum Term {
    App(Rc<Term>, Rc<Term>),
    Func(usize),
    Var(usize),
}

struct Function {
    arity: usize,
    body: Rc<Term>,
}

fn instantiate(term: &Rc<Term>, arguments: &[Rc<Term>]) -> Rc<Term> {
    match &**term {
        Term::App(left, right) => {
            Rc::new(Term::App(instantiate(left, arguments), instantiate(right, arguments)))
        }
        &Term::Var(index) => arguments[index].clone(),
        Term::Func(_) => term.clone(),
    }
}

/// The function and the arguments of the head normal form, unless the steps run out.
fn eval(
    mut term: Rc<Term>,
    functions: &[Function],
    steps: &mut u32,
) -> Option<(usize, Vec<Rc<Term>>)> {
    let mut stack = Vec::new();
    loop {
        *steps = steps.checked_sub(1)?;
        term = match &*term {
            Term::App(left, right) => {
                stack.insert(0, right.clone());
                left.clone()
            }
            &Term::Func(index) if stack.len() < functions[index].arity => {
                return Some((index, stack));
            }
            &Term::Func(index) => {
                let arguments: Vec<_> = stack.drain(..functions[index].arity).collect();
                instantiate(&functions[index].body, &arguments)
            }
            Term::Var(_) => unreachable!("terms are closed"),
        };
    }
}

fn print(term: Rc<Term>, functions: &[Function], steps: &mut u32) -> Option<String> {
    let (function, arguments) = eval(term, functions, steps)?;
    let mut text = format!("f{function}");
    for argument in arguments {
        let argument = print(argument, functions, steps)?;
        text +=
            &if argument.contains(' ') { format!(" ({argument})") } else { format!(" {argument}") };
    }
    Some(text)
}

fn random_term(rng: &mut Rng, size: usize, variables: usize, functions: usize) -> Rc<Term> {
    Rc::new(match size {
        0 | 1 if variables > 0 && rng.u8(..3) > 0 => Term::Var(rng.usize(..variables)),
        0 | 1 => Term::Func(rng.usize(..functions)),
        _ => {
            let right = rng.usize(1..size).min(rng.usize(1..size));
            let left = random_term(rng, size - right, variables, functions);
            Term::App(left, random_term(rng, right, variables, functions))
        }
    })
}

/// A selector function one time in three, and otherwise anything.
fn random_function(rng: &mut Rng, functions: usize) -> Function {
    if rng.u8(..3) > 0 {
        let (arity, size) = (rng.usize(..5), rng.usize(1..8));
        return Function { arity, body: random_term(rng, size, arity, functions) };
    }
    let (fields, alternatives) = (rng.usize(..3), rng.usize(1..4));
    let chosen = Rc::new(Term::Var(fields + rng.usize(..alternatives)));
    let body =
        (0..fields).fold(chosen, |call, field| Rc::new(Term::App(call, Rc::new(Term::Var(field)))));
    Function { arity: fields + alternatives, body }
}

/// The text of a term. `select` means nothing, so some applications get one.
fn source(term: &Term, rng: &mut Rng) -> String {
    let (mut head, mut arguments) = (term, String::new());
    while let Term::App(left, right) = head {
        arguments.insert_str(0, &format!(" {}", source(right, rng)));
        head = left;
    }
    let head = match head {
        Term::Var(index) => format!("x{index}"),
        Term::Func(index) => format!("f{index}"),
        Term::App(..) => unreachable!("the spine has been unwound"),
    };
    match arguments.is_empty() {
        true => head,
        false => format!("({}{head}{arguments})", if rng.u8(..4) == 0 { "select " } else { "" }),
    }
}

#[test]
fn every_combination_of_switches_agrees_with_the_specification() {
    const FUNCTIONS: usize = 6;
    let (mut rng, mut checked) = (Rng::with_seed(1), 0);
    while checked < 150 {
        let functions: Vec<_> =
            (0..FUNCTIONS).map(|_| random_function(&mut rng, FUNCTIONS)).collect();
        let (main, mut steps) = (random_term(&mut rng, 14, 0, FUNCTIONS), 1500);
        let Some(expected) = print(main.clone(), &functions, &mut steps).filter(|_| steps < 1400)
        else {
            continue;
        };
        let mut text = format!("main = {}\n", source(&main, &mut rng));
        for (index, Function { arity, body }) in functions.iter().enumerate() {
            let parameters: String = (0..*arity).map(|index| format!(" x{index}")).collect();
            writeln!(text, "f{index}{parameters} = {}", source(body, &mut rng)).unwrap();
        }
        assert_eq!(run(&text), expected, "in\n{text}");
        checked += 1;
    }
}
