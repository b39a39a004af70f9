//! Hints for Clean programs, where those for Haskell would name things that Clean does not have.

use sapl_syntax::Span;
use sapl_syntax::ast::{Language, Name};

use super::Checker;
use crate::types::{Ty, TypeId};

impl Checker<'_> {
    pub(super) fn is_clean(&self) -> bool {
        self.dialect.language == Language::Clean
    }

    /// Where a context stands.
    pub(super) fn context_place(&self) -> &'static str {
        if self.is_clean() { "after `|`" } else { "before `=>`" }
    }

    /// For a type that nothing determines: the elements of `[]`, or the kind of the array `{1, 2}`.
    pub(super) fn clean_defaults(&self) -> Vec<Ty> {
        let name =
            self.interner.get("CleanLazy").map(|symbol| Name::wired(symbol, Span::default()));
        let lazy = name.and_then(|name| self.find_type(name));
        [TypeId::INT].into_iter().chain(lazy).map(Ty::of).chain([Ty::UNIT]).collect()
    }

    fn is_clean_array(&self, constructor: Option<TypeId>) -> bool {
        constructor.is_some_and(|id| self.text(self.environment.type_info(id).name) == "CleanArray")
    }

    /// What a learner most likely meant, given the parts of two types that differ.
    pub(super) fn clean_advice(&self, found: Ty, expected: Ty) -> Option<&'static str> {
        use TypeId as T;
        let [found, expected] = [found, expected].map(|ty| self.types.head_constructor(ty));
        let is_kind = |id: Option<TypeId>| {
            id.is_some_and(|id| {
                matches!(
                    self.text(self.environment.type_info(id).name),
                    "CleanUnboxed" | "CleanStrict"
                )
            })
        };
        Some(match (found, expected) {
            (Some(T::INT), Some(T::DOUBLE)) | (Some(T::DOUBLE), Some(T::INT)) => {
                "`1` is an `Int` and `1.0` is a `Real`. Convert with `toReal` or `toInt`."
            }

            (Some(T::LIST), _) if self.is_clean_array(expected) => {
                "Make an array of a list with `{x \\\\ x <- list}`."
            }
            (_, Some(T::LIST)) if self.is_clean_array(found) => {
                "Strings are arrays, not lists. Make a list with `[x \\\\ x <-: array]`."
            }
            _ if is_kind(found) || is_kind(expected) => {
                "`{a}`, `{!a}` and `{#a}` are different types. Convert with `{x \\\\ x <-: array}`."
            }
            _ => return None,
        })
    }

    /// What to do about a type that is not in a class.
    pub(super) fn clean_instance_hint(&self, class: &str, constructor: Option<TypeId>) -> String {
        match (class, constructor) {
            (_, Some(TypeId::FUNCTION)) => {
                "This is a function. Perhaps it has been given too few arguments.".into()
            }
            ("+" | "+++", Some(TypeId::LIST)) => "Lists are joined with `++`.".into(),
            ("+", _) if self.is_clean_array(constructor) => "Strings are joined with `+++`.".into(),
            ("length", _) if self.is_clean_array(constructor) => {
                "The length of an array or a string is its `size`.".into()
            }
            ("mod", Some(TypeId::INT)) => "The remainder of a division is `a rem b`.".into(),
            _ => format!("Write an `instance {class}` for this type."),
        }
    }
}
