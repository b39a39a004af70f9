//! The calls that report a failure at run time, with its place in the source as GHC writes it.

use sapl_ir::Expr;
use sapl_syntax::Span;

use super::call::string;
use super::{Lowerer, global};
use crate::core::{Global, MatchKind};

impl Lowerer<'_> {
    /// `File.hs:3:5-10`, or over several lines `File.hs:(3,5)-(4,10)`.
    pub(super) fn extent(&self, span: Span) -> String {
        let Some(file) = self.context.sources.get(span.file) else { return String::new() };
        let (line, column) = file.line_column(span.start);
        let (last_line, after) = file.line_column(span.end);
        let (path, last_column) = (&file.path, after.saturating_sub(1));
        if line != last_line {
            format!("{path}:({line},{column})-({last_line},{last_column})")
        } else if last_column > column {
            format!("{path}:{line}:{column}-{last_column}")
        } else {
            format!("{path}:{line}:{column}")
        }
    }

    /// Calls one of the library's failure functions that take a place and a description.
    pub(super) fn failure(&self, report: Global, span: Span, what: &str) -> Expr {
        global(report).apply(vec![string(&self.extent(span)), string(what)])
    }

    pub(super) fn match_failure(&self, kind: MatchKind, span: Span) -> Expr {
        let patterns = |what: &str| self.failure(Global::PATTERN_FAILURE, span, what);
        match kind {
            MatchKind::Function(name) => {
                patterns(&format!("function {}", &self.context.interner[name]))
            }
            MatchKind::Lambda => patterns("lambda"),
            MatchKind::Case | MatchKind::Derived => patterns("case"),
            MatchKind::MultiWayIf => self.failure(Global::GUARD_FAILURE, span, "multi-way if"),
            MatchKind::PatternBinding => self.failure(Global::GUARD_FAILURE, span, ""),
        }
    }

    /// `error`, `undefined` or `assert`, told where the user's own code mentions it.
    pub(super) fn located(&self, mentioned: Global, span: Span) -> Option<Expr> {
        let located = match mentioned {
            _ if self.code.is_building_library() => return None,
            Global::ERROR => Global::ERROR_AT,
            Global::UNDEFINED => Global::UNDEFINED_AT,
            Global::ASSERT => Global::ASSERT_AT,
            _ => return None,
        };
        let place = format!("{} in main:{}", self.context.sources.place(span), self.context.module);
        Some(global(located).apply(vec![string(&place)]))
    }
}
