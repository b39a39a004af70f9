//! Lucid: the notation of the eduction paper, in which every variable is a stream.
//!
//! ```text
//! total where
//!   total = 0 fby total + n;
//!   n = 1 fby n + 1;
//! end
//! ```

mod grammar;
mod lexer;

use std::ops::Range;

use grammar::{Equation, Expr, Name};
use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::Primitive;

use crate::operator::{Constant, Operator};
use crate::refusal::{Place, Refusal};
use crate::source::{Binder, Local, Role, Source, Term};

/// What is wrong, and at which bytes.
type Problem = (Range<usize>, String);

pub fn read(file: &str, text: &str) -> Result<Source, Refusal> {
    let line_starts =
        [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let mut reader =
        Reader { file, text, line_starts, source: Source::default(), scope: FxHashMap::default() };
    let result = lexer::tokenise(text).and_then(|tokens| {
        let start = tokens.first().map_or(0, |(_, span)| span.start);
        let binder = Binder { name: "result".to_string(), place: reader.place(start) };
        let result = reader.source.declare(binder, Role::Function);
        reader.source.definitions[result.0].body = reader.term(&grammar::parse(&tokens)?)?;
        Ok(())
    });
    match result {
        Ok(()) => Ok(reader.source),
        Err((span, reason)) => {
            Err(Refusal::new("Invalid Lucid", reason).at(&reader.place(span.start)))
        }
    }
}

struct Reader<'a> {
    file: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
    source: Source,
    /// The meanings of each name, innermost last.
    scope: FxHashMap<&'a str, Vec<Local>>,
}

impl<'a> Reader<'a> {
    fn place(&self, offset: usize) -> Option<Place> {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column = self.text[self.line_starts[line - 1]..offset].chars().count() + 1;
        Some(Place { file: self.file.to_string(), line: line as u32, column: column as u32 })
    }

    /// Runs `inside` with some names in scope.
    fn binding<T>(
        &mut self,
        names: &[Name<'a>],
        inside: impl FnOnce(&mut Self, Vec<Local>) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        let (mut seen, mut locals) = (FxHashSet::default(), Vec::new());
        for &(name, span) in names {
            if !seen.insert(name) {
                return Err((span.into_range(), format!("`{name}` is defined twice")));
            }
            let local = self.source.local(name);
            self.scope.entry(name).or_default().push(local);
            locals.push(local);
        }
        let result = inside(self, locals);
        names.iter().for_each(|(name, _)| _ = self.scope.entry(name).or_default().pop());
        result
    }

    fn terms(&mut self, exprs: &[Expr<'a>]) -> Result<Vec<Term>, Problem> {
        exprs.iter().map(|expr| self.term(expr)).collect()
    }

    fn term(&mut self, expr: &Expr<'a>) -> Result<Term, Problem> {
        Ok(match expr {
            Expr::Number(digits) => match digits.parse() {
                Ok(whole) => Term::Numeral(whole),
                Err(_) => Term::constant(Constant::Double(digits.parse().unwrap_or_default())),
            },
            Expr::Call((name, span), arguments) => {
                let Some(&local) = self.scope.get(name).and_then(|meanings| meanings.last()) else {
                    return Err((span.into_range(), format!("`{name}` is not defined")));
                };
                Term::Local(local).apply(self.terms(arguments)?)
            }
            Expr::Operate(word, operands) => operation(word, self.terms(operands)?),
            Expr::Where(subject, equations) => {
                let names: Vec<_> = equations.iter().map(|equation| equation.name).collect();
                self.binding(&names, |this, locals| {
                    let define = |(local, equation)| Ok((local, this.equation(local, equation)?));
                    let bindings =
                        locals.into_iter().zip(equations).map(define).collect::<Result<_, _>>()?;
                    Ok(Term::Let(bindings, Box::new(this.term(subject)?)))
                })?
            }
        })
    }

    fn equation(&mut self, local: Local, equation: &Equation<'a>) -> Result<Term, Problem> {
        self.source.locals[local.0].place = self.place(equation.name.1.start);
        self.binding(&equation.parameters, |this, parameters| {
            let body = this.term(&equation.body)?;
            Ok(if parameters.is_empty() {
                body
            } else {
                Term::Lambda("".into(), parameters, Box::new(body))
            })
        })
    }
}

fn operation(word: &str, mut operands: Vec<Term>) -> Term {
    use Primitive::*;
    let truth = |value| Term::constant(Constant::truth(value));
    let operator = match word {
        "true" | "false" => return truth(word == "true"),
        "+" => return Term::Overloaded([IntegerAdd, DoubleAdd], operands),
        "*" => return Term::Overloaded([IntegerMult, DoubleMult], operands),
        "-" => {
            if operands.len() == 1 {
                operands.insert(0, Term::Numeral(0.into()));
            }
            return Term::Overloaded([IntegerSub, DoubleSub], operands);
        }
        "==" | "eq" => return Term::Overloaded([IntegerEq, DoubleEq], operands),
        "<" => return Term::Overloaded([IntegerLt, DoubleLt], operands),
        "<=" => return Term::Overloaded([IntegerLe, DoubleLe], operands),
        ">" | ">=" => {
            operands.reverse();
            return operation(if word == ">" { "<" } else { "<=" }, operands);
        }
        "!=" | "/=" | "ne" => return operation("not", vec![operation("==", operands)]),
        "not" | "and" | "or" | "if" => {
            match word {
                "not" => operands.extend([truth(false), truth(true)]),
                "and" => operands.push(truth(false)),
                "or" => operands.insert(1, truth(true)),
                _ => {}
            }
            Operator::If
        }
        "/" => Operator::Primitive(DoubleDiv),
        "div" => Operator::Primitive(IntegerDiv),
        "mod" => Operator::Primitive(IntegerMod),
        "first" => Operator::First,
        "next" => Operator::Next,
        "fby" => Operator::FollowedBy,
        "@" | "attime" => Operator::At,
        _ => Operator::End,
    };
    Term::Operate(operator, operands)
}
