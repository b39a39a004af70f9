//! Bytes to text, however an editor saved them.

use crate::limits::SOURCE_BYTES;
use crate::token::Tokens;
use crate::{Diagnostic, FileId, Sources, Span};

/// Adds a file to `sources` as UTF-8 with `\n` line ends and no byte-order mark.
///
/// A byte that is not UTF-8 is read as Latin-1 and its place is added to `legacy`: that is harmless
/// in a comment, and a guess anywhere else.
pub fn add_file(
    sources: &mut Sources,
    path: &str,
    bytes: &[u8],
    legacy: &mut Vec<Span>,
) -> Result<FileId, Diagnostic> {
    if bytes.len() > SOURCE_BYTES {
        let limit = SOURCE_BYTES >> 20;
        return Err(Diagnostic::error("Source file too large")
            .explain(format!("{path} is larger than the limit of {limit} MiB."))
            .hint("Keep large data in a file of its own, and read it when the program runs."));
    }
    let mut decoder = Decoder { text: String::with_capacity(bytes.len()), ..Decoder::default() };
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => decoder.utf8(rest),
        [0xFF, 0xFE, rest @ ..] => decoder.utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => decoder.utf16(rest, u16::from_be_bytes),
        [1..=255, 0, ..] => decoder.utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => decoder.utf16(bytes, u16::from_be_bytes),
        _ => decoder.utf8(bytes),
    }
    let file = sources.add(path, decoder.text);
    legacy.extend(decoder.guesses.into_iter().map(|(start, end)| Span::new(file, start, end)));
    Ok(file)
}

/// Fails if one of the `legacy` places is in a token, or is what the lexer tripped over.
pub fn refuse_guesses(
    lexed: Result<Tokens, Diagnostic>,
    legacy: &[Span],
) -> Result<Tokens, Diagnostic> {
    let error = match &lexed {
        _ if legacy.is_empty() => None,
        Ok(tokens) => tokens.tokens.iter().find_map(|token| legacy_within(legacy, token.span)),
        Err(error) => error.span().and_then(|span| legacy_within(legacy, span)),
    };
    error.map_or(lexed, Err)
}

/// The first of the `legacy` places, which are sorted, that lies in `span`.
fn legacy_within(legacy: &[Span], span: Span) -> Option<Diagnostic> {
    let index = legacy.partition_point(|place| (place.file, place.start) < (span.file, span.start));
    let place =
        legacy.get(index).filter(|place| place.file == span.file && place.start < span.end)?;
    Some(
        Diagnostic::error("Text that is not UTF-8")
            .label(*place, "this character is in another encoding")
            .explain(
                "The file seems to be in a legacy encoding such as Latin-1 or Windows-1252, so \
                 there is no telling which character is meant.",
            )
            .hint("Save the file as UTF-8."),
    )
}

#[derive(Default)]
struct Decoder {
    text: String,
    guesses: Vec<(usize, usize)>,
}

impl Decoder {
    fn utf8(&mut self, bytes: &[u8]) {
        for chunk in bytes.utf8_chunks() {
            self.push(chunk.valid());
            for &byte in chunk.invalid() {
                self.guess(char::from(byte));
            }
        }
    }

    fn utf16(&mut self, bytes: &[u8], unit: fn([u8; 2]) -> u16) {
        let (pairs, odd_byte) = bytes.as_chunks();
        let mut run = String::new();
        for character in char::decode_utf16(pairs.iter().map(|pair| unit(*pair))) {
            if let Ok(character) = character {
                run.push(character);
            } else {
                self.push(&std::mem::take(&mut run));
                self.guess(char::REPLACEMENT_CHARACTER);
            }
        }
        self.push(&run);
        if !odd_byte.is_empty() {
            self.guess(char::REPLACEMENT_CHARACTER);
        }
    }

    fn push(&mut self, text: &str) {
        let mut lines = text.split('\r');
        self.text.push_str(lines.next().unwrap_or(""));
        for line in lines {
            self.text.push('\n');
            self.text.push_str(line.strip_prefix('\n').unwrap_or(line));
        }
    }

    fn guess(&mut self, character: char) {
        let start = self.text.len();
        self.text.push(character);
        self.guesses.push((start, self.text.len()));
    }
}
