//! Inferring the types of a group of bindings, and making them as polymorphic as they may be.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashSet};
use sapl_syntax::ast::{DeclarationKind, Ident, PatternKind};
use sapl_syntax::{Diagnostic, Extension, Span};

use super::bindings::{Bound, Member};
use super::givens::Given;
use super::solve::{Choice, Effort, Wanted};
use super::written::Signature;
use super::{Checker, unit};
use crate::core::{Binding, Expr, Local};
use crate::types::{Binder, Likeness, Ty, TypeId, alternative_name};

type Unknowns = IndexSet<Ty, FxBuildHasher>;

/// What a group's types are quantified over.
#[derive(Default)]
struct Quantifiers {
    variables: Unknowns,
    givens: Vec<Given>,
    dictionaries: Vec<Local>,
}

impl Checker<'_> {
    pub(super) fn infer_group(
        &mut self,
        group: &[&Member],
        bound: &mut [Bound],
        is_top: bool,
    ) -> Vec<Binding> {
        let indices: Vec<_> = group.iter().flat_map(|member| member.bound.clone()).collect();
        let restricted = self.is_restricted(group, is_top);
        let (start, began, errors) = (self.wanted.len(), self.locals.now(), self.errors);
        let enclosing_open = self.locals.outermost_open.take();
        self.types.level += 1;
        for &index in &indices {
            let declared = bound[index].signature.map(|signature| signature.ty);
            bound[index].ty = declared
                .filter(|&ty| !self.types.is_polymorphic(ty))
                .unwrap_or_else(|| self.types.fresh());
            self.set_type(&bound[index], declared.unwrap_or(bound[index].ty));
            if !restricted && declared.is_none() {
                self.recursive.insert(bound[index].variable, None);
            }
        }
        let mut bindings: Vec<_> =
            group.iter().map(|member| self.infer_member(member, bound)).collect();
        self.types.level -= 1;

        let open = self.locals.outermost_open.filter(|&index| index < self.locals.len());
        self.locals.outermost_open = open.into_iter().chain(enclosing_open).min();
        let types: Vec<_> = indices.iter().map(|&index| bound[index].ty).collect();
        let is_open = open.is_some() && self.has(Extension::MonoLocalBinds);
        let quantifiers = if (is_top && self.dialect.monomorphic) || (!is_top && is_open) {
            types.iter().for_each(|&ty| self.keep_monomorphic(ty));
            Quantifiers::default()
        } else {
            self.quantifiers(&types, start, restricted)
        };
        let context: Vec<_> = quantifiers.givens.iter().map(|given| given.constraint).collect();
        let is_overloaded = |&index: &usize| {
            bound[index].signature.is_some_and(|it| !self.types.scheme(it.ty).context.is_empty())
        };
        let is_split = !restricted
            && matches!(bindings[..], [Binding::Pattern { .. }])
            && (!context.is_empty() || indices.iter().any(is_overloaded));
        let (mut members, mut inferred) = (Vec::new(), Vec::new());
        for &index in &indices {
            let ty = self.quantified(bound[index].ty, &quantifiers.variables, &context);
            if self.errors == errors && matches!(bindings[..], [Binding::Value { .. }]) {
                self.refuse_ambiguous_inferred(ty, bound[index].name);
            }
            // A faulty definition would be blamed again at each of its uses.
            let concluded = if self.errors > errors { Ty::ERROR } else { ty };
            match bound[index].signature {
                None => self.set_type(&bound[index], concluded),
                Some(_) if is_split => {}
                Some(signature) => self.cover_signature(&bound[index], signature, concluded),
            }
            inferred.push(concluded);
            if let Some(slot) = bound[index].slot {
                self.locals[slot].closed = open.is_none() && self.types.unknowns_in(ty).is_empty();
            }
            members.push(self.recursive.remove(&bound[index].variable).flatten());
        }
        if is_split {
            let variables =
                indices.iter().map(|&index| (bound[index].variable, bound[index].name.symbol));
            bindings = self.split_pattern(bindings.remove(0), variables.zip(members));
            members = vec![None; bindings.len()];
        }
        if !context.is_empty() {
            self.overload(
                &mut bindings,
                members,
                quantifiers.dictionaries,
                &quantifiers.givens,
                began,
            );
        }
        if is_split {
            for ((binding, &index), ty) in bindings.iter_mut().zip(&indices).zip(inferred) {
                self.fit_signature(binding, &bound[index], ty);
            }
        }
        bindings
    }

    /// Makes a variable of a split pattern take the dictionaries of its signature, if it has one,
    /// in the place of those of its inferred type.
    fn fit_signature(&mut self, binding: &mut Binding, bound: &Bound, inferred: Ty) {
        if let (Binding::Value { value, .. }, Some(signature)) = (binding, bound.signature) {
            let general = std::mem::replace(value, unit());
            *value = self.against_signature(signature, |this, expected| {
                this.use_at(general, inferred, expected, bound.name.span)
            });
        }
    }

    /// Whether the monomorphism restriction keeps a group from being overloaded.
    fn is_restricted(&self, group: &[&Member], is_top: bool) -> bool {
        // At the top level of Clean, a definition without parameters is a function too.
        let applies = self.has(Extension::MonomorphismRestriction) && !(is_top && self.is_clean());
        let restricts = |member: &&Member| match &member.declaration.kind {
            DeclarationKind::Function(function) => {
                applies && function.clauses[0].patterns.is_empty()
            }
            DeclarationKind::Pattern(pattern, _) => {
                self.has(Extension::MonomorphismRestriction)
                    || group.len() > 1
                    || matches!(pattern.kind, PatternKind::Bang(_))
            }
            _ => false,
        };
        (is_top && self.dialect.monomorphic) || group.iter().any(restricts)
    }

    fn keep_monomorphic(&mut self, ty: Ty) {
        for unknown in self.types.unknowns_in(ty) {
            self.types.lower(unknown, self.types.level);
        }
    }

    /// The unknowns of `ty` that nothing outside the group can see.
    fn own_unknowns(&self, ty: Ty) -> Vec<Ty> {
        let mut unknowns = self.types.unknowns_in(ty);
        unknowns.retain(|&unknown| self.types.level_of(unknown) > self.types.level);
        unknowns
    }

    /// Decides what to quantify `types` over, among the constraints that are wanted from `start` on,
    /// and turns those unknowns into variables.
    fn quantifiers(&mut self, types: &[Ty], start: usize, restricted: bool) -> Quantifiers {
        if types.iter().all(|&ty| self.own_unknowns(ty).is_empty()) {
            return Quantifiers::default();
        }
        self.solve(start, Effort::Patient);
        let is_equality = |wanted: &Wanted| {
            self.types.head_constructor(wanted.constraint) == Some(TypeId::EQUALITY)
        };
        if self.wanted[start..].iter().any(is_equality) {
            self.solve(start, Effort::Forceful);
        }
        let (mut candidates, mut left) = (Vec::new(), Vec::new());
        for wanted in self.wanted.split_off(start) {
            if !restricted && self.can_quantify(&wanted) {
                candidates.push(wanted);
            } else {
                self.keep_monomorphic(wanted.constraint);
                left.push(wanted);
            }
        }
        let mut variables: Unknowns = types.iter().flat_map(|&ty| self.own_unknowns(ty)).collect();
        let mut quantified = Vec::new();
        // A constraint on one of the variables brings its other unknowns with it.
        loop {
            let known = variables.len();
            candidates.retain(|wanted| {
                let unknowns = self.own_unknowns(wanted.constraint);
                let is_taken = unknowns.iter().any(|unknown| variables.contains(unknown));
                if is_taken {
                    variables.extend(unknowns);
                    quantified.push(*wanted);
                }
                !is_taken
            });
            if variables.len() == known {
                break;
            }
        }
        left.extend(candidates);
        self.merge_repeats(&mut left);
        self.wanted.extend(left);
        let variables = self.name_unknowns(&variables);
        let context = self.smallest_context(quantified.iter().map(|wanted| wanted.constraint));
        let (dictionaries, givens) = self.name_dictionaries(&context);
        let mut implied = givens.clone();
        self.add_superclasses(&mut implied);
        for wanted in quantified {
            let is_same = |given: &&Given| {
                self.types.compare(given.constraint, wanted.constraint) == Likeness::Same
            };
            let dictionary = implied.iter().find(is_same).map(|given| Expr::Hole(given.dictionary));
            self.fill(wanted.hole, dictionary.unwrap_or_else(unit));
        }
        Quantifiers { variables, givens, dictionaries }
    }

    /// Solves each unknown by a variable of its own.
    pub(super) fn name_unknowns(&mut self, unknowns: &Unknowns) -> Unknowns {
        let mut taken = FxHashSet::default();
        let name = |&unknown: &Ty| {
            let hint = self.types.variable_name(unknown);
            // Counting on from the names in use keeps this linear for types with many variables.
            let numbers = (0..26).chain(taken.len()..);
            let mut names = numbers.map(|number| {
                let name = alternative_name(&self.interner[hint], true, number);
                self.interner.intern(&name)
            });
            let name = names.find(|&name| taken.insert(name)).unwrap_or(hint);
            let variable = self.types.new_rigid(name, Binder::Quantifier);
            self.types.solve(unknown, variable, Span::default()).ok();
            variable
        };
        unknowns.iter().map(name).collect()
    }

    /// Whether a caller could ever provide this constraint.
    fn can_quantify(&self, wanted: &Wanted) -> bool {
        let mut is_hidden = false;
        self.types.for_each_variable(wanted.constraint, &mut |variable| {
            is_hidden |= variable.is_rigid() && self.types.level_of(variable) > self.types.level;
        });
        !is_hidden && !self.is_hopeless(wanted.constraint)
    }

    /// Whether no choice of its unknowns would give a constraint an instance.
    pub(super) fn is_hopeless(&self, constraint: Ty) -> bool {
        let head = self.types.last_argument(constraint).map(|last| self.types.head(last));
        match self.types.head_constructor(constraint) {
            Some(TypeId::EQUALITY) => true,
            Some(TypeId::TYPEABLE | TypeId::COERCIBLE) | None => false,
            _ if head.is_none_or(|head| head.is_unknown() || head.is_rigid()) => false,
            Some(class) => matches!(self.choose_instance(class, constraint), Choice::None),
        }
    }

    /// `constraints` without repeats, and without those that others have as superclasses.
    pub(super) fn smallest_context(&mut self, constraints: impl Iterator<Item = Ty>) -> Vec<Ty> {
        let mut distinct = IndexMap::<_, _, FxBuildHasher>::default();
        for constraint in constraints {
            distinct.entry(self.types.key(&[constraint])).or_insert(constraint);
        }
        if distinct.len() > 1 {
            let dictionary = self.empty_hole();
            for constraint in distinct.values().copied().collect::<Vec<_>>() {
                let mut implied = vec![Given { constraint, dictionary }];
                self.add_superclasses(&mut implied);
                for superclass in &implied[1..] {
                    distinct.shift_remove(&self.types.key(&[superclass.constraint]));
                }
            }
        }
        distinct.into_values().collect()
    }

    /// `context => ty`, for those of `variables` that it mentions.
    fn quantified(&mut self, ty: Ty, variables: &Unknowns, context: &[Ty]) -> Ty {
        if variables.is_empty() {
            return ty;
        }
        let mut own = Unknowns::default();
        for &part in [ty].iter().chain(context) {
            self.types.for_each_variable(part, &mut |it| own.extend(variables.get(&it)));
        }
        self.types.quantify(&own.into_iter().collect::<Vec<_>>(), context, ty)
    }

    /// Checks that the inferred type of a pattern's variable covers its signature.
    fn cover_signature(&mut self, bound: &Bound, signature: Signature, ty: Ty) {
        if !self.types.scheme(signature.ty).context.is_empty() {
            return self.report(
                Diagnostic::error("Overloaded pattern binding")
                    .label(signature.span, "this signature cannot have a context")
                    .label(bound.name.span, "because this is bound by a pattern"),
            );
        }
        self.against_signature(signature, |this, expected| {
            let actual = this.instantiate_silently(ty).body;
            this.equate(actual, expected, bound.name.span);
            unit()
        });
    }

    /// Reports a signature with a constraint that no use could ever decide.
    pub(super) fn refuse_ambiguous(&mut self, ty: Ty, span: Span) {
        let Some(variable) = self.undecidable_variable(ty) else { return };
        let name = self.text(self.types.variable_name(variable));
        self.report(
            Diagnostic::error("Ambiguous signature")
                .label(span, format!("`{name}` has a constraint, but is not in the type itself"))
                .explain(format!("No use of this could say which type `{name}` is.")),
        );
    }

    fn refuse_ambiguous_inferred(&mut self, ty: Ty, name: Ident) {
        // These default a type that the Report's rules leave open.
        if self.is_clean() || self.has(Extension::ExtendedDefaultRules) {
            return;
        }
        let Some(variable) = self.undecidable_variable(ty) else { return };
        let mut printer = self.printer();
        let (ty, variable) = (printer.quote(ty), printer.quote(variable));
        self.report(
            Diagnostic::error("Ambiguous type")
                .label(name.span, format!("this is inferred to be {ty}"))
                .explain(format!("No use of it could say which type {variable} is."))
                .hint("Say so in its definition, with `::`."),
        );
    }

    /// A variable that the context of `ty` constrains and that the rest of it does not determine.
    fn undecidable_variable(&self, ty: Ty) -> Option<Ty> {
        let scheme = self.types.scheme(ty);
        let is_lenient = self.has(Extension::AllowAmbiguousTypes);
        if scheme.context.is_empty() || is_lenient || self.types.mentions(scheme.body, Ty::ERROR) {
            return None;
        }
        let mut open = scheme.variables.clone();
        open.retain(|&variable| !self.types.mentions(scheme.body, variable));
        // A constraint on several types may decide some of them from the others.
        open.retain(|&variable| {
            let mut constraints =
                scheme.context.iter().filter(|&&it| self.types.mentions(it, variable));
            constraints.clone().next().is_some() && constraints.all(|&it| !self.may_determine(it))
        });
        open.first().copied()
    }

    fn may_determine(&self, constraint: Ty) -> bool {
        let Some(id) = self.types.head_constructor(constraint) else { return true };
        self.environment.type_info(id).class().is_none_or(|class| {
            class.scheme.variables.len() > 1
                && !(class.dependencies.is_empty() && class.superclasses.is_empty())
        })
    }
}
