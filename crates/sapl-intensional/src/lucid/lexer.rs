//! Text to tokens.

use std::fmt;

use chumsky::span::SimpleSpan;

use super::Problem;

/// The passes recurse over trees, and these keep them within the compiler's stack.
const MAX_TOKENS: usize = 200_000;
const MAX_NESTING: usize = 1000;

const KEYWORDS: [&str; 20] = [
    "where", "end", "if", "then", "else", "fi", "first", "next", "fby", "attime", "and", "or",
    "not", "div", "mod", "eq", "ne", "true", "false", "eod",
];
/// The longer come first.
const SYMBOLS: [&str; 17] =
    ["<=", ">=", "==", "!=", "/=", "<", ">", "=", "+", "-", "*", "/", "@", "(", ")", ",", ";"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Name(&'a str),
    Number(&'a str),
    /// A keyword or a symbol.
    Fixed(&'a str),
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Token::Name(text) | Token::Number(text) | Token::Fixed(text)) = self;
        write!(out, "`{text}`")
    }
}

pub fn tokenise(text: &str) -> Result<Vec<(Token<'_>, SimpleSpan)>, Problem> {
    let mut tokens = Vec::new();
    let mut nesting = Nesting::default();
    let mut rest = text.trim_start_matches('\u{feff}');
    loop {
        rest = rest.trim_start();
        let start = text.len() - rest.len();
        let Some(first) = rest.chars().next() else { return Ok(tokens) };
        if rest.starts_with("//") {
            rest = &rest[run(rest, |c| c != '\n')..];
            continue;
        }
        let (token, length) = if first.is_ascii_digit() {
            let length = number_length(rest);
            (Token::Number(&rest[..length]), length)
        } else if first.is_alphabetic() || first == '_' {
            let word = &rest[..run(rest, |c| c.is_alphanumeric() || c == '_')];
            (
                if KEYWORDS.contains(&word) { Token::Fixed(word) } else { Token::Name(word) },
                word.len(),
            )
        } else if let Some(symbol) = SYMBOLS.into_iter().find(|symbol| rest.starts_with(symbol)) {
            (Token::Fixed(symbol), symbol.len())
        } else {
            return Err((start..start, format!("{first:?} is not part of the language")));
        };
        if nesting.step(token) > MAX_NESTING {
            return Err((
                start..start,
                format!("this is nested more than {MAX_NESTING} levels deep"),
            ));
        } else if tokens.len() == MAX_TOKENS {
            return Err((start..start, format!("a program may have at most {MAX_TOKENS} tokens")));
        }
        tokens.push((token, (start..start + length).into()));
        rest = &rest[length..];
    }
}

fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let digits = |from: usize| run(&text[from..], |c| c.is_ascii_digit());
    let mut length = digits(0);
    for marks in [&["."][..], &["e-", "e+", "e"]] {
        if let Some(mark) = marks.iter().find(|mark| text[length..].starts_with(*mark))
            && digits(length + mark.len()) > 0
        {
            length += mark.len() + digits(length + mark.len());
        }
    }
    length
}

/// A bound on how deeply the parser recurses. An `if` need not be closed, so it counts until the
/// equation or the brackets around it end.
#[derive(Default)]
struct Nesting {
    depth: usize,
    outer: Vec<usize>,
}

impl Nesting {
    fn step(&mut self, token: Token) -> usize {
        match token {
            Token::Fixed("(" | "where") => {
                self.outer.push(self.depth);
                self.depth += 1;
            }
            Token::Fixed("if") => self.depth += 1,
            Token::Fixed(";" | ",") => self.depth = self.outer.last().map_or(0, |depth| depth + 1),
            Token::Fixed(")" | "end") => self.depth = self.outer.pop().unwrap_or(0),
            _ => {}
        }
        self.depth
    }
}
