//! One pass over one function.
//!
//! The pass walks down a term with a [`Context`] that says what will be done with its value, and
//! builds the new term on the way back. Input and output share their variables, because each is
//! bound once: whatever is copied gets fresh ones.

use std::collections::hash_map::Entry;
use std::mem::take;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use sapl_ir::{
    Case, DefinitionId, Effect, Expr, Function, Hint, Join, Lambda, Name, Operand, Parameter,
    Primitive, Typing, Var,
};

use super::Simplifier;
use super::context::Context;
use super::fold::{fold, identity};
use super::occurrence::{Occurrence, Occurrences};
use crate::terms::{Supply, VarMap, refresh, size};

/// What a variable stands for.
#[derive(Default)]
pub enum Binding {
    #[default]
    Unknown,
    /// A simplified atom.
    Atom(Expr),
    /// A term that is not simplified yet, and moves to the variable's only use.
    Moved(Expr),
    /// A simplified term that is copied to each use, of which at most one runs.
    Copied(Rc<Expr>),
    Evaluated,
    Constructor(DefinitionId, Vec<Expr>),
    /// The result of a primitive on atoms.
    Result(Primitive, Vec<Expr>),
    /// A lambda, with its code if that is small enough to inline.
    Function(Option<Rc<Expr>>),
    /// A global with too few atoms to do any real work. With fewer than its arity, it is a value.
    Partial(DefinitionId, Vec<Expr>),
    /// A join point that moves to its only jump.
    MovedJoin(Box<Join>),
    /// A simplified join point that is no larger than a jump.
    CopiedJoin(Rc<Join>),
    /// A join point that keeps these of its parameters.
    Label(Vec<Option<Parameter>>),
}

/// A binding that will be put around the term that is being built.
pub enum Float {
    Let(Var, Expr),
    LetRec(Vec<(Var, Expr)>),
    Join(Join),
}

pub struct Rewriter<'a, 'p> {
    pub whole: &'a mut Simplifier<'p>,
    pub owner: DefinitionId,
    pub hint: Hint,
    pub supply: Supply,
    pub occurrences: Occurrences,
    pub bindings: VarMap<Binding>,
    /// The bindings that facts about the current branch have replaced.
    replaced: Vec<(Var, Binding)>,
    /// The primitives whose results are known here, and the same in the order that they were learnt.
    results: FxHashMap<(Primitive, Vec<Expr>), (Expr, u32)>,
    learnt: Vec<(Primitive, Vec<Expr>)>,
    /// How many suspensions and lambdas enclose the current term.
    nesting: u32,
    pub floats: Vec<Float>,
    /// How much more code may be inlined.
    pub fuel: i64,
    /// Whether the current term is only needed on the way to an exception.
    pub cold: bool,
    /// Whether another pass is likely to find more to do.
    pub changed: bool,
}

impl<'a, 'p> Rewriter<'a, 'p> {
    /// Inlining may make a function some times larger. The limit also ends the unfolding of
    /// untyped terms like `(\x -> x x) (\x -> x x)`.
    pub fn fuel_for(function: &Function) -> i64 {
        3000 + (12 * i64::from(size(&function.body))).min(60_000)
    }

    pub fn rewrite(
        whole: &'a mut Simplifier<'p>,
        owner: DefinitionId,
        function: &mut Function,
        occurrences: Occurrences,
        fuel: &mut i64,
    ) -> bool {
        let mut rewriter = Rewriter {
            whole,
            owner,
            hint: function.hint,
            supply: Supply(function.variables),
            occurrences,
            bindings: VarMap::with_capacity(function.variables),
            replaced: Vec::new(),
            results: FxHashMap::default(),
            learnt: Vec::new(),
            nesting: 0,
            floats: Vec::new(),
            fuel: *fuel,
            cold: false,
            changed: false,
        };
        rewriter.note_strict(&function.parameters);
        function.body = rewriter.term(take(&mut function.body), Context::Return);
        (function.variables, *fuel) = (rewriter.supply.0, rewriter.fuel);
        rewriter.changed
    }

    pub fn note_strict(&mut self, parameters: &[Parameter]) {
        for parameter in parameters.iter().filter(|parameter| parameter.strict) {
            *self.bindings.at(parameter.var) = Binding::Evaluated;
        }
    }

    pub fn typed(&self) -> bool {
        self.whole.program.typing != Typing::Untyped
    }

    pub fn binding(&self, var: Var) -> &Binding {
        self.bindings.get(var).unwrap_or(&Binding::Unknown)
    }

    /// Records a fact that holds until the enclosing [`Self::scoped`] ends.
    pub fn assume(&mut self, var: Var, binding: Binding) {
        let former = std::mem::replace(self.bindings.at(var), binding);
        self.replaced.push((var, former));
    }

    /// As [`Self::assume`], for the atom that a primitive on atoms has come to.
    pub fn assume_result(&mut self, operation: &Expr, result: Expr) {
        if let Expr::Primitive(primitive, operands) = operation
            && primitive.signature().effect <= Effect::Pure
            && *primitive != Primitive::Ready
            && !(operands.len() > 1
                && matches!(primitive.signature().operands[0], Operand::Array | Operand::Bytes))
            && let Entry::Vacant(entry) = self.results.entry((*primitive, operands.clone()))
        {
            self.learnt.push(entry.key().clone());
            entry.insert((result, self.nesting));
        }
    }

    /// Builds a term, puts around it the bindings that were floated meanwhile, and forgets the
    /// facts that were assumed.
    pub fn scoped(&mut self, build: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (floats, facts, results) = (self.floats.len(), self.replaced.len(), self.learnt.len());
        let body = build(self);
        for operation in self.learnt.drain(results..) {
            self.results.remove(&operation);
        }
        for (var, former) in self.replaced.drain(facts..).rev() {
            *self.bindings.at(var) = former;
        }
        self.floats.drain(floats..).rfold(body, |body, float| match float {
            Float::Let(var, value) => Expr::let_in(var, value, body),
            Float::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
            Float::Join(join) => Expr::Join(vec![join], Box::new(body)),
        })
    }

    pub fn term(&mut self, expr: Expr, context: Context) -> Expr {
        self.scoped(|this| this.tail(expr, context))
    }

    /// Simplifies the body of a suspension or a lambda.
    pub fn nested(&mut self, expr: Expr) -> Expr {
        self.nesting += 1;
        let expr = self.term(expr, Context::Return);
        self.nesting -= 1;
        expr
    }

    /// Simplifies `expr` in `context`, leaving floated bindings to the caller.
    pub fn tail(&mut self, mut expr: Expr, mut context: Context) -> Expr {
        loop {
            expr = match expr {
                Expr::Var(var) => match self.substitute(var, &context) {
                    Some(expr) => expr,
                    None => return self.rebuild(expr, context),
                },
                Expr::Global(id) => return self.global(id, context),
                Expr::Literal(_) => return self.rebuild(expr, context),
                Expr::Apply(head, arguments) | Expr::Select(head, arguments) => {
                    context = context.applied_to(arguments);
                    *head
                }
                Expr::Primitive(primitive, operands) => {
                    return self.primitive(primitive, operands, context);
                }
                Expr::Lambda(lambda) => return self.lambda(lambda, context),
                Expr::Let(var, value, body) => {
                    self.bind_let(var, *value);
                    *body
                }
                Expr::LetRec(bindings, body) => {
                    self.bind_recursive(bindings);
                    *body
                }
                Expr::Case(mut case) => {
                    let scrutinee = take(&mut case.scrutinee);
                    context = Context::Case(case, Box::new(context));
                    scrutinee
                }
                Expr::Join(joins, body) => {
                    for join in joins {
                        context = self.bind_join(join, context);
                    }
                    *body
                }
                Expr::Jump(label, arguments) => return self.jump(label, arguments, context),
                Expr::Values(components) => return self.values(components, context),
            };
        }
    }

    /// The term to simplify in place of `var`, if any.
    fn substitute(&mut self, var: Var, context: &Context) -> Option<Expr> {
        let applied = context.arguments().len();
        let code = match self.bindings.at(var) {
            Binding::Atom(atom) => return Some(atom.clone()),
            Binding::Moved(expr) => return Some(take(expr)),
            Binding::Copied(code) => code.clone(),
            Binding::Function(Some(code)) if applied > 0 && self.fuel > 0 => code.clone(),
            Binding::Partial(id, atoms) if applied > 0 => {
                self.changed = true;
                return Some(Expr::Global(*id).apply(atoms.clone()));
            }
            _ => return None,
        };
        self.fuel -= 1 + i64::from(size(&code));
        self.changed = true;
        Some(self.copy(&code))
    }

    /// A simplified term as new input.
    pub fn copy(&mut self, code: &Expr) -> Expr {
        let mut copy = refresh(code, &mut self.supply);
        self.occurrences.visit(&mut copy);
        copy
    }

    /// Puts a simplified term that has no branches into its context.
    pub fn rebuild(&mut self, expr: Expr, context: Context) -> Expr {
        match context {
            Context::Return => expr,
            _ if self.whole.summaries.diverges(self.whole.program, &expr) => expr,
            Context::Apply(arguments, outer) => {
                let arguments = self.arguments(arguments);
                self.rebuild(expr.apply(arguments), *outer)
            }
            Context::Case(case, outer) => self.case(expr, case, *outer),
            Context::Shared(case) => {
                let case = self.copy_case(&case);
                self.case(expr, case, Context::Return)
            }
        }
    }

    pub fn arguments(&mut self, arguments: Vec<Expr>) -> Vec<Expr> {
        arguments.into_iter().map(|argument| self.lazy(argument)).collect()
    }

    fn lambda(&mut self, mut lambda: Box<Lambda>, context: Context) -> Expr {
        match context {
            Context::Apply(arguments, outer) => {
                let parameters = lambda.parameters.into_iter().map(Parameter::lazy).collect();
                self.beta(parameters, lambda.body, arguments, *outer)
            }
            Context::Case(case, outer) if case.alternatives.is_empty() => {
                self.take_default(Expr::Lambda(lambda), *case, *outer)
            }
            context => {
                lambda.inline = false;
                lambda.body = match self.nested(lambda.body) {
                    Expr::Lambda(inner) => {
                        lambda.parameters.extend(inner.parameters);
                        inner.body
                    }
                    body => body,
                };
                self.rebuild(Expr::Lambda(lambda), context)
            }
        }
    }

    /// Simplifies `(\parameters -> body) arguments`. With too few arguments, no parameter is strict.
    pub fn beta(
        &mut self,
        mut parameters: Vec<Parameter>,
        mut body: Expr,
        mut arguments: Vec<Expr>,
        mut context: Context,
    ) -> Expr {
        self.changed = true;
        if arguments.len() < parameters.len() {
            let missing =
                parameters.drain(arguments.len()..).map(|parameter| parameter.var).collect();
            body = Expr::lambda(missing, body);
            for parameter in &parameters {
                self.occurrences
                    .set(parameter.var, self.occurrences.of(parameter.var).under_lambda());
            }
        } else {
            context = context.applied_to(arguments.split_off(parameters.len()));
        }
        for (parameter, argument) in parameters.into_iter().zip(arguments).rev() {
            if parameter.strict {
                body = Expr::strict(Some(parameter.var), argument, body);
            } else {
                self.bind(parameter.var, argument);
            }
        }
        self.tail(body, context)
    }

    /// Simplifies `consumer`, in which `var` stands for the value of `producer`.
    pub fn evaluate_first(
        &mut self,
        var: Var,
        producer: Expr,
        consumer: Expr,
        context: Context,
    ) -> Expr {
        let case = Case {
            scrutinee: Expr::default(),
            binder: Some(var),
            alternatives: Vec::new(),
            default: Some(consumer),
        };
        self.tail(producer, Context::Case(Box::new(case), Box::new(context)))
    }

    /// Gives each operand that needs evaluating a strict `let`, so that later code knows its value.
    fn primitive(
        &mut self,
        primitive: Primitive,
        mut operands: Vec<Expr>,
        context: Context,
    ) -> Expr {
        let kinds = primitive.signature().operands;
        for (position, kind) in kinds.iter().enumerate() {
            match (kind, self.atom(&operands[position])) {
                (Operand::Lazy, _) => {}
                (Operand::Token, _) => operands[position] = Expr::int(0),
                (_, Some(atom)) if self.is_evaluated(&atom) => operands[position] = atom,
                _ => {
                    let name =
                        if let Expr::Var(var) = operands[position] { var.name } else { Name::NONE };
                    let var = self.supply.fresh(name);
                    let operand = std::mem::replace(&mut operands[position], Expr::Var(var));
                    return self.evaluate_first(
                        var,
                        operand,
                        Expr::Primitive(primitive, operands),
                        context,
                    );
                }
            }
        }
        if primitive.signature().effect <= Effect::Pure
            && let Some(simpler) = self.fold(primitive, &operands)
        {
            self.changed = true;
            return self.tail(simpler, context);
        }
        if primitive == Primitive::Catch && !matches!(operands[0], Expr::Lambda(_)) {
            let token = self.supply.fresh(Name::NONE);
            operands[0] =
                Expr::lambda(vec![token], take(&mut operands[0]).apply(vec![Expr::Var(token)]));
        }
        let was_cold = self.cold;
        self.cold |= primitive == Primitive::RaiseAction;
        for (operand, _) in
            operands.iter_mut().zip(kinds).filter(|(_, kind)| **kind == Operand::Lazy)
        {
            *operand = self.lazy(take(operand));
        }
        self.cold = was_cold;
        self.rebuild(Expr::Primitive(primitive, operands), context)
    }

    fn fold(&mut self, primitive: Primitive, operands: &[Expr]) -> Option<Expr> {
        // A variable from outside a suspension costs more to capture than to compute again.
        if let Some((result, nesting)) = self.results.get(&(primitive, operands.to_vec()))
            && (*nesting == self.nesting || !matches!(result, Expr::Var(_)))
        {
            return Some(result.clone());
        }
        if primitive == Primitive::Tag {
            let (id, _) = self.constructor_of(&operands[0])?;
            return self.whole.program[id].shape().map(|shape| Expr::int(i64::from(shape.tag)));
        }
        let source = |operand: &Expr| match operand {
            &Expr::Var(var) => match self.binding(var) {
                Binding::Result(primitive, operands) => Some((*primitive, &operands[..])),
                _ => None,
            },
            _ => None,
        };
        fold(primitive, operands, source)
            .or_else(|| identity(primitive, operands).filter(|_| self.typed()))
    }

    fn values(&mut self, components: Vec<Expr>, context: Context) -> Expr {
        match self.own_case(context) {
            Context::Case(mut case, outer) if matches!(&case.alternatives[..], [only] if only.pattern == sapl_ir::Pattern::Values && only.fields.len() == components.len()) =>
            {
                let alternative = case.alternatives.remove(0);
                let fields = alternative.fields.into_iter().map(Parameter::lazy).collect();
                self.beta(fields, alternative.body, components, *outer)
            }
            context => {
                let components = self.arguments(components);
                self.rebuild(Expr::Values(components), context)
            }
        }
    }

    /// A variable that stands for nothing else yet, and occurs as given.
    pub fn fresh(&mut self, occurrence: Occurrence) -> Var {
        let var = self.supply.fresh(Name::NONE);
        self.occurrences.set(var, occurrence);
        var
    }
}
