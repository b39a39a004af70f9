//! Haskell's types, as GHCi prints them when no name is in scope.

use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    /// Qualified by the module that defines it, or one of `->`, `[]`, `()`, `(,)` and so on.
    Name(String),
    Variable(String),
    Apply(Box<Type>, Box<Type>),
}

pub type Substitution = BTreeMap<String, Type>;

/// A type, or the head of an instance, under its constraints.
#[derive(Clone, Debug)]
pub struct Scheme {
    pub context: Vec<Type>,
    pub body: Type,
}

impl Type {
    pub fn named(name: &str, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(Type::Name(name.into()), Type::apply)
    }

    pub fn tuple(parts: Vec<Type>) -> Type {
        Type::named(&format!("({})", ",".repeat(parts.len().saturating_sub(1))), parts)
    }

    pub fn apply(self, argument: Type) -> Type {
        Type::Apply(self.into(), argument.into())
    }

    /// The name or variable that is applied, and its arguments.
    pub fn spine(&self) -> (&str, Vec<&Type>) {
        match self {
            Type::Name(name) | Type::Variable(name) => (name, Vec::new()),
            Type::Apply(function, argument) => {
                let (head, mut arguments) = function.spine();
                arguments.push(argument);
                (head, arguments)
            }
        }
    }

    /// The parameters of a function, and its result.
    pub fn arrows(&self) -> (Vec<&Type>, &Type) {
        let ("->", sides) = self.spine() else { return (Vec::new(), self) };
        let [parameter, rest] = sides[..] else { return (Vec::new(), self) };
        let (mut parameters, result) = rest.arrows();
        parameters.insert(0, parameter);
        (parameters, result)
    }

    pub fn is_ground(&self) -> bool {
        match self {
            Type::Name(_) => true,
            Type::Variable(_) => false,
            Type::Apply(function, argument) => function.is_ground() && argument.is_ground(),
        }
    }

    pub fn mentions(&self, variable: &str) -> bool {
        let (head, arguments) = self.spine();
        head == variable || arguments.iter().any(|argument| argument.mentions(variable))
    }

    pub fn substitute(&self, substitution: &Substitution) -> Type {
        match self {
            Type::Variable(name) => substitution.get(name).unwrap_or(self).clone(),
            Type::Name(_) => self.clone(),
            Type::Apply(function, argument) => {
                function.substitute(substitution).apply(argument.substitute(substitution))
            }
        }
    }

    /// Extends the substitution so that it turns this type into the target, if it can.
    pub fn matches(&self, target: &Type, substitution: &mut Substitution) -> bool {
        match (self, target) {
            (Type::Variable(name), _) => {
                substitution.entry(name.clone()).or_insert_with(|| target.clone()) == target
            }
            (Type::Apply(function, argument), Type::Apply(other, other_argument)) => {
                function.matches(other, substitution)
                    && argument.matches(other_argument, substitution)
            }
            _ => self == target,
        }
    }

    /// As source text, given how to spell a name. `nested` asks for any parentheses it needs.
    pub fn source(&self, nested: bool, spell: &impl Fn(&str) -> String) -> String {
        let (head, arguments) = self.spine();
        let each = |nested| arguments.iter().map(move |part| part.source(nested, spell));
        let text = match (head, &arguments[..]) {
            ("[]", [element]) => return format!("[{}]", element.source(false, spell)),
            _ if head.starts_with("(,") && arguments.len() == head.len() - 1 => {
                return format!("({})", each(false).collect::<Vec<_>>().join(", "));
            }
            ("->", [parameter, result]) => {
                let is_function = !parameter.arrows().0.is_empty();
                let parameter = parameter.source(is_function, spell);
                format!("{parameter} -> {}", result.source(false, spell))
            }
            _ => {
                let head = if head == "->" { "(->)".into() } else { spell(head) };
                [head].into_iter().chain(each(true)).collect::<Vec<_>>().join(" ")
            }
        };
        if nested && !arguments.is_empty() { format!("({text})") } else { text }
    }
}

/// Takes off the `base-4.15.1.0:` before a name from a hidden module.
pub fn without_package(name: &str) -> &str {
    match name.split_once(':') {
        Some((package, rest)) if package.starts_with(char::is_lowercase) => rest,
        _ => name,
    }
}

/// Gives `None` for a type of higher rank.
pub fn parse_scheme(text: &str) -> Option<Scheme> {
    let text = if text.starts_with("forall ") { text.split_once(". ")?.1 } else { text };
    if text.contains("forall ") {
        return None;
    }
    let (context, body) = text.split_once(" => ").unwrap_or(("()", text));
    let context = parse(context)?;
    let context = match context.spine() {
        (head, parts) if head.starts_with('(') => parts.into_iter().cloned().collect(),
        _ => vec![context.clone()],
    };
    Some(Scheme { context, body: parse(body)? })
}

pub fn parse(text: &str) -> Option<Type> {
    let spaced = ['(', ')', '[', ']', ',']
        .iter()
        .fold(text.to_string(), |text, mark| text.replace(*mark, &format!(" {mark} ")));
    let mut tokens: Vec<_> = spaced.split_whitespace().map(without_package).rev().collect();
    function(&mut tokens).filter(|_| tokens.is_empty())
}

fn eat(tokens: &mut Vec<&str>, wanted: &str) -> bool {
    tokens.pop_if(|token| *token == wanted).is_some()
}

fn function(tokens: &mut Vec<&str>) -> Option<Type> {
    let mut applied = atom(tokens)?;
    while tokens.last().is_some_and(|token| !["->", "::", ",", ")", "]"].contains(token)) {
        applied = applied.apply(atom(tokens)?);
    }
    if eat(tokens, "->") {
        applied = Type::named("->", [applied, function(tokens)?]);
    }
    if eat(tokens, "::") {
        function(tokens)?;
    }
    Some(applied)
}

fn atom(tokens: &mut Vec<&str>) -> Option<Type> {
    match tokens.pop()? {
        "[" if eat(tokens, "]") => Some(Type::named("[]", [])),
        "[" => Some(Type::named("[]", [function(tokens)?])).filter(|_| eat(tokens, "]")),
        "(" if eat(tokens, "->") => Some(Type::named("->", [])).filter(|_| eat(tokens, ")")),
        "(" if matches!(tokens.last(), Some(&("," | ")"))) => {
            let mut name = String::from("(");
            while !name.ends_with(')') {
                name += tokens.pop()?;
            }
            Some(Type::Name(name))
        }
        "(" => {
            let mut parts = vec![function(tokens)?];
            while eat(tokens, ",") {
                parts.push(function(tokens)?);
            }
            let inner = if parts.len() == 1 { parts.remove(0) } else { Type::tuple(parts) };
            eat(tokens, ")").then_some(inner)
        }
        "=>" => None,
        name if name.starts_with(char::is_lowercase) => Some(Type::Variable(name.into())),
        name => Some(Type::Name(name.into())),
    }
}
