//! The types of generated programs.

use std::fmt;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// `Int`, `Bool` and the other types of the libraries that have no parameter.
    Basic(&'static str),
    /// A type that the program declares.
    Data(String),
    List(Box<Type>),
    Maybe(Box<Type>),
    Pair(Box<Type>, Box<Type>),
    Function(Box<Type>, Box<Type>),
    /// `n` and `m` are integral, and any other is a type that is not a function.
    Variable(char),
}

pub const INT: Type = Type::Basic("Int");
pub const INTEGER: Type = Type::Basic("Integer");
pub const BOOL: Type = Type::Basic("Bool");
pub const CHAR: Type = Type::Basic("Char");
pub const INTEGRAL: [&str; 4] = ["Int", "Integer", "Word8", "Int32"];
const OTHERS: [&str; 3] = ["Bool", "Char", "Double"];

/// What each variable of a polymorphic type stands for.
pub type Instantiation = Vec<(char, Type)>;

impl Type {
    pub fn list(self) -> Type {
        Type::List(Box::new(self))
    }

    pub fn maybe(self) -> Type {
        Type::Maybe(Box::new(self))
    }

    pub fn pair(self, second: Type) -> Type {
        Type::Pair(Box::new(self), Box::new(second))
    }

    pub fn to(self, result: Type) -> Type {
        Type::Function(Box::new(self), Box::new(result))
    }

    pub fn function(parameters: &[Type], result: &Type) -> Type {
        parameters.iter().cloned().rfold(result.clone(), |result, parameter| parameter.to(result))
    }

    pub fn is_function(&self) -> bool {
        matches!(self, Type::Function(..))
    }

    pub fn is_integral(&self) -> bool {
        matches!(self, Type::Variable('n' | 'm'))
            || matches!(self, Type::Basic(name) if INTEGRAL.contains(name))
    }

    pub fn has_variables(&self) -> bool {
        self.substitute(&mut |_| INT) != *self
    }

    /// Every way to apply a function of this type: the parameters given, and what is left.
    pub fn applications(&self) -> Vec<(Vec<Type>, &Type)> {
        let mut applications = vec![(Vec::new(), self)];
        while let Some((parameters, Type::Function(parameter, result))) = applications.last() {
            applications.push(([parameters.clone(), vec![(**parameter).clone()]].concat(), result));
        }
        applications
    }

    /// Extends `known` so that this type becomes `wanted`, if it can.
    pub fn fits(&self, wanted: &Type, known: &mut Instantiation) -> bool {
        match (self, wanted) {
            (Type::Variable(name), _) => match known.iter().find(|(other, _)| other == name) {
                Some((_, earlier)) => earlier == wanted,
                None => {
                    known.push((*name, wanted.clone()));
                    if self.is_integral() { wanted.is_integral() } else { !wanted.is_function() }
                }
            },
            (Type::List(a), Type::List(b)) | (Type::Maybe(a), Type::Maybe(b)) => a.fits(b, known),
            (Type::Pair(a, b), Type::Pair(c, d)) | (Type::Function(a, b), Type::Function(c, d)) => {
                a.fits(c, known) && b.fits(d, known)
            }
            _ => self == wanted,
        }
    }

    pub fn substitute(&self, variable: &mut impl FnMut(char) -> Type) -> Type {
        match self {
            Type::Variable(name) => variable(*name),
            Type::List(element) => element.substitute(variable).list(),
            Type::Maybe(element) => element.substitute(variable).maybe(),
            Type::Pair(first, second) => {
                first.substitute(variable).pair(second.substitute(variable))
            }
            Type::Function(parameter, result) => {
                parameter.substitute(variable).to(result.substitute(variable))
            }
            Type::Basic(_) | Type::Data(_) => self.clone(),
        }
    }

    /// Reads a type as `library.txt` writes it.
    pub fn parse(text: &str) -> Type {
        let spaced = "()[],"
            .chars()
            .fold(text.to_string(), |text, mark| text.replace(mark, &format!(" {mark} ")));
        read_function(&mut spaced.split_whitespace().rev().collect())
    }
}

/// `words` is a stack: the next one is last.
fn read_function(words: &mut Vec<&str>) -> Type {
    let operand = read_operand(words);
    if words.pop_if(|word| *word == "->").is_some() {
        operand.to(read_function(words))
    } else {
        operand
    }
}

fn read_operand(words: &mut Vec<&str>) -> Type {
    match words.pop().expect("a type is complete") {
        "Maybe" => read_operand(words).maybe(),
        open @ ("(" | "[") => {
            let mut inner = read_function(words);
            if words.pop() == Some(",") {
                inner = inner.pair(read_function(words));
                words.pop();
            }
            if open == "[" { inner.list() } else { inner }
        }
        word => match INTEGRAL.iter().chain(&OTHERS).find(|name| **name == word) {
            Some(name) => Type::Basic(name),
            None => Type::Variable(word.parse().expect("a variable is one letter")),
        },
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Basic(name) => write!(out, "{name}"),
            Type::Data(name) => write!(out, "{name}"),
            Type::Variable(name) => write!(out, "{name}"),
            Type::List(element) => write!(out, "[{element}]"),
            Type::Maybe(element) => write!(out, "(Maybe {element})"),
            Type::Pair(first, second) => write!(out, "({first}, {second})"),
            Type::Function(parameter, result) => write!(out, "({parameter} -> {result})"),
        }
    }
}
