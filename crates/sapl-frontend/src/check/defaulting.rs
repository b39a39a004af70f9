//! Choosing a type for an unknown that only classes constrain, as section 4.3.4 of the Report says.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use sapl_syntax::ast::Type;
use sapl_syntax::{Extension, Span};

use super::Checker;
use super::solve::{Choice, Effort};
use crate::types::{Ty, TypeId};

/// How far to follow the contexts of instances, to learn that a default type does not suit.
const DEEPEST_REFUTATION: u32 = 6;

/// What is asked of one unknown.
#[derive(Default)]
struct Demands {
    /// The classes that are applied to it alone.
    classes: Vec<TypeId>,
    /// Whether it is also part of some other constraint.
    entangled: bool,
    span: Span,
}

impl Checker<'_> {
    /// `default (Int, Double)`
    pub(super) fn default_declaration(&mut self, types: &[Type], span: Span) {
        if self.defaults.is_some() {
            self.error("Duplicate default declaration", span, "a module may have only one");
        }
        let mut defaults = Vec::new();
        for written in types {
            let kind = if self.has(Extension::ExtendedDefaultRules) {
                self.types.fresh()
            } else {
                Ty::TYPE
            };
            let ty = self.written(written, kind);
            let is_string =
                self.has(Extension::OverloadedStrings) && self.has_instance(TypeId::IS_STRING, ty);
            let is_extended = self.has(Extension::ExtendedDefaultRules);
            if !(ty == Ty::ERROR || is_string || is_extended || self.has_instance(TypeId::NUM, ty))
            {
                self.error(
                    "Default type is not a number",
                    written.span,
                    "this has no `Num` instance",
                );
            }
            defaults.push(ty);
        }
        self.defaults = Some(defaults);
    }

    fn has_instance(&mut self, class: TypeId, ty: Ty) -> bool {
        let constraint = self.types.apply(Ty::of(class), &[ty]);
        class == TypeId::TYPEABLE
            || matches!(self.choose_instance(class, constraint), Choice::Found(..))
                && !self.is_refuted(constraint, DEEPEST_REFUTATION)
    }

    /// Whether `constraint`, or one that its instance asks for, is sure to have no instance.
    fn is_refuted(&mut self, constraint: Ty, depth: u32) -> bool {
        let built_in = [TypeId::TYPEABLE, TypeId::COERCIBLE, TypeId::EQUALITY];
        let class = self.types.head_constructor(constraint);
        let Some(class) = class.filter(|class| depth > 0 && !built_in.contains(class)) else {
            return false;
        };
        match self.choose_instance(class, constraint) {
            Choice::Found(instance, mut found) => {
                self.complete(&instance.scheme.variables, &mut found);
                instance.scheme.context.iter().any(|&asked| {
                    let asked = self.types.substitute(asked, &found);
                    self.is_refuted(asked, depth - 1)
                })
            }
            Choice::None => true,
            Choice::Undecided | Choice::Overlapping(_) => false,
        }
    }

    /// Solves everything that is still wanted, with defaults where it must.
    pub(super) fn solve_with_defaults(&mut self) {
        self.solve(0, Effort::Patient);
        self.solve(0, Effort::Forceful);
        while !self.wanted.is_empty() {
            let watched = self.types.watch();
            self.apply_defaults();
            let defaulted = self.types.progressed(watched);
            let before = self.wanted.len();
            self.solve(0, if defaulted { Effort::Forceful } else { Effort::Final });
            if !defaulted && self.wanted.len() == before {
                break;
            }
        }
    }

    fn apply_defaults(&mut self) {
        let mut demands = IndexMap::<Ty, Demands, FxBuildHasher>::default();
        for wanted in &self.wanted {
            let (head, arguments) = self.types.spine(wanted.constraint);
            match (self.types.head_constructor(head), &arguments[..]) {
                (Some(class), &[argument]) if self.types.expand(argument).is_unknown() => {
                    let demands = demands.entry(self.types.expand(argument)).or_default();
                    if demands.classes.is_empty() {
                        demands.span = wanted.span;
                    }
                    if !demands.classes.contains(&class) {
                        demands.classes.push(class);
                    }
                }
                _ => {
                    for unknown in self.types.unknowns_in(wanted.constraint) {
                        demands.entry(unknown).or_default().entangled = true;
                    }
                }
            }
        }
        let candidates = self.defaults.clone().unwrap_or_else(|| self.standard_defaults());
        for (unknown, demands) in demands {
            if !self.is_clean() && !self.may_default(&demands) {
                continue;
            }
            let mut candidates = candidates.iter().copied();
            let suits =
                |&ty: &Ty| demands.classes.iter().all(|&class| self.has_instance(class, ty));
            if let Some(ty) = candidates.find(suits) {
                self.types.force(unknown, ty, demands.span).ok();
            }
        }
    }

    fn standard_defaults(&mut self) -> Vec<Ty> {
        if self.is_clean() {
            return self.clean_defaults();
        }
        let numbers = [TypeId::INTEGER, TypeId::DOUBLE].map(Ty::of);
        let interactive =
            self.has(Extension::ExtendedDefaultRules).then_some([Ty::UNIT, Ty::of(TypeId::LIST)]);
        let string = self.has(Extension::OverloadedStrings).then(|| self.types.string());
        interactive.into_iter().flatten().chain(numbers).chain(string).collect()
    }

    fn may_default(&self, demands: &Demands) -> bool {
        use TypeId as T;
        let is_numeric = |&class: &TypeId| {
            class.is_numeric_class()
                || (class == T::IS_STRING && self.has(Extension::OverloadedStrings))
        };
        if self.has(Extension::ExtendedDefaultRules) {
            let interactive = [T::SHOW, T::EQ, T::ORD, T::FOLDABLE, T::TRAVERSABLE];
            return demands
                .classes
                .iter()
                .any(|class| is_numeric(class) || interactive.contains(class));
        }
        !demands.entangled
            && demands.classes.iter().any(is_numeric)
            && demands
                .classes
                .iter()
                .all(|class| class.is_standard_class() || *class == T::IS_STRING)
    }
}
