//! Haskell's numbers, characters and strings.

use dashu_int::IBig;

use crate::ast::Literal;
use crate::limits::EXPONENT;
use crate::scan::{Scanner, simple_escape};
use crate::token::Kind;
use crate::{Diagnostic, Extension, Extensions};

/// Reads a number. `start` is before its sign, if it has one.
pub fn number(
    scanner: &mut Scanner,
    start: usize,
    extensions: Extensions,
) -> Result<(), Diagnostic> {
    let sign = if start < scanner.offset { -1 } else { 1 };
    let underscores = extensions.has(Extension::NumericUnderscores);
    let radix = match scanner.rest().as_bytes() {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] if extensions.has(Extension::BinaryLiterals) => 2,
        _ => 10,
    };
    let prefixed = if radix == 10 { None } else { digits_after(scanner, 2, radix, underscores) };
    let radix = if prefixed.is_some() { radix } else { 10 };
    let mut digits =
        prefixed.or_else(|| digits_after(scanner, 0, 10, underscores)).unwrap_or_default();
    let may_be_fractional =
        radix == 10 || radix == 16 && extensions.has(Extension::HexFloatLiterals);
    let (mut fraction, mut exponent) = (None, None);
    if may_be_fractional {
        if scanner.rest().starts_with('.') && !scanner.rest().starts_with("._") {
            fraction = digits_after(scanner, 1, radix, underscores);
        }
        exponent = exponent_part(scanner, if radix == 10 { b'e' } else { b'p' }, underscores);
    }
    digits.push_str(fraction.as_deref().unwrap_or(""));
    let digits = IBig::from_str_radix(&digits, radix).unwrap_or_default() * sign;
    if fraction.is_none() && exponent.is_none() {
        scanner.push_literal(Kind::Integer, start, Literal::Integer(digits));
        return Ok(());
    }
    let places =
        fraction.map_or(0, |fraction| fraction.len() as i64) * if radix == 10 { 1 } else { 4 };
    let exponent = exponent.unwrap_or(0).saturating_sub(places);
    if !(-EXPONENT..=EXPONENT).contains(&exponent) {
        return Err(Diagnostic::error("Number out of range").label(
            scanner.span_from(start),
            format!("its exponent is beyond the limit of {EXPONENT}"),
        ));
    }
    let (digits, exponent) = match (radix, usize::try_from(exponent)) {
        (10, _) => (digits, exponent as i32),
        (_, Ok(shift)) => (digits << shift, 0),
        // Halving is multiplying by five tenths.
        (_, Err(_)) => (digits * IBig::from(5).pow(-exponent as usize), exponent as i32),
    };
    scanner.push_literal(Kind::Fractional, start, Literal::Fractional { digits, exponent });
    Ok(())
}

/// Skips `prefix` bytes and reads digits; reads nothing if there are none.
fn digits_after(
    scanner: &mut Scanner,
    prefix: usize,
    radix: u32,
    underscores: bool,
) -> Option<String> {
    let rest = &scanner.rest()[prefix..];
    let is_part = |character: char| character.is_digit(radix) || underscores && character == '_';
    let run = rest[..rest.find(|character| !is_part(character)).unwrap_or(rest.len())]
        .trim_end_matches('_');
    (!run.is_empty()).then(|| {
        scanner.offset += prefix + run.len();
        run.replace('_', "")
    })
}

fn exponent_part(scanner: &mut Scanner, letter: u8, underscores: bool) -> Option<i64> {
    let rest = scanner.rest();
    let marked = if underscores { rest.trim_start_matches('_') } else { rest };
    let (length, sign) = match marked.as_bytes() {
        [first, ..] if first.to_ascii_lowercase() != letter => return None,
        [_, b'-', b'0'..=b'9', ..] => (2, -1),
        [_, b'+', b'0'..=b'9', ..] => (2, 1),
        [_, b'0'..=b'9', ..] => (1, 1),
        _ => return None,
    };
    let digits = digits_after(scanner, rest.len() - marked.len() + length, 10, underscores)?;
    Some(sign * digits.parse().unwrap_or(i64::MAX))
}

pub fn string(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    scanner.offset += 1;
    let mut contents = Vec::new();
    while !scanner.eat("\"") {
        match scanner.peek() {
            None | Some('\n') => return Err(scanner.unclosed_string(start)),
            Some('\\') if scanner.eat("\\&") => {}
            Some('\\') if scanner.rest()[1..].starts_with(char::is_whitespace) => gap(scanner)?,
            Some(_) => contents.push(code_point(scanner)?),
        }
    }
    scanner.push_literal(Kind::String, start, Literal::String(contents));
    Ok(())
}

/// White space between two backslashes, which stands for nothing.
fn gap(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    scanner.offset += 1;
    scanner.take_while(char::is_whitespace);
    if scanner.eat("\\") {
        return Ok(());
    }
    Err(Diagnostic::error("Unclosed gap in a string")
        .label(scanner.span(start, 1), "a backslash before white space starts a gap")
        .hint("End the gap with another backslash, or write `\\\\` for a backslash itself."))
}

pub fn character(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    scanner.offset += 1;
    if !matches!(scanner.peek(), None | Some('\n' | '\'')) {
        let code = code_point(scanner)?;
        if scanner.eat("'") {
            scanner.push_literal(Kind::Char, start, Literal::Char(code));
            return Ok(());
        }
    }
    if let Some(quote @ ('’' | '‘')) = scanner.peek() {
        return Err(scanner.stray_character(scanner.offset, quote));
    }
    scanner.take_while(|character| !matches!(character, '\'' | '\n'));
    let hint = if scanner.eat("'") {
        "Write a string between double quotes, as in \"text\"."
    } else {
        scanner.offset = start + 1;
        "End the character with '. A backslash is written '\\\\', and a quote '\\''."
    };
    Err(Diagnostic::error("Malformed character")
        .label(scanner.span_from(start), "single quotes hold exactly one character")
        .hint(hint))
}

const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// One character of a literal, plain or escaped.
fn code_point(scanner: &mut Scanner) -> Result<u32, Diagnostic> {
    let start = scanner.offset;
    if !scanner.eat("\\") {
        return Ok(scanner.bump().map_or(0, u32::from));
    }
    // `SOH` comes before `SO`, so the longer name wins.
    if let Some(code) = CONTROL_NAMES.iter().position(|name| scanner.eat(name)) {
        return Ok(code as u32);
    }
    if scanner.eat("DEL") {
        return Ok(127);
    }
    let numeric = |scanner: &mut Scanner, prefix, radix| {
        u32::from_str_radix(&digits_after(scanner, prefix, radix, false)?, radix).ok()
    };
    let code = match scanner.rest().as_bytes() {
        [b'0'..=b'9', ..] => numeric(scanner, 0, 10),
        [b'o' | b'O', ..] => numeric(scanner, 1, 8),
        [b'x' | b'X', ..] => numeric(scanner, 1, 16),
        &[b'^', letter @ b'@'..=b'_', ..] => {
            scanner.offset += 2;
            Some(u32::from(letter - b'@'))
        }
        _ => scanner.bump().and_then(simple_escape),
    };
    code.filter(|&code| code <= u32::from(char::MAX)).ok_or_else(|| scanner.unknown_escape(start))
}
