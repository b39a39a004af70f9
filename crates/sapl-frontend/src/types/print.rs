//! Types as the user would write them.

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_syntax::Interner;
use sapl_syntax::ast::Language;

use super::{Node, Ty, TypeId, Types};
use crate::environment::Environment;

/// The most nodes of one type that are shown.
const SHOWN: u32 = 400;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
    Top,
    BeforeArrow,
    Operand,
    Argument,
}

/// Gives each variable one name of its own in all the types that it shows.
pub(crate) struct Printer<'a> {
    types: &'a Types,
    environment: &'a Environment,
    interner: &'a Interner,
    language: Language,
    names: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    /// Types whose names are shown with their modules.
    qualified: Vec<TypeId>,
    remaining: u32,
}

pub(crate) fn is_operator(name: &str) -> bool {
    name.chars().next().is_some_and(|first| !first.is_alphabetic() && !"_([".contains(first))
}

/// A name as it stands alone: an operator is in parentheses.
pub(crate) fn prefix_form(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}

fn parenthesised(needed: bool, text: String) -> String {
    if needed { format!("({text})") } else { text }
}

impl<'a> Printer<'a> {
    pub fn new(
        types: &'a Types,
        environment: &'a Environment,
        interner: &'a Interner,
        language: Language,
    ) -> Printer<'a> {
        let (names, taken, qualified) = Default::default();
        Printer { types, environment, interner, language, names, taken, qualified, remaining: 0 }
    }

    /// Lets the rigid variables of `ty` keep their names, whatever is shown first.
    pub fn reserve(&mut self, ty: Ty) {
        let types = self.types;
        types.for_each_variable(ty, &mut |variable| {
            if variable.is_rigid() {
                self.variable(variable);
            }
        });
    }

    /// Shows two types of one name with their modules.
    pub fn distinguish(&mut self, left: Ty, right: Ty) {
        let heads = self.types.head_constructor(left).zip(self.types.head_constructor(right));
        let name = |id| self.environment.type_info(id).name;
        if let Some((a, b)) = heads.filter(|&(a, b)| a != b && name(a) == name(b)) {
            self.qualified.extend([a, b]);
        }
    }

    /// `ty` without its outermost `forall`.
    pub fn show(&mut self, mut ty: Ty) -> String {
        while let Node::Forall(_, body) = self.types.node(self.types.solved(ty)) {
            ty = body;
        }
        self.show_whole(ty)
    }

    pub fn show_whole(&mut self, ty: Ty) -> String {
        self.remaining = SHOWN;
        self.write(ty, Position::Top)
    }

    /// `ty` in backquotes, with every `forall`.
    pub fn quote(&mut self, ty: Ty) -> String {
        format!("`{}`", self.show_whole(ty))
    }

    /// `ty` as the argument of a type constructor.
    pub fn show_argument(&mut self, ty: Ty) -> String {
        self.remaining = SHOWN;
        self.write(ty, Position::Argument)
    }

    /// `context =>` and a space, or nothing.
    pub fn show_context(&mut self, context: &[Ty]) -> String {
        self.remaining = SHOWN;
        self.context(context)
    }

    fn variable(&mut self, variable: Ty) -> String {
        if let Some(name) = self.names.get(&variable) {
            return name.clone();
        }
        let written = &self.interner[self.types.variable_name(variable)];
        let candidate = |number| alternative_name(written, variable.is_unknown(), number);
        let free = (0..).map(candidate).find(|name| !self.taken.contains(name));
        let name = free.unwrap_or_default();
        self.taken.insert(name.clone());
        self.names.insert(variable, name.clone());
        name
    }

    fn context(&mut self, context: &[Ty]) -> String {
        match context.len() {
            0 => String::new(),
            count => format!("{} => ", parenthesised(count > 1, self.list(context, ", "))),
        }
    }

    fn list(&mut self, types: &[Ty], separator: &str) -> String {
        types.iter().map(|&ty| self.write(ty, Position::Top)).collect::<Vec<_>>().join(separator)
    }

    fn write(&mut self, ty: Ty, position: Position) -> String {
        let Some(remaining) = self.remaining.checked_sub(1) else { return "...".into() };
        self.remaining = remaining;
        let types = self.types;
        let (mut head, mut arguments) = (types.solved(ty), Vec::new());
        loop {
            head = types.solved(match types.node(head) {
                Node::Alias(synonym, _) => synonym,
                Node::Apply(function, argument) => {
                    arguments.push(argument);
                    function
                }
                _ => break,
            });
        }
        arguments.reverse();
        match types.node(head) {
            Node::Constructor(constructor) => self.constructor(constructor, &arguments, position),
            Node::Forall(..) | Node::Qualified(..) => {
                parenthesised(position > Position::Top, self.polymorphic(head))
            }
            _ => {
                let name = self.variable(head);
                self.application(name, &arguments, position)
            }
        }
    }

    fn polymorphic(&mut self, mut ty: Ty) -> String {
        let types = self.types;
        let (mut variables, mut context) = (Vec::new(), Vec::new());
        while let Node::Forall(variable, body) = types.node(ty) {
            variables.push(self.variable(variable));
            ty = types.solved(body);
        }
        // A method's class and its own context are shown as one.
        loop {
            ty = types.solved(match types.node(ty) {
                Node::Qualified(constraint, body) => {
                    context.push(constraint);
                    body
                }
                Node::Forall(_, body) if variables.is_empty() => body,
                _ => break,
            });
        }
        let text = match self.language {
            Language::Clean if !context.is_empty() => {
                format!("{} | {}", self.write(ty, Position::Top), self.list(&context, " & "))
            }
            _ => self.context(&context) + &self.write(ty, Position::Top),
        };
        match self.language {
            _ if variables.is_empty() => text,
            Language::Haskell => format!("forall {}. {text}", variables.join(" ")),
            Language::Clean => format!("A.{}: {text}", variables.join(" ")),
        }
    }

    fn constructor(&mut self, constructor: TypeId, arguments: &[Ty], position: Position) -> String {
        if self.language == Language::Clean
            && let Some(text) = self.clean_constructor(constructor, arguments, position)
        {
            return text;
        }
        match (constructor, arguments) {
            (TypeId::FUNCTION, &[from, to]) => {
                let from = self.write(from, Position::BeforeArrow);
                let text = format!("{from} -> {}", self.write(to, Position::Top));
                return parenthesised(position > Position::Top, text);
            }
            (TypeId::LIST, &[element]) => {
                return format!("[{}]", self.write(element, Position::Top));
            }
            _ if constructor.tuple_width() == Some(arguments.len()) => {
                return format!("({})", self.list(arguments, ", "));
            }

            _ => {}
        }
        let info = self.environment.type_info(constructor);
        let name = &self.interner[info.name];
        if self.qualified.contains(&constructor) {
            let name = format!(
                "{}.{name}",
                &self.interner[self.environment.home_of(constructor, self.interner)]
            );
            return self.application(name, arguments, position);
        }
        match *arguments {
            _ if self.language == Language::Clean => {
                self.application(name.to_owned(), arguments, position)
            }
            [left, right] if is_operator(name) => {
                let [left, right] = [left, right].map(|side| self.write(side, Position::Operand));
                parenthesised(position >= Position::Operand, format!("{left} {name} {right}"))
            }
            _ => self.application(prefix_form(name), arguments, position),
        }
    }

    /// The types that Clean writes otherwise than Haskell.
    fn clean_constructor(
        &mut self,
        constructor: TypeId,
        arguments: &[Ty],
        position: Position,
    ) -> Option<String> {
        let (types, environment, interner) = (self.types, self.environment, self.interner);
        let name = |id| &interner[environment.type_info(id).name];
        Some(match (constructor, name(constructor), arguments) {
            (TypeId::FUNCTION, _, &[from, mut to]) => {
                let mut text = self.write(from, Position::Argument);
                while let (Some(TypeId::FUNCTION), &[from, rest], 1..) =
                    (types.head_constructor(to), &types.spine(to).1[..], self.remaining)
                {
                    text = format!("{text} {}", self.write(from, Position::Argument));
                    to = rest;
                }
                parenthesised(
                    position > Position::Top,
                    format!("{text} -> {}", self.write(to, Position::Top)),
                )
            }
            (TypeId::DOUBLE, ..) => "Real".into(),
            (_, "CleanString", []) => "String".into(),
            (_, "CleanLazy", _) => "{}".into(),
            (_, "CleanStrict", _) => "{!}".into(),
            (_, "CleanUnboxed", _) => "{#}".into(),
            (_, "CleanArray", [kind, element @ ..]) => {
                let mark = match types.head_constructor(*kind).map(name) {
                    Some("CleanUnboxed") => "#",
                    Some("CleanStrict") => "!",
                    _ => "",
                };
                format!("{{{mark}{}}}", self.list(element, " "))
            }
            (_, "CleanArrayKind", &[kind]) => {
                format!("Array {} e", self.write(kind, Position::Argument))
            }
            _ => return None,
        })
    }

    fn application(&mut self, mut text: String, arguments: &[Ty], position: Position) -> String {
        for &argument in arguments {
            text.push(' ');
            text += &self.write(argument, Position::Argument);
        }
        parenthesised(position == Position::Argument && !arguments.is_empty(), text)
    }
}

/// The names to try in turn for a variable. One that the user did not write may change its letter.
pub(crate) fn alternative_name(name: &str, is_inferred: bool, number: usize) -> String {
    match name {
        "" => letter_name(number),
        _ if number == 0 => name.to_owned(),
        "a" | "b" | "c" | "d" if is_inferred => letter_name(number - 1),
        _ => format!("{name}{number}"),
    }
}

/// `a` to `z`, then `a1` and so on.
pub(crate) fn letter_name(number: usize) -> String {
    let letter = char::from(b'a' + (number % 26) as u8);
    if number < 26 { letter.to_string() } else { format!("{letter}{}", number / 26) }
}
