//! The `LANGUAGE` and `OPTIONS_GHC` pragmas at the top of a file, which are needed before it can be
//! preprocessed or split into tokens.

use super::Code;
use crate::{Diagnostic, Extension, Extensions, Span};

pub struct Header {
    pub extensions: Extensions,
    pub asks_for_scoped_variables: bool,
    /// What follows each `-D`.
    pub defines: Vec<String>,
    pub errors: Vec<Diagnostic>,
}

pub fn read(code: &Code, extensions: Extensions) -> Header {
    let mut header = Header {
        extensions,
        asks_for_scoped_variables: false,
        defines: Vec::new(),
        errors: Vec::new(),
    };
    let text = &*code.text;
    let mut rest = text.trim_start();
    loop {
        let length = if rest.starts_with("--") || rest.starts_with('#') {
            rest.find('\n')
        } else if rest.starts_with("{-") {
            comment_length(rest)
        } else {
            None
        };
        let Some(length) = length else { return header };
        if let Some(pragma) = rest[..length].strip_prefix("{-#") {
            let pragma = pragma.trim_end_matches("-}").trim_end_matches('#');
            let offset = text.len() - rest.len() + "{-#".len();
            header.pragma(words(pragma).map(|(start, word)| {
                (word, code.span(offset + start, offset + start + word.len()))
            }));
        }
        rest = rest[length..].trim_start();
    }
}

/// The length of the nested comment that `text` starts with, if it is closed.
pub fn comment_length(text: &str) -> Option<usize> {
    let (bytes, mut index, mut depth) = (text.as_bytes(), 2, 1);
    while depth > 0 {
        match bytes.get(index..index + 2)? {
            b"{-" => (index, depth) = (index + 2, depth + 1),
            b"-}" => (index, depth) = (index + 2, depth - 1),
            _ => index += 1,
        }
    }
    Some(index)
}

/// The words of a pragma, with their offsets; comments are skipped.
pub fn words(pragma: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_separator = |character: char| character.is_whitespace() || character == ',';
    let mut rest = pragma;
    std::iter::from_fn(move || {
        loop {
            rest = rest.trim_start_matches(is_separator);
            if rest.starts_with("--") {
                rest = &rest[rest.find('\n')?..];
            } else if rest.starts_with("{-") {
                rest = &rest[comment_length(rest)?..];
            } else {
                let start = pragma.len() - rest.len();
                let ends = |&(at, character): &(usize, char)| {
                    is_separator(character) || rest[at..].starts_with("{-")
                };
                let end = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
                let word;
                (word, rest) = rest.split_at(end);
                return (!word.is_empty()).then_some((start, word));
            }
        }
    })
}

impl Header {
    fn pragma<'a>(&mut self, mut words: impl Iterator<Item = (&'a str, Span)>) {
        let keyword = words.next().map(|(word, _)| word.to_ascii_uppercase());
        for (word, span) in words {
            match keyword.as_deref() {
                Some("LANGUAGE") => self.turn_on(word, span),
                Some("OPTIONS_GHC" | "OPTIONS") => {
                    if word == "-cpp" {
                        self.turn_on("CPP", span);
                    } else if word == "-fglasgow-exts" {
                        self.extensions = self.extensions.with_glasgow();
                    } else if let Some(name) = word.strip_prefix("-X") {
                        self.turn_on(name, span);
                    } else if let Some(define) = word.strip_prefix("-D") {
                        self.defines.push(define.to_owned());
                    }
                }
                _ => return,
            }
        }
    }

    fn turn_on(&mut self, name: &str, span: Span) {
        if let Some(extensions) = self.extensions.apply(name) {
            let scoped = Extension::ScopedTypeVariables;
            self.asks_for_scoped_variables |= name == scoped.name();
            self.asks_for_scoped_variables &= name.strip_prefix("No") != Some(scoped.name());
            // The name of a language does not undo a request, wherever it stands.
            self.extensions =
                if self.asks_for_scoped_variables { extensions.with(scoped) } else { extensions };
            return;
        }
        let lower = name.to_lowercase();
        let is_close = |known: &&str| {
            known.len().abs_diff(name.len()) <= 2
                && strsim::osa_distance(&known.to_lowercase(), &lower) <= 2
        };
        let hint = match Extension::ALL.iter().map(|known| known.name()).find(is_close) {
            Some(known) => format!("Did you mean `{known}`?"),
            None => "If the program does not use it, remove it from the pragma.".to_owned(),
        };
        self.errors.push(
            Diagnostic::error(format!("Unsupported extension `{name}`"))
                .label(span, "sapl does not have this extension")
                .hint(hint),
        );
    }
}
