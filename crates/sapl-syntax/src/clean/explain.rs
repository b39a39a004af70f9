//! Syntax errors in Clean, with the habits of Haskell programmers recognised.

use crate::Diagnostic;
use crate::parse::State;
use crate::parse::explain::Stop;
use crate::token::{Kind, Kinds};

pub fn explain(state: &State) -> Diagnostic {
    const ITEM_MARKS: Kinds = Kinds::of(&[
        Kind::Equals,
        Kind::Arrow,
        Kind::DoubleColon,
        Kind::ColonEquals,
        Kind::Bar,
        Kind::Class,
        Kind::Instance,
    ]);
    let stop = Stop::new(state);
    if stop.position == 0 {
        return Diagnostic::error("No module header")
            .label(stop.found.span, "expected `module` and a name before this")
            .hint("A Clean program starts with a line such as `module example`.");
    }
    (stop.brackets())
        .or_else(|| stop.empty_block())
        .or_else(|| stop.under_indented())
        .or_else(|| stop.misaligned())
        .or_else(|| stop.over_indented(ITEM_MARKS))
        .unwrap_or_else(|| Diagnostic { hint: hint(&stop).map(str::to_owned), ..stop.unexpected() })
}

fn hint(stop: &Stop) -> Option<&'static str> {
    let has =
        |word: &str| stop.item().iter().any(|token| stop.state.sources.text(token.span) == word);
    Some(match stop.found.kind {
        _ if has("if") && stop.is_unfinished() && stop.state.progress.wanted == "an expression" => {
            "`if` takes three arguments: `if (condition) one other`."
        }
        _ if stop.item().first().is_some_and(|first| {
            ["data", "type"].contains(&stop.state.sources.text(first.span))
        }) =>
        {
            "A type is defined with `::`, as in `:: Tree a = Leaf | Node a`."
        }
        _ if stop.is_cut_short() => return None,
        Kind::Colon => "A list is put together between square brackets: `[x : xs]`.",
        Kind::Bar | Kind::LeftArrow if stop.needs(Kind::CloseBracket) => {
            "A comprehension is written `[x \\\\ x <- xs | test]`."
        }
        Kind::DotDot if stop.needs(Kind::CloseBrace) => {
            "Only lists have ranges. Write `{x \\\\ x <- [from .. to]}`."
        }
        Kind::Equals if stop.needs(Kind::CloseParen) || stop.needs(Kind::CloseBracket) => {
            "Two values are compared with `==`."
        }
        Kind::DoubleArrow => "A context comes after the type: `f :: a -> a | + a`.",
        Kind::Operator if stop.needs(Kind::Equals) => {
            "An operator is defined in prefix form: `(+++) a b = ...`."
        }
        Kind::Chars => {
            "Several characters between single quotes belong in a \
             list: `['abc']`. A string has double quotes."
        }
        _ => return None,
    })
}
