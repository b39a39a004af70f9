//! The combinators under both grammars.
//!
//! No token is read twice. chumsky backtracks, but [`token`] refuses any position before the
//! furthest one read, so a parser that fails after reading something fails the whole declaration.
//! Parsing is then linear whatever the input, and an error is exactly where reading stopped. Where
//! one token is not enough to choose, as in `x : xs <- action` against `x : xs`, the grammar looks
//! ahead with [`when`], stepping over bracketed groups.

pub mod explain;
pub mod layout;

use chumsky::error::EmptyErr;
use chumsky::input::{InputRef, MapExtra};
use chumsky::inspector::SimpleState;
use chumsky::prelude::*;

use crate::ast::{Ident, Literal};
use crate::limits::{ERRORS, NESTING};
use crate::token::{Kind, Kinds, Token, Tokens};
use crate::{Diagnostic, Extensions, Interner, Parsed, Sources, Span, Symbol};
use layout::Block;

pub type Input<'a> = &'a [Token];
pub type Extra<'a> = extra::Full<EmptyErr, SimpleState<State<'a>>, ()>;
pub type Rule<'a, T> = Boxed<'a, 'a, Input<'a>, T, Extra<'a>>;
pub type Reader<'a, 'b> = InputRef<'a, 'b, Input<'a>, Extra<'a>>;
/// What `map_with` passes to its function.
pub type Place<'a, 'b> = MapExtra<'a, 'b, Input<'a>, Extra<'a>>;

/// A parser of tokens that is not boxed.
pub trait Part<'a, T>: Parser<'a, Input<'a>, T, Extra<'a>> + Clone + 'a {}
impl<'a, T, P: Parser<'a, Input<'a>, T, Extra<'a>> + Clone + 'a> Part<'a, T> for P {}

pub struct State<'a> {
    pub tokens: &'a [Token],
    literals: Vec<Literal>,
    pub sources: &'a Sources,
    pub interner: &'a mut Interner,
    pub extensions: Extensions,
    errors: Vec<Diagnostic>,
    suspected: Vec<Diagnostic>,
    /// The innermost open block.
    pub block: Block,
    /// The position of the first declaration.
    top_level: usize,
    depth: usize,
    pub progress: Progress,
    /// Explains why reading stopped, in the terms of one language.
    explain: fn(&State) -> Diagnostic,
}

/// How far reading has come, and what was tried there.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    /// The first token that has not been read.
    pub position: usize,
    /// The block in which the last token was read.
    pub block: Block,
    /// Every kind of token that could have come next.
    pub possible: Kinds,
    /// The last thing tried, which is the one that was not optional.
    pub wanted: &'static str,
    /// The next token would have fitted, had it been indented more.
    pub offside: bool,
    /// The declaration could not have ended here.
    pub unfinished: bool,
    /// The error is known already, and nothing more may be read.
    halted: bool,
}

impl State<'_> {
    /// The token at `position`; past the end, the end again.
    pub fn token(&self, position: usize) -> &Token {
        &self.tokens[position.min(self.tokens.len() - 1)]
    }

    /// The kind of the token at `position`, or [`Kind::End`] if layout ends the item before it.
    pub fn kind(&self, position: usize) -> Kind {
        let token = self.token(position);
        if self.block.admits(token, position) { token.kind } else { Kind::End }
    }

    /// The position after the token, or the whole bracketed group, at `position`.
    pub fn after(&self, position: usize) -> usize {
        let token = self.token(position);
        match Kinds::OPENERS.has(token.kind) {
            true => token.partner().map_or(self.tokens.len(), |partner| partner + 1),
            false => position + 1,
        }
    }

    /// The tokens from `position` to the end of the item or of the enclosing brackets, with each
    /// bracketed group reduced to its opening bracket.
    pub fn ahead(&self, position: usize) -> impl Iterator<Item = &Token> {
        std::iter::successors(Some(position), |&position| Some(self.after(position)))
            .take_while(|&position| {
                const ENDS: Kinds = Kinds::CLOSERS.union(Kinds::of(&[Kind::End, Kind::Semicolon]));
                !ENDS.has(self.kind(position))
            })
            .map(|position| self.token(position))
    }

    pub fn literal(&mut self, token: Token) -> Literal {
        std::mem::replace(&mut self.literals[token.link as usize], Literal::Int(0))
    }

    /// Records an error that does not stop the parse.
    pub fn report(&mut self, error: Diagnostic) {
        if self.errors.len() < ERRORS {
            self.errors.push(error);
        }
    }

    /// Records an error that counts only if there is no other: a misplaced line makes the block
    /// above it look incomplete.
    pub fn suspect(&mut self, error: Diagnostic) {
        if self.suspected.len() < ERRORS {
            self.suspected.push(error);
        }
    }

    /// Records an error after which the declaration cannot be read further.
    pub fn halt(&mut self, error: Diagnostic) {
        if !std::mem::replace(&mut self.progress.halted, true) {
            self.report(error);
        }
    }

    /// Refuses a tree that would be `extra` levels deeper than the parser is now.
    pub fn check_depth(&mut self, extra: usize, span: Span) -> bool {
        let fits = self.depth + extra <= NESTING;
        if !fits {
            self.halt(
                Diagnostic::error("Nested too deeply")
                    .label(span, format!("this is more than {NESTING} levels deep"))
                    .hint("Give names to the inner parts, and define them separately."),
            );
        }
        fits
    }

    /// The unqualified name that a definition introduces.
    pub fn binder(&mut self, token: Token) -> Ident {
        if token.qualifier != Symbol::EMPTY {
            self.report(
                Diagnostic::error("Qualified name in a definition").label(
                    token.span,
                    "a name that is being defined cannot have a module before it",
                ),
            );
        }
        token.ident()
    }

    fn report_failure(&mut self, unfinished: bool) {
        self.progress.unfinished = unfinished;
        if !self.progress.halted && self.errors.len() < ERRORS {
            self.errors.push((self.explain)(self));
        }
    }

    fn is_current(&self, position: usize) -> bool {
        position == self.progress.position && !self.progress.halted
    }

    /// Whether the token at `position` is one of `kinds`; if not, notes what was wanted.
    fn accepts(&mut self, position: usize, kinds: Kinds, wanted: &'static str) -> bool {
        if !self.is_current(position) {
            return false;
        }
        let token = self.token(position);
        if kinds.has(token.kind) {
            if self.block.admits(token, position) {
                return true;
            }
            self.progress.offside = true;
        }
        self.progress.possible = self.progress.possible.union(kinds);
        self.progress.wanted = wanted;
        false
    }
}

fn position(reader: &Reader) -> usize {
    *reader.cursor().inner()
}

/// Reads the next token, whatever it is.
fn advance(reader: &mut Reader) -> Token {
    let position = position(reader);
    reader.skip();
    let state = reader.state();
    state.progress = Progress { position: position + 1, block: state.block, ..Progress::default() };
    *state.token(position)
}

fn read(reader: &mut Reader, kinds: Kinds, wanted: &'static str) -> Result<Token, EmptyErr> {
    let position = position(reader);
    if reader.state().accepts(position, kinds, wanted) {
        Ok(advance(reader))
    } else {
        Err(EmptyErr::default())
    }
}

/// A token of one of `kinds`, which a message calls `wanted`.
pub fn one_of<'a>(kinds: Kinds, wanted: &'static str) -> impl Part<'a, Token> + Copy {
    custom(move |reader| read(reader, kinds, wanted))
}

pub fn token<'a>(kind: Kind) -> impl Part<'a, Token> + Copy {
    one_of(Kinds::of(&[kind]), kind.description())
}

/// A word or an operator that is special in one place only, such as `hiding`.
pub fn word<'a>(symbol: Symbol, wanted: &'static str) -> impl Part<'a, Token> + Copy {
    custom(move |reader: &mut Reader<'a, '_>| {
        let position = position(reader);
        let token = *reader.state().token(position);
        read(
            reader,
            if token.is(symbol) { Kinds::of(&[token.kind]) } else { Kinds::default() },
            wanted,
        )
    })
}

/// Reads nothing, and succeeds if `test` holds of the present position.
pub fn when<'a>(test: fn(&State, usize) -> bool) -> impl Part<'a, ()> + Copy {
    custom(move |reader: &mut Reader<'a, '_>| {
        let position = position(reader);
        let state = reader.state();
        (state.is_current(position) && test(state, position))
            .then_some(())
            .ok_or_else(EmptyErr::default)
    })
}

/// Tries `rule` only if the next token is one of `kinds`; otherwise `wanted` names what is missing.
pub fn starting<'a, T: 'a>(kinds: Kinds, wanted: &'static str, rule: Rule<'a, T>) -> Rule<'a, T> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let position = position(reader);
        if !reader.state().accepts(position, kinds, wanted) {
            return Err(EmptyErr::default());
        }
        reader
            .parse(&rule)
            .inspect_err(|_| _ = reader.state().accepts(position, Kinds::default(), wanted))
    })
    .boxed()
}

/// Counts a level of nesting. Every cycle in a grammar goes through one of these.
pub fn nested<'a, T: 'a>(rule: Rule<'a, T>) -> Rule<'a, T> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let position = position(reader);
        let state = reader.state();
        let span = state.token(position).span;
        if !state.check_depth(1, span) {
            return Err(EmptyErr::default());
        }
        state.depth += 1;
        let result = reader.parse(&rule);
        reader.state().depth -= 1;
        result
    })
    .boxed()
}

/// Refuses the program with the error that `explain` makes of the next token.
pub fn refuse<'a, T: 'a>(explain: fn(&State, usize) -> Diagnostic) -> impl Part<'a, T> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let position = position(reader);
        let state = reader.state();
        if state.is_current(position) {
            let error = explain(state, position);
            state.halt(error);
        }
        Err(EmptyErr::default())
    })
}

/// Items with commas between them, at least `minimum`.
pub fn commas<'a, T: 'a>(item: impl Part<'a, T>, minimum: usize) -> Rule<'a, Vec<T>> {
    item.separated_by(token(Kind::Comma)).at_least(minimum).collect().boxed()
}

pub fn parenthesised<'a, T: 'a>(inner: impl Part<'a, T>) -> Rule<'a, T> {
    inner.delimited_by(token(Kind::OpenParen), token(Kind::CloseParen)).boxed()
}

pub fn bracketed<'a, T: 'a>(inner: impl Part<'a, T>) -> Rule<'a, T> {
    inner.delimited_by(token(Kind::OpenBracket), token(Kind::CloseBracket)).boxed()
}

/// The place of everything that a parser has just read.
pub fn span(place: &mut Place) -> Span {
    let range = place.span();
    let state = place.state();
    state.token(range.start).span.to(state.token(range.end.saturating_sub(1).max(range.start)).span)
}

/// Runs a grammar over all of `tokens`.
pub fn run<'a, T>(
    grammar: &Rule<'a, T>,
    tokens: &'a mut Tokens,
    (sources, interner): (&'a Sources, &'a mut Interner),
    extensions: Extensions,
    explain: fn(&State) -> Diagnostic,
) -> Parsed<T> {
    let literals = std::mem::take(&mut tokens.literals);
    let tokens = &tokens.tokens[..];
    let (block, progress) = (Block::default(), Progress::default());
    let (errors, suspected) = Default::default();
    let mut state = SimpleState(State {
        tokens,
        literals,
        sources,
        interner,
        extensions,
        errors,
        suspected,
        block,
        top_level: 0,
        depth: 0,
        progress,
        explain,
    });
    let tree = grammar.parse_with_state(&tokens[..tokens.len() - 1], &mut state).into_output();
    if tree.is_none() {
        state.report_failure(true);
    }
    let mut errors = if state.errors.is_empty() { state.0.suspected } else { state.0.errors };
    errors.sort_by_key(Diagnostic::span);
    tree.filter(|_| errors.is_empty()).ok_or(errors)
}
