//! Value bindings, at the top level or local.
//!
//! Those without a signature are inferred first, a group of mutually recursive ones at a time. The
//! others are then checked in any order, since their types were known all along.

use std::ops::Range;

use rustc_hash::FxHashMap;
use sapl_ir::Hint;
use sapl_syntax::ast::{self, Declaration, DeclarationKind, Ident, Inline, PatternKind};
use sapl_syntax::{Diagnostic, Extension, Span, Symbol};

use super::patterns::Binds;
use super::solve::Effort;
use super::written::Signature;
use super::{Checker, Expected, Reason, abstract_over};
use crate::core::{Binding, Body, Expr, MatchKind, Variable};
use crate::environment::Role;
use crate::resolve::{Mentions, closest};
use crate::types::{Binder, Ty};

/// A variable that a list of declarations defines.
pub(super) struct Bound {
    pub name: Ident,
    pub variable: Variable,
    /// Its place among the locals.
    pub slot: Option<usize>,
    pub signature: Option<Signature>,
    /// Its type within its own group, if that is inferred.
    pub ty: Ty,
}

/// A function or a pattern binding, and which of the [`Bound`]s it defines.
pub(super) struct Member<'d> {
    pub declaration: &'d Declaration,
    pub bound: Range<usize>,
}

pub(super) fn hint(inline: Inline) -> Hint {
    match inline {
        Inline::Always => Hint::Inline,
        Inline::Never => Hint::NoInline,
    }
}

impl Checker<'_> {
    /// The bindings of `let` or `where`, which stay in scope until the caller leaves it.
    pub(super) fn local_bindings(&mut self, declarations: &[Declaration]) -> Vec<Binding> {
        if declarations.is_empty() { Vec::new() } else { self.bindings(declarations, false) }
    }

    pub(super) fn bindings(&mut self, declarations: &[Declaration], is_top: bool) -> Vec<Binding> {
        let (members, mut bound) = self.declare_bindings(declarations, is_top);
        self.annotate_bindings(declarations, &mut bound, is_top);
        let (signed, unsigned): (Vec<_>, Vec<_>) = members.iter().partition(|member| {
            matches!(member.declaration.kind, DeclarationKind::Function(_))
                && bound[member.bound.start].signature.is_some()
        });
        let mut checked = Vec::with_capacity(members.len());
        for group in self.groups(&unsigned, &bound, is_top) {
            let group: Vec<_> = group.into_iter().map(|index| unsigned[index]).collect();
            let span = group[0].declaration.span;
            checked.extend(
                self.as_unit(is_top, span, |this| this.infer_group(&group, &mut bound, is_top)),
            );
        }
        for Member { declaration, bound: range } in signed {
            let (&Bound { variable, signature, .. }, span) =
                (&bound[range.start], declaration.span);
            if let (DeclarationKind::Function(function), Some(signature)) =
                (&declaration.kind, signature)
            {
                let value = self.as_unit(is_top, span, |this| {
                    this.against_signature(signature, |this, expected| {
                        this.definition(function, expected, span)
                    })
                });
                checked.push(Binding::Value { variable, value, span });
            }
        }
        checked
    }

    /// Runs `check` on a definition, and if that is at the top level solves what it has wanted.
    pub(super) fn as_unit<T>(
        &mut self,
        is_top: bool,
        span: Span,
        mut check: impl FnMut(&mut Self) -> T,
    ) -> T {
        if !is_top {
            return check(self);
        }
        let (start, errors) = (self.wanted.len(), self.errors);
        let reported = self.diagnostics.len();
        self.used_scoped_variable = false;
        let mut result = check(self);
        if self.errors > errors && self.used_scoped_variable {
            self.wanted.truncate(start);
            result = self.retry_unscoped(errors, reported, check).unwrap_or(result);
        }
        self.solve(start, Effort::Patient);
        self.report_overflow(span);
        // After a mismatch, the missing instances of the same definition are mostly its echoes.
        if self.errors > errors {
            self.wanted.truncate(start);
        }
        result
    }

    /// Haskell 2010 reads a local signature's variables as new ones, where GHC2021 may read them as
    /// those of the instance or `forall` around it. Unless a pragma has said which it means, a
    /// definition that has failed one way is tried the other, and if that works its errors are dropped.
    fn retry_unscoped<T>(
        &mut self,
        errors: usize,
        reported: usize,
        check: impl FnOnce(&mut Self) -> T,
    ) -> Option<T> {
        if self.is_saturated() || self.dialect.asks_for_scoped_variables {
            return None;
        }
        let first =
            (std::mem::replace(&mut self.errors, errors), self.diagnostics.split_off(reported));
        let (dialect, in_scope) = (self.dialect, std::mem::take(&mut self.type_variables));
        self.dialect.extensions = dialect.extensions.without(Extension::ScopedTypeVariables);
        let result = check(self);
        (self.dialect, self.type_variables) = (dialect, in_scope);
        if self.errors == errors {
            return Some(result);
        }
        self.diagnostics.truncate(reported);
        self.diagnostics.extend(first.1);
        self.errors = first.0;
        None
    }

    pub(super) fn against_signature(
        &mut self,
        signature: Signature,
        check: impl FnOnce(&mut Self, Expected) -> Expr,
    ) -> Expr {
        self.scoped(|this| {
            let (dictionaries, ty) =
                this.skolemise(signature.ty, signature.scoped, Binder::Signature(signature.span));
            abstract_over(
                dictionaries,
                check(this, Expected { ty, reason: Reason::Signature(signature.span) }),
            )
        })
    }

    /// The equations of a function, or the one of a constant.
    pub(super) fn definition(
        &mut self,
        function: &ast::Function,
        expected: Expected,
        span: Span,
    ) -> Expr {
        let kind = MatchKind::Function(function.name.symbol);
        match &function.clauses[..] {
            [only] if only.patterns.is_empty() => self.constant(&only.rhs, kind, expected, span),

            clauses => self.function(kind, clauses, expected, span),
        }
    }

    fn constant(
        &mut self,
        rhs: &ast::Rhs,
        kind: MatchKind,
        expected: Expected,
        span: Span,
    ) -> Expr {
        match self.scoped(|this| this.rhs(rhs, expected)) {
            Body::Plain(value) => value,
            body => Expr::Guarded(Box::new(body), kind, span),
        }
    }

    fn declare_bindings<'d>(
        &mut self,
        declarations: &'d [Declaration],
        is_top: bool,
    ) -> (Vec<Member<'d>>, Vec<Bound>) {
        let (mut members, mut bound) = (Vec::new(), Vec::new());
        let first_local = self.locals.len();
        for declaration in declarations {
            let start = bound.len();
            match &declaration.kind {
                DeclarationKind::Function(function) => {
                    bound.push(self.declare(function.name, is_top, first_local))
                }
                DeclarationKind::Pattern(pattern, _) => {
                    let names = Mentions::variables(pattern, &|name| self.labels_of(name));
                    bound.extend(
                        names.into_iter().map(|name| self.declare(name, is_top, first_local)),
                    );
                }
                _ => continue,
            }
            members.push(Member { declaration, bound: start..bound.len() });
        }
        (members, bound)
    }

    fn declare(&mut self, name: Ident, is_top: bool, first_local: usize) -> Bound {
        let (variable, slot) = if is_top {
            (Variable::Global(self.define_value(name, Role::Plain)), None)
        } else {
            if let Some(earlier) =
                self.locals.find(name.symbol).filter(|&index| index >= first_local)
            {
                self.bound_twice(name, self.locals[earlier].span, "A variable cannot be reassigned, and the equations of one function must stand together.");
            }
            let (slot, local) = (self.locals.len(), self.locals.push(name, Ty::ERROR));
            self.locals[slot].closed = true;
            (Variable::Local(local), Some(slot))
        };
        Bound { name, variable, slot, signature: None, ty: Ty::ERROR }
    }

    /// Attaches signatures, local fixities and pragmas to the variables that they name.
    fn annotate_bindings(
        &mut self,
        declarations: &[Declaration],
        bound: &mut [Bound],
        is_top: bool,
    ) {
        use DeclarationKind::{Fixity, Function, Fusion, Inline, Pattern, Signature};
        if declarations.iter().all(|it| matches!(it.kind, Function(_) | Pattern(..))) {
            return;
        }
        let indices: FxHashMap<Symbol, usize> =
            bound.iter().enumerate().map(|(index, it)| (it.name.symbol, index)).collect();
        for declaration in declarations {
            match &declaration.kind {
                Signature(names, written) => {
                    let signature = self.signature(written);
                    self.refuse_ambiguous(signature.ty, signature.span);
                    for &name in names {
                        let Some(&index) = indices.get(&name.symbol) else {
                            self.lacks_definition("Signature", name, bound);
                            continue;
                        };
                        if let Some(earlier) = bound[index].signature.replace(signature) {
                            self.duplicate("signature", name, earlier.span);
                        }
                        self.set_type(&bound[index], signature.ty);
                    }
                }
                Fixity(fixity, names) if !is_top => {
                    for &name in names {
                        match indices.get(&name.symbol).and_then(|&index| bound[index].slot) {
                            Some(slot) => self.locals[slot].fixity = Some(*fixity),
                            None => self.lacks_definition("Fixity", name, bound),
                        }
                    }
                }
                Fusion(role, name) => {
                    match indices.get(&name.symbol).map(|&index| bound[index].variable) {
                        Some(Variable::Global(global)) => self.output.fusion.push((global, *role)),
                        _ => self.lacks_definition("Pragma", *name, bound),
                    }
                }
                Inline(inline, name) => {
                    if let Some(Variable::Global(global)) =
                        indices.get(&name.symbol).map(|&it| bound[it].variable)
                    {
                        self.output.hints.push((global, hint(*inline)));
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn lacks_definition(&mut self, what: &str, name: Ident, bound: &[Bound]) {
        if self.is_saturated() {
            return;
        }
        let text = self.text(name.symbol);
        let mut error = Diagnostic::error(format!("{what} without a definition"))
            .label(name.span, format!("`{text}` is not defined beside this"));
        error.hint = closest(text, bound.iter().map(|it| self.text(it.name.symbol)))
            .map(|similar| format!("Did you mean `{similar}`?"));
        self.report(error);
    }

    pub(super) fn set_type(&mut self, bound: &Bound, ty: Ty) {
        match (bound.variable, bound.slot) {
            (Variable::Global(global), _) => self.environment.values.edit(global).ty = ty,
            (_, slot) => self.locals[slot.expect("a local has a slot")].ty = ty,
        }
    }

    fn groups(&mut self, members: &[&Member], bound: &[Bound], is_top: bool) -> Vec<Vec<usize>> {
        if members.len() < 2 {
            return members.iter().map(|_| vec![0]).collect();
        }
        let targets = members.iter().enumerate().flat_map(|(index, member)| {
            let unsigned = bound[member.bound.clone()].iter().filter(|it| it.signature.is_none());
            unsigned.map(move |it| (it.name.symbol, index))
        });
        let bindings: Vec<_> = members.iter().map(|member| member.declaration).collect();
        let mut siblings = std::mem::take(&mut self.siblings);
        let qualifier = is_top.then_some(self.scope.module);
        let groups =
            siblings.groups(&bindings, &targets.collect(), qualifier, &|name| self.labels_of(name));
        self.siblings = siblings;
        groups
    }

    /// One member of a group whose types are being inferred.
    pub(super) fn infer_member(&mut self, member: &Member, bound: &[Bound]) -> Binding {
        let (bound, span) = (&bound[member.bound.clone()], member.declaration.span);
        let (pattern, rhs) = match &member.declaration.kind {
            DeclarationKind::Pattern(pattern, rhs) => (pattern, rhs),
            DeclarationKind::Function(function) => {
                let value = self.definition(function, bound[0].ty.into(), span);
                return Binding::Value { variable: bound[0].variable, value, span };
            }
            _ => unreachable!("a member is a function or a pattern binding"),
        };
        let declared: Vec<_> = bound.iter().map(|it| (it.name, it.variable, it.ty)).collect();
        let (ty, mark) = (self.types.fresh(), self.mark());
        let reason = match &pattern.kind {
            PatternKind::Typed(_, written) => Reason::Signature(written.span),
            _ => Reason::Field(pattern.span),
        };
        let pattern = self.lazy_pattern(pattern, ty.into(), &mut Binds::Declared(&declared));
        let value = self.constant(rhs, MatchKind::PatternBinding, Expected { ty, reason }, span);
        self.leave(mark);
        Binding::Pattern { pattern, value, span }
    }
}
