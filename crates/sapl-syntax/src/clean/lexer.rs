//! Clean text to tokens.

use crate::ast::Literal;
use crate::scan::{Scanner, simple_escape};
use crate::text::Code;
use crate::token::{Kind, Kinds, Token, Tokens};
use crate::{Diagnostic, Interner};

const TAB_WIDTH: u32 = 4;

/// These go on with the definition above even at its own column.
const CONTINUING: Kinds = Kinds::of(&[
    Kind::Equals,
    Kind::EqualsColon,
    Kind::ColonEquals,
    Kind::DoubleArrow,
    Kind::Arrow,
    Kind::Bar,
    Kind::Hash,
    Kind::HashBang,
    Kind::Where,
    Kind::With,
]);

pub fn tokens(code: &Code, interner: &mut Interner) -> Result<Tokens, Diagnostic> {
    let mut scanner = Scanner::new(code, interner);
    scanner.advance = |column, _| column + TAB_WIDTH - (column - 1) % TAB_WIDTH;
    if scanner.rest().starts_with("#!/") {
        scanner.skip_line();
    }
    let mut lines_hide = true;
    while let Some(first) = scanner.peek() {
        if scanner.rest().starts_with("/*") {
            comment(&mut scanner, &mut lines_hide)?;
        } else {
            lexeme(&mut scanner, first)?;
        }
    }
    let uses_layout = prepare_layout(&mut scanner.output.tokens);
    let mut output = scanner.finish();
    if uses_layout {
        mark_record_patterns(&mut output.tokens);
    }
    Ok(output)
}

/// A semicolon after the header turns the layout rule off. Says whether it is on.
fn prepare_layout(tokens: &mut Vec<Token>) -> bool {
    let header = tokens.iter().take_while(|token| {
        Kinds::NAMES.has(token.kind) || matches!(token.kind, Kind::Dot | Kind::Module)
    });
    let after_header = tokens.get(
        header.enumerate().take_while(|(index, token)| *index == 0 || !token.starts_line).count(),
    );
    let uses_layout = after_header.is_none_or(|token| token.kind != Kind::Semicolon);
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    // For each open brace, whether it holds local definitions, after which no semicolon is needed.
    let mut braces = Vec::new();
    let mut ends_definition = false;
    for mut token in tokens.drain(..) {
        token.continues = CONTINUING.has(token.kind);
        token.starts_line &= uses_layout && token.kind != Kind::In;
        let previous = kept.last().map(|token| token.kind);
        if token.continues && previous == Some(Kind::Semicolon) {
            kept.pop();
        } else if ends_definition && !token.continues && !uses_layout {
            kept.push(Token { kind: Kind::Semicolon, ..token });
        }
        if token.kind == Kind::OpenBrace {
            braces.push(matches!(previous, Some(Kind::Where | Kind::With)));
        }
        ends_definition = token.kind == Kind::CloseBrace && braces.pop() == Some(true);
        if !uses_layout {
            // Only the top level and `#` open a block without braces; each line of `#` holds one
            // binding.
            token.column =
                if matches!(previous, Some(Kind::Hash | Kind::HashBang)) { 2 } else { 1 };
            token.is_value = token.column == 2;
        }
        kept.push(token);
    }
    *tokens = kept;
    uses_layout
}

/// In `where {x, y} = point` the braces are a pattern's, not a block's.
fn mark_record_patterns(tokens: &mut [Token]) {
    for position in 0..tokens.len() {
        if tokens[position].kind == Kind::OpenBrace {
            let after = tokens[position].partner().map(|partner| tokens[partner + 1]);
            tokens[position].is_value = after.is_none_or(|after| {
                after.continues && !matches!(after.kind, Kind::Where | Kind::With)
            });
        }
    }
}

fn is_symbol(character: char) -> bool {
    "~@#$%^?!+-*<>\\/|&=:.".contains(character)
}

/// What may mark a type as strict, unique or unboxed.
pub fn is_attribute(character: char) -> bool {
    "!*.#".contains(character)
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '`')
}

fn lexeme(scanner: &mut Scanner, first: char) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let kind = match first {
        '(' => Kind::OpenParen,
        ')' => Kind::CloseParen,
        '[' => Kind::OpenBracket,
        ']' => Kind::CloseBracket,
        '{' => Kind::OpenBrace,
        '}' => Kind::CloseBrace,
        ',' => Kind::Comma,
        ';' => Kind::Semicolon,

        '"' => return string(scanner),
        '\'' => return quoted(scanner),
        '0'..='9' => return number(scanner),
        '-' | '+' if is_sign(scanner, first) => return number(scanner),
        _ => {
            if scanner.rest().starts_with("//") {
                scanner.skip_line();
            } else if first.is_whitespace() {
                scanner.starts_line |= scanner.take_while(char::is_whitespace).contains('\n');
            } else if is_name_part(first) {
                return name(scanner);
            } else if is_symbol(first) {
                operator(scanner);
            } else {
                return Err(scanner.stray_character(start, first));
            }
            return Ok(());
        }
    };
    scanner.offset += 1;
    scanner.push(kind, start);
    Ok(())
}

/// `/* */` nests. For the Clean compiler `//` hides the rest of its line even inside it, and for
/// the language report it does not: the report has its way once the compiler's leaves a comment
/// open.
fn comment(scanner: &mut Scanner, lines_hide: &mut bool) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let mut depth = 0;
    loop {
        if scanner.eat("/*") {
            depth += 1;
        } else if scanner.eat("*/") {
            depth -= 1;
        } else if *lines_hide && scanner.eat("//") {
            scanner.skip_line();
        } else if let Some(skipped) = scanner.bump() {
            scanner.starts_line |= skipped == '\n';
        } else if std::mem::take(lines_hide) {
            scanner.offset = start;
            return comment(scanner, lines_hide);
        } else {
            return Err(scanner.unclosed_comment(start, "/*", "*/"));
        }
        if depth == 0 {
            return Ok(());
        }
    }
}

fn name_kind(name: &str) -> Kind {
    match name.chars().next() {
        Some(first) if is_symbol(first) => Kind::Operator,
        Some(first) if first.is_uppercase() => Kind::Constructor,
        _ => Kind::Variable,
    }
}

fn name(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let word = scanner.take_while(is_name_part);
    let next = || scanner.rest().trim_start_matches([' ', '\t']);
    let refuse = |feature| Err(super::unsupported(feature, scanner.span_from(start)));
    let starts_definition = || {
        scanner.starts_line
            && scanner.text[..start].ends_with('\n')
            && next().starts_with(|first: char| is_name_part(first) || first == '(')
    };
    let kind = match word {
        "_" => Kind::Underscore,
        "case" => Kind::Case,
        "class" => Kind::Class,
        "if" => Kind::If,
        "import" => Kind::Import,
        "in" => Kind::In,
        "infix" => Kind::Infix,
        "infixl" => Kind::Infixl,
        "infixr" => Kind::Infixr,
        "instance" => Kind::Instance,
        "let" => Kind::Let,
        "module" if scanner.output.tokens.len() < 2 => Kind::Module,
        "of" => Kind::Of,
        "where" => Kind::Where,
        "with" => Kind::With,
        "generic" | "derive" if starts_definition() => return refuse("Generics"),
        _ if scanner.rest().starts_with("{|") => return refuse("Generics"),
        "foreign" if next().split(|next| !is_name_part(next)).next() == Some("export") => {
            return refuse("Foreign exports");
        }
        "dynamic" | "Dynamic" => return refuse("Dynamics"),
        "code" if is_code_block(scanner) => return refuse("ABC instructions"),
        _ => name_kind(word),
    };
    scanner.push_name(kind, start, word);
    Ok(())
}

/// `= code {` or `= code inline {`, as opposed to a function called `code`.
fn is_code_block(scanner: &Scanner) -> bool {
    let rest = scanner.rest().trim_start();
    scanner
        .output
        .tokens
        .last()
        .is_some_and(|last| matches!(last.kind, Kind::Equals | Kind::ColonEquals))
        && rest.strip_prefix("inline").unwrap_or(rest).trim_start().starts_with('{')
}

fn operator(scanner: &mut Scanner) {
    let (start, rest) = (scanner.offset, scanner.rest());
    let ends = |&(index, character): &(usize, char)| {
        !is_symbol(character) || rest[index..].starts_with("//") || rest[index..].starts_with("/*")
    };
    let mut operator =
        &rest[..rest.char_indices().find(ends).map_or(rest.len(), |(index, _)| index)];
    // Types are often written without spaces, as in `f::!Int->*T|+a`.
    let is_marked = |prefix: &&str| {
        operator.strip_prefix(prefix).is_some_and(|marks| marks.chars().all(is_attribute))
    };
    let after_name = scanner.text[..start].ends_with(is_name_part)
        && !rest[operator.len()..].starts_with(char::is_whitespace);
    if let Some(prefix) =
        ["::", "->", ":=="].into_iter().chain(after_name.then_some(":")).find(is_marked)
    {
        operator = prefix;
    } else if operator.starts_with(['|', '&'])
        && ["+", "-", "*", "/", "==", "<", "~", "^", "+++"].contains(&&operator[1..])
        && is_in_type(scanner)
    {
        operator = &operator[..1];
    }
    scanner.offset += operator.len();
    let kind = match operator {
        "=" => Kind::Equals,
        "=:" => Kind::EqualsColon,
        ":==" => Kind::ColonEquals,
        "=>" => Kind::DoubleArrow,
        "->" => Kind::Arrow,
        "<-" | "<|-" => Kind::LeftArrow,
        "<-:" => Kind::ArrayArrow,
        "::" => Kind::DoubleColon,
        ":" => Kind::Colon,
        ".." => Kind::DotDot,
        "." => Kind::Dot,
        "!" => Kind::Bang,
        "|" => Kind::Bar,
        "&" => Kind::Ampersand,
        "#" => Kind::Hash,
        "#!" => Kind::HashBang,
        "\\" => Kind::Backslash,
        "\\\\" => Kind::DoubleBackslash,
        _ => Kind::Operator,
    };
    scanner.push_name(kind, start, operator);
}

/// Whether the tokens just before, on this line, are those of a type.
fn is_in_type(scanner: &Scanner) -> bool {
    const SEARCH: usize = 200;
    let decides = |token: &&Token| {
        token.starts_line || matches!(token.kind, Kind::DoubleColon | Kind::Equals)
    };
    let decisive = scanner.output.tokens.iter().rev().take(SEARCH).find(decides);
    !scanner.starts_line
        && decisive.is_some_and(|token| {
            matches!(token.kind, Kind::DoubleColon | Kind::Class | Kind::Instance)
        })
}

/// A sign belongs to the number after it unless it touches what is before: `f -1`, but `n-1`.
fn is_sign(scanner: &Scanner, sign: char) -> bool {
    const OPERAND_ENDS: Kinds = Kinds::NAMES.union(Kinds::LITERALS).union(Kinds::CLOSERS);
    let is_apart = scanner.text[..scanner.offset]
        .ends_with(|last: char| last.is_whitespace() || "([{,/".contains(last));
    let is_addition =
        sign == '+' && scanner.output.tokens.last().is_some_and(|last| OPERAND_ENDS.has(last.kind));
    is_apart && !is_addition && scanner.rest()[1..].starts_with(|next: char| next.is_ascii_digit())
}

fn number(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let is_negative = scanner.eat("-");
    scanner.eat("+");
    let has_digit = scanner.rest().as_bytes().get(2).is_some_and(u8::is_ascii_hexdigit);
    let is_hexadecimal = has_digit && scanner.eat("0x");
    let digits = scanner.take_while(|digit| digit.is_digit(if is_hexadecimal { 16 } else { 10 }));
    let whole_end = scanner.offset;
    let mut part = |marks: &[&str]| {
        let has_digits = |mark: &&&str| {
            scanner
                .rest()
                .strip_prefix(**mark)
                .is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()))
        };
        if let Some(mark) = marks.iter().find(has_digits).filter(|_| !is_hexadecimal) {
            scanner.offset += mark.len();
            scanner.take_while(|digit| digit.is_ascii_digit());
        }
    };
    part(&["."]);
    part(&["E", "E-", "E+", "e", "e-", "e+"]);
    if scanner.offset > whole_end {
        let value = scanner.text[start..scanner.offset].parse().unwrap_or(f64::NAN);
        scanner.push_literal(Kind::Fractional, start, Literal::Double(value));
        return Ok(());
    }
    let radix = if is_hexadecimal {
        16
    } else if digits.starts_with('0') {
        8
    } else {
        10
    };
    let add = |value: i64, digit: char| {
        Some(value.wrapping_mul(radix.into()).wrapping_add(digit.to_digit(radix)?.into()))
    };
    let value = digits.chars().try_fold(0, add).ok_or_else(|| {
        Diagnostic::error("Not an octal number").label(
            scanner.span_from(start),
            "a number that starts with 0 has only the digits 0 to 7",
        )
    })?;
    scanner.push_literal(
        Kind::Integer,
        start,
        Literal::Int(if is_negative { value.wrapping_neg() } else { value }),
    );
    Ok(())
}

fn string(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let contents = characters(scanner, '"')?.ok_or_else(|| scanner.unclosed_string(start))?;
    scanner.push_literal(Kind::String, start, Literal::String(contents));
    Ok(())
}

/// `'a'`, the `'abc'` of a list, or the qualified name `'M'.name`.
fn quoted(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    let start = scanner.offset;
    let contents = characters(scanner, '\'')?.ok_or_else(|| {
        Diagnostic::error("Unclosed character")
            .label(scanner.span(start, 1), "this quote has no partner on its line")
            .hint("A name cannot have a ' in it: use ` instead.")
    })?;
    let module = &scanner.text[start + 1..scanner.offset - 1];
    let is_qualifier = module.starts_with(char::is_alphabetic)
        && !scanner.rest().starts_with("..")
        && scanner.eat(".");
    if is_qualifier {
        let is_part = if scanner.rest().starts_with(is_symbol) { is_symbol } else { is_name_part };
        let (name, qualifier) = (scanner.take_while(is_part), scanner.interner.intern(module));
        scanner.push_name(name_kind(name), start, name).qualifier = qualifier;
    } else if let [code] = contents[..] {
        scanner.push_literal(Kind::Char, start, Literal::Char(code));
    } else {
        scanner.push_literal(Kind::Chars, start, Literal::String(contents));
    }
    Ok(())
}

/// What stands between two `quote`s; `None` if the line ends first.
fn characters(scanner: &mut Scanner, quote: char) -> Result<Option<Vec<u32>>, Diagnostic> {
    scanner.offset += 1;
    let mut contents = Vec::new();
    loop {
        let start = scanner.offset;
        match scanner.peek().filter(|&next| next != '\n').and_then(|_| scanner.bump()) {
            None => return Ok(None),
            Some('\\') => {
                contents.push(escape(scanner).ok_or_else(|| scanner.unknown_escape(start))?)
            }
            Some(next) if next == quote => return Ok(Some(contents)),
            Some(next) => contents.push(next.into()),
        }
    }
}

fn escape(scanner: &mut Scanner) -> Option<u32> {
    let (prefix, radix, longest) = match scanner.peek()? {
        'x' | 'X' => (1, 16, 2),
        'd' | 'D' => (1, 10, 3),
        '0'..='7' => (0, 8, 3),
        _ => return simple_escape(scanner.bump()?),
    };
    let rest = &scanner.rest()[prefix..];
    let length = rest.chars().take(longest).take_while(|digit| digit.is_digit(radix)).count();
    scanner.offset += prefix + length;
    u32::from_str_radix(&rest[..length], radix).ok().filter(|&code| code < 256)
}
