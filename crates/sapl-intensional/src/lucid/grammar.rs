//! Tokens to a syntax tree.

use chumsky::input::MappedInput;
use chumsky::prelude::*;

use super::Problem;
use super::lexer::Token;

pub type Name<'a> = (&'a str, SimpleSpan);

#[derive(Clone)]
pub enum Expr<'a> {
    Number(&'a str),
    /// A name, with or without arguments.
    Call(Name<'a>, Vec<Expr<'a>>),
    /// A keyword or a symbol, and its operands.
    Operate(&'a str, Vec<Expr<'a>>),
    Where(Box<Expr<'a>>, Vec<Equation<'a>>),
}

#[derive(Clone)]
pub struct Equation<'a> {
    pub name: Name<'a>,
    pub parameters: Vec<Name<'a>>,
    pub body: Expr<'a>,
}

type Tokens<'t, 'a> = MappedInput<'t, Token<'a>, SimpleSpan, &'t [(Token<'a>, SimpleSpan)]>;
type Extra<'t, 'a> = extra::Err<Simple<'t, Token<'a>>>;
type Rule<'t, 'a, T> = Boxed<'t, 't, Tokens<'t, 'a>, T, Extra<'t, 'a>>;

pub fn parse<'a>(tokens: &[(Token<'a>, SimpleSpan)]) -> Result<Expr<'a>, Problem> {
    let end = tokens.last().map_or(0, |(_, span)| span.end);
    clause().parse(tokens.split_token_span((end..end).into())).into_result().map_err(|errors| {
        match errors.first().and_then(|error| Some((error.found()?, error.span()))) {
            Some((token, span)) => (span.into_range(), format!("{token} cannot come here")),
            None => (end..end, "the program ends too early".to_string()),
        }
    })
}

fn word<'t, 'a: 't>(words: &'static [&'static str]) -> Rule<'t, 'a, &'a str> {
    select! { Token::Fixed(word) if words.contains(&word) => word }.boxed()
}

fn listed<'t, 'a: 't, T: 't>(item: Rule<'t, 'a, T>) -> Rule<'t, 'a, Vec<T>> {
    let items = item.separated_by(word(&[","])).at_least(1).collect();
    items.delimited_by(word(&["("]), word(&[")"])).or_not().map(Option::unwrap_or_default).boxed()
}

fn prefix<'t, 'a: 't>(
    words: &'static [&'static str],
    operand: Rule<'t, 'a, Expr<'a>>,
) -> Rule<'t, 'a, Expr<'a>> {
    word(words)
        .repeated()
        .foldr(operand, |word, operand| Expr::Operate(word, vec![operand]))
        .boxed()
}

fn leftward<'t, 'a: 't>(
    words: &'static [&'static str],
    operand: Rule<'t, 'a, Expr<'a>>,
) -> Rule<'t, 'a, Expr<'a>> {
    let more = word(words).then(operand.clone()).repeated();
    operand.foldl(more, |left, (word, right)| Expr::Operate(word, vec![left, right])).boxed()
}

/// An expression with any `where` clauses.
fn clause<'t, 'a: 't>() -> impl Parser<'t, Tokens<'t, 'a>, Expr<'a>, Extra<'t, 'a>> {
    recursive(|clause| {
        let name =
            select! { Token::Name(name) => name }.map_with(|name, e| (name, e.span())).boxed();
        let clause = clause.boxed();
        let expression = recursive(|expression| {
            let conditional = (word(&["if"]).ignore_then(expression.clone()))
                .then(word(&["then"]).ignore_then(expression.clone()))
                .then(word(&["else"]).ignore_then(expression))
                .then_ignore(word(&["fi"]).or_not())
                .map(|((test, then), otherwise)| Expr::Operate("if", vec![test, then, otherwise]));
            let atom = choice((
                select! { Token::Number(digits) => Expr::Number(digits) },
                name.clone().then(listed(clause.clone())).map(|(name, all)| Expr::Call(name, all)),
                word(&["true", "false", "eod"]).map(|word| Expr::Operate(word, Vec::new())),
                clause.clone().delimited_by(word(&["("]), word(&[")"])),
                conditional,
            ));
            let product =
                leftward(&["*", "/", "div", "mod"], prefix(&["first", "next", "-"], atom.boxed()));
            let sum = leftward(&["+", "-"], product);
            let comparison = leftward(&["<", "<=", ">", ">=", "==", "!=", "/=", "eq", "ne"], sum);
            let logic = leftward(&["or"], leftward(&["and"], prefix(&["not"], comparison)));
            let elements =
                leftward(&["@", "attime"], logic).separated_by(word(&["fby"])).at_least(1);
            let follow = |rest, first| Expr::Operate("fby", vec![first, rest]);
            elements
                .collect::<Vec<_>>()
                .map(move |all| all.into_iter().rev().reduce(follow).unwrap_or(Expr::Number("0")))
        });
        let equation = (name.clone().then(listed(name)))
            .then(word(&["="]).ignore_then(clause))
            .map(|((name, parameters), body)| Equation { name, parameters, body });
        let equations = equation.separated_by(word(&[";"])).allow_trailing().collect();
        let clauses = equations.delimited_by(word(&["where"]), word(&["end"])).repeated();
        expression.foldl(clauses, |subject, equations| Expr::Where(Box::new(subject), equations))
    })
    .then_ignore(word(&[";"]).or_not())
}
