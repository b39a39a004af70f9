//! Unicode properties of code points.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The categories in the order of `Data.Char.GeneralCategory`.
const CATEGORIES: [GeneralCategory; 30] = {
    use GeneralCategory::*;
    [
        UppercaseLetter,
        LowercaseLetter,
        TitlecaseLetter,
        ModifierLetter,
        OtherLetter,
        NonspacingMark,
        SpacingMark,
        EnclosingMark,
        DecimalNumber,
        LetterNumber,
        OtherNumber,
        ConnectorPunctuation,
        DashPunctuation,
        OpenPunctuation,
        ClosePunctuation,
        InitialPunctuation,
        FinalPunctuation,
        OtherPunctuation,
        MathSymbol,
        CurrencySymbol,
        ModifierSymbol,
        OtherSymbol,
        SpaceSeparator,
        LineSeparator,
        ParagraphSeparator,
        Control,
        Format,
        Surrogate,
        PrivateUse,
        Unassigned,
    ]
};

const NUMBERS: [u8; 30] = {
    let (mut numbers, mut number) = ([0; 30], 0);
    while number < 30 {
        numbers[CATEGORIES[number] as usize] = number as u8;
        number += 1;
    }
    numbers
};

fn character(code: i64) -> Option<char> {
    char::from_u32(u32::try_from(code).ok()?)
}

pub fn category(code: i64) -> i64 {
    let category = match character(code) {
        Some(character) => get_general_category(character),
        None if (0xd800..0xe000).contains(&code) => GeneralCategory::Surrogate,
        None => GeneralCategory::Unassigned,
    };
    i64::from(NUMBERS[category as usize])
}

/// Rust gives the full mapping. Where that is one character, it is also the simple one.
fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<i64> {
    if mapped.len() == 1 { mapped.next().map(|character| character as i64) } else { None }
}

pub fn upper(code: i64) -> i64 {
    match code {
        // Greek letters with a subscript iota, whose full mapping spells the iota out.
        0x1f80..=0x1faf => code | 8,
        0x1fb3 | 0x1fc3 | 0x1ff3 => code + 9,
        _ => character(code).and_then(|character| single(character.to_uppercase())).unwrap_or(code),
    }
}

pub fn lower(code: i64) -> i64 {
    match code {
        // The capital I with a dot, whose full mapping keeps the dot as a mark.
        0x130 => 0x69,
        _ => character(code).and_then(|character| single(character.to_lowercase())).unwrap_or(code),
    }
}

pub fn title(code: i64) -> i64 {
    match code {
        // Latin digraphs come in threes: upper, title, lower.
        0x1c4..=0x1cc => code - (code - 0x1c4) % 3 + 1,
        0x1f1..=0x1f3 => 0x1f2,
        // Georgian has capitals, but does not start words with them.
        0x10d0..=0x10ff => code,
        _ => upper(code),
    }
}
