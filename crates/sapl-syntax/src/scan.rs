//! What the two lexers share: a place in the text, its column, and the tokens so far.

use unicode_general_category::{GeneralCategory, get_general_category};

use crate::ast::Literal;
use crate::source::column_after;
use crate::text::Code;
use crate::token::{Kind, Token, Tokens};
use crate::{Diagnostic, Interner, Span, Symbol};

pub struct Scanner<'a> {
    code: &'a Code,
    pub text: &'a str,
    pub interner: &'a mut Interner,
    pub offset: usize,
    pub output: Tokens,
    /// No token has come since the last line end outside a comment.
    pub starts_line: bool,
    /// An offset at or before the next token, and its column.
    measured: (usize, u32),
    /// The column after a character, which depends on the language's tab stops.
    pub advance: fn(u32, char) -> u32,
}

impl<'a> Scanner<'a> {
    pub fn new(code: &'a Code, interner: &'a mut Interner) -> Scanner<'a> {
        let text = &*code.text;
        let output = Tokens { tokens: Vec::with_capacity(text.len() / 5), literals: Vec::new() };
        let (measured, advance) = ((0, 1), column_after);
        Scanner { code, text, interner, offset: 0, output, starts_line: true, measured, advance }
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|character| self.offset += character.len_utf8())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.offset += if found { text.len() } else { 0 };
        found
    }

    pub fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|character| !test(character)).unwrap_or(rest.len());
        self.offset += length;
        &rest[..length]
    }

    pub fn skip_line(&mut self) {
        self.offset += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    /// From `start` to the present place.
    pub fn span_from(&self, start: usize) -> Span {
        self.code.span(start, self.offset)
    }

    pub fn span(&self, start: usize, length: usize) -> Span {
        self.code.span(start, start + length)
    }

    /// Adds the token that runs from `start` to the present place.
    pub fn push(&mut self, kind: Kind, start: usize) -> &mut Token {
        let (from, mut column) = self.measured;
        for character in self.text[from..start].chars() {
            column = match character {
                '\n' => 1,
                '\t' => (self.advance)(column, character),
                _ => column + 1,
            };
        }
        self.measured = (start, column);
        let token = Token {
            kind,
            starts_line: std::mem::take(&mut self.starts_line),
            wrapped: false,
            continues: false,
            is_value: false,
            column,
            symbol: Symbol::EMPTY,
            qualifier: Symbol::EMPTY,
            link: Token::NO_LINK,
            span: self.span_from(start),
        };
        self.output.tokens.push_mut(token)
    }

    pub fn push_name(&mut self, kind: Kind, start: usize, name: &str) -> &mut Token {
        let symbol = self.interner.intern(name);
        let token = self.push(kind, start);
        token.symbol = symbol;
        token
    }

    pub fn push_literal(&mut self, kind: Kind, start: usize, literal: Literal) {
        self.push(kind, start).link = self.output.literals.len() as u32;
        self.output.literals.push(literal);
    }

    pub fn finish(mut self) -> Tokens {
        let end = self.push(Kind::End, self.offset);
        (end.starts_line, end.column) = (true, 0);
        self.output.link_brackets();
        self.output
    }

    /// The error for the character at `start`, with which no token begins.
    pub fn stray_character(&self, start: usize, character: char) -> Diagnostic {
        let span = self.span(start, character.len_utf8());
        let plain = match character {
            '“' | '”' | '„' | '«' | '»' => '"',
            '‘' | '’' | '‚' => '\'',
            _ => {
                let invisible = matches!(
                    get_general_category(character),
                    GeneralCategory::Format | GeneralCategory::Control
                );
                let what = if invisible { "an invisible character" } else { "the character" };
                return Diagnostic::error("Unexpected character")
                    .label(span, format!("here is {what} U+{:04X}", u32::from(character)))
                    .explain("It can stand only in a comment or a string.")
                    .hint("Delete it, or type this part of the line again.");
            }
        };
        Diagnostic::error("Typographic quotation mark")
            .label(span, format!("this is {character}, not {plain}"))
            .explain("Word processors, slides and web pages replace plain quotes by curly ones.")
            .hint(format!("Type {plain} in its place."))
    }

    pub fn unclosed_comment(&self, start: usize, opener: &str, closer: &str) -> Diagnostic {
        Diagnostic::error("Unclosed comment")
            .label(self.span(start, opener.len()), "this comment never ends")
            .explain(format!(
                "Comments nest: each `{opener}` inside it needs its own `{closer}` too."
            ))
    }

    pub fn unknown_escape(&self, start: usize) -> Diagnostic {
        Diagnostic::error("Unknown escape")
            .label(self.span_from(start), "this stands for no character")
            .explain("A backslash starts an escape, such as `\\n` for a line break.")
            .hint("For a backslash itself, write `\\\\`.")
    }

    /// The error for a string that starts at `start` and has reached the end of its line.
    pub fn unclosed_string(&self, start: usize) -> Diagnostic {
        let contents = &self.text[start..self.offset];
        let hint = if contents.contains(['”', '“']) {
            "A typographic quotation mark does not end a string: type a plain \" in its place."
        } else if contents.contains("\\\"") {
            "`\\\"` is a quotation mark inside the string. For a backslash, write `\\\\`."
        } else {
            "End it with \". For a line break inside a string, write `\\n`."
        };
        Diagnostic::error("Unclosed string")
            .label(self.span_from(start), "this string does not end on its line")
            .hint(hint)
    }
}

/// The code that a backslash and `letter` stand for.
pub fn simple_escape(letter: char) -> Option<u32> {
    match letter {
        '\\' | '"' | '\'' => Some(letter.into()),
        _ => "abtnvfr".find(letter).map(|index| index as u32 + 7),
    }
}
