//! Literate Haskell: only lines marked `>` and those in a `code` environment are program text.

use crate::{Diagnostic, FileId, Span};

/// Blanks the prose and the marks, so that every offset and column stays as it is.
pub fn program_text(file: FileId, text: &str) -> Result<String, Diagnostic> {
    let mut code = String::with_capacity(text.len());
    let mut open_environment = None;
    let mut in_directive = false;
    let mut has_code = false;
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches('\n');
        let span = Span::new(file, code.len(), code.len() + content.len());
        let keep = if open_environment.is_some() {
            open_environment = open_environment.filter(|_| !line.starts_with("\\end{code}"));
            open_environment.is_some()
        } else if let Some(rest) = line.strip_prefix('>') {
            has_code = true;
            code.push(' ');
            code.push_str(rest);
            continue;
        } else if content.trim() == "\\begin{code}" {
            has_code = true;
            open_environment = Some(span);
            false
        } else {
            let is_directive = in_directive || super::cpp::is_directive(line);
            in_directive = is_directive && content.ends_with('\\');
            is_directive
        };
        if keep {
            code.push_str(line);
        } else {
            code.extend(std::iter::repeat_n(' ', content.len()));
            code.push_str(&line[content.len()..]);
        }
    }
    if let Some(span) = open_environment {
        return Err(Diagnostic::error("Unclosed code environment")
            .label(span, "the code starts here and never ends")
            .hint("End it with `\\end{code}` at the start of a line."));
    }
    if !has_code {
        return Err(Diagnostic::error("No code in this literate file")
            .label(Span::new(file, 0, 0), "all of this is read as prose")
            .explain("In a `.lhs` file, code lines start with `>` or follow `\\begin{code}`.")
            .hint("If this is ordinary Haskell, rename the file to end in `.hs`."));
    }
    Ok(code)
}
