//! Patterns and values in the source's notation, for messages and pictures.

use sapl_ir::Literal;
use sapl_syntax::Interner;

use crate::code::Code;
use crate::core::{Expr, Global, Pattern, Variable};

#[derive(Clone, Copy)]
pub(crate) struct Notation<'a> {
    pub code: &'a Code,
    pub interner: &'a Interner,
    pub holes: &'a [Expr],
    pub is_clean: bool,
}

/// A pattern as text.
#[derive(Clone)]
pub(crate) struct Written {
    pub text: String,
    form: Form,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Atom,
    /// `[a, b]`, which stays one when an element is put before it.
    List,
    Application,
    Cons,
    Infix,
}

impl Written {
    pub fn atom(text: impl Into<String>) -> Written {
        Written { text: text.into(), form: Form::Atom }
    }

    /// The text as an argument of a function or constructor.
    pub fn argument(&self) -> String {
        self.bare_if(matches!(self.form, Form::Atom | Form::List))
    }

    fn operand(&self) -> String {
        self.bare_if(!matches!(self.form, Form::Cons | Form::Infix))
    }

    fn bare_if(&self, bare: bool) -> String {
        if bare { self.text.clone() } else { format!("({})", self.text) }
    }

    pub fn literal(literal: &Literal) -> Written {
        let escaped = |code: u32, quote: char| match char::from_u32(code) {
            Some('\n') => "\\n".to_string(),
            Some('\t') => "\\t".to_string(),
            Some(special) if special == quote || special == '\\' => format!("\\{special}"),
            Some(plain) if !plain.is_control() => plain.to_string(),
            _ => format!("\\{code}"),
        };
        let text = match literal {
            Literal::Int(value) => value.to_string(),
            Literal::Integer(value) => value.to_string(),
            Literal::Double(bits) => format!("{:?}", f64::from_bits(*bits)),
            Literal::Char(code) => format!("'{}'", escaped(*code, '\'')),
            Literal::Text(text) => {
                format!("\"{}\"", text.iter().map(|&code| escaped(code, '"')).collect::<String>())
            }
        };
        Written { form: if text.starts_with('-') { Form::Infix } else { Form::Atom }, text }
    }
}

impl Notation<'_> {
    /// `constructor` applied to all its fields, those that hold dictionaries included.
    pub fn constructor(self, constructor: Global, fields: &[Written]) -> Written {
        let written = |text, form| Written { text, form };
        match (constructor, fields) {
            (Global::NIL, _) => written("[]".into(), Form::List),
            (Global::CONS, [head, tail]) => match (tail.form, &tail.text[1..]) {
                (Form::List, "]") => written(format!("[{}]", head.text), Form::List),
                (Form::List, rest) => written(format!("[{}, {rest}", head.text), Form::List),
                _ if self.is_clean => {
                    written(format!("[{} : {}]", head.text, tail.text), Form::List)
                }
                _ => written(
                    format!("{} : {}", head.operand(), tail.bare_if(tail.form != Form::Infix)),
                    Form::Cons,
                ),
            },
            _ if constructor.is_tuple() => {
                let components: Vec<_> = fields.iter().map(|field| &*field.text).collect();
                Written::atom(format!("({})", components.join(", ")))
            }
            _ => {
                let name = self.code.name(constructor);
                // The constructor of a Clean record `R` is called `{R}`.
                if let Some(record) = name.strip_suffix('}') {
                    let fields: Vec<_> = fields.iter().map(|field| &*field.text).collect();
                    return Written::atom(format!("{record} | {}}}", fields.join(", ")));
                }
                let name = match (name.starts_with(':'), fields) {
                    (true, [left, right]) => {
                        return written(
                            format!("{} {name} {}", left.operand(), right.operand()),
                            Form::Infix,
                        );
                    }
                    (true, _) => format!("({name})"),
                    (false, _) => name,
                };
                let apply = |function: Written, field: &Written| {
                    written(format!("{} {}", function.text, field.argument()), Form::Application)
                };
                fields.iter().fold(Written::atom(name), apply)
            }
        }
    }

    pub fn pattern(self, pattern: &Pattern) -> Written {
        let all = |patterns: &[Pattern]| -> Vec<_> {
            patterns.iter().map(|part| self.pattern(part)).collect()
        };
        let marked =
            |mark: &str, inner| Written::atom(format!("{mark}{}", self.pattern(inner).argument()));
        match pattern {
            Pattern::Wildcard => Written::atom("_"),
            Pattern::Variable(variable) => Written::atom(self.variable(*variable)),
            Pattern::As(variable, inner) => {
                let mark = if self.is_clean { "=:" } else { "@" };
                marked(&format!("{}{mark}", self.variable(*variable)), inner)
            }
            Pattern::Constructor(constructor, fields) => {
                self.constructor(*constructor, &all(fields))
            }
            Pattern::Record(constructor, _) => Written {
                text: format!("{} {{..}}", self.code.name(*constructor)),
                form: Form::Application,
            },
            Pattern::Tuple(parts) => self.constructor(Global::tuple(parts.len()), &all(parts)),
            Pattern::List(elements) => {
                let elements: Vec<_> =
                    all(elements).into_iter().map(|element| element.text).collect();
                Written::atom(format!("[{}]", elements.join(", ")))
            }
            Pattern::Literal(literal) => Written::literal(literal),
            Pattern::Equals { value, .. } => self.overloaded_literal(value),
            Pattern::View(_, inner) => {
                Written::atom(format!("(.. -> {})", self.pattern(inner).text))
            }
            Pattern::Bang(inner) => marked("!", inner),
            Pattern::Lazy(inner, _) => marked("~", inner),
        }
    }

    /// An overloaded literal is a conversion whose last argument is the literal as written.
    pub fn overloaded_literal(self, value: &Expr) -> Written {
        match value.resolved(self.holes) {
            Expr::Literal(literal) => Written::literal(literal),
            Expr::Apply(function, arguments) => {
                self.overloaded_literal(arguments.last().unwrap_or(function))
            }
            _ => Written::atom("_"),
        }
    }

    pub fn variable(self, variable: Variable) -> String {
        match variable {
            Variable::Local(local) => self.interner[local.name].to_string(),
            Variable::Global(global) => self.code.name(global),
        }
    }
}
