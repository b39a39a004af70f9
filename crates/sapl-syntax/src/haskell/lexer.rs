//! Haskell text to tokens. Layout is left to the parser: each token only knows its column.

use unicode_general_category::{GeneralCategory, get_general_category};

use super::literal;
use crate::ast::Fusion;
use crate::scan::Scanner;
use crate::text::header::{comment_length, words};
use crate::text::{Code, cpp};
use crate::token::{Kind, Token, Tokens};
use crate::{Diagnostic, Extension, Extensions, Interner};

pub fn tokens(
    code: &Code,
    interner: &mut Interner,
    extensions: Extensions,
) -> Result<Tokens, Diagnostic> {
    let mut lexer = Lexer { scanner: Scanner::new(code, interner), extensions };
    while let Some(first) = lexer.scanner.peek() {
        lexer.lexeme(first)?;
    }
    Ok(lexer.scanner.finish())
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    extensions: Extensions,
}

fn is_symbol(character: char) -> bool {
    use GeneralCategory::*;
    match character {
        '!' | '#' | '$' | '%' | '&' | '*' | '+' | '.' | '/' | '<' | '=' | '>' | '?' | '@'
        | '\\' | '^' | '|' | '-' | '~' | ':' => true,
        '\0'..='\x7f' => false,
        _ => matches!(
            get_general_category(character),
            MathSymbol
                | CurrencySymbol
                | ModifierSymbol
                | OtherSymbol
                | ConnectorPunctuation
                | DashPunctuation
                | OtherPunctuation
        ),
    }
}

fn starts_name(character: char) -> bool {
    character.is_alphabetic() || character == '_'
}

fn is_capital(character: char) -> bool {
    character.is_uppercase()
        || !character.is_ascii()
            && get_general_category(character) == GeneralCategory::TitlecaseLetter
}

fn continues_name(character: char) -> bool {
    character.is_alphanumeric()
        || matches!(character, '_' | '\'')
        || !character.is_ascii()
            && get_general_category(character) == GeneralCategory::NonspacingMark
}

fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "_" => Kind::Underscore,
        "case" => Kind::Case,
        "class" => Kind::Class,
        "data" => Kind::Data,
        "default" => Kind::Default,
        "deriving" => Kind::Deriving,
        "do" => Kind::Do,
        "else" => Kind::Else,
        "foreign" => Kind::Foreign,
        "if" => Kind::If,
        "import" => Kind::Import,
        "in" => Kind::In,
        "infix" => Kind::Infix,
        "infixl" => Kind::Infixl,
        "infixr" => Kind::Infixr,
        "instance" => Kind::Instance,
        "let" => Kind::Let,
        "module" => Kind::Module,
        "newtype" => Kind::Newtype,
        "of" => Kind::Of,
        "then" => Kind::Then,
        "type" => Kind::Type,
        "where" => Kind::Where,
        _ => return None,
    })
}

fn operator_kind(operator: &str) -> Kind {
    if operator.starts_with(':') { Kind::ConstructorOperator } else { Kind::Operator }
}

impl Lexer<'_> {
    fn lexeme(&mut self, first: char) -> Result<(), Diagnostic> {
        let scanner = &mut self.scanner;
        let start = scanner.offset;
        let punctuation = match first {
            '(' => Kind::OpenParen,
            ')' => Kind::CloseParen,
            '[' => Kind::OpenBracket,
            ']' => Kind::CloseBracket,
            '{' if scanner.rest().starts_with("{-") => return self.comment(),
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            ',' => Kind::Comma,
            ';' => Kind::Semicolon,
            '`' => Kind::Backquote,
            '0'..='9' => return literal::number(scanner, start, self.extensions),
            '"' => return literal::string(scanner),
            '\'' => return literal::character(scanner),
            '#' if start == 0 || scanner.text.as_bytes()[start - 1] == b'\n' => {
                return self.hash_line();
            }
            _ if first.is_whitespace() => {
                scanner.starts_line |= scanner.take_while(char::is_whitespace).contains('\n');
                return Ok(());
            }
            _ if starts_name(first) => {
                self.name();
                return Ok(());
            }
            _ if is_symbol(first) => return self.operator(),
            // DOS editors ended a file with this.
            '\x1a' if scanner.rest()[1..].trim_start().is_empty() => {
                scanner.offset = scanner.text.len();
                return Ok(());
            }
            _ => return Err(scanner.stray_character(start, first)),
        };
        scanner.offset += 1;
        scanner.push(punctuation, start);
        if matches!(first, ')' | '`') {
            self.join_wrapped_name();
        }
        Ok(())
    }

    /// Makes one token of `(+)` or `` `div` ``, which saves the grammar from looking ahead.
    fn join_wrapped_name(&mut self) {
        use Kind::*;
        let tokens = &mut self.scanner.output.tokens;
        let [.., open, inner, close] = tokens[..] else { return };
        let kind = match (open.kind, inner.kind, close.kind) {
            _ if inner.wrapped => return,
            (OpenParen, Operator | Minus, CloseParen) => Variable,
            (OpenParen, ConstructorOperator, CloseParen) => Constructor,
            (Backquote, Variable, Backquote) => Operator,
            (Backquote, Constructor, Backquote) => ConstructorOperator,
            _ => return,
        };
        let Token { symbol, qualifier, .. } = inner;
        tokens.truncate(tokens.len() - 3);
        tokens.push(Token {
            kind,
            symbol,
            qualifier,
            wrapped: true,
            span: open.span.to(close.span),
            ..open
        });
    }

    fn name(&mut self) {
        let scanner = &mut self.scanner;
        let start = scanner.offset;
        let mut name_start = start;
        let kind = loop {
            let rest = scanner.rest();
            if rest.starts_with(is_symbol) && name_start > start {
                break operator_kind(scanner.take_while(is_symbol));
            }
            let word =
                scanner.take_while(|character| continues_name(character) || starts_name(character));
            if !word.starts_with(is_capital) {
                match keyword(word) {
                    Some(kind) if name_start == start => {
                        scanner.push(kind, start);
                        return;
                    }
                    _ => break Kind::Variable,
                }
            }
            match scanner.rest().strip_prefix('.').and_then(|rest| rest.chars().next()) {
                Some(next) if starts_name(next) || is_symbol(next) => scanner.offset += 1,
                _ => break Kind::Constructor,
            }
            name_start = scanner.offset;
        };
        let text = scanner.text;
        let qualifier =
            (name_start > start).then(|| scanner.interner.intern(&text[start..name_start - 1]));
        let token = scanner.push_name(kind, start, &text[name_start..scanner.offset]);
        token.qualifier = qualifier.unwrap_or(token.qualifier);
    }

    fn operator(&mut self) -> Result<(), Diagnostic> {
        let start = self.scanner.offset;
        let mut operator = self.scanner.take_while(is_symbol);
        if operator.len() > 1 && operator.bytes().all(|byte| byte == b'-') {
            self.scanner.skip_line();
            return Ok(());
        }
        if self.extensions.has(Extension::UnicodeSyntax) {
            operator = match operator {
                "∷" => "::",
                "→" => "->",
                "←" => "<-",
                "⇒" => "=>",
                "★" => "*",
                "∀" => "forall",
                other => other,
            };
        }
        let kind = match operator {
            ".." => Kind::DotDot,
            "::" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "\\" => Kind::Backslash,
            "|" => Kind::Bar,
            "<-" => Kind::LeftArrow,
            "->" => Kind::Arrow,
            "=>" => Kind::DoubleArrow,
            "forall" => Kind::Variable,
            "-" if self.extensions.has(Extension::NegativeLiterals)
                && self.is_prefix(start)
                && self.scanner.peek().is_some_and(|next| next.is_ascii_digit()) =>
            {
                return literal::number(&mut self.scanner, start, self.extensions);
            }
            "-" => Kind::Minus,
            "@" if self.is_prefix(start) => Kind::PrefixAt,
            "@" => Kind::At,
            "!" if self.is_prefix(start) => Kind::PrefixBang,
            "~" if self.is_prefix(start) => Kind::PrefixTilde,
            _ => operator_kind(operator),
        };
        self.scanner.push_name(kind, start, operator);
        Ok(())
    }

    /// Whether the operator just read touches what follows it and not what precedes it, as in `f
    /// !x`.
    fn is_prefix(&self, start: usize) -> bool {
        let (before, after) = (&self.scanner.text[..start], self.scanner.rest());
        let closes = |last: char| continues_name(last) || matches!(last, ')' | ']' | '}' | '"');
        let opens = |first: char| continues_name(first) || matches!(first, '(' | '[' | '"');
        (!before.ends_with(closes) || before.ends_with("-}")) && after.starts_with(opens)
    }

    /// A line that starts with `#`: an interpreter line, a line marker, or a directive without CPP.
    fn hash_line(&mut self) -> Result<(), Diagnostic> {
        let scanner = &mut self.scanner;
        let (start, line) = (scanner.offset, scanner.rest());
        let after = line[1..].trim_start_matches(' ');
        let is_marker =
            after.starts_with(|first: char| first.is_ascii_digit()) || after.starts_with("line ");
        if line.starts_with("#!") || line.starts_with("#pragma") || is_marker {
            scanner.skip_line();
            return Ok(());
        }
        if !cpp::is_directive(line) {
            return self.operator();
        }
        scanner.skip_line();
        Err(super::needs_extension(
            Extension::CPP,
            scanner.span_from(start),
            "a preprocessor directive",
        ))
    }

    /// A nested comment. The pragmas that mean something here become one token each.
    fn comment(&mut self) -> Result<(), Diagnostic> {
        let scanner = &mut self.scanner;
        let (start, rest) = (scanner.offset, scanner.rest());
        let length =
            comment_length(rest).ok_or_else(|| scanner.unclosed_comment(start, "{-", "-}"))?;
        scanner.offset += length;
        let pragma =
            rest[..length].strip_prefix("{-#").and_then(|pragma| pragma.strip_suffix("#-}"));
        let Some(pragma) = pragma.map(str::trim) else { return Ok(()) };
        let (keyword, subject) = pragma
            .split_at(pragma.find(|letter: char| !letter.is_alphabetic()).unwrap_or(pragma.len()));
        let keyword = keyword.to_ascii_uppercase();
        let kind = match keyword.as_str() {
            "INLINE" => Kind::Inline,
            "NOINLINE" | "NOTINLINE" | "OPAQUE" => Kind::NoInline,
            "FUSION" if self.extensions.has(Extension::SaplPrimitives) => {
                let mut words = subject.split_whitespace();
                let (role, name) = (words.next(), words.next());
                let role = Fusion::ROLES.iter().position(|&(word, _)| Some(word) == role);
                let Some((role, name)) = role.zip(name) else {
                    return Err(Diagnostic::error("Malformed pragma")
                        .label(scanner.span_from(start), "this needs a role and a name"));
                };
                scanner.push_name(Kind::Fusion, start, name.trim_matches(['(', ')'])).link =
                    role as u32;
                return Ok(());
            }
            "OVERLAPPING" | "OVERLAPPABLE" | "OVERLAPS" | "INCOHERENT" => {
                scanner.push_name(Kind::Overlap, start, &keyword);
                return Ok(());
            }
            _ => return Ok(()),
        };
        // A phase such as `[1]` may come before the name. A pragma with one steers GHC's rewrite
        // rules.
        let words: Vec<_> = words(subject).map(|(_, word)| word).collect();
        let has_phase = words.iter().any(|word| word.contains('['));
        let mut parts = words.iter().flat_map(|word| word.split(['(', ')', ']']));
        let name = parts.rfind(|part| !part.is_empty());
        if let Some(name) = name.filter(|_| !(has_phase && kind == Kind::NoInline)) {
            scanner.push_name(kind, start, name);
        }
        Ok(())
    }
}
