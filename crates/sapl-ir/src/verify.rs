//! Checks the invariants that every pass relies on and must keep.

use std::fmt;

use rustc_hash::FxHashSet;

use crate::{Body, Case, DefinitionId, Expr, Function, Operand, Pattern, Program, Shape, Var};

/// The first broken invariant that was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VerifyError {
    /// The definition at fault, unless the fault is the whole program's.
    pub definition: Option<DefinitionId>,
    pub message: String,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for VerifyError {}

/// Checks scopes, that no variable is bound twice, arities, jumps and the form of each case.
pub fn verify(program: &Program) -> Result<(), VerifyError> {
    verify_program(program, false)
}

/// As [`verify`], and checks that the program is in the lifted form that engines take.
pub fn verify_lifted(program: &Program) -> Result<(), VerifyError> {
    verify_program(program, true)
}

type Outcome = Result<(), String>;

fn require(holds: bool, message: &str) -> Outcome {
    if holds { Ok(()) } else { Err(message.to_string()) }
}

fn verify_program(program: &Program, lifted: bool) -> Result<(), VerifyError> {
    let shape = |tag: u32| program.definitions.get(tag as usize).and_then(|d| d.shape());
    let boolean = |tag| shape(tag) == Some(Shape { tag, alternatives: 2, fields: 0 });
    let exists = |id: &DefinitionId| id.index() < program.definitions.len();
    require(boolean(0) && boolean(1), "the first two definitions are not True and False")
        .and(require(program.entries.iter().all(exists), "an entry is not a definition"))
        .map_err(|message| VerifyError { definition: None, message })?;

    program.ids().try_for_each(|id| {
        let outcome = match &program[id].body {
            Body::Selector(shape) => require(shape.tag < shape.alternatives, "the tag is too high"),
            Body::Function(function) => verify_function(program, function, lifted),
        };
        outcome.map_err(|message| VerifyError {
            definition: Some(id),
            message: format!("in `{}`, {message}", program.name(id)),
        })
    })
}

pub(crate) fn verify_function(program: &Program, function: &Function, lifted: bool) -> Outcome {
    let states = vec![State::Unbound; function.variables as usize];
    let mut verifier = Verifier { program, lifted, states, depth: 0 };
    verifier.within(function.parameters.iter().map(|parameter| parameter.var), &function.body)
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unbound,
    Variable,
    /// A join point that takes so many arguments, bound at this [`Verifier::depth`].
    Label {
        arity: usize,
        depth: u32,
    },
    /// Its scope has ended.
    Spent,
}

struct Verifier<'a> {
    program: &'a Program,
    lifted: bool,
    states: Vec<State>,
    /// The number of enclosing positions that are not tail positions.
    depth: u32,
}

impl Verifier<'_> {
    #[cold]
    fn fault(&self, var: Var, problem: &str) -> Outcome {
        match &self.program.names[var.name] {
            "" => Err(format!("variable {} {problem}", var.index)),
            name => Err(format!("`{name}` {problem}")),
        }
    }

    fn state(&self, var: Var) -> State {
        self.states.get(var.index as usize).copied().unwrap_or(State::Unbound)
    }

    fn bind(&mut self, var: Var, state: State) -> Outcome {
        match self.states.get_mut(var.index as usize) {
            Some(slot @ State::Unbound) => *slot = state,
            Some(_) => return self.fault(var, "is bound twice"),
            None => return self.fault(var, "has an index beyond the function's count"),
        }
        Ok(())
    }

    fn bind_all(&mut self, mut vars: impl Iterator<Item = Var>) -> Outcome {
        vars.try_for_each(|var| self.bind(var, State::Variable))
    }

    fn release(&mut self, vars: impl Iterator<Item = Var>) {
        vars.for_each(|var| self.states[var.index as usize] = State::Spent);
    }

    fn within(&mut self, vars: impl Iterator<Item = Var> + Clone, body: &Expr) -> Outcome {
        self.bind_all(vars.clone())?;
        self.tail(body)?;
        self.release(vars);
        Ok(())
    }

    fn inner(&mut self, expr: &Expr) -> Outcome {
        self.depth += 1;
        self.tail(expr)?;
        self.depth -= 1;
        Ok(())
    }

    fn lazy(&mut self, expr: &Expr) -> Outcome {
        let call =
            matches!(expr, Expr::Apply(f, _) if matches!(**f, Expr::Var(_) | Expr::Global(_)));
        require(!self.lifted || call || expr.is_atom(), "a lazy position holds no atom or call")?;
        self.inner(expr)
    }

    fn all_lazy(&mut self, exprs: &[Expr]) -> Outcome {
        exprs.iter().try_for_each(|expr| self.lazy(expr))
    }

    fn tail(&mut self, expr: &Expr) -> Outcome {
        match expr {
            Expr::Var(var) => match self.state(*var) {
                State::Variable => Ok(()),
                State::Label { .. } => self.fault(*var, "is a join point, and needs a `jump`"),
                State::Unbound | State::Spent => self.fault(*var, "is used outside its scope"),
            },
            Expr::Global(id) => {
                require(id.index() < self.program.definitions.len(), "a global does not exist")
            }
            Expr::Literal(_) => Ok(()),
            Expr::Apply(head, arguments) => {
                require(!arguments.is_empty(), "an application has no arguments")?;
                self.inner(head)?;
                self.all_lazy(arguments)
            }
            Expr::Primitive(primitive, operands) => {
                let signature = primitive.signature();
                if operands.len() != signature.operands.len() {
                    return Err(format!("#{} has the wrong number of operands", signature.name));
                }
                operands.iter().zip(signature.operands).try_for_each(|(operand, kind)| match kind {
                    Operand::Lazy => self.lazy(operand),
                    _ => self.inner(operand),
                })
            }
            Expr::Lambda(lambda) => {
                require(!self.lifted, "a lambda has not been lifted")?;
                require(!lambda.parameters.is_empty(), "a lambda has no parameters")?;
                self.depth += 1;
                self.within(lambda.parameters.iter().copied(), &lambda.body)?;
                self.depth -= 1;
                Ok(())
            }
            Expr::Let(var, value, body) => {
                self.lazy(value)?;
                self.within(std::iter::once(*var), body)
            }
            Expr::LetRec(bindings, body) => {
                let vars = bindings.iter().map(|binding| binding.0);
                self.bind_all(vars.clone())?;
                bindings.iter().try_for_each(|(_, value)| self.lazy(value))?;
                self.tail(body)?;
                self.release(vars);
                Ok(())
            }
            Expr::Select(scrutinee, branches) => {
                require(!self.lifted, "a select has not been lifted")?;
                self.inner(scrutinee)?;
                self.all_lazy(branches)
            }
            Expr::Case(case) => {
                self.patterns(case)?;
                self.inner(&case.scrutinee)?;
                self.bind_all(case.binder.into_iter())?;
                for alternative in &case.alternatives {
                    self.within(alternative.fields.iter().copied(), &alternative.body)?;
                }
                case.default.iter().try_for_each(|default| self.tail(default))?;
                self.release(case.binder.into_iter());
                Ok(())
            }
            Expr::Join(joins, body) => {
                for join in joins {
                    let state = State::Label { arity: join.parameters.len(), depth: self.depth };
                    self.bind(join.label, state)?;
                }
                for join in joins {
                    self.within(join.parameters.iter().map(|p| p.var), &join.body)?;
                }
                self.tail(body)?;
                self.release(joins.iter().map(|join| join.label));
                Ok(())
            }
            Expr::Jump(label, arguments) => match self.state(*label) {
                State::Label { depth, .. } if depth != self.depth => {
                    self.fault(*label, "is jumped to from outside tail position")
                }
                State::Label { arity, .. } if arity != arguments.len() => {
                    self.fault(*label, "is jumped to with the wrong number of arguments")
                }
                State::Label { .. } => self.all_lazy(arguments),
                _ => self.fault(*label, "is not a join point in scope"),
            },
            Expr::Values(components) => self.all_lazy(components),
        }
    }

    #[inline(never)]
    fn patterns(&self, case: &Case) -> Outcome {
        let mut previous: Option<Shape> = None;
        let mut numbers = FxHashSet::default();
        for alternative in &case.alternatives {
            let fields = alternative.fields.len();
            match &alternative.pattern {
                Pattern::Selector(id) => {
                    let shape = self.program.definitions.get(id.index()).and_then(|d| d.shape());
                    let shape = shape.ok_or("a pattern is not a selector function")?;
                    require(shape.fields as usize == fields, "a pattern has the wrong fields")?;
                    if let Some(previous) = previous.replace(shape) {
                        let alike = previous.alternatives == shape.alternatives;
                        require(alike, "a case mixes selectors of different types")?;
                        require(previous.tag < shape.tag, "a case repeats or reorders its tags")?;
                    }
                }
                Pattern::Literal(literal) => {
                    let number = literal.as_int().ok_or("a pattern is not an Int or a Char")?;
                    require(fields == 0, "a literal pattern has fields")?;
                    require(numbers.insert(number), "a case repeats a literal")?;
                }
                Pattern::Values => require(
                    case.alternatives.len() == 1 && case.binder.is_none() && case.default.is_none(),
                    "a pattern for values does not stand alone",
                )?,
            }
        }
        require(previous.is_none() || numbers.is_empty(), "a case mixes selectors and literals")
    }
}
