//! Explaining the constraints that are left when a module has been solved as far as it can be.

use rustc_hash::FxHashSet;
use sapl_syntax::{Diagnostic, Span};

use super::solve::{Choice, Origin, Wanted};
use super::{Checker, Expected, Reason};
use crate::derive;
use crate::environment::Entity;
use crate::types::{Binder, Likeness, Printer, Ty, TypeId};

impl Checker<'_> {
    pub(super) fn report_unsolved(&mut self) {
        let mut unsolved = std::mem::take(&mut self.wanted);
        unsolved.sort_by_key(|wanted| wanted.span);
        let (mark, mut seen, mut ambiguous) = (self.mark(), FxHashSet::default(), Vec::new());
        for wanted in unsolved {
            self.activate(wanted.givens);
            let is_open = !self.types.unknowns_in(wanted.constraint).is_empty();
            if is_open && !self.is_hopeless(wanted.constraint) {
                ambiguous.push(wanted);
            } else if !self.is_saturated() {
                // One fault tends to be met many times on a line, and under several classes.
                let line = self.sources[wanted.span.file].line_column(wanted.span.start).0;
                let subject =
                    self.types.last_argument(wanted.constraint).unwrap_or(wanted.constraint);
                let is_minus = self.sources.text(wanted.span) == "-";
                if seen.insert((wanted.span.file, line, self.types.key(&[subject]), is_minus)) {
                    let error = self.unsatisfied(&wanted);
                    self.report(error);
                }
            }
        }
        self.leave(mark);
        // Any other error leaves types unknown that would have been known.
        if self.errors == 0 && self.typed_holes.is_empty() {
            self.report_ambiguous(&ambiguous);
        }
        for (span, ty) in std::mem::take(&mut self.typed_holes) {
            self.error(
                "Hole",
                span,
                format!("a value of type {} is needed here", self.printer().quote(ty)),
            );
        }
    }

    fn report_ambiguous(&mut self, ambiguous: &[Wanted]) {
        let mut seen = FxHashSet::default();
        for wanted in ambiguous {
            let unknown = self.types.unknowns_in(wanted.constraint)[0];
            if !seen.insert(unknown) || self.is_saturated() {
                continue;
            }
            let mut printer = self.printer();
            let name = printer.quote(unknown);
            let related =
                ambiguous.iter().filter(|other| self.types.mentions(other.constraint, unknown));
            let mut error = Diagnostic::error("Ambiguous type");
            for other in related.take(3) {
                let message =
                    format!("{} needs {}", self.asker(other), printer.quote(other.constraint));
                if error.labels.iter().all(|label| label.span != other.span) {
                    error = error.label(other.span, message);
                }
            }
            let restricted = self.scope.own.iter().find(|own| {
matches!(own.1, Entity::Value(it) if self.types.mentions(self.environment.value(it).ty, unknown))
});
            let hint = match restricted {
                Some(&(name, _)) => format!(
                    "Give `{}` a signature: without one, a definition with no parameters cannot be overloaded.",
                    self.text(name)
                ),
                None if self.is_clean() => {
                    "Give the value a name, and that name a signature.".into()
                }
                None => "Say which type you mean with an annotation, such as `(x :: Int)`.".into(),
            };
            self.report(
                error
                    .explain(format!(
                        "Nothing says which type {name} is, so no instance can be chosen."
                    ))
                    .hint(hint),
            );
        }
    }

    fn asker(&self, wanted: &Wanted) -> String {
        match wanted.origin {
            Origin::Use | Origin::Deferred(_) => self.quoted(wanted.span),
            Origin::Literal => "this literal".into(),
            Origin::Negation => "this negation".into(),
            Origin::Range => "this range".into(),
            Origin::Do => "this statement of a `do` block".into(),
            Origin::FailablePattern => "this pattern can fail, so it".into(),
            Origin::Superclass(_) => "this instance".into(),
            Origin::Derived(..) => "the derived instance".into(),
        }
    }

    fn unsatisfied(&mut self, wanted: &Wanted) -> Diagnostic {
        let class = self.types.head_constructor(wanted.constraint);
        let arguments = self.types.spine(wanted.constraint).1;
        if let (Some(TypeId::EQUALITY), &[actual, ty]) = (class, &arguments[..])
            && let Err(failure) = self.types.force(actual, ty, wanted.span)
        {
            let reason =
                if let Origin::Deferred(reason) = wanted.origin { reason } else { Reason::None };
            return self.mismatch(actual, Expected { ty, reason }, failure, wanted.span);
        }
        let mut printer = self.printer();
        let constraint = printer.quote(wanted.constraint);
        let needs = match self.root_of(wanted) {
            Some(root) => {
                format!("{} needs {}, and so {constraint}", self.asker(wanted), printer.quote(root))
            }
            None => format!("{} needs {constraint}", self.asker(wanted)),
        };
        let start = |title| Diagnostic::error(title).label(wanted.span, needs);
        let subject = arguments.last().copied().unwrap_or(Ty::UNIT);
        let head = self.types.head(subject);
        let choice = class.map(|class| self.choose_instance(class, wanted.constraint));
        let error = match (class, choice) {
            (_, Some(Choice::Overlapping(instances))) => {
                let spans = instances.iter().filter_map(|instance| instance.span);
                spans
                    .fold(start("Overlapping instances"), |error, span| {
                        error.label(span, "this instance fits")
                    })
                    .explain("More than one instance fits, and nothing says which to prefer.")
                    .hint(match self.is_clean() {
                        true => "Make one more specific than the others.",
                        false => "Mark the more specific instance `{-# OVERLAPPING #-}`.",
                    })
            }
            (Some(TypeId::COERCIBLE), _) => start("Cannot coerce").explain(
                "The types must be the same apart from newtypes whose constructors are in scope.",
            ),
            (Some(class), _) if !head.is_rigid() => self.missing_instance(
                start("Missing instance"),
                wanted,
                class,
                subject,
                &mut printer,
            ),
            _ => self.missing_constraint(
                start("Missing constraint"),
                wanted,
                head,
                &constraint,
                &mut printer,
            ),
        };
        self.with_origin(error, subject, &mut printer)
    }

    fn missing_constraint(
        &self,
        error: Diagnostic,
        wanted: &Wanted,
        variable: Ty,
        constraint: &str,
        printer: &mut Printer,
    ) -> Diagnostic {
        if !variable.is_rigid() {
            return error;
        }
        let name = printer.quote(variable);
        let error =
            error.explain(format!("{name} can be any type, and not every type has that instance."));
        let at = |error: Diagnostic, span: Span, message: String| {
            if span == wanted.span { error } else { error.label(span, message) }
        };
        match self.types.rigid(variable).binder {
            _ if matches!(wanted.origin, Origin::Derived(..)) => error.hint(format!(
                "Derive it with a context of your own: `deriving instance {} => ...`.",
                constraint.trim_matches('`')
            )),
            Binder::Signature(span) => at(error, span, "this signature does not ask for it".into())
                .hint(self.capital_hint(variable).unwrap_or_else(|| {
                    format!(
                        "Add {constraint} to the context of the signature, {}.",
                        self.context_place()
                    )
                })),
            Binder::Instance(span) => {
                at(error, span, "this declaration does not ask for it".into())
                    .hint(format!("Add {constraint} to its context, {}.", self.context_place()))
            }
            Binder::Pattern(span) => {
                at(error, span, format!("this constructor hides the type {name}"))
                    .hint(format!("Add {constraint} to the context of the constructor."))
            }
            Binder::Argument(span) => {
                at(error, span, format!("this must work for every type {name}"))
            }
            Binder::Quantifier => error,
        }
    }

    fn missing_instance(
        &self,
        mut error: Diagnostic,
        wanted: &Wanted,
        class: TypeId,
        subject: Ty,
        printer: &mut Printer,
    ) -> Diagnostic {
        use TypeId as T;
        let class_name = self.text(self.environment.type_info(class).name);
        let shown = printer.quote(subject);
        let constructor = self.types.head_constructor(subject);
        let info = constructor.map(|id| self.environment.type_info(id));
        let declared = info.as_ref().and_then(|info| Some((self.text(info.name), info.span?)));
        error = error.explain(format!("There is no instance of `{class_name}` for {shown}."));
        if let Origin::Superclass(subclass) = wanted.origin {
            let subclass = self.text(self.environment.type_info(subclass).name);
            error = error.explain(format!("Every type in `{subclass}` must also be in its superclasses, and {shown} is not in `{class_name}`."));
        }
        let is_integral = matches!(constructor, Some(T::INT | T::INTEGER | T::WORD));
        let hint = match (class, constructor) {
_ if self.is_clean() => Some(self.clean_instance_hint(class_name, constructor)),
            _ if wanted.origin == Origin::Literal && class.is_numeric_class() && constructor != Some(T::FUNCTION) => {
                let found = if is_integral { "a fractional number" } else { "a number" };
                error.title = "Type mismatch".into();
                error.labels[0].message = format!("expected {shown}, found {found}");
                let is_text = self.types.is_string(subject) || self.types.compare(subject, Ty::CHAR) == Likeness::Same;
                is_text.then(|| "Text is written in quotes, and `show` turns a number into text.".into())
            }
            (_, Some(T::FUNCTION)) if wanted.origin == Origin::Literal => {
Some("A number is used as a function. Perhaps an operator or a comma is missing.".into())
}
(T::NUM, Some(T::FUNCTION)) if self.sources.text(wanted.span) == "-" => {
Some("`f -1` subtracts. A negative argument needs parentheses: `f (-1)`.".into())
}
(T::NUM, Some(T::LIST)) if self.sources.text(wanted.span) == "+" => Some("Lists and strings are joined with `++`.".into()),
            (_, Some(T::FUNCTION)) if !matches!(wanted.origin, Origin::Derived(..)) => {
                Some("This is a function. Perhaps it has been given too few arguments.".into())
            }
            (T::FRACTIONAL | T::FLOATING | T::REAL_FRAC, _) if is_integral => {
                Some("Convert with `fromIntegral` first, or divide whole numbers with `div`.".into())
            }
            (T::INTEGRAL, Some(T::DOUBLE | T::FLOAT)) => Some("Make it whole with `round` or `floor` first, or divide with `/`.".into()),
            (T::SHOW | T::EQ | T::ORD | T::NUM, Some(T::IO)) => {
                Some("This is an action, not its result. In a `do` block, `x <- action` runs it and names the result.".into())
            }
            (T::MONAD_FAIL, _) => Some("Bind a variable, and take it apart with `case` or `let`.".into()),
            _ if let Some(recipe) = self.superclass_recipe(class_name, wanted.origin) => Some(recipe.into()),
            _ => declared.map(|(name, _)| match derive::Class::named(class_name) {
                Some(_) => format!("Add `deriving ({class_name})` to `{name}`, or write the instance."),
                None => format!("Write an instance of `{class_name}` for `{name}`."),
            }),
        };
        if let Some((name, span)) = declared {
            error = error.label(span, format!("`{name}` is declared here"));
        }
        if let Origin::Derived(derived, data) = wanted.origin {
            let [derived, data] =
                [derived, data].map(|id| self.text(self.environment.type_info(id).name));
            error.title = format!("Cannot derive `{derived}` for `{data}`");
        }
        Diagnostic { hint, ..error }
    }

    /// How to write a superclass that older books do without, from the methods of its subclass.
    fn superclass_recipe(&self, class: &str, origin: Origin) -> Option<&'static str> {
        let Origin::Superclass(subclass) = origin else { return None };
        let subclass = self.environment.type_info(subclass);
        if !crate::environment::is_internal(self.text(subclass.module)) {
            return None;
        }
        Some(match (class, self.text(subclass.name)) {
            ("Applicative", "Monad") => {
                "Write an instance of `Applicative` with `(<*>) = ap`, and with `pure` defined as \
                 `return` would be, and one of `Functor` with `fmap = liftM`. `ap` and `liftM` are \
                 in `Control.Monad`."
            }
            ("Alternative", "MonadPlus") => {
                "Write an instance of `Alternative`, from `Control.Applicative`, with `empty` and \
                 `<|>` defined as `mzero` and `mplus` would be."
            }
            ("Semigroup", "Monoid") => {
                "Write an instance of `Semigroup`, with `<>` defined as `mappend` would be."
            }
            _ => return None,
        })
    }
}
