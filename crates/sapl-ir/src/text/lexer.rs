//! Text to tokens, grouped by definition.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use chumsky::span::SimpleSpan;
use dashu_int::IBig;

use super::{FORMAT, FORMAT_COMMENT, OPERATORS, Operator, ParseError};
use crate::{Literal, Name, Names};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'text> {
    Name(Name),
    /// `#name`, without the `#`.
    Builtin(&'text str),
    /// Its value waits for the grammar, which knows whether a `-` before it is its sign.
    Number(&'text str),
    Char(u32),
    /// An index into [`Tokens::texts`].
    Text(usize),
    Operator(&'static Operator),
    Let,
    In,
    Arrow,
    Mark(char),
}

#[derive(Default)]
pub struct Tokens<'text> {
    pub all: Vec<(Token<'text>, SimpleSpan)>,
    pub texts: Vec<Arc<[u32]>>,
    pub definitions: Vec<Extent>,
}

/// One definition's part of [`Tokens::all`], and where it starts.
pub struct Extent {
    pub tokens: Range<usize>,
    pub line: u32,
}

pub fn tokenise<'text>(text: &'text str, names: &mut Names) -> Result<Tokens<'text>, ParseError> {
    let mut lexer = Lexer { text, at: 0, names, tokens: Tokens::default() };
    lexer.eat("\u{feff}");
    let mut line_start = lexer.at;
    let mut line = 1;
    lexer.header()?;
    while let Some(next) = lexer.peek() {
        let start = lexer.at;
        if next.is_whitespace() {
            lexer.at += next.len_utf8();
            if next == '\n' || next == '\r' && lexer.peek() != Some('\n') {
                line += 1;
                line_start = lexer.at;
            }
        } else if lexer.eat("--") {
            lexer.rest_of_line();
        } else {
            let token = lexer.token(next)?;
            let Tokens { all, definitions, .. } = &mut lexer.tokens;
            if start == line_start {
                definitions.push(Extent { tokens: all.len()..all.len(), line });
            }
            let Some(definition) = definitions.last_mut() else {
                return Err(lexer.error(start, "a definition must start in column 1"));
            };
            definition.tokens.end += 1;
            all.push((token, (start..lexer.at).into()));
        }
    }
    Ok(lexer.tokens)
}

/// The first of `offsets` that is in a token of `text`, or in what stops it from being read.
pub fn first_outside_comments(
    text: &str,
    offsets: impl IntoIterator<Item = usize>,
) -> Option<usize> {
    let mut offsets = offsets.into_iter().peekable();
    offsets.peek()?;
    let spans: Vec<_> = match tokenise(text, &mut Names::default()) {
        Ok(tokens) => tokens.all.iter().map(|(_, span)| span.into_range()).collect(),
        Err(error) => vec![error.span],
    };
    let next = |offset| spans.get(spans.partition_point(|span| span.end <= offset));
    offsets.find(|&offset| next(offset).is_some_and(|span| span.start <= offset))
}

/// The length in bytes of the plain name that `text` starts with, or 0.
pub fn word_length(text: &str) -> usize {
    let starts = |text: &str| text.starts_with(|c: char| c.is_alphabetic() || c == '_');
    if !starts(text) {
        return 0;
    }
    let continues = |(at, c): (usize, char)| {
        c.is_alphanumeric() || c == '_' || c == '\'' || c == '.' && starts(&text[at + 1..])
    };
    text.char_indices().find(|&pair| !continues(pair)).map_or(text.len(), |(at, _)| at)
}

pub fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
}

/// The value of a [`Token::Number`].
pub fn number(digits: &str, negative: bool) -> Result<Literal, &'static str> {
    let signed = if negative { &format!("-{digits}") } else { digits };
    if let Some(signed) = signed.strip_suffix('n') {
        let value = IBig::from_str_radix(signed, 10);
        value.map(Literal::integer).map_err(|_| "an unbounded integer has only digits")
    } else if digits.bytes().all(|byte| byte.is_ascii_digit()) {
        let hint = "this number does not fit in 64 bits; an unbounded integer ends in `n`";
        signed.parse().map(Literal::Int).map_err(|_| hint)
    } else {
        signed.parse().map(Literal::double).map_err(|_| "this is not a number")
    }
}

struct Lexer<'text, 'names> {
    text: &'text str,
    at: usize,
    names: &'names mut Names,
    tokens: Tokens<'text>,
}

impl<'text> Lexer<'text, '_> {
    fn rest(&self) -> &'text str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn take(&mut self, length: usize) -> &'text str {
        self.at += length;
        &self.text[self.at - length..self.at]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'text str {
        self.take(self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len()))
    }

    fn rest_of_line(&mut self) -> &'text str {
        self.take_while(|c| c != '\n' && c != '\r')
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn error(&self, start: usize, message: impl Into<String>) -> ParseError {
        ParseError::new(start..self.at, message)
    }

    /// Skips a first line that names an interpreter or a format.
    fn header(&mut self) -> Result<(), ParseError> {
        let start = self.at;
        if self.eat("#!") {
            self.rest_of_line();
        } else if self.eat(FORMAT_COMMENT)
            && let Ok(format) = self.rest_of_line().trim().parse::<u32>()
            && format > FORMAT
        {
            let message =
                format!("this is SAPL format {format}, and this sapl reads up to {FORMAT}");
            return Err(self.error(start, message));
        }
        Ok(())
    }

    fn token(&mut self, first: char) -> Result<Token<'text>, ParseError> {
        let start = self.at;
        match self.take(word_length(self.rest())) {
            "" => {}
            "let" => return Ok(Token::Let),
            "in" => return Ok(Token::In),
            "_" => return Ok(Token::Name(Name::NONE)),
            word => return Ok(Token::Name(self.names.intern(word))),
        }
        if first.is_ascii_digit() {
            return Ok(self.number());
        }
        if self.eat("->") {
            return Ok(Token::Arrow);
        }
        if let Some(operator) = OPERATORS.iter().find(|operator| self.eat(operator.symbol)) {
            return Ok(Token::Operator(operator));
        }
        self.at += first.len_utf8();
        match first {
            '(' => {
                let symbols = self.take_while(is_symbol);
                if !symbols.is_empty() && self.eat(")") {
                    return Ok(Token::Name(self.names.intern(symbols)));
                }
                self.at = start + 1;
                Ok(Token::Mark('('))
            }
            ')' | '{' | '}' | '[' | ']' | '\\' | '=' | '!' | '@' | ';' => Ok(Token::Mark(first)),
            '#' => match self.take(word_length(self.rest())) {
                "" => Err(self.error(start, "`#` must be followed by the name of a primitive")),
                word => Ok(Token::Builtin(word)),
            },
            '\'' => match self.quoted(first)?[..] {
                [code] => Ok(Token::Char(code)),
                _ => Err(self.error(start, "a character literal holds exactly one character")),
            },
            '"' => {
                let text = self.quoted(first)?;
                self.tokens.texts.push(text.into());
                Ok(Token::Text(self.tokens.texts.len() - 1))
            }
            '`' => {
                let name: Option<String> =
                    self.quoted(first)?.into_iter().map(char::from_u32).collect();
                match name.filter(|name| !name.is_empty()) {
                    Some(name) => Ok(Token::Name(self.names.intern(&name))),
                    None => Err(self.error(start, "a name holds one or more Unicode characters")),
                }
            }
            '‘' | '’' | '“' | '”' => {
                Err(self.error(start, format!("`{first}` is a typographic quote; use ' or \"")))
            }
            _ => {
                let (shown, code) = (first.escape_debug(), u32::from(first));
                Err(self.error(start, format!("`{shown}` (U+{code:04X}) has no meaning in SAPL")))
            }
        }
    }

    fn number(&mut self) -> Token<'text> {
        let start = self.at;
        loop {
            let part = self.take_while(|c| c.is_ascii_alphanumeric() || c == '.');
            if !(part.ends_with('e') && (self.eat("-") || self.eat("+"))) {
                return Token::Number(&self.text[start..self.at]);
            }
        }
    }

    /// The code points up to the closing `quote`.
    fn quoted(&mut self, quote: char) -> Result<Vec<u32>, ParseError> {
        let start = self.at - 1;
        let mut codes = Vec::new();
        while let Some(next) = self.peek().filter(|&c| c != '\n' && c != '\r') {
            self.at += next.len_utf8();
            match next {
                _ if next == quote => return Ok(codes),
                '\\' => codes.push(self.escape()?),
                _ => codes.push(next.into()),
            }
        }
        Err(self.error(start, format!("this has no closing {quote} on its line")))
    }

    fn escape(&mut self) -> Result<u32, ParseError> {
        let start = self.at - 1;
        if self.eat("u{") {
            let code = u32::from_str_radix(self.take_while(|c| c.is_ascii_hexdigit()), 16);
            return code.ok().filter(|_| self.eat("}")).ok_or_else(|| {
                self.error(start, "a code point is written in hexadecimal, as in \\u{1F600}")
            });
        }
        let meant = match self.peek() {
            Some('n') => '\n',
            Some('r') => '\r',
            Some('t') => '\t',
            Some(c @ ('\\' | '\'' | '"' | '`')) => c,
            _ => return Err(self.error(start, "unknown escape; a backslash is written \\\\")),
        };
        self.at += 1;
        Ok(meant.into())
    }
}

/// How a token is named when it is expected.
impl fmt::Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Name(_) | Token::Builtin(_) => write!(out, "a name"),
            Token::Number(_) | Token::Char(_) | Token::Text(_) => write!(out, "a literal"),
            Token::Operator(_) => write!(out, "an operator"),
            Token::Let => write!(out, "`let`"),
            Token::In => write!(out, "`in`"),
            Token::Arrow => write!(out, "`->`"),
            Token::Mark(mark) => write!(out, "`{mark}`"),
        }
    }
}
