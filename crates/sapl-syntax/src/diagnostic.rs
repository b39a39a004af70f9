//! What the compiler tells its user. Every pass returns these as values.

use crate::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
}

/// A place, and what to say beside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    pub span: Span,
    pub message: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// A few words, capitalised, with no full stop.
    pub title: String,
    /// The first is the place of the diagnostic itself. There may be none.
    pub labels: Vec<Label>,
    /// What is wrong, in whole sentences.
    pub explanation: Option<String>,
    /// What to do about it.
    pub hint: Option<String>,
}

impl Diagnostic {
    pub fn error(title: impl Into<String>) -> Diagnostic {
        let (severity, title) = (Severity::Error, title.into());
        Diagnostic { severity, title, labels: Vec::new(), explanation: None, hint: None }
    }

    pub fn warning(title: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(title) }
    }

    #[must_use]
    pub fn label(mut self, span: Span, message: impl Into<String>) -> Diagnostic {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    #[must_use]
    pub fn explain(mut self, explanation: impl Into<String>) -> Diagnostic {
        self.explanation = Some(explanation.into());
        self
    }

    #[must_use]
    pub fn hint(mut self, hint: impl Into<String>) -> Diagnostic {
        self.hint = Some(hint.into());
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The place of the diagnostic.
    pub fn span(&self) -> Option<Span> {
        self.labels.first().map(|label| label.span)
    }

    /// A plain rendering without colour or frames, for snapshots and build logs.
    pub fn to_plain_text(&self, sources: &crate::Sources) -> String {
        let severity = if self.is_error() { "error" } else { "warning" };
        let mut lines = vec![format!("{severity}: {}", self.title)];
        for Label { span, message } in &self.labels {
            let text = sources.text(*span).lines().next().unwrap_or("");
            lines.push(format!("  {}: `{text}`: {message}", sources.place(*span)));
        }
        lines.extend(self.explanation.iter().map(|explanation| format!("  {explanation}")));
        lines.extend(self.hint.iter().map(|hint| format!("  hint: {hint}")));
        lines.join("\n") + "\n"
    }
}
