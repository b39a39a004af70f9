//! Solving wanted constraints, and building their dictionaries.

use rustc_hash::FxHashMap;
use sapl_syntax::ast::Overlap;
use sapl_syntax::{Diagnostic, Span, Symbol};

use super::givens::{Given, GivensId};
use super::{Checker, Expected, Reason, unit};
use crate::core::{Binding, Expr, Hole, Variable};
use crate::environment::Instance;
use crate::types::{Cause, Failure, Likeness, Substitution, Ty, TypeId, Types};

/// The longest chain of instances that one dictionary may need.
const DEEPEST_SEARCH: u32 = 200;
/// The most instances that one dictionary may need in all.
const WIDEST_SEARCH: u32 = 50_000;
/// Up to this many wanteds stay apart, so that each can be reported at its own place.
const FEW_WANTED: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub constraint: Ty,
    pub hole: Hole,
    pub givens: GivensId,
    level: u32,
    pub span: Span,
    pub origin: Origin,
    /// The goal whose instance asks for this.
    parent: Option<u32>,
    depth: u32,
}

/// A constraint that has been solved by an instance with a context.
pub(super) struct Goal {
    pub constraint: Ty,
    hole: Hole,
    parent: Option<u32>,
}

/// What in the source asks for a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Use,
    Literal,
    Negation,
    Range,
    Do,
    FailablePattern,
    /// An instance of this class needs its superclasses.
    Superclass(TypeId),
    /// The derived instance of a class for a type.
    Derived(TypeId, TypeId),
    /// An equality that could not be solved where it arose.
    Deferred(Reason),
}

/// How far to go for a solution.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// Do only what is sure to be right.
    Patient,
    /// Solve untouchable unknowns too: nothing outside is going to.
    Forceful,
    /// Also take an instance although a given might have done, and coerce unknowns to themselves.
    Final,
}

pub(super) enum Choice {
    Found(Instance, Substitution),
    /// It depends on unknowns.
    Undecided,
    Overlapping(Vec<Instance>),
    None,
}

impl Checker<'_> {
    /// Asks for a constraint to hold here, and gives the hole for its dictionary.
    pub(super) fn want(&mut self, constraint: Ty, span: Span, origin: Origin) -> Hole {
        let origin = self.deriving.as_ref().map_or(origin, |it| Origin::Derived(it.class, it.data));
        let (hole, givens, level) = (self.empty_hole(), self.current, self.types.level);
        self.wanted.push(Wanted {
            constraint,
            hole,
            givens,
            level,
            span,
            origin,
            parent: None,
            depth: 0,
        });
        hole
    }

    pub(super) fn want_class(&mut self, class: TypeId, ty: Ty, span: Span, origin: Origin) -> Hole {
        let constraint = self.types.apply(Ty::of(class), &[ty]);
        self.want(constraint, span, origin)
    }

    /// Solves the latest wanted by an instance although a given would do, and says if there was one.
    pub(super) fn prefer_instance(&mut self) -> bool {
        let Some(wanted) = self.wanted.pop() else { return false };
        let (class, mut below) = (self.types.head_constructor(wanted.constraint), Vec::new());
        let found = class.and_then(|class| self.solve_by_instance(&wanted, class, &mut below));
        let is_found = found.map(|dictionary| self.fill(wanted.hole, dictionary)).is_some();
        self.wanted.extend(if is_found { below } else { vec![wanted] });
        is_found
    }

    /// Lets the wanteds that are alike share a dictionary, so that a constraint which passes out
    /// through many bindings does not gather copies on its way.
    pub(super) fn merge_repeats(&mut self, wanted: &mut Vec<Wanted>) {
        if wanted.len() <= FEW_WANTED {
            return;
        }
        let mut first = FxHashMap::default();
        wanted.retain(|it| {
            // One that serves a goal may end up mentioning that goal's knot.
            if it.parent.is_some() {
                return true;
            }
            let key = (it.givens, self.types.key(&[it.constraint]));
            let hole = *first.entry(key).or_insert(it.hole);
            if hole != it.hole {
                self.fill(it.hole, Expr::Hole(hole));
            }
            hole == it.hole
        });
    }

    /// Makes two types equal, now or once more is known about a refining match.
    pub(super) fn try_equate(
        &mut self,
        actual: Ty,
        expected: Expected,
        span: Span,
    ) -> Result<(), Failure> {
        match self.types.unify(actual, expected.ty, span) {
            Err(failure)
                if self.assumptions_pending || matches!(failure.cause, Cause::Untouchable) =>
            {
                let equality = self.types.apply(Ty::of(TypeId::EQUALITY), &[actual, expected.ty]);
                self.want(equality, span, Origin::Deferred(expected.reason));
                Ok(())
            }
            outcome => outcome,
        }
    }

    /// Solves what it can of the wanted constraints from `start` on, and leaves the rest there.
    pub(super) fn solve(&mut self, start: usize, effort: Effort) {
        if self.wanted.len() == start {
            return;
        }
        let mark = self.mark();
        loop {
            let watched = self.types.watch();
            let mut pending = Vec::new();
            for root in self.wanted.split_off(start) {
                pending.push(root);
                let mut steps = 0;
                while let Some(wanted) = pending.pop() {
                    steps += 1;
                    if steps > WIDEST_SEARCH || wanted.depth > DEEPEST_SEARCH {
                        self.report_endless_search(&wanted);
                        pending.clear();
                        break;
                    }
                    self.types.level = wanted.level;
                    self.activate(wanted.givens);
                    if !self.solve_one(&wanted, effort, &mut pending) {
                        self.wanted.push(wanted);
                    }
                }
            }
            self.improve_by_pairs(start);
            if self.wanted.len() == start || !self.types.progressed(watched) {
                break;
            }
        }
        self.leave(mark);
    }

    /// Whether `wanted` is solved, given whatever this adds to `pending`.
    fn solve_one(&mut self, wanted: &Wanted, effort: Effort, pending: &mut Vec<Wanted>) -> bool {
        let Some(id) = self.types.head_constructor(wanted.constraint) else {
            return self.solve_by_given(wanted) == Likeness::Same;
        };
        let last = self.types.last_argument(wanted.constraint);
        if id == TypeId::ERROR || last.is_some_and(|last| self.types.head(last) == Ty::ERROR) {
            return true;
        }
        if id == TypeId::EQUALITY {
            let sides = self.types.spine(wanted.constraint).1;
            let unify = if effort == Effort::Patient { Types::unify } else { Types::force };
            return unify(self.types, sides[0], sides[1], wanted.span).is_ok();
        }
        let info = self.environment.type_info(id);
        let Some(class) = info.class() else { return false };
        if (class.scheme.variables.len() > 1 || !class.dependencies.is_empty())
            && !self.types.unknowns_in(wanted.constraint).is_empty()
        {
            let mut implied =
                vec![Given { constraint: wanted.constraint, dictionary: wanted.hole }];
            self.add_superclasses(&mut implied);
            implied.iter().for_each(|it| self.improve(it.constraint, wanted.span));
        }
        match self.solve_by_given(wanted) {
            Likeness::Same => return true,
            Likeness::Undecided if effort < Effort::Final => {
                // The unknown may be in the given, where a dependency can still decide it.
                self.improve(wanted.constraint, wanted.span);
                return false;
            }
            _ => {}
        }
        let dictionary = match id {
            TypeId::TYPEABLE => self.typeable(wanted, class, pending),
            TypeId::COERCIBLE => self.coercible(wanted, effort, pending).then(unit),
            _ => self.solve_by_instance(wanted, id, pending),
        };
        dictionary.map(|dictionary| self.fill(wanted.hole, dictionary)).is_some()
    }

    fn solve_by_given(&mut self, wanted: &Wanted) -> Likeness {
        let mut best = Likeness::Apart;
        let found = self.given_constraints().find(|given| {
            best = best.max(self.types.compare(given.constraint, wanted.constraint));
            best == Likeness::Same
        });
        if let Some(given) = found {
            self.fill(wanted.hole, Expr::Hole(given.dictionary));
        }
        best
    }

    fn solve_by_instance(
        &mut self,
        wanted: &Wanted,
        class: TypeId,
        pending: &mut Vec<Wanted>,
    ) -> Option<Expr> {
        let Choice::Found(instance, mut found) = self.choose_instance(class, wanted.constraint)
        else {
            return None;
        };
        if instance.scheme.context.is_empty() {
            self.literals.note_dictionary(
                instance.dictionary,
                self.types.last_argument(instance.scheme.body),
            );
            return Some(Expr::Global(instance.dictionary));
        }
        if let Some(knot) = self.tie_knot(wanted) {
            return Some(knot);
        }
        self.complete(&instance.scheme.variables, &mut found);
        let context = instance.scheme.context.iter();
        let context: Vec<_> = context.map(|&it| self.types.substitute(it, &found)).collect();
        Some(Expr::Global(instance.dictionary).apply(self.want_below(wanted, &context, pending)))
    }

    /// Gives each of `variables` that a match has left open a new unknown.
    pub(super) fn complete(&mut self, variables: &[Ty], found: &mut Substitution) {
        for &variable in variables {
            if found.iter().all(|(matched, _)| *matched != variable) {
                found.push((variable, self.types.fresh()));
            }
        }
    }

    /// Wants the constraints that solving `wanted` has led to, and gives their dictionaries.
    pub(super) fn want_below(
        &mut self,
        wanted: &Wanted,
        context: &[Ty],
        pending: &mut Vec<Wanted>,
    ) -> Vec<Expr> {
        let Wanted { constraint, hole, parent, depth, .. } = *wanted;
        self.goals.push(Goal { constraint, hole, parent });
        let parent = Some(self.goals.len() as u32 - 1);
        let holes: Vec<_> = context.iter().map(|_| self.empty_hole()).collect();
        let below = context.iter().zip(&holes).rev();
        pending.extend(below.map(|(&constraint, &hole)| Wanted {
            constraint,
            hole,
            parent,
            depth: depth + 1,
            ..*wanted
        }));
        holes.into_iter().map(Expr::Hole).collect()
    }

    pub(super) fn goals_above(&self, wanted: &Wanted) -> impl Iterator<Item = &Goal> {
        let goal = |index: Option<u32>| index.map(|index| &self.goals[index as usize]);
        std::iter::successors(goal(wanted.parent), move |above| goal(above.parent))
    }

    /// The constraint that the source asked for, if `wanted` only follows from that.
    pub(super) fn root_of(&self, wanted: &Wanted) -> Option<Ty> {
        self.goals_above(wanted).last().map(|goal| goal.constraint)
    }

    /// A constraint that is needed to solve itself, as `Show (Fix f)` is, gets a recursive dictionary.
    fn tie_knot(&mut self, wanted: &Wanted) -> Option<Expr> {
        let is_same =
            |goal: &&Goal| self.types.compare(goal.constraint, wanted.constraint) == Likeness::Same;
        let hole = self.goals_above(wanted).find(is_same)?.hole;
        let knot = self.locals.unnamed(Symbol::EMPTY);
        let value = std::mem::replace(&mut self.output.holes[hole.0 as usize], unit());
        let binding = Binding::Value { variable: Variable::Local(knot), value, span: wanted.span };
        self.fill(hole, Expr::Let(vec![binding], Box::new(Expr::Local(knot))));
        Some(Expr::Local(knot))
    }

    pub(super) fn is_visible(&self, instance: &Instance) -> bool {
        instance.orphan_of.is_none_or(|module| self.scope.orphans.contains(&module))
    }

    pub(super) fn choose_instance(&self, class: TypeId, constraint: Ty) -> Choice {
        let last = self.types.last_argument(constraint);
        let head = last.and_then(|last| self.types.head_constructor(last));
        let is_open = last.is_some_and(|last| self.types.head(last).is_unknown());
        let general = self.environment.instances.get((class, None));
        let groups = match (is_open, general) {
            (true, None) => return Choice::Undecided,
            (true, Some(_)) => self.environment.all_instances(class),
            (false, general) => {
                let specific = head.and_then(|_| self.environment.instances.get((class, head)));
                specific.into_iter().chain(general).collect()
            }
        };
        let mut matching = Vec::new();
        for instance in
            groups.iter().flat_map(|group| group.iter()).filter(|it| self.is_visible(it))
        {
            let mut found = Substitution::new();
            match self.types.matches(instance.scheme.body, constraint, &mut found) {
                Likeness::Same => matching.push((instance, found)),
                Likeness::Undecided if instance.overlap != Some(Overlap::Incoherent) => {
                    return Choice::Undecided;
                }
                _ => {}
            }
        }
        if matching.len() > 1 {
            let all: Vec<_> = matching.iter().map(|it| it.0).collect();
            matching
                .retain(|(instance, _)| !all.iter().any(|other| self.overrides(other, instance)));
            let coherent = matching.iter().filter(|it| it.0.overlap != Some(Overlap::Incoherent));
            if coherent.count() > 1 {
                return Choice::Overlapping(matching.into_iter().map(|it| it.0.clone()).collect());
            }
            matching.sort_by_key(|it| it.0.overlap != Some(Overlap::Incoherent));
        }
        matching
            .pop()
            .map_or(Choice::None, |(instance, found)| Choice::Found(instance.clone(), found))
    }

    /// Whether every constraint that `specific` matches is matched by `general`.
    pub(super) fn is_instance_of(&self, specific: Ty, general: Ty) -> bool {
        self.types.matches(general, specific, &mut Vec::new()) == Likeness::Same
    }

    fn overrides(&self, specific: &Instance, general: &Instance) -> bool {
        let (narrow, wide) = (specific.scheme.body, general.scheme.body);
        let allowed = specific.overlap.is_some_and(|it| it != Overlap::Overlappable)
            || general.overlap.is_some_and(|it| it != Overlap::Overlapping);
        allowed && self.is_instance_of(narrow, wide) && !self.is_instance_of(wide, narrow)
    }

    fn report_endless_search(&mut self, wanted: &Wanted) {
        let root = self.printer().quote(self.root_of(wanted).unwrap_or(wanted.constraint));
        self.report(
            Diagnostic::error("Instance search does not end")
                .label(wanted.span, format!("this needs {root}"))
                .explain(format!(
                    "Each instance asks for more. The search gives up at a depth of \
                     {DEEPEST_SEARCH}, or after {WIDEST_SEARCH} instances."
                )),
        );
    }
}
