//! Guesses at which branches are rare.

use sapl_ir::{Effect, Expr};

use super::translator::Translator;

/// How many bindings to look past. The limit keeps nested branches from costing their depth.
const LOOKAHEAD: usize = 12;

/// What a branch ends in, if it gets there in a few steps and without branching again.
fn ending(mut term: &Expr) -> &Expr {
    for _ in 0..LOOKAHEAD {
        term = match term {
            Expr::Let(_, _, body) => body,
            Expr::Case(case) => match (&case.alternatives[..], &case.default) {
                ([], Some(body)) => body,
                ([only], None) => &only.body,
                _ => break,
            },
            _ => break,
        };
    }
    term
}

impl Translator<'_, '_> {
    /// Whether a branch does little but raise an exception.
    pub fn is_error(&self, body: &Expr) -> bool {
        let (callee, arguments) = match ending(body) {
            Expr::Primitive(primitive, _) => {
                return primitive.signature().effect == Effect::Diverges;
            }
            Expr::Jump(label, _) => {
                return self.joins.get(&label.index).is_some_and(|point| point.is_error);
            }
            Expr::Global(id) => (*id, 0),
            Expr::Apply(head, arguments) => match **head {
                Expr::Global(id) => (id, arguments.len()),
                _ => return false,
            },
            _ => return false,
        };
        let is_called =
            self.program[callee].function().is_some_and(|f| f.parameters.len() <= arguments);
        // A function that never returns may still be the main loop of one that never does either.
        is_called && self.analysis.diverges(callee) && !self.analysis.diverges(self.owner)
    }

    /// Whether a branch has its result at hand, as the last round of a loop or recursion does.
    pub fn is_exit(&self, body: &Expr) -> bool {
        match ending(body) {
            Expr::Apply(head, _) => {
                self.known_head(head).is_some_and(|id| self.program[id].shape().is_some())
            }
            ending => ending.is_atom() || matches!(ending, Expr::Values(_)),
        }
    }
}
