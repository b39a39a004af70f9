//! Explaining why two types are not equal.

use sapl_syntax::ast::Ident;
use sapl_syntax::{Diagnostic, Span};

use super::{Checker, Expected, Reason};
use crate::types::{Binder, Cause, Failure, Likeness, Printer, Ty, TypeId};

impl Checker<'_> {
    /// Makes the type of what is at `span` equal to the expected one, or reports why it is not.
    pub(super) fn equate(&mut self, actual: Ty, expected: Expected, span: Span) {
        if let Err(failure) = self.try_equate(actual, expected, span) {
            self.report(self.mismatch(actual, expected, failure, span));
        }
    }

    /// The source at `span` in backquotes, or "this" if that is long.
    pub(super) fn quoted(&self, span: Span) -> String {
        match self.sources.text(span) {
            text if text.is_empty() || text.len() > 40 || text.contains('\n') => "this".into(),
            text => format!("`{}`", text.trim_matches('`')),
        }
    }

    pub(super) fn mismatch(
        &self,
        actual: Ty,
        expected: Expected,
        failure: Failure,
        span: Span,
    ) -> Diagnostic {
        self.mismatch_with(&mut self.printer(), actual, expected, failure, span)
    }

    pub(super) fn mismatch_with(
        &self,
        printer: &mut Printer,
        actual: Ty,
        expected: Expected,
        failure: Failure,
        span: Span,
    ) -> Diagnostic {
        printer.reserve(expected.ty);
        printer.reserve(actual);
        if let Cause::Different(left, right) = failure.cause {
            printer.distinguish(left, right);
        }
        let message =
            format!("expected {}, found {}", printer.quote(expected.ty), printer.quote(actual));
        let start = |title| Diagnostic::error(title).label(span, message);
        let mut error = match failure.cause {
            Cause::Different(left, right) => {
                let mut error = start("Type mismatch");
                let is_refined = |ty: &Ty| ty.is_rigid() && self.types.expand(*ty) != *ty;
                if let Some(refined) = [right, left].into_iter().find(is_refined) {
                    let (name, ty) =
                        (printer.quote(refined), printer.quote(self.types.expand(refined)));
                    error = error.explain(format!("Within this match, {name} is {ty}."));
                } else if (left, right)
                    != (self.types.solved(actual), self.types.solved(expected.ty))
                {
                    let (left, right) = (printer.quote(left), printer.quote(right));
                    error = error.explain(format!(
                        "They differ where one has {right} and the other {left}."
                    ));
                }
                let advice =
                    self.advice(actual, expected, left, right).filter(|_| !self.in_pattern);
                error.hint = advice.map(str::to_owned);
                let heads = [left, right].map(|ty| self.types.head(ty));
                if heads.iter().all(|head| head.is_rigid()) && self.is_same_name_twice(heads) {
                    error = error.hint("A signature's variables reach its definition only if it starts with `forall`.");
                }
                let rigids = heads.into_iter().filter(|head| head.is_rigid());
                rigids.fold(error, |error, rigid| self.about_rigid(error, rigid, printer))
            }
            Cause::Infinite(unknown, ty) => start("Infinite type")
                .explain(format!(
                    "{} would have to be {}, which contains it.",
                    printer.quote(unknown),
                    printer.quote(ty)
                ))
                .hint("Look for swapped arguments, or an element where a list is needed."),
            Cause::Escape(rigid) => {
                let title = match self.types.rigid(rigid).binder {
                    Binder::Pattern(_) => "Hidden type escapes",
                    _ => "Not polymorphic enough",
                };
                self.about_rigid(start(title), rigid, printer)
            }
            Cause::Polymorphic(ty) => start("Polymorphic type for a type variable")
                .explain(format!("A type variable cannot stand for {}.", printer.quote(ty)))
                .hint("Apply the function directly, or wrap the polymorphic type in a `newtype`."),
            Cause::Untouchable => start("Type mismatch"),
        };
        error = self.with_reason(error, expected.reason);
        for unknown in failure.through.into_iter().rev().flatten() {
            error = self.with_origin(error, unknown, printer);
        }
        error
    }

    /// Adds the place that settled a type which was unknown, if that is somewhere else.
    pub(super) fn with_origin(
        &self,
        error: Diagnostic,
        unknown: Ty,
        printer: &mut Printer,
    ) -> Diagnostic {
        let overlaps = |a: Span, b: Span| a.file == b.file && a.start < b.end && b.start < a.end;
        match self.types.solved_at(unknown) {
            Some(_) if self.types.expand(unknown).is_rigid() => error,
            Some(span) if error.labels.iter().all(|label| !overlaps(label.span, span)) => {
                error.label(span, format!("{} is inferred from this", printer.quote(unknown)))
            }
            _ => error,
        }
    }

    pub(super) fn with_reason(&self, mut error: Diagnostic, reason: Reason) -> Diagnostic {
        let mut explain = |text: &str| {
            error.explanation.get_or_insert_with(|| text.into());
            None
        };
        let label = match reason {
            Reason::None => None,
            Reason::Condition => explain("A condition must be a `Bool`."),
            Reason::Generator => explain("A generator takes its elements from a list."),
            Reason::Main => {
                explain("A program is an action, so `main` must have a type such as `IO ()`.")
            }
            Reason::Signature(span) => Some((span, "expected because of this signature".into())),
            Reason::Method(span) => {
                Some((span, "expected because of the method's type here".into()))
            }
            Reason::Argument { function, position: 0 } => Some((
                function,
                format!("in a function that is passed to {}", self.quoted(function)),
            )),
            Reason::Argument { function, position } => Some((
                function,
                format!("in the {} argument of {}", ordinal(position), self.quoted(function)),
            )),
            Reason::Statement(span) => {
                Some((span, "the statements of a block are actions of one monad".into()))
            }
            Reason::Subject(span) => Some((span, "the pattern is matched against this".into())),
            Reason::Field(span) => {
                Some((span, format!("expected because of {}", self.quoted(span))))
            }
        };
        match label {
            Some((span, message)) if error.labels.iter().all(|it| it.span != span) => {
                error.label(span, message)
            }
            _ => error,
        }
    }

    fn about_rigid(&self, error: Diagnostic, rigid: Ty, printer: &mut Printer) -> Diagnostic {
        let name = printer.quote(rigid);
        let any = |whose| {
            format!(
                "{name} stands for whichever type {whose} chooses, so the code must work for all of them."
            )
        };
        let (span, message, explanation) = match self.types.rigid(rigid).binder {
            Binder::Quantifier => return error,
            Binder::Signature(span) => {
                (span, format!("this promises to work for every type {name}"), any("the caller"))
            }
            Binder::Instance(span) => {
                (span, format!("this is for every type {name}"), any("its user"))
            }
            Binder::Argument(span) => {
                (span, format!("this must work for every type {name}"), any("its user"))
            }
            Binder::Pattern(span) => (
                span,
                format!("this constructor hides the type {name}"),
                format!(
                    "Nothing is known of {name} but what the constructor says, and only within this match."
                ),
            ),
        };
        let mut error = error.explain(explanation);
        error.hint = self.capital_hint(rigid).or(error.hint);
        if error.labels.iter().any(|it| it.span == span) {
            error
        } else {
            error.label(span, message)
        }
    }

    /// Whether two signatures each have a variable of one name.
    fn is_same_name_twice(&self, rigids: [Ty; 2]) -> bool {
        let [a, b] = rigids.map(|rigid| self.types.rigid(rigid));
        a.name == b.name
            && matches!((a.binder, b.binder), (Binder::Signature(_), Binder::Signature(_)))
    }

    /// A hint for a type variable such as `int`.
    pub(super) fn capital_hint(&self, rigid: Ty) -> Option<String> {
        let name = self.text(self.types.variable_name(rigid));
        let capital =
            name.get(..1)?.to_uppercase() + name.get(1..).filter(|rest| !rest.is_empty())?;
        let symbol = self.interner.get(&capital)?;
        self.find_type(Ident { symbol, span: Span::default() }.into())?;
        Some(format!("`{name}` is a type variable. Did you mean `{capital}`?"))
    }

    /// What a learner most likely meant, given the whole types and the parts that differ.
    fn advice(&self, actual: Ty, expected: Expected, left: Ty, right: Ty) -> Option<&'static str> {
        use TypeId as T;
        if self.is_clean() {
            return self.clean_advice(left, right);
        }
        let types = &*self.types;
        let fits = |a: Option<Ty>, b| a.is_some_and(|a| types.compare(a, b) != Likeness::Apart);
        let (found, wanted) = (types.head_constructor(actual), types.head_constructor(expected.ty));
        Some(match (types.head_constructor(left), types.head_constructor(right)) {
            _ if expected.reason == Reason::Main => return None,
            _ if found == Some(T::IO) && types.spine(expected.ty).1.contains(&Ty::of(T::IO)) => {
                "An `IO` action runs in a monad transformer through `liftIO`."
            }
            _ if wanted == Some(T::IO)
                && types
                    .as_list(actual)
                    .is_some_and(|it| types.head_constructor(it) == Some(T::IO)) =>
            {
                "This is a list of actions: use `mapM_` instead of `map`, or run them with `sequence_`."
            }
            _ if types.head(actual).is_unknown()
                && fits(types.last_argument(actual), expected.ty) =>
            {
                "This is an action. `return` only makes actions: a plain result needs no `return`."
            }
            (_, None) if matches!(expected.reason, Reason::Statement(_)) => {
                "This is a plain value, not an action. Name it with `let x = ...`."
            }
            _ if found == Some(T::IO)
                && wanted != Some(T::IO)
                && !matches!(expected.reason, Reason::Statement(_)) =>
            {
                "This is an action, not its result. In a `do` block, `x <- action` runs it and names the result."
            }
            _ if wanted == Some(T::IO) && found != Some(T::IO) && found != Some(T::FUNCTION) => {
                "This is a plain value, not an action. Name it with `let`, or make an action with `return` or `print`."
            }
            (
                Some(T::INT | T::INTEGER | T::WORD),
                Some(T::INT | T::INTEGER | T::WORD | T::DOUBLE | T::FLOAT),
            ) => "Numbers are never converted silently: use `fromIntegral`.",
            (Some(T::DOUBLE | T::FLOAT), Some(T::INT | T::INTEGER | T::WORD)) => {
                "Numbers are never converted silently: use `round`, `floor` or `truncate`."
            }
            (Some(T::DOUBLE | T::FLOAT), Some(T::DOUBLE | T::FLOAT)) => {
                "Numbers are never converted silently: use `realToFrac`."
            }
            (Some(T::INT | T::INTEGER | T::DOUBLE | T::BOOL), _) if types.is_string(right) => {
                "`show` turns a value into a `String`."
            }
            (Some(T::CHAR), Some(T::LIST)) | (Some(T::LIST), Some(T::CHAR))
                if types.is_string(left) || types.is_string(right) =>
            {
                "A `String` is a list of characters: `'a'` is a `Char`, and `\"a\"` is a `String`."
            }
            (_, Some(T::LIST)) if fits(types.as_list(expected.ty), actual) => {
                "A list is needed, and this is one element: `[x]` is the list of just `x`."
            }
            (Some(T::LIST), _) if fits(types.as_list(actual), expected.ty) => {
                "One element is needed, and this is a list. `(:)` adds an element, and `(++)` joins lists."
            }
            _ => return None,
        })
    }
}

fn ordinal(position: u32) -> String {
    const WORDS: [&str; 5] = ["first", "second", "third", "fourth", "fifth"];
    let suffix = match (position % 100, position % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    WORDS
        .get(position as usize - 1)
        .map_or_else(|| format!("{position}{suffix}"), |&word| word.into())
}
