//! Tokens to a syntax tree in which names are not yet resolved.
//!
//! Runs of operators, lambdas and bindings are kept as flat lists, so only brackets and bound values
//! make the parser recurse.

use std::cell::Cell;

use chumsky::error::{RichPattern, RichReason};
use chumsky::input::{InputRef, MappedInput};
use chumsky::prelude::*;

use super::lexer::{Token, Tokens, number};
use super::{NESTING_LIMIT, Operator, ParseError};
use crate::{Literal, Name, Names, Primitive};

#[derive(Clone, Copy)]
pub struct Word {
    pub name: Name,
    pub span: SimpleSpan,
}

#[derive(Clone, Copy)]
pub struct Binder {
    pub word: Word,
    pub strict: bool,
}

/// `name parameters = body`: a definition, a join point or the binding of a `let`.
pub struct Equation<'a> {
    pub name: Word,
    pub parameters: Vec<Binder>,
    pub body: Term<'a>,
}

pub struct Declaration<'a> {
    pub equation: Equation<'a>,
    pub attributes: Vec<Word>,
}

pub struct Term<'a> {
    pub form: Form<'a>,
    pub span: SimpleSpan,
}

pub enum Form<'a> {
    Name(Name),
    Builtin(&'a str),
    Literal(Literal),
    Label(Word, Box<Term<'a>>),
    /// A function and its arguments, if any.
    Application(Vec<Term<'a>>),
    Operators(Box<Term<'a>>, Vec<(&'static Operator, Term<'a>)>),
    /// The factors before the braces, of which the first should be `match`.
    Match(Vec<Term<'a>>, Vec<Arm<'a>>),
    Prefixed(Vec<Prefix<'a>>, Box<Term<'a>>),
}

pub enum Prefix<'a> {
    Lambda { parameters: Vec<Word>, inline: bool },
    Let(Vec<Equation<'a>>),
    Strict(Word, Term<'a>),
    Join(Vec<Equation<'a>>),
    Unpack(Vec<Word>, Term<'a>),
}

pub struct Arm<'a> {
    pub head: Term<'a>,
    pub fields: Vec<Word>,
    pub body: Term<'a>,
}

type Lexeme<'a> = (Token<'a>, SimpleSpan);
type Stream<'a> = MappedInput<'a, Token<'a>, SimpleSpan, &'a [Lexeme<'a>]>;
type Failure<'a> = Rich<'a, Token<'a>>;
type Rule<'a, Output> = Boxed<'a, 'a, Stream<'a>, Output, extra::Err<Failure<'a>>>;

/// Parses each definition by itself, so that a mistake in one does not hide those in others.
pub fn declarations<'a>(
    text: &str,
    tokens: &'a Tokens<'a>,
    names: &mut Names,
) -> Result<Vec<Declaration<'a>>, Vec<ParseError>> {
    let parser = declaration(expression(tokens, names));
    let (mut parsed, mut errors) = (Vec::new(), Vec::new());
    for extent in &tokens.definitions {
        let lexemes = &tokens.all[extent.tokens.clone()];
        let end = lexemes.last().map_or(0, |(_, span)| span.end);
        match parser.parse(lexemes.split_token_span((end..end).into())).into_result() {
            Ok(declaration) => parsed.push(declaration),
            Err(failures) => errors.extend(failures.first().map(|first| explain(text, first))),
        }
    }
    if errors.is_empty() { Ok(parsed) } else { Err(errors) }
}

fn explain(text: &str, failure: &Failure) -> ParseError {
    let span = failure.span().into_range();
    let span = span.start.min(span.end)..span.end;
    if let RichReason::Custom(message) = failure.reason() {
        return ParseError::new(span, message);
    }
    let mut expected: Vec<String> = Vec::new();
    for pattern in failure.expected() {
        let wanted = match pattern {
            RichPattern::Token(token) => token.to_string(),
            RichPattern::Label(label) => label.to_string(),
            RichPattern::EndOfInput => "the end of the definition".to_string(),
            _ => continue,
        };
        // These can follow almost anything, so naming them would bury the useful choices.
        if !["`@`", "`{`", "`[`", "`!`"].contains(&&*wanted) && !expected.contains(&wanted) {
            expected.push(wanted);
        }
    }
    let found = match failure.found() {
        Some(_) => format!("`{}`", text.get(span.clone()).unwrap_or_default()),
        None => "the end of the definition".to_string(),
    };
    let message = match expected.split_last() {
        None => format!("did not expect {found}"),
        Some((only, [])) => format!("expected {only}, but found {found}"),
        Some((last, rest)) => format!("expected {} or {last}, but found {found}", rest.join(", ")),
    };
    ParseError::new(span, message)
}

fn mark<'a>(mark: char) -> impl Parser<'a, Stream<'a>, (), extra::Err<Failure<'a>>> + Copy {
    just(Token::Mark(mark)).ignored()
}

fn word<'a>() -> impl Parser<'a, Stream<'a>, Word, extra::Err<Failure<'a>>> + Copy {
    select! { Token::Name(name) = extra => Word { name, span: extra.span() } }.labelled("a name")
}

fn parameters<'a>() -> Rule<'a, Vec<Binder>> {
    let binder = mark('!').or_not().then(word());
    binder.map(|(bang, word)| Binder { word, strict: bang.is_some() }).repeated().collect().boxed()
}

fn declaration<'a>(expression: Rule<'a, Term<'a>>) -> Rule<'a, Declaration<'a>> {
    let attributes = word().delimited_by(mark('['), mark(']')).repeated().collect();
    group((word(), attributes, parameters(), mark('='), expression))
        .map(|(name, attributes, parameters, (), body)| Declaration {
            equation: Equation { name, parameters, body },
            attributes,
        })
        .boxed()
}

fn expression<'a>(tokens: &'a Tokens<'a>, names: &mut Names) -> Rule<'a, Term<'a>> {
    let (join, unpack) = (names.intern("join"), names.intern("unpack"));
    recursive(|expression| {
        let expression = limit_depth(expression.boxed());
        let operand = operand(tokens, expression.clone());
        let operator = select! { Token::Operator(operator) => operator }.labelled("an operator");
        let rest = operator.then(operand.clone()).repeated().collect::<Vec<_>>();
        let prefixes = prefix(expression, join, unpack).repeated().collect::<Vec<_>>();
        group((prefixes, operand, rest)).map_with(|(prefixes, mut term, rest), extra| {
            let span = extra.span();
            if !rest.is_empty() {
                term = Term { form: Form::Operators(Box::new(term), rest), span };
            }
            if !prefixes.is_empty() {
                term = Term { form: Form::Prefixed(prefixes, Box::new(term)), span };
            }
            term
        })
    })
    .boxed()
}

fn limit_depth<'a>(inner: Rule<'a, Term<'a>>) -> Rule<'a, Term<'a>> {
    let depth = Cell::new(0);
    custom(move |input: &mut InputRef<'a, '_, Stream<'a>, _>| {
        if depth.get() == NESTING_LIMIT {
            let start = input.cursor();
            input.skip();
            let span: SimpleSpan = input.span_since(&start);
            return Err(Rich::custom(span, ParseError::too_deep(span).message));
        }
        depth.set(depth.get() + 1);
        let result = input.parse(&inner);
        depth.set(depth.get() - 1);
        result
    })
    .boxed()
}

fn prefix<'a>(expression: Rule<'a, Term<'a>>, join: Name, unpack: Name) -> Rule<'a, Prefix<'a>> {
    let value = mark('=').ignore_then(expression).boxed();
    let arrow = just(Token::Arrow).to(false).or(mark('=').to(true));
    let lambda = group((mark('\\'), word().repeated().at_least(1).collect(), arrow))
        .map(|((), parameters, inline)| Prefix::Lambda { parameters, inline });
    let bare_lambda = (word().then_ignore(just(Token::Arrow)).repeated().at_least(1).collect())
        .map(|parameters| Prefix::Lambda { parameters, inline: false });

    let equations = group((word(), parameters(), value.clone()))
        .map(|(name, parameters, body)| Equation { name, parameters, body })
        .separated_by(mark(';'))
        .at_least(1)
        .collect()
        .boxed();
    let strict = group((mark('!'), word(), value.clone()))
        .map(|((), binder, value)| Prefix::Strict(binder, value));
    let binding = choice((
        just(Token::Let).ignore_then(strict.or(equations.clone().map(Prefix::Let))),
        just(Token::Name(join)).ignore_then(equations).map(Prefix::Join),
        (just(Token::Name(unpack)).ignore_then(word().repeated().collect()).then(value))
            .map(|(fields, value)| Prefix::Unpack(fields, value)),
    ));
    choice((lambda.boxed(), bare_lambda.boxed(), binding.then_ignore(just(Token::In)).boxed()))
        .labelled("an expression")
        .boxed()
}

fn operand<'a>(tokens: &'a Tokens<'a>, expression: Rule<'a, Term<'a>>) -> Rule<'a, Term<'a>> {
    let literal = |negative: bool| {
        select! { Token::Number(digits) => digits }.validate(move |digits, extra, errors| {
            Form::Literal(number(digits, negative).unwrap_or_else(|message| {
                errors.emit(Rich::custom(extra.span(), message));
                Literal::Int(0)
            }))
        })
    };
    let minus = select! { Token::Operator(Operator { primitive: Primitive::Sub, .. }) => () };
    let negative = (minus.ignore_then(literal(true).labelled("a number")))
        .map_with(|form, extra| Term { form, span: extra.span() })
        .boxed();
    let atom = select! {
        Token::Name(name) => Form::Name(name),
        Token::Builtin(name) => Form::Builtin(name),
        Token::Char(code) => Form::Literal(Literal::Char(code)),
        Token::Text(index) => Form::Literal(Literal::Text(tokens.texts[index].clone())),
    };
    let atom =
        atom.or(literal(false)).map_with(|form, extra| Term { form, span: extra.span() }).boxed();

    let bracketed = expression.clone().delimited_by(mark('('), mark(')'));
    // `(values) x` applies `values` to nothing first.
    let bracketed = bracketed.map(|term| match term.form {
        Form::Name(_) | Form::Builtin(_) => {
            Term { span: term.span, form: Form::Application(vec![term]) }
        }
        _ => term,
    });
    let labelled = group((word(), mark('@'), bracketed.clone())).map(|(label, (), term)| Term {
        form: Form::Label(label, Box::new(term)),
        span: label.span,
    });
    let factor = choice((bracketed, labelled, atom.clone())).labelled("an argument");

    let head = atom.or(negative.clone()).labelled("a pattern");
    let arms = group((head, word().repeated().collect(), just(Token::Arrow), expression))
        .map(|(head, fields, _, body)| Arm { head, fields, body })
        .separated_by(mark(';'))
        .collect()
        .delimited_by(mark('{'), mark('}'))
        .boxed();
    let application = factor.repeated().at_least(1).collect::<Vec<_>>().then(arms.or_not());
    let application = application.map_with(|(mut factors, arms), extra| match arms {
        Some(arms) => Term { form: Form::Match(factors, arms), span: extra.span() },
        None if factors.len() == 1 => factors.remove(0),
        None => Term { form: Form::Application(factors), span: extra.span() },
    });
    application.or(negative).labelled("an expression").boxed()
}
