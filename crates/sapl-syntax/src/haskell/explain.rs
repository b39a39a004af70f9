//! Syntax errors in Haskell, with the mistakes that learners often make recognised.

use super::expressions::BLOCK_STARTS;
use super::{declarations, patterns, unsupported};
use crate::parse::State;
use crate::parse::explain::Stop;
use crate::token::{Kind, Kinds};
use crate::{Diagnostic, Symbol};

pub fn explain(state: &State) -> Diagnostic {
    const ITEM_MARKS: Kinds = BLOCK_STARTS.union(declarations::KEYWORDS).union(Kinds::of(&[
        Kind::Equals,
        Kind::LeftArrow,
        Kind::Arrow,
        Kind::DoubleColon,
        Kind::Bar,
        Kind::Import,
    ]));
    let stop = Stop::new(state);
    (stop.brackets())
        .or_else(|| lone_expression(&stop))
        .or_else(|| missing_keyword(&stop))
        .or_else(|| stop.empty_block())
        .or_else(|| stop.under_indented())
        .or_else(|| stop.misaligned())
        .or_else(|| stop.over_indented(ITEM_MARKS))
        .or_else(|| wrong_symbol(&stop))
        .unwrap_or_else(|| match hint(&stop) {
            Some(hint) => stop.unexpected().hint(hint),
            None => stop.unexpected(),
        })
}

/// `if` without `then` or `else`, `case` without `of`, `let` without `in`.
fn missing_keyword(stop: &Stop) -> Option<Diagnostic> {
    let (missing, opener, explanation) = [
        (
            Kind::Else,
            Kind::If,
            "An `if` always has a value, so it needs both \
         branches. For an action with none, use `when`.",
        ),
        (Kind::Then, Kind::If, "The form is `if condition then one else other`."),
        (Kind::Of, Kind::Case, "The form is `case value of`, and then the alternatives."),
        (Kind::In, Kind::Let, "Outside a `do` block the form is `let definitions in expression`."),
    ]
    .into_iter()
    .find(|(kind, ..)| stop.is_unfinished() && stop.needs(*kind) && stop.found.kind != *kind)?;
    // If the keyword is there further on, the fault is in what comes before it.
    let rest = stop.state.tokens[stop.position..]
        .iter()
        .take_while(|token| !token.starts_line || token.column > 1);
    if rest.map(|token| token.kind).find(|&kind| kind == missing || kind == opener) == Some(missing)
    {
        return None;
    }
    let mut closed = 0;
    let keyword = stop.state.tokens[..stop.position].iter().rev().find(|token| {
        closed += i32::from(token.kind == missing) - i32::from(token.kind == opener);
        closed < 0
    })?;
    if opener == Kind::Let
        && stop.found.starts_line
        && stop.found.column == keyword.column
        && keyword.column > 1
    {
        return Some(
            Diagnostic::error("Statements without `do`")
                .label(stop.found.span, "expected `in` before this")
                .label(keyword.span, "to go with this")
                .hint("If these lines are statements, put `do` before the first."),
        );
    }
    let (missing, opener) = (missing.description(), opener.description());
    let error = Diagnostic::error(format!("This {opener} has no {missing}")).explain(explanation);
    Some(if stop.is_cut_short() {
        error
            .label(keyword.span, format!("this needs {missing}"))
            .label(stop.previous.span, format!("expected {missing} after this"))
    } else {
        error
            .label(stop.found.span, format!("expected {missing} here"))
            .label(keyword.span, "to go with this")
    })
}

/// An expression or a statement where a definition belongs.
fn lone_expression(stop: &Stop) -> Option<Diagnostic> {
    const DEFINING: Kinds = Kinds::of(&[Kind::Equals, Kind::Bar, Kind::DoubleColon]);
    let (state, first) = (stop.state, stop.item().first()?);
    let holds_definitions = matches!(stop.block_keyword(), None | Some(Kind::Where | Kind::Let))
        && state.progress.block.indent > 0;
    if !holds_definitions || !patterns::STARTS.has(first.kind) {
        return None;
    }
    // The first line of the item, and the start of the next; brackets are stepped over.
    let mut position = state.progress.block.item as usize;
    let (mut last, mut is_action) = (first, false);
    loop {
        position = state.after(position);
        let token = state.token(position);
        if DEFINING.has(token.kind) || token.kind == Kind::Arrow {
            return None;
        }
        if token.starts_line {
            break;
        }
        (last, is_action) =
            (state.token(state.after(position) - 1), is_action || token.kind == Kind::LeftArrow);
    }
    let is_split_definition = stop.item().iter().any(|token| token.kind == Kind::Equals);
    let hint = match stop.block_keyword() {
        _ if is_split_definition => return None,
        Some(Kind::Let) if is_action => return None,
        None => {
            "A file holds definitions. An action belongs in a `do` \
             block, indented like the rest of it."
        }
        _ => "Add `=` and a value. If this is not meant as a definition, check its indentation.",
    };
    Some(
        Diagnostic::error("Expected a definition")
            .label(first.span.to(last.span), "this has no `=`")
            .hint(hint),
    )
}

/// One symbol written for another, or one that needs an extension.
fn wrong_symbol(stop: &Stop) -> Option<Diagnostic> {
    let found = stop.found;
    let instead = |right: &str, message: &str| {
        Diagnostic::error(format!("Expected `{right}`, not {}", stop.quote(found)))
            .label(found.span, message)
    };
    let first = stop.item().first();
    Some(match found.kind {
        _ if stop.is_cut_short() => return None,
        Kind::Equals if stop.needs(Kind::Arrow) => {
            instead("->", "an alternative of `case`, like a lambda, has an arrow before its result")
        }
        Kind::Arrow
            if stop.needs(Kind::Equals)
                && stop.item().iter().any(|token| token.kind == Kind::ConstructorOperator) =>
        {
            Diagnostic::error("Unexpected `->`")
                .label(found.span, "this looks like part of a type")
                .hint("A signature has two colons: `name :: Type`.")
        }
        Kind::Arrow if stop.needs(Kind::Equals) => {
            instead("=", "a definition has `=` before its value")
        }
        Kind::LeftArrow if stop.needs(Kind::Equals) => {
            instead("=", "a definition has `=` before its value")
                .hint("`<-` runs an action, and belongs in a `do` block without `let`.")
        }
        Kind::Equals
            if [Kind::Then, Kind::CloseParen, Kind::CloseBracket]
                .iter()
                .any(|&kind| stop.needs(kind)) =>
        {
            instead("==", "a single `=` defines a name, and does not compare")
        }
        Kind::Equals if stop.block_keyword() == Some(Kind::Do) => {
            Diagnostic::error("A definition in a `do` block needs `let`")
                .label(found.span, "a statement cannot have `=` here")
                .hint("Write `let name = value`, or `name <- action` for the result of an action.")
        }
        Kind::LeftArrow
            if !matches!(stop.block_keyword(), Some(Kind::Do)) && stop.open_bracket().is_none() =>
        {
            Diagnostic::error("`<-` outside a `do` block")
                .label(found.span, "this belongs in a `do` block or a comprehension")
                .hint("Put `do` before the first statement.")
        }
        kind if BLOCK_STARTS.has(kind) && stop.could_be(Kind::PrefixAt) => {
            Diagnostic::error("This argument needs parentheses")
                .label(found.span, "an argument cannot start with this")
                .hint("Put it in parentheses, write `$` before it, or turn on `BlockArguments`.")
        }
        _ if first.is_some_and(|first| first.is(Symbol::PATTERN))
            && stop.item().get(1).is_some_and(|name| name.kind == Kind::Constructor) =>
        {
            unsupported("PatternSynonyms", first?.span, "pattern synonyms")
        }
        _ => return None,
    })
}

fn hint(stop: &Stop) -> Option<String> {
    let (found, previous) = (stop.found, stop.previous);
    let is_keyword = stop.state.sources.text(found.span).starts_with(char::is_lowercase)
        && !Kinds::NAMES.has(found.kind)
        && !found.wrapped;
    let is_range = |token: &crate::token::Token| {
        token.symbol == Symbol::DOT && token.qualifier != Symbol::EMPTY
    };

    let in_pattern = stop.could_be(Kind::PrefixTilde)
        || stop.could_be(Kind::ConstructorOperator) && !stop.could_be(Kind::Operator);
    let hint = match found.kind {
        _ if is_range(found) || is_range(previous) => {
            "Put a space before `..`: after a capital it is read as a module's `.` operator."
        }
        _ if stop.needs(Kind::Equals)
            && stop.item().first().is_some_and(|first| first.kind == Kind::Constructor) =>
        {
            "The name of a function starts with a lower-case letter."
        }
        _ if stop.is_cut_short() => return None,
        Kind::Let if found.starts_line && stop.block_keyword().is_none() => {
            "At the top level of a file, write the definition without `let`."
        }
        Kind::Where if !stop.is_unfinished() || stop.open_bracket().is_some() => {
            "`where` belongs to an equation, not to an expression. Use `let ... in` here."
        }
        Kind::Else | Kind::Then | Kind::In | Kind::Of if !stop.is_unfinished() => {
            "Nothing before it is waiting for it. Check the indentation and the brackets."
        }
        _ if is_keyword
            && stop.could_be(Kind::Variable)
            && (in_pattern
                || stop.needs(Kind::CloseBrace)
                || matches!(
                    stop.state.token(stop.position + 1).kind,
                    Kind::Equals | Kind::LeftArrow
                )) =>
        {
            return Some(format!(
                "{} is a reserved word, and cannot be a name.",
                stop.quote(found)
            ));
        }
        Kind::ConstructorOperator if stop.needs(Kind::Equals) => {
            "Put a pattern with an operator in parentheses, as in `f (x : xs)`."
        }
        Kind::Minus if stop.needs(Kind::Equals) => {
            "Put a negative number in parentheses, as in `f (-1)`."
        }
        Kind::Operator | Kind::Minus if in_pattern => {
            "A pattern holds only constructors, variables and literals. Use a guard for a test."
        }
        Kind::Variable | Kind::Integer | Kind::OpenParen
            if in_pattern && previous.kind == Kind::Variable =>
        {
            "Only a constructor, whose name starts with a capital \
             letter, can have arguments in a pattern."
        }

        Kind::Backquote => "Backquotes go around one name, as in x `div` y.",
        Kind::At | Kind::PrefixTilde if stop.could_be(Kind::Operator) => {
            "This is part of a pattern, and cannot stand in an expression."
        }
        Kind::CloseBracket | Kind::CloseParen | Kind::CloseBrace
            if previous.kind == Kind::Comma =>
        {
            "Remove the last comma."
        }
        _ => return None,
    };
    Some(hint.to_owned())
}
