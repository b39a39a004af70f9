//! Functions, `case`, guards and views.

use sapl_ir::{Case, Expr, Join, Name, Var};
use sapl_syntax::{Diagnostic, Span};

use super::tree::{Failure, Leaves};
use super::{Lowerer, Meaning, global, lambda};
use crate::core::{self, Body, Global, Match, MatchKind, Pattern, Qualifier, Variable};
use crate::matching::{self, Matrix, Source, Tree, TreeView};

/// What to do when guards fail. Unless it is small enough to copy, it can be taken only once.
pub(super) struct Exit(Option<Expr>);

/// Lowers what follows a successful match.
pub(super) type Success<'s, 'a> = &'s mut dyn FnMut(&mut Lowerer<'a>, &mut Exit) -> Expr;

impl Exit {
    pub const NEVER: Exit = Exit(None);

    fn take(&mut self) -> Expr {
        let exit =
            if self.0.as_ref().is_some_and(is_copyable) { self.0.clone() } else { self.0.take() };
        exit.expect("an exit is taken no more often than was counted")
    }
}

pub(super) fn is_copyable(expr: &Expr) -> bool {
    expr.is_atom() || matches!(expr, Expr::Jump(..))
}

impl<'a> Lowerer<'a> {
    pub(super) fn function(&mut self, source: &'a Match) -> Expr {
        let matrix = self.matrix(source);
        let parameters = self.parameters(&matrix);
        let body = self.clauses(source, &matrix, &parameters);
        lambda(parameters, body)
    }

    pub(super) fn case(&mut self, subject: &'a core::Expr, source: &'a Match) -> Expr {
        let value = self.expr(subject);
        let matrix = self.matrix(source);
        self.scrutinise(value, &matrix, |this, subject| this.clauses(source, &matrix, &[subject]))
    }

    pub(super) fn guarded(&mut self, body: &'a Body, kind: MatchKind, span: Span) -> Expr {
        let exits = self.exits(body);
        if exits == 0 {
            return self.body(body, &mut Exit(None));
        }
        if self.context.warnings && kind != MatchKind::Derived {
            let warning = Diagnostic::warning("Missing guard")
                .label(span, "all of these guards may be false")
                .hint("End with the guard `otherwise`.");
            self.warnings.push(warning);
        }
        let failure = self.match_failure(kind, span);
        self.with_exit(exits, failure, |this, exit| this.body(body, exit))
    }

    fn matrix(&self, source: &'a Match) -> Matrix<'a> {
        let mut matrix =
            Matrix::new(source.clauses.first().map_or(1, |first| first.patterns.len()));
        for clause in &source.clauses {
            let patterns = clause.patterns.iter().map(Source::Pattern);
            matrix.push(self.code, self.holes, patterns, self.exits(&clause.body) > 0);
        }
        matrix
    }

    /// A variable for each argument of a match, named after a pattern if one names it.
    fn parameters(&mut self, matrix: &Matrix) -> Vec<Var> {
        (0..matrix.arguments).map(|index| self.subject_variable(matrix, index)).collect()
    }

    pub(super) fn subject_variable(&mut self, matrix: &Matrix, index: usize) -> Var {
        let name = matrix.subjects[index].name.map_or(Name::NONE, |name| self.name(name));
        self.fresh(name)
    }

    fn clauses(&mut self, source: &'a Match, matrix: &Matrix<'a>, arguments: &[Var]) -> Expr {
        if source.clauses.is_empty() {
            return Expr::strict(
                None,
                self.mention(arguments[0]),
                self.match_failure(source.kind, source.span),
            );
        }
        let exact = matrix.exact_tree();
        if let (true, Some(exact)) = (self.context.warnings, &exact) {
            let warnings = matching::warnings(source, matrix, exact, self.notation());
            self.warnings.extend(warnings);
        }
        let tree = matrix.tree_for_code(exact);
        self.record(source, matrix, &tree);
        let exits: Vec<_> = source.clauses.iter().map(|clause| self.exits(&clause.body)).collect();
        let leaves = Leaves {
            exits: &exits,
            success: &mut |this, row, exit| this.body(&source.clauses[row].body, exit),
            failure: &mut |this| this.match_failure(source.kind, source.span),
        };
        self.tree(matrix, &tree, arguments, leaves)
    }

    /// Keeps a picture of the tree, if pictures are wanted and it decides anything.
    fn record(&mut self, source: &Match, matrix: &Matrix, tree: &Tree) {
        if self.code.is_recording_trees()
            && source.kind != MatchKind::Derived
            && tree.nodes.len() > 1
        {
            let definition = self.code.name(self.current.0);
            let view = TreeView::new(
                definition,
                source,
                (matrix, tree),
                self.notation(),
                self.context.sources,
            );
            self.code.record_tree(view);
        }
    }

    /// Matches a new variable against one pattern. `success` takes its exit `exits` times.
    pub(super) fn match_parameter(
        &mut self,
        pattern: &'a Pattern,
        exits: usize,
        success: Success<'_, 'a>,
        failure: Failure<'_, 'a>,
    ) -> (Var, Expr) {
        let matrix = self.single_row(&[Source::Pattern(pattern)], exits);
        let parameter = self.subject_variable(&matrix, 0);
        (parameter, self.match_row(&matrix, &[parameter], exits, success, failure))
    }

    /// Matches `value`, and then the `later` variables, against one row of `patterns`.
    pub(super) fn match_value(
        &mut self,
        (value, later): (Expr, &[Var]),
        patterns: &[Source<'a>],
        exits: usize,
        success: Success<'_, 'a>,
        failure: Failure<'_, 'a>,
    ) -> Expr {
        let matrix = self.single_row(patterns, exits);
        self.scrutinise(value, &matrix, |this, subject| {
            this.match_row(&matrix, &[&[subject], later].concat(), exits, success, failure)
        })
    }

    fn single_row(&self, patterns: &[Source<'a>], exits: usize) -> Matrix<'a> {
        let mut matrix = Matrix::new(patterns.len());
        matrix.push(self.code, self.holes, patterns.iter().copied(), exits > 0);
        matrix
    }

    fn match_row(
        &mut self,
        matrix: &Matrix<'a>,
        arguments: &[Var],
        exits: usize,
        success: Success<'_, 'a>,
        failure: Failure<'_, 'a>,
    ) -> Expr {
        let leaves =
            Leaves { exits: &[exits], success: &mut |this, _, exit| success(this, exit), failure };
        // With one row there is nothing to backtrack to, so this tree is exact too.
        self.tree(matrix, &matrix.backtracking_tree(), arguments, leaves)
    }

    /// Matches what a row has [deferred](matching::Row::deferred), which starts with a view.
    pub(super) fn match_deferred(
        &mut self,
        deferred: &[(Var, Source<'a>)],
        exits: usize,
        success: Success<'_, 'a>,
        exit: &mut Exit,
    ) -> Expr {
        let Some((&(subject, view), later)) = deferred.split_first() else {
            return success(self, exit);
        };
        let (function, result) = match view {
            Source::Pattern(Pattern::View(function, inner)) => {
                (self.expr(function), Source::Pattern(inner))
            }
            Source::Pattern(Pattern::Constructor(Global::SEQUENCE_FRONT, parts)) => {
                (global(Global::SEQUENCE_VIEW_LEFT), Source::Constructor(Global::VIEW_LEFT, parts))
            }
            Source::Pattern(Pattern::Constructor(Global::SEQUENCE_BACK, parts)) => (
                global(Global::SEQUENCE_VIEW_RIGHT),
                Source::Constructor(Global::VIEW_RIGHT, parts),
            ),
            _ => unreachable!("only a view starts to defer"),
        };
        let subject = self.mention(subject);
        let viewed = self.apply(function, vec![subject]);
        let (later, mut patterns): (Vec<_>, Vec<_>) = later.iter().copied().unzip();
        patterns.insert(0, result);
        self.match_value((viewed, &later), &patterns, exits, success, &mut |_| exit.take())
    }

    /// Gives `matching` a variable for `value`. If its code starts by testing that variable, `value`
    /// is evaluated there and then rather than suspended.
    fn scrutinise(
        &mut self,
        value: Expr,
        matrix: &Matrix,
        matching: impl FnOnce(&mut Self, Var) -> Expr,
    ) -> Expr {
        if let Expr::Var(var) = value {
            return matching(self, var);
        }
        let var = self.subject_variable(matrix, 0);
        let mut body = matching(self, var);
        let has_joins = matches!(body, Expr::Join(..));
        let is_named = self.mentions(var) > 1;
        match first_case(&mut body) {
            Some(case) if case.scrutinee == Expr::Var(var) && case.binder.is_none() => {
                if is_named && has_joins {
                    return Expr::strict(Some(var), value, body);
                }
                (case.scrutinee, case.binder) = (value, is_named.then_some(var));
                body
            }
            _ => Expr::let_in(var, value, body),
        }
    }

    /// Lowers `body`, which takes the exit to `next` at most `exits` times.
    pub(super) fn with_exit(
        &mut self,
        exits: usize,
        next: Expr,
        body: impl FnOnce(&mut Self, &mut Exit) -> Expr,
    ) -> Expr {
        if exits <= 1 || is_copyable(&next) {
            return body(self, &mut Exit(Some(next)));
        }
        let label = self.fresh_named("next");
        let body = body(self, &mut Exit(Some(Expr::Jump(label, Vec::new()))));
        Expr::Join(vec![Join { label, parameters: Vec::new(), body: next }], Box::new(body))
    }

    /// How many times the code of `body` takes its exit.
    fn exits(&self, body: &Body) -> usize {
        match body {
            Body::Plain(_) => 0,
            Body::Where(_, body) => self.exits(body),
            Body::Guarded(alternatives) => {
                let mut exits = 1;
                for (guards, body) in alternatives {
                    exits = self.guard_exits(guards, body);
                    if exits == 0 {
                        break;
                    }
                }
                exits
            }
        }
    }

    fn guard_exits(&self, guards: &[Qualifier], body: &Body) -> usize {
        guards.iter().rfold(self.exits(body), |later, guard| match guard {
            Qualifier::Test(test) => later + usize::from(!self.is_true(test)),
            // A tree shares its one failure node.
            Qualifier::Bind(pattern, _) => usize::from(later > 0 || self.code.can_fail(pattern)),
            Qualifier::Let(_) => later,
        })
    }

    fn is_true(&self, test: &core::Expr) -> bool {
        matches!(
            test.variable(self.holes),
            Some(Variable::Global(Global::TRUE | Global::OTHERWISE))
        )
    }

    fn body(&mut self, body: &'a Body, exit: &mut Exit) -> Expr {
        match body {
            Body::Plain(expr) => self.expr(expr),
            Body::Where(bindings, body) => self.let_in(bindings, |this| this.body(body, exit)),
            Body::Guarded(alternatives) => self.alternatives(alternatives, exit),
        }
    }

    fn alternatives(
        &mut self,
        alternatives: &'a [(Vec<Qualifier>, Body)],
        exit: &mut Exit,
    ) -> Expr {
        let Some(((guards, body), later)) = alternatives.split_first() else { return exit.take() };
        let exits = self.guard_exits(guards, body);
        if exits == 0 || later.is_empty() {
            return self.guards(guards, body, exit);
        }
        let next = self.alternatives(later, exit);
        self.with_exit(exits, next, |this, exit| this.guards(guards, body, exit))
    }

    fn guards(&mut self, guards: &'a [Qualifier], body: &'a Body, exit: &mut Exit) -> Expr {
        let Some((first, later)) = guards.split_first() else { return self.body(body, exit) };
        match first {
            Qualifier::Test(test) if self.is_true(test) => self.guards(later, body, exit),
            Qualifier::Test(test) => {
                Expr::if_then_else(self.expr(test), self.guards(later, body, exit), exit.take())
            }
            Qualifier::Let(bindings) => {
                self.let_in(bindings, |this| this.guards(later, body, exit))
            }
            Qualifier::Bind(pattern, value) => {
                let (value, exits) = (self.expr(value), self.guard_exits(later, body));
                let success =
                    &mut |this: &mut Self, exit: &mut Exit| this.guards(later, body, exit);
                self.match_value(
                    (value, &[]),
                    &[Source::Pattern(pattern)],
                    exits,
                    success,
                    &mut |_| exit.take(),
                )
            }
        }
    }

    /// Runs `lower`, and then gives `variables` the meanings that they had before.
    pub(super) fn keeping<T>(
        &mut self,
        variables: &[Variable],
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let saved: Vec<(Variable, Meaning)> = variables
            .iter()
            .filter_map(|variable| Some((*variable, *self.meanings.get(variable)?)))
            .collect();
        let result = lower(self);
        self.meanings.extend(saved);
        result
    }
}

/// The test that `expr` starts with, beneath any join points.
fn first_case(expr: &mut Expr) -> Option<&mut Case> {
    match expr {
        Expr::Join(_, body) => first_case(body),
        Expr::Case(case) => Some(case),
        _ => None,
    }
}
