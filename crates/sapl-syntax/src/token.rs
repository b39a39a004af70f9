//! The tokens of both languages.

use crate::ast::{Ident, Literal, Name, Qualifier};
use crate::{Span, Symbol};

macro_rules! kinds {
    ($($kind:ident $text:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Kind { $($kind,)* }

        impl Kind {
            /// How a message names a token of this kind.
            pub fn description(self) -> &'static str {
                match self { $(Kind::$kind => $text,)* }
            }
        }
    };
}

kinds! {
    Variable "a name that starts with a lower-case letter",
    Constructor "a name that starts with a capital letter",
    Operator "an operator",
    ConstructorOperator "a constructor operator",
    Integer "a whole number",
    Fractional "a number",
    Char "a character",
    String "a string",
    OpenParen "`(`", CloseParen "`)`", OpenBracket "`[`", CloseBracket "`]`", OpenBrace "`{`",
    CloseBrace "`}`", Comma "`,`", Semicolon "`;`", Backquote "a backquote", Underscore "`_`",
    DotDot "`..`", DoubleColon "`::`", Equals "`=`", Backslash "`\\`", Bar "`|`", LeftArrow "`<-`",
    Arrow "`->`", DoubleArrow "`=>`", Minus "`-`", At "`@`", PrefixAt "`@`", PrefixBang "`!`",
    PrefixTilde "`~`", Case "`case`", Class "`class`", Data "`data`", Default "`default`",
    Deriving "`deriving`", Do "`do`", Else "`else`", Foreign "`foreign`", If "`if`",
    Import "`import`", In "`in`", Infix "`infix`", Infixl "`infixl`", Infixr "`infixr`",
    Instance "`instance`", Let "`let`", Module "`module`", Newtype "`newtype`", Of "`of`",
    Then "`then`", Type "`type`", Where "`where`", Inline "a pragma", NoInline "a pragma",
    Overlap "a pragma", Fusion "a pragma",
    // Clean only.
    Chars "characters", Colon "`:`", Dot "`.`", Bang "`!`", Ampersand "`&`", Hash "`#`",
    HashBang "`#!`", EqualsColon "`=:`", ColonEquals "`:==`", DoubleBackslash "`\\\\`",
    ArrayArrow "`<-:`", With "`with`",
    End "the end of the input",
}

/// A set of [`Kind`]s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Kinds(u128);

impl Kinds {
    pub const fn of(kinds: &[Kind]) -> Kinds {
        match kinds {
            [] => Kinds(0),
            [first, rest @ ..] => Kinds(1 << *first as u8 | Kinds::of(rest).0),
        }
    }

    pub const fn union(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub const fn has(self, kind: Kind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }

    pub const LITERALS: Kinds =
        Kinds::of(&[Kind::Integer, Kind::Fractional, Kind::Char, Kind::String]);
    pub const NAMES: Kinds = Kinds::of(&[Kind::Variable, Kind::Constructor]);
    pub const OPENERS: Kinds = Kinds::of(&[Kind::OpenParen, Kind::OpenBracket, Kind::OpenBrace]);
    pub const CLOSERS: Kinds = Kinds::of(&[Kind::CloseParen, Kind::CloseBracket, Kind::CloseBrace]);
}

impl Kind {
    /// The bracket that closes this one.
    pub fn closer(self) -> Option<Kind> {
        match self {
            Kind::OpenParen => Some(Kind::CloseParen),
            Kind::OpenBracket => Some(Kind::CloseBracket),
            Kind::OpenBrace => Some(Kind::CloseBrace),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    /// An operator in parentheses, which is one name; or a name in backquotes, which is one
    /// operator.
    pub wrapped: bool,
    /// In Clean, a token such as `|` that goes on with an item even when it is level with it.
    pub continues: bool,
    /// An opening brace that starts a record or an array even where a block could start.
    pub is_value: bool,
    pub column: u32,
    /// The text of a name or an operator, or the subject of a pragma.
    pub symbol: Symbol,
    /// The module before the dot, or [`Symbol::EMPTY`].
    pub qualifier: Symbol,
    /// For a literal, its index. For a bracket, the position of its partner, or [`Token::NO_LINK`].
    pub link: u32,
    pub span: Span,
}

impl Token {
    pub const NO_LINK: u32 = u32::MAX;

    pub fn name(&self) -> Name {
        let qualifier = match (self.qualifier, self.symbol) {
            (Symbol::EMPTY, Symbol::CONS) => Qualifier::Wired,
            (Symbol::EMPTY, _) => Qualifier::None,
            (module, _) => Qualifier::Module(module),
        };
        Name { qualifier, symbol: self.symbol, span: self.span }
    }

    pub fn ident(&self) -> Ident {
        Ident { symbol: self.symbol, span: self.span }
    }

    /// Whether this is `symbol`, written bare.
    pub fn is(&self, symbol: Symbol) -> bool {
        self.symbol == symbol && self.qualifier == Symbol::EMPTY && !self.wrapped
    }

    /// The position of a bracket's partner.
    pub fn partner(&self) -> Option<usize> {
        (self.link != Token::NO_LINK).then_some(self.link as usize)
    }
}

/// What a lexer makes. The last token is [`Kind::End`], which starts a line at column 0.
#[derive(Default)]
pub struct Tokens {
    pub tokens: Vec<Token>,
    pub literals: Vec<Literal>,
}

impl Tokens {
    /// Pairs the brackets, so that looking ahead can step over a group at once.
    pub fn link_brackets(&mut self) {
        // Where brackets are wrong, a partner is sought only this far down the stack.
        const SEARCH: usize = 8;
        let mut open: Vec<usize> = Vec::new();
        for position in 0..self.tokens.len() {
            let kind = self.tokens[position].kind;
            if Kinds::OPENERS.has(kind) {
                open.push(position);
            } else if Kinds::CLOSERS.has(kind) {
                let fits = |&opener: &usize| self.tokens[opener].kind.closer() == Some(kind);
                if let Some(skipped) = open.iter().rev().take(SEARCH).position(fits) {
                    let depth = open.len() - 1 - skipped;
                    self.tokens[position].link = open[depth] as u32;
                    self.tokens[open[depth]].link = position as u32;
                    open.truncate(depth);
                }
            }
        }
    }
}
