//! Explaining why two types are not equal.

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
        let mut printer = self.printer();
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
                if (left, right) != (self.types.solved(actual), self.types.solved(expected.ty)) {
                    let (left, right) = (printer.quote(left), printer.quote(right));
                    error = error.explain(format!(
                        "They differ where one has {right} and the other {left}."
                    ));
                }
                error.hint = self.advice(actual, expected, left, right).map(str::to_owned);
                let rigid = [right, left]
                    .into_iter()
                    .map(|ty| self.types.head(ty))
                    .find(|ty| ty.is_rigid());
                match rigid {
                    Some(rigid) => self.about_rigid(error, rigid, &mut printer),
                    None => error,
                }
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
                self.about_rigid(start(title), rigid, &mut printer)
            }
            Cause::Polymorphic(ty) => start("Polymorphic type for a type variable")
                .explain(format!("A type variable cannot stand for {}.", printer.quote(ty)))
                .hint("Apply the function directly, or wrap the polymorphic type in a `newtype`."),
            Cause::Untouchable => start("Type mismatch"),
        };
        error = self.with_reason(error, expected.reason);
        for unknown in failure.through.into_iter().rev().flatten() {
            error = self.with_origin(error, unknown, &mut printer);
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
        let error = error.explain(explanation);
        if error.span() == Some(span) { error } else { error.label(span, message) }
    }

    /// What a learner most likely meant, given the whole types and the parts that differ.
    fn advice(&self, actual: Ty, expected: Expected, left: Ty, right: Ty) -> Option<&'static str> {
        use TypeId as T;
        let types = &*self.types;
        let fits = |a: Option<Ty>, b| a.is_some_and(|a| types.compare(a, b) != Likeness::Apart);
        let (found, wanted) = (types.head_constructor(actual), types.head_constructor(expected.ty));
        Some(match (types.head_constructor(left), types.head_constructor(right)) {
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
