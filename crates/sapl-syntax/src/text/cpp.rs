//! The C preprocessor's directives. The output remembers where each piece came from, so that
//! diagnostics point into the user's own files.

use super::macros::{Macros, lexeme_length, word_length};
use super::{Code, Piece, condition, decode};
use crate::limits::{INCLUDE_DEPTH, SOURCE_BYTES};
use crate::{Context, Diagnostic, FileId, Span};

const DIRECTIVES: &[&str] = &[
    "if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error",
    "warning", "line", "pragma",
];

/// The name and the rest of the directive that `text` starts with.
fn split_directive(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('#')?.trim_start_matches([' ', '\t']);
    Some(text.split_at(word_length(text))).filter(|(name, _)| DIRECTIVES.contains(name))
}

pub fn is_directive(text: &str) -> bool {
    split_directive(text).is_some()
}

/// Preprocesses `text`, whose offsets are those of `file`. Each of `defines` is `NAME` or
/// `NAME=TEXT`.
pub fn run(
    context: &mut Context,
    file: FileId,
    text: &str,
    defines: &[String],
    legacy: &mut Vec<Span>,
) -> Result<Code, Diagnostic> {
    let mut macros = Macros::default();
    for define in defines {
        let (name, body) = define.split_once('=').unwrap_or((define, "1"));
        macros.define(&format!("{name} {body}"));
    }
    let pieces = vec![Piece { offset: 0, origin: Span::new(file, 0, 0), copied: true }];
    let output = Code { text: String::new(), pieces };
    let mut preprocessor = Preprocessor { context, legacy, macros, output, included_bytes: 0 };
    preprocessor.file(file, text, 0)?;
    // The end of the output is the end of the file, whatever came last.
    preprocessor.emit("", Span::new(file, text.len(), text.len()), false);
    Ok(preprocessor.output)
}

struct Preprocessor<'a, 'b> {
    context: &'a mut Context<'b>,
    legacy: &'a mut Vec<Span>,
    macros: Macros,
    output: Code,
    included_bytes: usize,
}

/// An `#if` whose `#endif` has not come yet.
struct Conditional {
    span: Span,
    active: bool,
    /// No later branch may be taken.
    settled: bool,
    had_else: bool,
}

fn error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error("Preprocessor error").label(span, message)
}

impl Preprocessor<'_, '_> {
    fn file(&mut self, file: FileId, text: &str, depth: usize) -> Result<(), Diagnostic> {
        let mut open: Vec<Conditional> = Vec::new();
        let mut offset = 0;
        while offset < text.len() {
            let rest = &text[offset..];
            if is_directive(rest) {
                let length = directive_length(rest);
                let span = Span::new(file, offset, offset + rest[..length].trim_end().len());
                self.directive(&rest[..length].replace("\\\n", ""), span, &mut open, depth)?;
                offset += length;
            } else if open.last().is_none_or(|conditional| conditional.active) {
                offset = self.line(file, text, offset)?;
            } else {
                offset += rest.find('\n').map_or(rest.len(), |end| end + 1);
            }
        }
        open.last()
            .map_or(Ok(()), |conditional| Err(error(conditional.span, "this has no `#endif`")))
    }

    /// Copies the line at `offset`, expanding its macros. Returns where the next one starts.
    fn line(&mut self, file: FileId, text: &str, mut offset: usize) -> Result<usize, Diagnostic> {
        while offset < text.len() {
            let rest = &text[offset..];
            let lexeme = &rest[..lexeme_length(rest)];
            let span = |length| Span::new(file, offset, offset + length);
            let call = self
                .macros
                .expand_call(rest)
                .map_err(|message| error(span(lexeme.len()), message))?;
            if let Some((length, expansion)) = call {
                self.emit(&expansion, span(length), false);
                offset += length;
                continue;
            }
            if let Some(comment) = lexeme.strip_prefix("/*") {
                if !comment.ends_with("*/") {
                    return Err(error(span(2), "this starts a C comment, which has no `*/`"));
                }
            } else if lexeme == "__LINE__" {
                let (line, _) = self.context.sources[file].line_column(offset as u32);
                self.emit(&line.to_string(), span(lexeme.len()), false);
            } else if lexeme == "__FILE__" {
                let path =
                    self.context.sources[file].path.replace('\\', "\\\\").replace('"', "\\\"");
                self.emit(&format!("\"{path}\""), span(lexeme.len()), false);
            } else if lexeme.contains("\\\n") && !has_gap(lexeme) {
                self.emit(&lexeme.replace("\\\n", ""), span(lexeme.len()), false);
            } else {
                self.emit(lexeme, span(lexeme.len()), true);
            }
            offset += lexeme.len();
            if lexeme == "\n" {
                break;
            }
        }
        Ok(offset)
    }

    fn emit(&mut self, text: &str, origin: Span, copied: bool) {
        let offset = self.output.text.len();
        match self.output.pieces.last_mut() {
            Some(last)
                if copied
                    && last.copied
                    && (last.origin.file, last.origin.end) == (origin.file, origin.start) =>
            {
                last.origin.end = origin.end;
            }
            _ => self.output.pieces.push(Piece { offset, origin, copied }),
        }
        self.output.text.push_str(text);
    }

    fn directive(
        &mut self,
        text: &str,
        span: Span,
        open: &mut Vec<Conditional>,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        let Some((name, rest)) = split_directive(text) else { return Ok(()) };
        let rest = rest.trim();
        let word = &rest[..word_length(rest)];
        let holds = |macros: &Macros| match name {
            "ifdef" => Ok(macros.is_defined(word)),
            "ifndef" => Ok(!macros.is_defined(word)),
            "else" => Ok(true),
            _ => condition::holds(rest, macros).map_err(|message| error(span, message)),
        };
        let skipping = open.last().is_some_and(|conditional| !conditional.active);
        let stray = || error(span, "this belongs to no `#if`");
        match name {
            "if" | "ifdef" | "ifndef" => {
                let active = !skipping && holds(&self.macros)?;
                open.push(Conditional {
                    span,
                    active,
                    settled: active || skipping,
                    had_else: false,
                });
            }
            "elif" | "else" => {
                let conditional = open
                    .last_mut()
                    .filter(|conditional| !conditional.had_else)
                    .ok_or_else(stray)?;
                conditional.active = !conditional.settled && holds(&self.macros)?;
                conditional.settled |= conditional.active;
                conditional.had_else = name == "else";
            }
            "endif" => _ = open.pop().ok_or_else(stray)?,
            _ if skipping => {}
            "define" if !self.macros.define(rest) => {
                return Err(error(span, "write `#define NAME text` or `#define NAME(x, y) text`"));
            }
            "undef" => self.macros.undefine(word),
            "include" => self.include(rest, span, depth)?,
            "error" => return Err(error(span, "the program stops its own compilation here")),
            _ => {}
        }
        Ok(())
    }

    fn include(&mut self, argument: &str, span: Span, depth: usize) -> Result<(), Diagnostic> {
        if depth == INCLUDE_DEPTH {
            return Err(error(
                span,
                format!("files include one another more than {INCLUDE_DEPTH} deep"),
            ));
        }
        let argument = match argument.starts_with('<') {
            true => argument.to_owned(),
            false => self.macros.expand(argument).map_err(|message| error(span, message))?,
        };
        let (name, _) =
            (argument.strip_prefix(['"', '<']).and_then(|rest| rest.split_once(['"', '>'])))
                .ok_or_else(|| error(span, "write `#include \"FILE\"`"))?;
        let Context { sources, loader, .. } = self.context;
        let loaded = loader(&sources[span.file].path, name)
            .or_else(|| standard_header(name))
            .ok_or_else(|| error(span, format!("the file `{name}` was not found")))?;
        // Even an empty file counts, so that a tree of includes cannot take exponential time.
        self.included_bytes += loaded.bytes.len().max(4096);
        if self.included_bytes > SOURCE_BYTES {
            return Err(error(
                span,
                format!("the included files come to more than {} MiB", SOURCE_BYTES >> 20),
            ));
        }
        let file = decode::add_file(sources, &loaded.path, &loaded.bytes, self.legacy)?;
        let text = sources[file].text.clone();
        self.file(file, &text, depth + 1)?;
        self.emit("\n", span, false);
        Ok(())
    }
}

/// The headers that programs include to learn the size of a word.
fn standard_header(name: &str) -> Option<crate::LoadedFile> {
    const SIZES: &str = "#define WORD_SIZE_IN_BITS 64\n#define SIZEOF_HSINT 8\n\
        #define SIZEOF_HSWORD 8\n#define SIZEOF_VOID_P 8\n";
    matches!(name, "MachDeps.h" | "ghcconfig.h")
        .then(|| crate::LoadedFile { path: name.into(), bytes: SIZES.into() })
}

/// A directive goes on past a line end that is escaped or in a comment.
fn directive_length(text: &str) -> usize {
    let mut length = 0;
    loop {
        match text.as_bytes()[length..] {
            [] => return length,
            [b'\n', ..] => return length + 1,
            [b'\\', b'\n', ..] => length += 2,
            _ => length += lexeme_length(&text[length..]),
        }
    }
}

/// Whether a string's escaped line ends are Haskell's gaps, as opposed to C's continuations.
fn has_gap(string: &str) -> bool {
    string.split("\\\n").skip(1).all(|line| line.trim_start().starts_with('\\'))
}
