//! Source text in which parts are marked with something simpler to put in their place, so that a
//! failing program can be shrunk without being parsed: `«0¦(f «0¦x»)»` is `(f x)`, `(f 0)` or `0`.

use std::ops::Range;

pub fn replaceable(simple: &str, text: &str) -> String {
    format!("«{simple}¦{text}»")
}

pub fn optional(text: &str) -> String {
    replaceable("", text)
}

/// The text without its marks.
pub fn plain(marked: &str) -> String {
    let mut is_simple = false;
    let is_kept = |&character: &char| {
        is_simple = character == '«' || (is_simple && character != '¦');
        !is_simple && !matches!(character, '¦' | '»')
    };
    marked.chars().filter(is_kept).collect()
}

/// A marked part: all of it, and its simpler form.
struct Part {
    whole: Range<usize>,
    simple: Range<usize>,
}

/// Outer parts come before those within them.
fn parts(marked: &str) -> Vec<Part> {
    let (mut parts, mut open) = (Vec::<Part>::new(), Vec::new());
    for (at, character) in marked.char_indices() {
        let after = at + character.len_utf8();
        match character {
            '«' => {
                open.push(parts.len());
                parts.push(Part { whole: at..at, simple: after..after });
            }
            '¦' => parts.last_mut().expect("marks are balanced").simple.end = at,
            '»' => parts[open.pop().expect("marks are balanced")].whole.end = after,
            _ => {}
        }
    }
    parts
}

/// Replaces parts, by their simpler form or by a part within them that has the same one, for as
/// long as the text `still_fails`.
pub fn shrink(marked: &str, mut still_fails: impl FnMut(&str) -> bool) -> String {
    let mut text = marked.to_string();
    loop {
        let before = text.len();
        let mut next = 0;
        while let [part, later @ ..] = parts(&text).get(next..).unwrap_or_default() {
            let simple = &text[part.simple.clone()];
            let within = later.iter().take_while(|inner| inner.whole.start < part.whole.end);
            let alike =
                within.filter(|inner| !simple.is_empty() && text[inner.simple.clone()] == *simple);
            let smaller = [simple]
                .into_iter()
                .chain(alike.take(4).map(|inner| &text[inner.whole.clone()]))
                .map(|new| [&text[..part.whole.start], new, &text[part.whole.end..]].concat())
                .find(|attempt| still_fails(&plain(attempt)));
            match smaller {
                Some(smaller) => text = smaller,
                None => next += 1,
            }
        }
        if text.len() == before {
            return plain(&text);
        }
    }
}

#[test]
fn shrinking_keeps_only_what_fails() {
    let number = |text: &str| replaceable("0", text);
    let sum = number(&format!("({} + {})", number("1"), number(&format!("(bad {})", number("2")))));
    let marked = format!("{}{sum}", optional("unused; "));
    assert_eq!(plain(&marked), "unused; (1 + (bad 2))");
    assert_eq!(shrink(&marked, |text| text.contains("bad")), "(bad 0)");
}
