//! What callers need to know of a simplified function.

use sapl_ir::{DefinitionId, Effect, Expr, Function, Pattern, Primitive, Program, Var};

use super::occurrence::Occurrence;
use crate::terms::{VarMap, for_each_tail, global_call, size, spine};

#[derive(Clone, Default)]
pub struct Summary {
    pub size: u32,
    /// Of each variable, by index.
    pub occurrences: Vec<Occurrence>,
    pub parameters: Vec<Interest>,
    /// It never returns, and does nothing that can be seen first.
    pub diverges: bool,
    /// A match on its result is likely to simplify.
    pub returns_constructor: bool,
    pub returns_function: bool,
    /// Except on its way to an exception, it reaches no loop.
    pub straight: bool,
    /// It runs an action to get a value.
    pub runs: bool,
    /// With fewer arguments than this, a call does only a bounded amount of work before it returns
    /// a function, so it can be made again instead of shared.
    pub cheap_arity: usize,
}

/// What a function does with a parameter that knowing the argument would speed up.
#[derive(Clone, Copy, Default)]
pub struct Interest {
    pub matched: bool,
    pub called: bool,
    /// Its only use is a call that is made at most once.
    pub called_once: bool,
}

/// The summaries so far. A function that has not been simplified yet has the default one.
#[derive(Default)]
pub struct Summaries {
    known: Vec<Summary>,
    unknown: Summary,
}

impl std::ops::Index<DefinitionId> for Summaries {
    type Output = Summary;

    fn index(&self, id: DefinitionId) -> &Summary {
        self.known.get(id.index()).unwrap_or(&self.unknown)
    }
}

impl Summaries {
    /// Summarises `id`, whose variables occur as given.
    pub fn update(&mut self, program: &Program, id: DefinitionId, occurrences: Vec<Occurrence>) {
        let Some(function) = program[id].function() else { return };
        let mut summary = Summary { size: size(&function.body), occurrences, ..Summary::default() };
        summary.parameters = self.interests(function);
        for (parameter, interest) in function.parameters.iter().zip(&mut summary.parameters) {
            let occurrence = summary.occurrences[parameter.var.index as usize];
            interest.called_once &= occurrence == Occurrence::Once;
        }
        summary.diverges = self.diverges(program, &function.body);
        summary.straight = self.is_straight(program, &function.body);
        summary.runs = matches!(&function.body, Expr::Case(case) if case.unpacks()
            && matches!(spine(&case.scrutinee), (Expr::Var(_), [Expr::Literal(_)])));
        for_each_tail(&function.body, &mut |tail| match (tail, global_call(tail)) {
            (Expr::Lambda(_), _) => summary.returns_function = true,
            (Expr::Values(_) | Expr::Primitive(..), _) => summary.returns_constructor = true,
            (_, Some((callee, arguments))) => {
                summary.returns_constructor |= program[callee].shape().is_some();
                summary.returns_function |=
                    arguments.len() < program[callee].arity() || self[callee].returns_function;
            }
            _ => {}
        });
        summary.cheap_arity = function.parameters.len();
        if summary.returns_function {
            summary.cheap_arity += Cheapness::extra_arity(program, self, id, function);
        }
        if self.known.len() <= id.index() {
            self.known.resize_with(program.definitions.len(), Summary::default);
        }
        self.known[id.index()] = summary;
    }

    /// Whether evaluating `expr` is certain to raise an exception without running any action.
    pub fn diverges(&self, program: &Program, expr: &Expr) -> bool {
        match expr {
            Expr::Primitive(primitive, _) => primitive.signature().effect == Effect::Diverges,
            Expr::Let(_, _, body) | Expr::LetRec(_, body) => self.diverges(program, body),
            Expr::Case(case) => {
                case.alternatives
                    .iter()
                    .all(|it| it.pattern != Pattern::Values && self.diverges(program, &it.body))
                    && case.default.iter().all(|default| self.diverges(program, default))
            }
            _ => global_call(expr).is_some_and(|(id, arguments)| {
                self[id].diverges && arguments.len() >= program[id].arity()
            }),
        }
    }

    /// Whether `expr` comes to a function after a bounded amount of work.
    pub fn is_cheap_function(&self, program: &Program, expr: &Expr) -> bool {
        let cheapness = Cheapness { program, summaries: self, own: None, assumed: 0 };
        (1..ANY / 2).contains(&cheapness.extra(expr))
    }

    fn is_straight(&self, program: &Program, expr: &Expr) -> bool {
        match *expr {
            Expr::LetRec(..) => false,
            Expr::Global(id) => {
                self[id].straight
                    || program[id].function().is_none_or(|it| it.parameters.is_empty())
            }
            _ if self.fails(program, expr) => true,
            _ => {
                let mut straight = true;
                expr.for_each_child(|child| {
                    straight = straight && self.is_straight(program, child)
                });
                straight
            }
        }
    }

    /// Whether `expr` is a call that only raises an exception, so that its arguments are cold.
    pub fn fails(&self, program: &Program, expr: &Expr) -> bool {
        match expr {
            Expr::Primitive(Primitive::RaiseAction, _) => true,
            Expr::Apply(..) | Expr::Primitive(..) => self.diverges(program, expr),
            _ => false,
        }
    }

    fn interests(&self, function: &Function) -> Vec<Interest> {
        let mut interests = VarMap::with_capacity(function.variables);
        self.note_interests(&function.body, &mut interests);
        function.parameters.iter().map(|parameter| interests.of(parameter.var)).collect()
    }

    fn note_interests(&self, expr: &Expr, interests: &mut VarMap<Interest>) {
        expr.for_each_child(|child| self.note_interests(child, interests));
        match expr {
            Expr::Apply(head, arguments) => match **head {
                Expr::Var(var) => {
                    let interest = interests.at(var);
                    (interest.called, interest.called_once) = (true, true);
                }
                Expr::Global(callee) => {
                    for (argument, interest) in arguments.iter().zip(&self[callee].parameters) {
                        if let Expr::Var(var) = argument {
                            interests.at(*var).called |= interest.called;
                        }
                    }
                }
                _ => {}
            },
            Expr::Case(case) => {
                if let Expr::Var(var) = case.scrutinee {
                    let evaluated =
                        case.binder.map(|binder| interests.of(binder)).unwrap_or_default();
                    let interest = interests.at(var);
                    interest.matched |= evaluated.matched || !case.alternatives.is_empty();
                    interest.called |= evaluated.called;
                }
            }
            Expr::Primitive(_, operands) => {
                // An operation on a literal folds, or at least gets cheaper.
                if let [Expr::Var(var)] | [Expr::Var(var), Expr::Literal(_)] = operands[..] {
                    interests.at(var).matched = true;
                }
            }
            _ => {}
        }
    }
}

/// Whether `expr` can end in a call of `function`, or in one of `calls`, the suspensions that can.
fn ends_in_call(expr: &Expr, function: DefinitionId, calls: &mut Vec<Var>) -> bool {
    match expr {
        Expr::Var(var) => calls.contains(var),
        Expr::Let(var, value, body) => {
            if ends_in_call(value, function, calls) {
                calls.push(*var);
            }
            ends_in_call(body, function, calls)
        }
        Expr::LetRec(_, body) => ends_in_call(body, function, calls),
        Expr::Case(_) | Expr::Join(..) => {
            let mut found = false;
            expr.for_each_child(|child| found = found || ends_in_call(child, function, calls));
            found
        }
        _ => global_call(expr).is_some_and(|(id, _)| id == function),
    }
}

/// Works out how many more arguments a function's result takes before any real work is done.
struct Cheapness<'a> {
    program: &'a Program,
    summaries: &'a Summaries,
    /// The function that is being summarised, and what is assumed of it.
    own: Option<DefinitionId>,
    assumed: usize,
}

/// The answer for a term that puts no limit on the others: a variable's work is shared anyway.
const ANY: usize = usize::MAX / 2;

impl Cheapness<'_> {
    fn extra_arity(
        program: &Program,
        summaries: &Summaries,
        own: DefinitionId,
        function: &Function,
    ) -> usize {
        // A function that calls itself last may search for a long time before it returns.
        if ends_in_call(&function.body, own, &mut Vec::new()) {
            return 0;
        }
        let mut cheapness = Cheapness { program, summaries, own: Some(own), assumed: ANY };
        loop {
            let extra = cheapness.extra(&function.body);
            if extra == 0 || extra > ANY / 2 {
                return 0;
            }
            if extra >= cheapness.assumed {
                return cheapness.assumed;
            }
            cheapness.assumed = extra;
        }
    }

    fn extra(&self, expr: &Expr) -> usize {
        match expr {
            Expr::Var(_) | Expr::Jump(..) => ANY,
            Expr::Lambda(lambda) => match self.extra(&lambda.body) {
                more if more > ANY / 2 => lambda.parameters.len(),
                more => lambda.parameters.len() + more,
            },
            Expr::Let(_, value, body) if self.is_cheap(value) => self.extra(body),
            Expr::LetRec(bindings, body)
                if bindings.iter().all(|(_, value)| matches!(value, Expr::Lambda(_))) =>
            {
                self.extra(body)
            }
            Expr::Join(joins, body) => {
                joins.iter().map(|join| self.extra(&join.body)).fold(self.extra(body), usize::min)
            }
            Expr::Case(case) if self.is_cheap(&case.scrutinee) => {
                let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
                bodies.chain(&case.default).map(|body| self.extra(body)).min().unwrap_or(ANY)
            }
            Expr::Let(..) | Expr::LetRec(..) | Expr::Case(_) => 0,
            _ if self.summaries.diverges(self.program, expr) => ANY,
            _ => match global_call(expr) {
                Some((id, arguments))
                    if arguments.iter().all(|argument| self.is_cheap(argument)) =>
                {
                    let arity = self.program[id].arity();
                    let cheap = if Some(id) == self.own {
                        arity + self.assumed
                    } else {
                        self.summaries[id].cheap_arity.max(arity)
                    };
                    match cheap.saturating_sub(arguments.len()) {
                        0 if arguments.is_empty() => ANY,
                        extra => extra,
                    }
                }
                _ => 0,
            },
        }
    }

    fn is_cheap(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Var(_) | Expr::Global(_) | Expr::Literal(_) | Expr::Lambda(_) => true,
            Expr::Primitive(primitive, operands) => {
                use Primitive::{Div, IntegerAdd, IntegerSub, Mod, Quot, Rem};
                (primitive.signature().effect == Effect::Cheap
                    || matches!(primitive, Div | Mod | Quot | Rem | IntegerAdd | IntegerSub))
                    && operands.iter().all(|operand| self.is_cheap(operand))
            }
            Expr::Apply(..) => match spine(expr) {
                (&Expr::Global(id), fields) if self.program[id].shape().is_some() => {
                    fields.iter().all(|field| self.is_cheap(field))
                }
                _ => self.extra(expr) > 0,
            },
            Expr::Let(..) | Expr::Case(_) | Expr::Join(..) | Expr::Jump(..) => {
                let mut cheap = true;
                expr.for_each_child(|child| cheap = cheap && self.is_cheap(child));
                cheap
            }
            Expr::LetRec(..) | Expr::Select(..) | Expr::Values(_) => false,
        }
    }
}
