//! Why reading stopped, in plain words: the explanations that suit both languages.

use super::State;
use crate::Diagnostic;
use crate::token::{Kind, Kinds, Token};

const LINING_UP: &str = "All the items of a block start in the same column as its first.";

/// The place where a parse failed.
pub struct Stop<'a, 'b> {
    pub state: &'a State<'b>,
    pub position: usize,
    pub found: &'a Token,
    /// The last token that was read.
    pub previous: &'a Token,
}

impl<'a, 'b> Stop<'a, 'b> {
    pub fn new(state: &'a State<'b>) -> Self {
        let position = state.progress.position;
        Stop {
            state,
            position,
            found: state.token(position),
            previous: state.token(position.saturating_sub(1)),
        }
    }

    pub fn could_be(&self, kind: Kind) -> bool {
        self.state.progress.possible.has(kind)
    }

    /// Whether `kind` was needed here, and not merely allowed.
    pub fn needs(&self, kind: Kind) -> bool {
        self.state.progress.wanted.contains(kind.description())
    }

    /// Whether layout or the end of the file has cut the item short.
    pub fn is_cut_short(&self) -> bool {
        !self.state.progress.block.admits(self.found, self.position) && self.position > 0
    }

    /// A token as the user wrote it, in backquotes.
    pub fn quote(&self, token: &Token) -> String {
        const LONGEST: usize = 40;
        let text = self.state.sources.text(token.span);
        if text.is_empty() || text.len() > LONGEST || text.contains('\n') || text == "`" {
            return token.kind.description().to_owned();
        }
        format!("`{}`", text.trim_matches('`'))
    }

    /// The tokens that have been read of the item in which reading stopped.
    pub fn item(&self) -> &'a [Token] {
        &self.state.tokens
            [(self.state.progress.block.item as usize).min(self.position)..self.position]
    }

    /// The keyword that opened the block in which reading stopped; `None` at the top level.
    pub fn block_keyword(&self) -> Option<Kind> {
        let block = self.state.progress.block;
        let before = &self.state.tokens[..block.first as usize];
        let is_top_level = block.first == self.state.top_level as u32;
        before
            .iter()
            .rev()
            .map(|token| token.kind)
            .find(|&kind| kind != Kind::OpenBrace)
            .filter(|_| !is_top_level)
    }

    /// The innermost bracket that is open at the stop.
    pub fn open_bracket(&self) -> Option<&'a Token> {
        let outermost = self.state.token(self.state.top_level).column;
        for token in self.state.tokens[..self.position].iter().rev() {
            if Kinds::OPENERS.has(token.kind)
                && token.partner().is_none_or(|partner| partner >= self.position)
            {
                return Some(token);
            }
            if token.starts_line && token.column <= outermost && token.kind == Kind::Variable {
                break;
            }
        }
        None
    }

    pub fn brackets(&self) -> Option<Diagnostic> {
        let (found, is_closer) = (self.quote(self.found), Kinds::CLOSERS.has(self.found.kind));
        let Some(open) = self.open_bracket() else {
            return is_closer.then(|| {
                Diagnostic::error("Unmatched closing bracket")
                    .label(self.found.span, format!("this {found} closes nothing"))
                    .hint("Remove it, or add the opening bracket that is missing.")
            });
        };
        let (opener, closer) = (open.kind.description(), open.kind.closer()?.description());
        if is_closer && open.partner() != Some(self.position) {
            return Some(
                Diagnostic::error("Mismatched brackets")
                    .label(self.found.span, format!("expected {closer} before this {found}"))
                    .label(open.span, format!("to close this {opener}")),
            );
        }
        if open.partner().is_some() {
            return None;
        }
        let error = Diagnostic::error("Unclosed bracket");
        let never_closed = format!("this {opener} is never closed");
        Some(if self.is_cut_short() {
            error
                .label(open.span, never_closed)
                .label(self.previous.span, format!("{closer} may be missing after this"))
        } else {
            error
                .label(self.found.span, format!("expected {closer} before this"))
                .label(open.span, never_closed)
        })
    }

    /// The line of the stop is not indented enough to go on with the item above it.
    pub fn under_indented(&self) -> Option<Diagnostic> {
        let (progress, found) = (&self.state.progress, self.found);
        // A name at the margin most likely starts the next item, after one that was left
        // unfinished.
        let starts_item = Kinds::NAMES.has(found.kind) && {
            let line = self.state.tokens[self.position + 1..]
                .iter()
                .take_while(|token| !token.starts_line);
            line.into_iter().any(|token| {
                matches!(token.kind, Kind::Equals | Kind::DoubleColon | Kind::LeftArrow)
            })
        };
        // The item to go on with is the one that the line is level with, if there is such a one.
        let item = self.level_line().or(self.item().first())?;
        let is_continuation =
            self.is_unfinished() || !Kinds::NAMES.has(found.kind) && found.kind != Kind::OpenParen;
        (self.is_cut_short() && progress.offside && is_continuation && !starts_item).then(|| {
            Diagnostic::error("This line needs more indentation")
                .label(found.span, format!("this is at column {}", found.column))
                .label(
                    item.span,
                    format!("it continues what starts here, at column {}", item.column),
                )
                .explain(
                    "A line continues an earlier one only if it is \
                 indented more than that one's start.",
                )
                .hint(self.tab_hint().unwrap_or("Indent it further."))
        })
    }

    /// The line of the stop is meant to start a block, and is too far left to do so.
    pub fn empty_block(&self) -> Option<Diagnostic> {
        let opens_block = matches!(self.previous.kind, Kind::Of | Kind::Do | Kind::Let);
        let item = self
            .item()
            .first()
            .filter(|_| opens_block && self.is_cut_short() && self.found.kind != Kind::End)?;
        Some(
            Diagnostic::error("This line needs more indentation")
                .label(self.found.span, format!("this is at column {}", self.found.column))
                .label(
                    item.span,
                    format!(
                        "the block after {} must be indented more than this, at column {}",
                        self.quote(self.previous),
                        item.column
                    ),
                )
                .hint(self.tab_hint().unwrap_or("Indent the whole block further.")),
        )
    }

    /// The line of the stop falls between the columns of two blocks.
    pub fn misaligned(&self) -> Option<Diagnostic> {
        let (block, found) = (self.state.progress.block, self.found);
        let is_between =
            found.kind != Kind::End && found.starts_line && found.column < block.indent;
        let wants_more = self.is_unfinished() && self.level_line().is_some();
        let first = self.state.token(block.first as usize);
        if is_between
            && !wants_more
            && let Some(error) = self.first_item_astray(self.position)
        {
            return Some(error);
        }
        (is_between && !wants_more).then(|| {
            Diagnostic::error("This line does not line up")
                .label(found.span, format!("this starts at column {}", found.column))
                .label(first.span, format!("the block above it starts at column {}", block.indent))
                .explain(LINING_UP)
                .hint(self.tab_hint().map_or_else(
                    || format!("Indent the line to column {}.", block.indent),
                    str::to_owned,
                ))
        })
    }

    /// Blames the only item so far, if that is likelier than the `line` that does not match it.
    fn first_item_astray(&self, line: usize) -> Option<Diagnostic> {
        let (block, tokens) = (self.state.progress.block, self.state.tokens);
        let (first, other) = (&tokens[block.first as usize], &tokens[line]);
        let starts_line = |token: &&Token| token.starts_line;
        let opening = tokens[..block.first as usize].iter().rfind(starts_line)?;
        let next =
            tokens[line + 1..].iter().filter(starts_line).find(|next| next.column <= other.column);
        let is_usual =
            |token: &Token| [2, 4].contains(&token.column.saturating_sub(opening.column));
        let is_alone = block.item == block.first
            && first.starts_line
            && other.column > opening.column
            && self.block_keyword().is_some();
        let is_outvoted = next.is_some_and(|next| next.column == other.column);
        (is_alone && (is_outvoted || is_usual(other) && !is_usual(first))).then(|| {
            Diagnostic::error("This line does not line up")
                .label(first.span, format!("this starts its block at column {}", first.column))
                .label(other.span, format!("but the block goes on at column {}", other.column))
                .explain(LINING_UP)
                .hint(self.tab_hint().map_or_else(
                    || format!("Start the line at column {}.", other.column),
                    str::to_owned,
                ))
        })
    }

    /// The start of the nearest line above that is not indented more, if it is in the same column.
    fn level_line(&self) -> Option<&'a Token> {
        let mut lines =
            self.state.tokens[..self.position].iter().rev().filter(|token| token.starts_line);
        let outer = lines.find(|token| token.column <= self.found.column);
        outer.filter(|token| token.column == self.found.column)
    }

    /// The line of the stop is meant as a new item, and has been read as more of the one above.
    pub fn over_indented(&self, separators: Kinds) -> Option<Diagnostic> {
        let block = self.state.progress.block;
        let line =
            self.state.tokens[..=self.position].iter().rposition(|token| token.starts_line)?;
        let (start, before) = (self.state.token(line), self.state.token(line.checked_sub(1)?));
        const ENDS: Kinds = Kinds::NAMES.union(Kinds::LITERALS).union(Kinds::CLOSERS);
        const CONTINUES: Kinds = Kinds::of(&[
            Kind::Bar,
            Kind::Operator,
            Kind::Comma,
            Kind::Arrow,
            Kind::Equals,
            Kind::LeftArrow,
            Kind::DoubleColon,
        ]);
        let looks_new =
            ENDS.has(before.kind) && !CONTINUES.has(start.kind) && separators.has(self.found.kind);
        let is_inside =
            line > block.item as usize && block.indent > 0 && start.column > block.indent;
        let is_culprit = looks_new && is_inside && self.open_bracket().is_none();
        let second = (block.item as usize + 1..=line)
            .find(|&position| self.state.token(position).starts_line);
        if is_culprit && let Some(error) = second.and_then(|second| self.first_item_astray(second))
        {
            return Some(error);
        }
        is_culprit.then(|| {
            Diagnostic::error("This line is indented too far")
                .label(start.span, format!("this starts at column {}", start.column))
                .label(
                    self.state.token(block.item as usize).span,
                    format!("so it continues this, which starts at column {}", block.indent),
                )
                .explain(format!(
                    "As a continuation it makes no sense: {} cannot come there.",
                    self.quote(self.found)
                ))
                .hint(self.tab_hint().map_or_else(
                    || format!("Start the line at column {}.", block.indent),
                    str::to_owned,
                ))
        })
    }

    fn tab_hint(&self) -> Option<&'static str> {
        let start = self.state.token(self.state.progress.block.first as usize).span;
        let text = &self.state.sources[self.found.span.file].text;
        let line = text.get(..start.start as usize)?.rfind('\n').unwrap_or(0);
        let has_tab = text.get(line..self.found.span.start as usize)?.contains('\t');
        has_tab.then_some(
            "There are tabs here, which your editor may show at another width. Indent with spaces.",
        )
    }

    /// What can be said of any stop.
    pub fn unexpected(&self) -> Diagnostic {
        let (wanted, found) = (self.state.progress.wanted, self.quote(self.found));
        if self.is_cut_short() && !wanted.is_empty() && self.is_unfinished() {
            return Diagnostic::error("Something is missing")
                .label(self.previous.span, format!("expected {wanted} after this"));
        }
        let is_list = self.could_be(Kind::Comma)
            && [Kind::CloseParen, Kind::CloseBracket, Kind::CloseBrace]
                .iter()
                .any(|&kind| self.needs(kind));
        let message = match wanted {
            _ if !self.is_unfinished() => "this does not fit with what comes before it".to_owned(),
            _ if is_list => format!("expected `,` or {wanted} here"),
            _ => format!("expected {wanted} here"),
        };
        let title = if self.found.kind == Kind::End {
            "Unexpected end of the input".to_owned()
        } else {
            format!("Unexpected {}", found.trim_start_matches("a "))
        };
        Diagnostic::error(title).label(self.found.span, message)
    }

    /// Whether something was needed here, as opposed to the declaration being complete.
    pub fn is_unfinished(&self) -> bool {
        self.state.progress.unfinished
    }
}
