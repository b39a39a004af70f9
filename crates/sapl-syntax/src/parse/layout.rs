//! The layout rule, without inserting any tokens.
//!
//! A token that starts a line is hidden from an item unless it is indented more than the item's
//! block. A block reads items for as long as it can and then simply ends, which is the Report's
//! parse-error rule: in `(case x of A -> 1)` no item goes on with `)`, so the block is closed.

use chumsky::error::EmptyErr;
use chumsky::prelude::*;

use super::{Part, Progress, Reader, Rule, advance, position, read};
use crate::Extension;
use crate::token::{Kind, Kinds, Token};

#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    /// The column of the items; zero between explicit braces.
    pub indent: u32,
    /// The position of the first token of the first item.
    pub first: u32,
    /// The position of the first token of the present item.
    pub item: u32,
}

impl Block {
    pub fn admits(&self, token: &Token, position: usize) -> bool {
        !token.starts_line
            || token.column + u32::from(token.continues) > self.indent
            || position == self.item as usize
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Ordinary,
    /// A `do` block, which may be level with the block around it.
    Do,
    /// A module's body. After an error, reading starts again at the next declaration.
    TopLevel,
}

/// Items between explicit braces, or lined up.
pub fn block<'a, T: 'a>(style: Style, item: Rule<'a, T>) -> Rule<'a, Vec<T>> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let outer = reader.state().block;
        let mut items = Vec::new();
        let result = read_block(reader, style, &mut |reader| {
            reader.parse(&item).map(|item| items.push(item))
        });
        reader.state().block = outer;
        result.map(|()| items)
    })
    .boxed()
}

type ReadItem<'a, 'b, 'c> = dyn FnMut(&mut Reader<'a, 'b>) -> Result<(), EmptyErr> + 'c;

fn read_block<'a, 'b>(
    reader: &mut Reader<'a, 'b>,
    style: Style,
    item: &mut ReadItem<'a, 'b, '_>,
) -> Result<(), EmptyErr> {
    let start = position(reader);
    let state = reader.state();
    if !state.is_current(start) {
        return Err(EmptyErr::default());
    }
    let first = start as u32;
    if style == Style::TopLevel {
        state.top_level = start;
    }
    if state.kind(start) == Kind::OpenBrace && !state.token(start).is_value {
        advance(reader);
        reader.state().block = Block { indent: 0, first: first + 1, item: first + 1 };
        read_items(reader, item)?;
        return read(reader, Kinds::of(&[Kind::CloseBrace]), "`;` or `}`").map(drop);
    }
    let indent = state.token(start).column;
    let may_be_level =
        style == Style::Do && state.extensions.has(Extension::NondecreasingIndentation);
    if indent == 0 || indent + u32::from(may_be_level) <= state.block.indent {
        return Ok(());
    }
    state.block = Block { indent, first, item: first };
    loop {
        let result = read_items(reader, item);
        let stop = position(reader);
        if style != Style::TopLevel
            || result.is_ok() && reader.state().token(stop).kind == Kind::End
        {
            return result;
        }
        reader.state().report_failure(result.is_err());
        skip_declaration(reader);
    }
}

fn read_items<'a, 'b>(
    reader: &mut Reader<'a, 'b>,
    item: &mut ReadItem<'a, 'b, '_>,
) -> Result<(), EmptyErr> {
    let mut separated = true;
    loop {
        let start = position(reader);
        let state = reader.state();
        if !state.is_current(start) {
            return Err(EmptyErr::default());
        }
        let (token, indent) = (*state.token(start), state.block.indent);
        if token.kind == Kind::End || token.starts_line && token.column < indent {
            return Ok(());
        }
        if token.kind == Kind::Semicolon {
            advance(reader);
            separated = true;
            continue;
        }
        if !(separated || token.starts_line && token.column == indent) {
            return Ok(());
        }
        state.block.item = start as u32;
        let checkpoint = reader.save();
        if let Err(error) = item(reader) {
            reader.rewind(checkpoint);
            return if reader.state().is_current(start) { Ok(()) } else { Err(error) };
        }
        separated = false;
    }
}

/// Goes on to the next line that can start a declaration.
fn skip_declaration(reader: &mut Reader) {
    const STARTS: Kinds = Kinds::of(&[
        Kind::Variable,
        Kind::DoubleColon,
        Kind::Data,
        Kind::Newtype,
        Kind::Type,
        Kind::Class,
        Kind::Instance,
        Kind::Import,
    ]);
    let state = reader.state();
    let (failure, indent) = (state.progress.position, state.block.indent);
    let skipped = |&position: &usize| {
        let token = state.token(position);
        token.kind != Kind::End
            && !(token.starts_line && token.column == indent && STARTS.has(token.kind))
    };
    let next = failure + 1 + (failure + 1..).take_while(skipped).count();
    let next = next.min(state.tokens.len() - 1);
    state.progress = Progress {
        position: next,
        block: Block { item: next as u32, ..state.block },
        ..Progress::default()
    };
    for _ in position(reader)..next {
        reader.skip();
    }
}

/// `inner` between braces that hold no items, as those of a record, where indentation does not count.
pub fn braced<'a, T: 'a>(inner: impl Part<'a, T>) -> Rule<'a, T> {
    let rest = inner.then_ignore(super::token(Kind::CloseBrace)).boxed();
    super::token(Kind::OpenBrace).ignore_then(indented(|_, _| 0, rest)).boxed()
}

/// Reads `rule` with lines hidden up to the column that `indent` makes of the next token and of
/// the present indentation.
pub fn indented<'a, T: 'a>(indent: fn(&Token, u32) -> u32, rule: Rule<'a, T>) -> Rule<'a, T> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let start = position(reader);
        let state = reader.state();
        let outer = state.block;
        state.block.indent = indent(state.token(start), outer.indent);
        let result = reader.parse(&rule);
        reader.state().block = outer;
        result
    })
    .boxed()
}

/// A keyword that may also stand where a new item would, as `then` and `else` may in a `do` block.
pub fn continuing<'a>(kind: Kind) -> impl Part<'a, Token> {
    custom(move |reader: &mut Reader<'a, '_>| {
        let start = position(reader);
        let state = reader.state();
        if state.is_current(start) {
            let token = state.token(start);
            if token.kind == kind && token.column == state.block.indent {
                return Ok(advance(reader));
            }
            if token.kind == Kind::Semicolon && state.token(start + 1).kind == kind {
                advance(reader);
                return Ok(advance(reader));
            }
        }
        read(reader, Kinds::of(&[kind]), kind.description())
    })
}
