//! Derived `Show` and `Read`.

use sapl_syntax::ast::{Clause, Declaration, Expr, ExprKind, Shape};

use super::builder::GROUP;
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
    // Each field with the text before it and its precedence, and then the text after the last.
    let (mut fields, mut text) = (Vec::new(), String::new());
    let mut values = b.fields(constructor, "a").into_iter();
    for piece in layout(b, constructor) {
        match piece {
            Piece::Token(token) => text += &token,
            Piece::Space => text.push(' '),
            Piece::Field(precedence) => {
                let value = values.next().expect("each field is written once");
                fields.push((std::mem::take(&mut text), b.int(precedence), value));
            }
        }
    }
    let prepend = |text: &str, rest: Expr| match text {
        "" => rest,
        _ => b.call("showString", [b.string(text), rest]),
    };
    let end = prepend(&text, b.var("rest"));
    // Each suspension in a nest of calls holds all the later fields, so many go in a list instead.
    let body = if fields.len() > GROUP {
        let field = |(text, precedence, value): (String, _, _)| {
            b.call("showAfter", [b.string(&text), precedence, value])
        };
        b.call("showEach", [b.expr(ExprKind::List(fields.into_iter().map(field).collect())), end])
    } else {
        fields.into_iter().rfold(end, |rest, (text, precedence, value)| {
            prepend(&text, b.call("showsPrec", [precedence, value, rest]))
        })
    };
    let mut body = b.lambda(vec![b.bind("rest")], body);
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
    let read = |function: Expr, pieces: &[Piece], field: &str| {
        pieces.iter().fold(b.call("readStart", [function]), |before, piece| match piece {
            Piece::Token(token) => b.call("thenToken", [before, b.string(token)]),
            Piece::Space => before,
            Piece::Field(_) => b.call(field, [before]),
        })
    };
    let pieces = layout(b, constructor);
    let parser = if constructor.fields.len() > GROUP {
        let (count, mut fields) = (constructor.fields.len(), 0);
        let ends_group = |piece: &Piece| {
            let is_field = matches!(piece, Piece::Field(_));
            fields += usize::from(is_field);
            is_field && fields % GROUP == 0 && fields < count
        };
        let group = |pieces: &[Piece]| {
            let size = pieces.iter().filter(|piece| matches!(piece, Piece::Field(_))).count();
            let field = if is_record { "thenFieldOfMany" } else { "thenArgumentOfMany" };
            read(b.group_constructor(size), pieces, field)
        };
        let groups = pieces.split_inclusive(ends_group).map(group).collect();
        let value = b.construct(constructor, b.fields(constructor, "a"));
        b.lifted(b.grouped(&b.binders(constructor, "a")), value, groups)
    } else {
        let field = if is_record { "thenField" } else { "thenArgument" };
        read(b.construct(constructor, []), &pieces, field)
    };
    if constructor.is_nullary() {
        return parser;
    }
    // Braces bind tighter than application, so a record can be read where `show` adds parentheses.
    b.call("readConstructor", [b.int(precedence(constructor) + usize::from(is_record)), parser])
}
