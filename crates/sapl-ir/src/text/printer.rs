//! Terms to text.

use std::mem::replace;

use rustc_hash::FxHashMap;

use super::layout::{Doc, Style};
use super::naming::{BUILTIN_WORDS, Taken, name_definitions, quote, spell};
use super::{
    FORMAT, FORMAT_COMMENT, HINTS, Precedence, is_comparison, operator_of, selector_shape,
};
use crate::{
    Alternative, Body, Case, DefinitionId, Expr, Function, Join, Lambda, Literal, Name, Parameter,
    Pattern, Primitive, Program, Shape, Var,
};

/// The whole program, as text that [`parse`](crate::parse) reads. Its first entry is called `main`.
pub fn print(program: &Program) -> String {
    let ids: Vec<_> = program.ids().collect();
    let main = program.entries.first().copied();
    let mut out = format!("{FORMAT_COMMENT}{FORMAT}\n");
    let printer = Printer::new(program, &ids, main, true);
    for id in ids.into_iter().filter(|&id| id > DefinitionId::FALSE || Some(id) == main) {
        printer.definition(id, &mut out);
    }
    out
}

/// The definitions `ids`, for people to read. What they refer to is named but not printed.
pub fn print_definitions(program: &Program, ids: &[DefinitionId]) -> String {
    let mut named = ids.to_vec();
    for function in ids.iter().filter_map(|&id| program[id].function()) {
        function.body.for_each_global(&mut |&id| named.push(id));
    }
    let printer = Printer::new(program, &named, None, false);
    let mut out = String::new();
    ids.iter().for_each(|&id| printer.definition(id, &mut out));
    out
}

/// An expression, for people to read. Every line is indented.
pub fn print_expression(program: &Program, expr: &Expr) -> String {
    let mut named = Vec::new();
    expr.for_each_global(&mut |&id| named.push(id));
    let printer = Printer::new(program, &named, None, false);
    let mut out = String::new();
    Locals::new(&printer, expr).tail(expr).doc.write(&mut out, 1);
    out
}

struct Printer<'a> {
    program: &'a Program,
    names: FxHashMap<DefinitionId, String>,
    taken: Taken,
    /// Whether the text must print the same after being parsed, which forgets a little.
    stored: bool,
}

impl<'a> Printer<'a> {
    fn new(
        program: &'a Program,
        ids: &[DefinitionId],
        main: Option<DefinitionId>,
        stored: bool,
    ) -> Self {
        let mut taken = Taken::default();
        let names = name_definitions(program, ids, main, &mut taken);
        Printer { program, names, taken, stored }
    }

    fn builtin(&self, word: &str) -> String {
        if self.taken.contains(word) { format!("#{word}") } else { word.to_string() }
    }

    fn global(&self, id: DefinitionId) -> String {
        match self.names.get(&id) {
            Some(name) => spell(name),
            None => self.builtin(self.program.name(id)),
        }
    }

    fn definition(&self, id: DefinitionId, out: &mut String) {
        let mut head = self.global(id);
        if self.stored && self.program.entries.iter().skip(1).any(|&entry| entry == id) {
            head.push_str(" [entry]");
        }
        let doc = match &self.program[id].body {
            Body::Selector(shape) => selector(head, *shape),
            Body::Function(function) => match selector_shape(function).filter(|_| self.stored) {
                Some(shape) => selector(head, shape),
                None => Locals::new(self, &function.body).function(head, function),
            },
        };
        doc.write(out, 0);
        out.push('\n');
    }
}

fn selector(head: String, Shape { tag, alternatives, fields }: Shape) -> Doc {
    let field = |index: u32| match fields {
        1 => "x".to_string(),
        _ => format!("x{}", index + 1),
    };
    let continuation = |index: u32| match alternatives {
        ..=3 => ["f", "g", "h"][index as usize].to_string(),
        _ if index == tag => "f".to_string(),
        _ => "_".to_string(),
    };
    let lambda =
        filled(format!("\\{}", continuation(0)), (1..alternatives).map(continuation), "->");
    let body = filled(continuation(tag), (0..fields).map(field), "");
    equation(filled(head, (0..fields).map(field), "="), equation(lambda, body))
}

/// `first`, `rest` and `last`, with as many on each line as fit.
fn filled(first: impl Into<Doc>, rest: impl IntoIterator<Item: Into<Doc>>, last: &str) -> Doc {
    let mut items = vec![first.into()];
    items.extend(rest.into_iter().flat_map(|item| [Doc::Fill, item.into()]));
    items.extend((!last.is_empty()).then(|| format!(" {last}").into()));
    Doc::group(Style::Indented, items)
}

fn equation(head: Doc, body: Doc) -> Doc {
    Doc::group(Style::Indented, vec![head, Doc::Break, body])
}

fn followed_by(doc: Doc, text: &str) -> Doc {
    Doc::group(Style::Indented, vec![doc, text.into()])
}

/// A printed expression.
struct Phrase {
    doc: Doc,
    precedence: Precedence,
    /// If it is a lambda, the width of its parameters.
    opening: Option<usize>,
}

impl Phrase {
    fn new(precedence: Precedence, doc: impl Into<Doc>) -> Phrase {
        Phrase { doc: doc.into(), precedence, opening: None }
    }

    fn lambda(parameters: Vec<String>, arrow: &str, body: Doc) -> Phrase {
        let mut parameters = parameters.into_iter();
        let head =
            filled(format!("\\{}", parameters.next().unwrap_or_default()), parameters, arrow);
        let opening = Some(head.width() + 1);
        Phrase { doc: equation(head, body), precedence: Precedence::Open, opening }
    }

    /// The text, in parentheses if it holds together less tightly than `needed`.
    fn at(self, needed: Precedence) -> Doc {
        if self.precedence >= needed {
            return self.doc;
        }
        Doc::group(Style::Indented, vec!["(".into(), self.doc, ")".into()])
    }

    /// `head` and its arguments, with `separator` before each. A last lambda may start on the first
    /// line, as in the paper.
    fn call(head: Doc, arguments: Vec<Phrase>, separator: fn() -> Doc) -> Phrase {
        let Some(last) = arguments.last() else { return Phrase::new(Precedence::Atom, head) };
        let style = last.opening.map_or(Style::Indented, Style::Hanging);
        let mut items = vec![head];
        items.extend(arguments.into_iter().flat_map(|a| [separator(), a.at(Precedence::Atom)]));
        Phrase::new(Precedence::Application, Doc::group(style, items))
    }

    /// `keyword scrutinee branches`, with the branches on one line or on a line each.
    fn choice(keyword: String, scrutinee: Phrase, branches: Vec<Phrase>) -> Phrase {
        let head = vec![format!("{keyword} ").into(), scrutinee.at(Precedence::Atom)];
        Phrase::call(Doc::group(Style::Indented, head), branches, || Doc::Break)
    }

    /// `equations in body`. Each equation starts with a keyword or as much space.
    fn binding(equations: Vec<Doc>, body: Phrase) -> Phrase {
        let tall = equations.len() > 1 || body.precedence == Precedence::Open;
        let count = equations.len();
        let mut items = Vec::new();
        for (index, equation) in equations.into_iter().enumerate() {
            items.extend([
                followed_by(equation, if index + 1 < count { ";" } else { " in" }),
                Doc::Break,
            ]);
        }
        items.push(body.doc);
        let doc = Doc::group(Style::Aligned, items);
        Phrase::new(Precedence::Open, if tall { doc.broken() } else { doc })
    }
}

fn literal(literal: &Literal) -> Phrase {
    let text = match literal {
        Literal::Int(value) => value.to_string(),
        Literal::Integer(value) => format!("{value}n"),
        Literal::Double(bits) if f64::from_bits(*bits).is_finite() => {
            format!("{:?}", f64::from_bits(*bits))
        }
        Literal::Double(bits) => {
            let name = format!("#{}", Primitive::DoubleFromBits.signature().name);
            let bits = self::literal(&Literal::Int(bits.cast_signed()));
            return Phrase::call(name.into(), vec![bits], || Doc::Fill);
        }
        Literal::Char(code) => quote('\'', [*code]),
        Literal::Text(codes) => quote('"', codes.iter().copied()),
    };
    Phrase::new(if text.starts_with('-') { Precedence::Open } else { Precedence::Atom }, text)
}

/// No jump or returned value in tail position. See [`Locals::escape`].
const CONTAINED: u32 = u32::MAX;

/// Prints one function. No variable hides another, or a definition that the function mentions.
struct Locals<'a> {
    printer: &'a Printer<'a>,
    taken: Taken,
    /// By variable index. Maps, because a broken function must print too, for its error message.
    names: FxHashMap<u32, String>,
    uses: FxHashMap<u32, u32>,
    /// How many `join`s enclose the current place, and each join point's body.
    level: u32,
    levels: FxHashMap<u32, u32>,
    /// The lowest level that the expression just printed leaves for, in tail position: that of a join
    /// point, or 0 if it returns values. A branch that leaves its case cannot be a `select`'s argument.
    escape: u32,
}

impl<'a> Locals<'a> {
    fn new(printer: &'a Printer<'a>, body: &Expr) -> Self {
        fn count(expr: &Expr, uses: &mut FxHashMap<u32, u32>) {
            if let Expr::Var(var) | Expr::Jump(var, _) = expr {
                *uses.entry(var.index).or_default() += 1;
            }
            expr.for_each_child(|child| count(child, uses));
        }
        let (mut taken, mut uses) = (Taken::default(), FxHashMap::default());
        count(body, &mut uses);
        for word in BUILTIN_WORDS {
            taken.claim(word);
        }
        body.for_each_global(&mut |id| {
            printer.names.get(id).map(|name| taken.claim(name));
        });
        let (names, levels) = Default::default();
        Locals { printer, taken, names, uses, level: 0, levels, escape: CONTAINED }
    }

    fn function(&mut self, mut head: String, function: &Function) -> Doc {
        if let Some((name, _)) = HINTS.iter().find(|(_, hint)| *hint == function.hint) {
            head = format!("{head} [{name}]");
        }
        self.equation(head, &function.parameters, &function.body)
    }

    fn equation(&mut self, head: String, parameters: &[Parameter], body: &Expr) -> Doc {
        let mut parameter = |&Parameter { var, strict }| {
            format!("{}{}", if strict { "!" } else { "" }, self.bind(var, "v"))
        };
        let head = filled(head, parameters.iter().map(&mut parameter).collect::<Vec<_>>(), "=");
        let body = self.tail(body).doc;
        self.release(parameters.iter().map(|parameter| parameter.var));
        equation(head, body)
    }

    /// Names `var`. If it has no name of its own, it gets `stem` and a number.
    fn bind(&mut self, var: Var, stem: &str) -> String {
        let name = match &self.printer.program.names[var.name] {
            "" | "_" if !self.uses.contains_key(&var.index) => return "_".to_string(),
            "" | "_" => self.taken.numbered(stem),
            name if self.taken.claim(name) => name.to_string(),
            name if name.ends_with(|c: char| c.is_ascii_digit()) => {
                self.taken.numbered(&format!("{name}_"))
            }
            name => self.taken.numbered(name),
        };
        let spelt = spell(&name);
        self.names.insert(var.index, name);
        spelt
    }

    fn bind_all(&mut self, vars: &[Var]) -> Vec<String> {
        vars.iter().map(|&var| self.bind(var, "v")).collect()
    }

    fn release(&mut self, vars: impl IntoIterator<Item = Var>) {
        for name in vars.into_iter().filter_map(|var| self.names.remove(&var.index)) {
            self.taken.release(&name);
        }
    }

    fn var(&self, var: Var) -> String {
        match self.names.get(&var.index) {
            Some(name) => spell(name),
            None if var.name == Name::NONE => format!("free{}", var.index),
            None => spell(&self.printer.program.names[var.name]),
        }
    }

    /// An expression that is not in tail position.
    fn inner(&mut self, expr: &Expr) -> Phrase {
        let outer = self.escape;
        let phrase = self.tail(expr);
        self.escape = outer;
        phrase
    }

    fn arguments(&mut self, arguments: &[Expr]) -> Vec<Phrase> {
        let mut phrases = Vec::with_capacity(arguments.len());
        for argument in arguments {
            phrases.push(self.inner(argument));
        }
        phrases
    }

    fn call(&mut self, head: String, arguments: &[Expr]) -> Phrase {
        Phrase::call(head.into(), self.arguments(arguments), || Doc::Fill)
    }

    fn tail(&mut self, expr: &Expr) -> Phrase {
        match expr {
            Expr::Var(var) => Phrase::new(Precedence::Atom, self.var(*var)),
            Expr::Global(id) => Phrase::new(Precedence::Atom, self.printer.global(*id)),
            Expr::Literal(value) => literal(value),
            Expr::Apply(..) => self.application(expr),
            Expr::Primitive(primitive, operands) => self.primitive(*primitive, operands),
            Expr::Lambda(lambda) => self.lambda(lambda, lambda.inline),
            Expr::Let(var, value, body) => self.lets(&[(*var, value)], body),
            Expr::LetRec(bindings, body) => self
                .lets(&bindings.iter().map(|(var, value)| (*var, value)).collect::<Vec<_>>(), body),
            Expr::Select(scrutinee, branches) => self.select(scrutinee, branches),
            Expr::Case(case) => self.case(case),
            Expr::Join(joins, body) => self.joins(joins, body),
            Expr::Jump(label, arguments) => self.jump(*label, arguments),
            Expr::Values(components) => {
                self.escape = 0;
                let phrase = self.call(self.printer.builtin("values"), components);
                Phrase { precedence: Precedence::Application, ..phrase }
            }
        }
    }

    #[inline(never)]
    fn application(&mut self, mut head: &Expr) -> Phrase {
        let mut groups = Vec::new();
        while let Expr::Apply(inner, arguments) = head {
            groups.push(arguments);
            head = inner;
        }
        let head = self.inner(head).at(Precedence::Atom);
        let mut arguments = Vec::new();
        for group in groups.into_iter().rev() {
            arguments.append(&mut self.arguments(group));
        }
        Phrase::call(head, arguments, || Doc::Fill)
    }

    #[inline(never)]
    fn primitive(&mut self, primitive: Primitive, operands: &[Expr]) -> Phrase {
        if primitive.is_action() {
            self.escape = 0;
        }
        let (Some(operator), [left, right]) = (operator_of(primitive), operands) else {
            return self.call(format!("#{}", primitive.signature().name), operands);
        };
        let (on_left, on_right) = match operator.precedence {
            Precedence::Comparison => (Precedence::Sum, Precedence::Sum),
            Precedence::Sum => (Precedence::Sum, Precedence::Product),
            _ => (Precedence::Product, Precedence::Application),
        };
        let left = followed_by(self.inner(left).at(on_left), &format!(" {}", operator.symbol));
        Phrase::new(operator.precedence, filled(left, [self.inner(right).at(on_right)], ""))
    }

    #[inline(never)]
    fn lambda(&mut self, lambda: &Lambda, inline: bool) -> Phrase {
        let parameters = self.bind_all(&lambda.parameters);
        let body = self.inner(&lambda.body).doc;
        self.release(lambda.parameters.iter().copied());
        Phrase::lambda(parameters, if inline { "=" } else { "->" }, body)
    }

    #[inline(never)]
    fn lets(&mut self, bindings: &[(Var, &Expr)], body: &Expr) -> Phrase {
        let names: Vec<_> = bindings.iter().map(|&(var, _)| self.bind(var, "v")).collect();
        let mut equations = Vec::new();
        for (name, (_, value)) in names.into_iter().zip(bindings) {
            let keyword = if equations.is_empty() { "let" } else { "   " };
            equations.push(equation(format!("{keyword} {name} =").into(), self.inner(value).doc));
        }
        let body = self.tail(body);
        self.release(bindings.iter().map(|binding| binding.0));
        if equations.is_empty() { body } else { Phrase::binding(equations, body) }
    }

    #[inline(never)]
    fn joins(&mut self, joins: &[Join], body: &Expr) -> Phrase {
        self.level += 1;
        self.levels.extend(joins.iter().map(|join| (join.label.index, self.level)));
        let names: Vec<_> = joins.iter().map(|join| self.bind(join.label, "j")).collect();
        let mut equations = Vec::new();
        for (name, join) in names.into_iter().zip(joins) {
            let keyword = if equations.is_empty() { "join" } else { "    " };
            equations.push(self.equation(
                format!("{keyword} {name}"),
                &join.parameters,
                &join.body,
            ));
        }
        let body = self.tail(body);
        self.release(joins.iter().map(|join| join.label));
        self.level -= 1;
        if equations.is_empty() { body } else { Phrase::binding(equations, body) }
    }

    #[inline(never)]
    fn jump(&mut self, label: Var, arguments: &[Expr]) -> Phrase {
        self.escape = self.escape.min(self.levels.get(&label.index).copied().unwrap_or(0));
        let head = format!("{} {}", self.printer.builtin("jump"), self.var(label));
        Phrase { precedence: Precedence::Application, ..self.call(head, arguments) }
    }

    #[inline(never)]
    fn select(&mut self, scrutinee: &Expr, branches: &[Expr]) -> Phrase {
        if branches.is_empty() {
            return self.inner(scrutinee);
        }
        let keyword = self.printer.builtin("select");
        Phrase::choice(keyword, self.inner(scrutinee), self.arguments(branches))
    }

    #[inline(never)]
    fn case(&mut self, case: &Case) -> Phrase {
        let scrutinee = self.inner(&case.scrutinee);
        let binder = case.binder.filter(|var| self.uses.contains_key(&var.index));
        let (head, vars, body) = match (&case.alternatives[..], &case.default, binder) {
            ([Alternative { pattern: Pattern::Values, fields, body }], ..) => {
                (filled("unpack", self.bind_all(fields), "="), &fields[..], self.tail(body))
            }
            ([], Some(body), _) => {
                let name = case.binder.map_or("_".to_string(), |var| self.bind(var, "v"));
                (format!("let !{name} =").into(), case.binder.as_slice(), self.tail(body))
            }
            (.., Some(var)) => {
                let name = self.bind(var, "v");
                let body = self.alternatives(case, Phrase::new(Precedence::Atom, &name), false);
                (format!("let !{name} =").into(), case.binder.as_slice(), body)
            }
            (.., None) => return self.alternatives(case, scrutinee, true),
        };
        self.release(vars.iter().copied());
        Phrase::binding(vec![equation(head, scrutinee.doc)], body)
    }

    /// The alternatives of `case`: as an `if`, as a `select` or, failing those, as a `match`.
    #[inline(never)]
    fn alternatives(&mut self, case: &Case, scrutinee: Phrase, may_select: bool) -> Phrase {
        let outer = replace(&mut self.escape, CONTAINED);
        let mut arms = Vec::new();
        for Alternative { fields, body, .. } in &case.alternatives {
            let names = self.bind_all(fields);
            let body = match body {
                // As the branch of a `select`, an inline lambda would stand for fields.
                Expr::Lambda(lambda) => self.lambda(lambda, false),
                _ => self.tail(body),
            };
            self.release(fields.iter().copied());
            arms.push((names, body));
        }
        let default = case.default.as_ref().map(|default| self.tail(default));
        // Whoever reads a `select` back takes a lambda's parameters for fields.
        let misleads =
            arms.iter().any(|(fields, body)| fields.is_empty() && body.opening.is_some());
        let contained = self.escape > self.level && !(misleads && self.printer.stored);
        self.escape = self.escape.min(outer);

        match self.keyword(case, contained).filter(|_| may_select) {
            Some(keyword) => {
                let branch = |(fields, body): (Vec<String>, Phrase)| match fields.is_empty() {
                    true => body,
                    false => Phrase::lambda(fields, "=", body.doc),
                };
                let branches = arms.into_iter().map(branch).collect();
                Phrase::choice(self.printer.builtin(keyword), scrutinee, branches)
            }
            None => self.matching(case, scrutinee, arms, default),
        }
    }

    /// `if` or `select`, if that says what `case` does.
    fn keyword(&self, case: &Case, contained: bool) -> Option<&'static str> {
        let Pattern::Selector(first) = case.alternatives.first()?.pattern else { return None };
        let width = self.printer.program[first].shape()?.alternatives as usize;
        if case.default.is_some() || case.alternatives.len() != width {
            return None;
        }
        let boolean = width == 2 && case.alternatives.iter().all(|a| a.fields.is_empty());
        if boolean && is_comparison(&case.scrutinee) {
            return Some("if");
        }
        let reads_as_if = first == DefinitionId::TRUE && boolean && !self.printer.stored;
        contained.then_some(if reads_as_if { "if" } else { "select" })
    }

    #[inline(never)]
    fn matching(
        &self,
        case: &Case,
        scrutinee: Phrase,
        arms: Vec<(Vec<String>, Phrase)>,
        default: Option<Phrase>,
    ) -> Phrase {
        let heads = case.alternatives.iter().map(|alternative| match &alternative.pattern {
            Pattern::Selector(id) => self.printer.global(*id).into(),
            Pattern::Literal(value) => literal(value).doc,
            Pattern::Values => "values".into(),
        });
        let default = default.map(|body| ("_".into(), (Vec::new(), body)));
        let mut items = vec!["match ".into(), scrutinee.at(Precedence::Atom), " {".into()];
        for (index, (head, (fields, body))) in heads.zip(arms).chain(default).enumerate() {
            items.extend((index > 0).then(|| ";".into()));
            items.extend([Doc::Break, equation(filled(head, fields, "->"), body.doc)]);
        }
        items.extend([Doc::Outdent, "}".into()]);
        Phrase::new(Precedence::Application, Doc::group(Style::Indented, items))
    }
}
