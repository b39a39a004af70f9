//! The integer expressions of `#if` and `#elif`.

use super::macros::{Macros, lexeme_length, word_length};
use crate::limits::MACRO_DEPTH;

pub fn holds(condition: &str, macros: &Macros) -> Result<bool, String> {
    let text = macros.expand(&replace_defined(condition, macros))?;
    let mut reader = Reader { rest: &text, depth: 0 };
    match reader.conditional() {
        Some(value) if reader.rest.trim().is_empty() => Ok(value != 0),
        _ => Err("this condition is not an integer expression".to_owned()),
    }
}

/// `defined X` and `defined(X)` are decided before `X` can be expanded.
fn replace_defined(mut text: &str, macros: &Macros) -> String {
    let mut output = String::new();
    while !text.is_empty() {
        let lexeme;
        (lexeme, text) = text.split_at(lexeme_length(text));
        if lexeme != "defined" {
            output.push_str(lexeme);
            continue;
        }
        text = text.trim_start();
        if let Some(rest) = text.strip_prefix('(') {
            output.push('(');
            text = rest.trim_start();
        }
        let name;
        (name, text) = text.split_at(word_length(text));
        output.push(if macros.is_defined(name) { '1' } else { '0' });
    }
    output
}

type Operation = fn(i64, i64) -> i64;

/// With their precedences. An operator comes before any that is a prefix of it.
const OPERATORS: &[(&str, u8, Operation)] = &[
    ("||", 1, |a, b| i64::from(a != 0 || b != 0)),
    ("&&", 2, |a, b| i64::from(a != 0 && b != 0)),
    ("|", 3, |a, b| a | b),
    ("^", 4, |a, b| a ^ b),
    ("&", 5, |a, b| a & b),
    ("==", 6, |a, b| i64::from(a == b)),
    ("!=", 6, |a, b| i64::from(a != b)),
    ("<<", 8, |a, b| a.wrapping_shl(b as u32)),
    (">>", 8, |a, b| a.wrapping_shr(b as u32)),
    ("<=", 7, |a, b| i64::from(a <= b)),
    (">=", 7, |a, b| i64::from(a >= b)),
    ("<", 7, |a, b| i64::from(a < b)),
    (">", 7, |a, b| i64::from(a > b)),
    ("+", 9, i64::wrapping_add),
    ("-", 9, i64::wrapping_sub),
    ("*", 10, i64::wrapping_mul),
    // Both sides of `&&` are computed, so a division that it guards must not fail.
    ("/", 10, |a, b| a.checked_div(b).unwrap_or(0)),
    ("%", 10, |a, b| a.checked_rem(b).unwrap_or(0)),
];

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
}

impl Reader<'_> {
    fn eat(&mut self, symbol: char) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn nested(&mut self, read: fn(&mut Self) -> Option<i64>) -> Option<i64> {
        self.depth += 1;
        let value = if self.depth > MACRO_DEPTH { None } else { read(self) };
        self.depth -= 1;
        value
    }

    fn conditional(&mut self) -> Option<i64> {
        let value = self.binary(1)?;
        if !self.eat('?') {
            return Some(value);
        }
        let chosen = self.nested(Self::conditional).filter(|_| self.eat(':'))?;
        let other = self.nested(Self::conditional)?;
        Some(if value != 0 { chosen } else { other })
    }

    fn binary(&mut self, lowest: u8) -> Option<i64> {
        let mut value = self.unary()?;
        loop {
            let rest = self.rest.trim_start();
            match OPERATORS.iter().find(|(symbol, ..)| rest.starts_with(symbol)) {
                Some(&(symbol, precedence, operation)) if precedence >= lowest => {
                    self.rest = &rest[symbol.len()..];
                    value = operation(value, self.binary(precedence + 1)?);
                }
                _ => return Some(value),
            }
        }
    }

    fn unary(&mut self) -> Option<i64> {
        let rest = self.rest.trim_start();
        let first = rest.chars().next()?;
        let word;
        (word, self.rest) = rest.split_at(word_length(rest).max(first.len_utf8()));
        match first {
            '(' => self.nested(Self::conditional).filter(|_| self.eat(')')),
            '!' => self.nested(Self::unary).map(|value| i64::from(value == 0)),
            '-' => self.nested(Self::unary).map(i64::wrapping_neg),
            '~' => self.nested(Self::unary).map(|value| !value),
            '+' => self.nested(Self::unary),
            '0'..='9' => {
                let digits = word.trim_end_matches(['u', 'U', 'l', 'L']);
                match digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X")) {
                    Some(digits) => i64::from_str_radix(digits, 16).ok(),
                    None => i64::from_str_radix(digits, if first == '0' { 8 } else { 10 }).ok(),
                }
            }
            // A name that is not a macro counts as zero.
            _ => (word_length(word) > 0).then_some(0),
        }
    }
}
