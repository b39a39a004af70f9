//! Finds the functions whose steps may run under a handler, which could then see their writes.
//!
//! ```text
//! fill a !i s = unpack _ = #write64 a i 0 s in ..      watched, as the `#catch` runs it
//! main = .. #catch (fill a 0) handler 0 ..
//! ```
//!
//! It follows actions only. A value that a watched function needs may run steps too, but on memory
//! that no handler can reach, unless it says `#perform`.

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::{Case, DefinitionId, Expr, Primitive, Program, Typing, Var};

use super::Visibility;
use crate::terms::{global_call, spine};

/// By definition, the least visibility of a step that can be seen where it runs.
pub fn watchers(program: &Program, live: &[DefinitionId]) -> Vec<Visibility> {
    let count = program.definitions.len();
    if program.typing == Typing::Untyped {
        return vec![Visibility::Handler; count];
    }
    let mut finder = Finder {
        program,
        watchers: vec![Visibility::Anybody; count],
        entered: vec![false; count],
        calls: vec![Vec::new(); count],
        closures: Vec::new(),
        values: FxHashMap::default(),
        followed: FxHashSet::default(),
        pending: Vec::new(),
    };
    for &id in live {
        program[id].function().inspect(|function| finder.index(id, &function.body));
    }
    while let Some((owner, action)) = finder.pending.pop() {
        finder.run(owner, action);
    }
    finder.watchers
}

/// A term, and the definition that it is part of.
type Placed<'a> = (DefinitionId, &'a Expr);

struct Finder<'a> {
    program: &'a Program,
    watchers: Vec<Visibility>,
    entered: Vec<bool>,
    /// By definition, each mention of it with its arguments.
    calls: Vec<Vec<(DefinitionId, &'a [Expr])>>,
    /// Every lambda and partial application, until an unknown action makes them all watched.
    closures: Vec<Placed<'a>>,
    values: FxHashMap<(DefinitionId, Var), &'a Expr>,
    followed: FxHashSet<(DefinitionId, Var)>,
    /// Actions that are watched.
    pending: Vec<Placed<'a>>,
}

impl<'a> Finder<'a> {
    fn index(&mut self, owner: DefinitionId, expr: &'a Expr) {
        if let Some((id, arguments)) = global_call(expr) {
            if self.program[id].function().is_some() {
                self.calls[id.index()].push((owner, arguments));
                if arguments.len() < self.program[id].arity() {
                    self.closures.push((owner, expr));
                }
            }
            return arguments.iter().for_each(|argument| self.index(owner, argument));
        }
        match expr {
            Expr::Lambda(_) => self.closures.push((owner, expr)),
            Expr::Let(var, value, _) => _ = self.values.insert((owner, *var), value),
            Expr::Primitive(Primitive::Catch, operands) => self.pending.push((owner, &operands[0])),
            Expr::Case(case) if let Some((action, rest)) = last_resort(case) => {
                self.index(owner, action);
                return self.index(owner, rest);
            }
            Expr::Case(case) => {
                self.values.extend(case.binder.map(|binder| ((owner, binder), &case.scrutinee)));
                if matches!(case.scrutinee, Expr::Primitive(Primitive::Perform, _)) {
                    self.pending.push((owner, expr));
                }
            }
            _ => {}
        }
        expr.for_each_child(|child| self.index(owner, child));
    }

    /// Notes that `action`, or the function that it evaluates to, runs under a handler.
    fn run(&mut self, owner: DefinitionId, action: &'a Expr) {
        self.watchers[owner.index()] = Visibility::Handler;
        let mut then = |next: &'a Expr| self.pending.push((owner, next));
        match spine(action).0 {
            Expr::Let(_, _, body) | Expr::LetRec(_, body) => then(body),
            head @ (Expr::Lambda(_) | Expr::Join(..)) => head.for_each_child(then),
            Expr::Primitive(Primitive::Catch, operands) => then(&operands[1]),
            Expr::Case(case) => {
                let bodies = case.alternatives.iter().map(|alternative| &alternative.body);
                let first = Some(&case.scrutinee).filter(|_| case.unpacks());
                bodies.chain(&case.default).chain(first).for_each(then);
            }
            &Expr::Global(id) if !self.entered[id.index()] => {
                self.entered[id.index()] = true;
                self.pending.extend(self.program[id].function().map(|it| (id, &it.body)));
            }
            &Expr::Var(var) => self.follow(owner, var),
            // A function that is fetched from memory could be any.
            Expr::Primitive(Primitive::ArrayIndex | Primitive::Cast, _) => self.run_anything(),
            _ => {}
        }
    }

    fn follow(&mut self, owner: DefinitionId, var: Var) {
        if !self.followed.insert((owner, var)) {
            return;
        }
        if let Some(value) = self.values.get(&(owner, var)) {
            return self.pending.push((owner, value));
        }
        let parameters = self.program[owner].function().map_or(&[][..], |it| &it.parameters);
        let position = parameters.iter().position(|parameter| parameter.var == var);
        let given = |&(caller, arguments): &(DefinitionId, &'a [Expr])| {
            Some((caller, arguments.get(position?)?))
        };
        let sources: Option<Vec<_>> = self.calls[owner.index()].iter().map(given).collect();
        match sources.filter(|_| position.is_some()) {
            Some(sources) => self.pending.extend(sources),
            None => self.run_anything(),
        }
    }

    fn run_anything(&mut self) {
        self.pending.append(&mut self.closures);
    }
}

/// The action of a `#catch` whose handler holds no memory and after which the program ends, and the
/// code that ends it. Every program has one around `main`, and it sees nothing.
fn last_resort(case: &Case) -> Option<(&Expr, &Expr)> {
    let Expr::Primitive(Primitive::Catch, operands) = &case.scrutinee else { return None };
    let ([action, Expr::Global(_), _], [after]) = (&operands[..], &case.alternatives[..]) else {
        return None;
    };
    let mut rest = &after.body;
    while let Expr::Case(step) = rest {
        rest = match (&step.alternatives[..], &step.default) {
            ([], Some(body)) => body,
            _ => &step.scrutinee,
        };
    }
    matches!(rest, Expr::Primitive(Primitive::Exit, _)).then_some((action, &after.body))
}
