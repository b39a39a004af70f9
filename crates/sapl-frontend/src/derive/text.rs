//! Derived `Show` and `Read`.

use sapl_syntax::ast::{Clause, Declaration, Expr, ExprKind, Shape};

use super::{Builder, Constructor, DataType};

const APPLICATION: usize = 10;

/// A part of the way that a value is written.
enum Piece {
    Token(String),
    Space,
    /// The next field, in a context of this precedence.
    Field(usize),
}

/// How a constructor and its fields are written, which `Show` and `Read` agree on.
fn layout(b: &Builder, constructor: &Constructor) -> Vec<Piece> {
    let token = |text: &str| Piece::Token(text.into());
    let is_word =
        |name: &str| name.starts_with(|first: char| first.is_alphabetic() || first == '_');
    let prefix = |name: &str| match is_word(name) {
        true => vec![token(name)],
        false => vec![token("("), token(name), token(")")],
    };
    let name = b.text(constructor.name.symbol);
    let mut pieces = prefix(&name);
    match constructor.shape {
        _ if constructor.is_nullary() => {}
        Shape::Prefix => {
            let argument = |_| [Piece::Space, Piece::Field(APPLICATION + 1)];
            pieces.extend(constructor.fields.iter().flat_map(argument));
        }
        Shape::Infix => {
            let operand = || Piece::Field(precedence(constructor) + 1);
            pieces = vec![operand(), Piece::Space];
            match is_word(&name) {
                true => pieces.extend([token("`"), token(&name), token("`")]),
                false => pieces.push(token(&name)),
            }
            pieces.extend([Piece::Space, operand()]);
        }
        Shape::Record => {
            for (index, label) in
                constructor.fields.iter().filter_map(|field| field.label).enumerate()
            {
                pieces.extend(if index == 0 {
                    [Piece::Space, token("{")]
                } else {
                    [token(","), Piece::Space]
                });
                pieces.extend(prefix(&b.text(label)));
                pieces.extend([Piece::Space, token("="), Piece::Space, Piece::Field(0)]);
            }
            pieces.push(token("}"));
        }
    }
    pieces
}

fn precedence(constructor: &Constructor) -> usize {
    match constructor.shape {
        Shape::Infix => constructor.fixity.precedence.into(),
        Shape::Prefix | Shape::Record => APPLICATION,
    }
}

pub fn show(b: &Builder, data: &DataType) -> Vec<Declaration> {
    if data.constructors.is_empty() {
        return vec![b.equation("showsPrec", &["d", "a"], b.case(b.var("a"), vec![]))];
    }
    if data.is_enumeration() {
        let name = |constructor| {
            let tokens = layout(b, constructor).into_iter();
            let text: String = tokens
                .filter_map(|piece| if let Piece::Token(text) = piece { Some(text) } else { None })
                .collect();
            b.clause([b.destruct(constructor, "a")], b.string(&text))
        };
        let name = b.case(b.var("a"), data.constructors.iter().map(name).collect());
        return vec![b.equation("showsPrec", &["d", "a"], b.call("showString", [name]))];
    }
    let clauses = data.constructors.iter().map(|constructor| show_constructor(b, constructor));
    vec![b.method("showsPrec", clauses.collect())]
}

fn show_constructor(b: &Builder, constructor: &Constructor) -> Clause {
    let prepend = |text: &str, rest: Expr| match text {
        "" => rest,
        _ => b.call("showString", [b.string(text), rest]),
    };
    let mut fields = b.fields(constructor, "a");
    let (mut text, mut body) = (String::new(), b.var("rest"));
    for piece in layout(b, constructor).into_iter().rev() {
        match piece {
            Piece::Token(token) => text.insert_str(0, &token),
            Piece::Space => text.insert(0, ' '),
            Piece::Field(precedence) => {
                let rest = prepend(&std::mem::take(&mut text), body);
                body = b.call(
                    "showsPrec",
                    [b.int(precedence)].into_iter().chain(fields.pop()).chain([rest]),
                );
            }
        }
    }
    let mut body = b.lambda(vec![b.bind("rest")], prepend(&text, body));
    if !constructor.is_nullary() {
        body = b.call(
            "showParen",
            [b.call("ltInt", [b.int(precedence(constructor)), b.var("d")]), body],
        );
    }
    b.clause([b.bind("d"), b.destruct(constructor, "a")], body)
}

pub fn read(b: &Builder, data: &DataType) -> Vec<Declaration> {
    let parsers = data.constructors.iter().map(|constructor| read_constructor(b, constructor));
    let parser = b.call("readConstructors", [b.expr(ExprKind::List(parsers.collect()))]);
    vec![b.equation("readPrec", &[], parser)]
}

fn read_constructor(b: &Builder, constructor: &Constructor) -> Expr {
    let is_record = constructor.shape == Shape::Record;
    let start = b.call("readStart", [b.construct(constructor, [])]);
    let parser = layout(b, constructor).into_iter().fold(start, |before, piece| match piece {
        Piece::Token(token) => b.call("thenToken", [before, b.string(&token)]),
        Piece::Space => before,
        Piece::Field(_) => b.call(if is_record { "thenField" } else { "thenArgument" }, [before]),
    });
    if constructor.is_nullary() {
        return parser;
    }
    // Braces bind tighter than application, so a record can be read where `show` adds parentheses.
    b.call("readConstructor", [b.int(precedence(constructor) + usize::from(is_record)), parser])
}
