//! Syntax trees to terms: finds what each name means, and which definitions are selectors.

use chumsky::span::SimpleSpan;
use rustc_hash::FxHashMap;

use super::grammar::{self, Arm, Binder, Declaration, Equation, Form, Prefix, Term, Word};
use super::labels::{LABEL_LIMIT, Labels};
use super::lexer::{self, Token};
use super::{
    HINTS, NESTING_LIMIT, OPERATORS, Operator, ParseError, Precedence, is_comparison,
    selector_shape,
};
use crate::verify::verify_function;
use crate::{
    Alternative, Body, Case, Definition, DefinitionId, Expr, Function, Hint, Join, Lambda, Name,
    Origin, Parameter, Pattern, Place, Primitive, Program, Typing, Var,
};

type Result<T> = std::result::Result<T, ParseError>;

/// Reads the program in `text`, which came from `file`. The result passes
/// [`verify`](crate::verify). Its entries are `main`, if there is one, and then each `[entry]`.
pub fn parse(file: &str, text: &str) -> std::result::Result<Program, Vec<ParseError>> {
    let mut program = Program::new(Typing::Untyped);
    let tokens = lexer::tokenise(text, &mut program.names).map_err(|error| vec![error])?;
    let declarations = grammar::declarations(text, &tokens, &mut program.names)?;
    let (file, main) = (program.names.intern(file), program.names.intern("main"));

    let mut errors = Vec::new();
    let mut globals = Globals { program, defined: FxHashMap::default(), wrappers: Vec::new() };
    let mut pending = Vec::new();
    for (declaration, extent) in declarations.into_iter().zip(&tokens.definitions) {
        let Word { name, span } = declaration.equation.name;
        let place = Some(Place { file, line: extent.line, column: 1 });
        let body = Body::Function(function(Vec::new(), Expr::default(), 0));
        let definition = Definition { name, module: Name::NONE, origin: Origin::User, place, body };
        let id = globals.program.push(definition);
        if name == Name::NONE {
            errors.push(ParseError::new(span, "a definition needs a name other than `_`"));
        } else if let Some(first) = globals.defined.insert(name, id) {
            let line = globals.program[first].place.map_or(0, |place| place.line);
            let name = &globals.program.names[name];
            errors
                .push(ParseError::new(span, format!("`{name}` is already defined on line {line}")));
        }
        pending.push((id, declaration, &tokens.all[extent.tokens.clone()]));
    }

    // A `match` needs the shapes of its selectors, and no selector holds a `match`.
    pending.sort_by_cached_key(|(.., tokens)| tokens.iter().any(|t| t.0 == Token::Mark('{')));
    for (id, declaration, tokens) in pending {
        let labels = tokens.windows(2).filter_map(|pair| match pair {
            [(Token::Name(name), span), (Token::Mark('@'), _)] => {
                Some(Word { name: *name, span: *span })
            }
            _ => None,
        });
        errors.extend(globals.define(id, declaration, labels.collect()).err());
    }
    if !errors.is_empty() {
        errors.sort_by_key(|error| error.span.start);
        return Err(errors);
    }

    let Globals { mut program, defined, .. } = globals;
    program.entries.extend(defined.get(&main));
    program.entries.sort_by_key(|id| (defined.get(&main) != Some(id), *id));
    program.entries.dedup();
    Ok(program)
}

fn function(parameters: Vec<Parameter>, body: Expr, variables: u32) -> Function {
    Function { parameters, body, variables, hint: Hint::None }
}

#[derive(Clone, Copy, PartialEq)]
enum Builtin {
    Primitive(Primitive),
    Boolean(bool),
    Select,
    If,
    Jump,
    Values,
}

impl Builtin {
    /// The meaning of `name` where the program does not define it.
    fn bare(name: &str) -> Option<Builtin> {
        Some(match name {
            "True" | "False" => Builtin::Boolean(name == "True"),
            "select" => Builtin::Select,
            "if" => Builtin::If,
            "jump" => Builtin::Jump,
            "values" => Builtin::Values,
            _ => {
                let named =
                    |o: &&Operator| o.symbol == name || o.primitive.signature().name == name;
                Builtin::Primitive(OPERATORS.iter().find(named)?.primitive)
            }
        })
    }

    fn arity(self) -> usize {
        match self {
            Builtin::Primitive(primitive) => primitive.arity(),
            Builtin::Boolean(_) | Builtin::Values | Builtin::Jump => 0,
            Builtin::Select => 1,
            Builtin::If => 3,
        }
    }

    /// Applies it to at least as many arguments as it takes.
    fn saturate(self, mut arguments: Vec<Expr>) -> Expr {
        let rest = arguments.split_off(self.arity());
        match self {
            Builtin::Primitive(primitive) => Expr::Primitive(primitive, arguments).apply(rest),
            Builtin::Boolean(value) => Expr::Global(DefinitionId::of_bool(value)).apply(rest),
            Builtin::Values => Expr::Values(rest),
            Builtin::Select if rest.is_empty() => arguments.remove(0),
            Builtin::Select => Expr::Select(Box::new(arguments.remove(0)), rest),
            Builtin::If if is_comparison(&arguments[0]) => {
                let [condition, then, otherwise] = [0, 0, 0].map(|first| arguments.remove(first));
                Expr::if_then_else(condition, then, otherwise).apply(rest)
            }
            Builtin::If => Expr::Select(Box::new(arguments.remove(0)), arguments).apply(rest),
            Builtin::Jump => unreachable!("a jump's first argument is not an expression"),
        }
    }
}

struct Globals {
    program: Program,
    defined: FxHashMap<Name, DefinitionId>,
    /// The functions that stand for built-ins which are given too few arguments.
    wrappers: Vec<(Builtin, DefinitionId)>,
}

impl Globals {
    fn define(&mut self, id: DefinitionId, source: Declaration, labels: Vec<Word>) -> Result<()> {
        let Equation { name, parameters, body } = source.equation;
        if let Some(label) = labels.get(LABEL_LIMIT) {
            let message = format!("a definition can have at most {LABEL_LIMIT} labels");
            return Err(ParseError::new(label.span, message));
        }
        let mut scope = Scope {
            globals: self,
            visible: FxHashMap::default(),
            hidden: Vec::new(),
            uses: Vec::new(),
            labels: Labels::new(labels.len()),
            depth: 0,
        };
        let words = labels.iter().copied().chain(parameters.iter().map(|binder| binder.word));
        let vars = scope.bind(words)?;
        let body = scope.expr(body)?;
        let variables = scope.uses.len() as u32;
        let body = scope.labels.place(body);
        let mut function =
            function(strictness(&vars[labels.len()..], &parameters), body, variables);

        for attribute in source.attributes {
            let text = &self.program.names[attribute.name];
            match HINTS.iter().find(|(name, _)| *name == text) {
                Some(&(_, hint)) => function.hint = hint,
                None if text == "entry" => self.program.entries.push(id),
                None => {
                    let message = "expected `inline`, `noinline`, `dictionary` or `entry`";
                    return Err(ParseError::new(attribute.span, message));
                }
            }
        }
        verify_function(&self.program, &function, false).map_err(|message| {
            ParseError::new(name.span, format!("in this definition, {message}"))
        })?;
        self.program[id].body = match selector_shape(&function) {
            Some(shape) => Body::Selector(shape),
            None => Body::Function(function),
        };
        Ok(())
    }

    fn wrapper(&mut self, builtin: Builtin) -> DefinitionId {
        if let Some(&(_, id)) = self.wrappers.iter().find(|(known, _)| *known == builtin) {
            return id;
        }
        let name = self.program.names.intern(match builtin {
            Builtin::Primitive(primitive) => primitive.signature().name,
            Builtin::If => "if",
            _ => "select",
        });
        let arity = builtin.arity() as u32;
        let vars = (0..arity).map(|index| Var { index, name: Name::NONE });
        let body = builtin.saturate(vars.clone().map(Expr::Var).collect());
        let body = Body::Function(function(vars.map(Parameter::lazy).collect(), body, arity));
        let origin = Origin::Library;
        let id =
            self.program.push(Definition { name, module: Name::NONE, origin, place: None, body });
        self.wrappers.push((builtin, id));
        id
    }
}

fn strictness(vars: &[Var], binders: &[Binder]) -> Vec<Parameter> {
    vars.iter()
        .zip(binders)
        .map(|(&var, binder)| Parameter { var, strict: binder.strict })
        .collect()
}

enum Meaning {
    Term(Expr),
    Builtin(Builtin),
}

/// The names that are visible at one place in one definition.
struct Scope<'a> {
    globals: &'a mut Globals,
    visible: FxHashMap<Name, Var>,
    /// For each binding in force, what its name meant before.
    hidden: Vec<(Name, Option<Var>)>,
    /// How often each variable has been mentioned so far.
    uses: Vec<u32>,
    labels: Labels,
    depth: usize,
}

/// A prefix that is waiting for its body.
enum Binding {
    Lambda(Vec<Var>, bool),
    Let(Var, Expr),
    LetRec(Vec<(Var, Expr)>),
    Strict(Option<Var>, Expr),
    Join(Vec<Join>),
    Unpack(Vec<Var>, Expr),
}

impl Scope<'_> {
    fn text(&self, name: Name) -> &str {
        if name == Name::NONE { "_" } else { &self.globals.program.names[name] }
    }

    fn bind(&mut self, words: impl IntoIterator<Item = Word>) -> Result<Vec<Var>> {
        let first = self.uses.len() as u32;
        let bind_one = |Word { name, span }| {
            let var = Var { index: self.uses.len() as u32, name };
            self.uses.push(0);
            if name != Name::NONE {
                let before = self.visible.insert(name, var);
                self.hidden.push((name, before));
                if before.is_some_and(|other| other.index >= first) {
                    let message = format!("`{}` is bound twice here", self.text(name));
                    return Err(ParseError::new(span, message));
                }
            }
            Ok(var)
        };
        words.into_iter().map(bind_one).collect()
    }

    /// Runs `inside`, and then forgets the names that it bound.
    fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mark = self.hidden.len();
        let result = inside(self);
        for (name, before) in self.hidden.drain(mark..).rev() {
            match before {
                Some(var) => self.visible.insert(name, var),
                None => self.visible.remove(&name),
            };
        }
        result
    }

    fn meaning(&mut self, term: Term) -> Result<Meaning> {
        let unknown = |message| ParseError::new(term.span, message);
        match term.form {
            Form::Name(name) => {
                if let Some(&var) = self.visible.get(&name) {
                    self.uses[var.index as usize] += 1;
                    self.labels.mention(var);
                    return Ok(Meaning::Term(Expr::Var(var)));
                }
                if let Some(&id) = self.globals.defined.get(&name) {
                    return Ok(Meaning::Term(Expr::Global(id)));
                }
                let text = self.text(name);
                (Builtin::bare(text).map(Meaning::Builtin))
                    .ok_or_else(|| unknown(format!("`{text}` is not defined")))
            }
            Form::Builtin(text) => (Primitive::named(text).map(Builtin::Primitive))
                .or_else(|| Builtin::bare(text))
                .map(Meaning::Builtin)
                .ok_or_else(|| unknown(format!("there is no primitive `#{text}`"))),
            _ => self.expr(term).map(Meaning::Term),
        }
    }

    fn expr(&mut self, term: Term) -> Result<Expr> {
        let levels = match &term.form {
            Form::Operators(_, rest) => rest.len(),
            Form::Prefixed(prefixes, _) => prefixes.len(),
            _ => 1,
        };
        self.depth += levels;
        if self.depth > NESTING_LIMIT {
            return Err(ParseError::too_deep(term.span.start..term.span.start));
        }
        let result = match term.form {
            Form::Literal(literal) => Ok(Expr::Literal(literal)),
            Form::Name(_) | Form::Builtin(_) => self.application(vec![term]),
            Form::Application(factors) => self.application(factors),
            Form::Label(label, value) => self.label(label, *value),
            Form::Operators(first, rest) => self.operators(*first, rest),
            Form::Match(factors, arms) => self.case(factors, arms),
            Form::Prefixed(prefixes, body) => self.scoped(|scope| scope.prefixed(prefixes, *body)),
        };
        self.depth -= levels;
        result
    }

    fn exprs<'t>(&mut self, terms: impl Iterator<Item = Term<'t>>) -> Result<Vec<Expr>> {
        let mut exprs = Vec::with_capacity(terms.size_hint().0);
        for term in terms {
            exprs.push(self.expr(term)?);
        }
        Ok(exprs)
    }

    fn application(&mut self, mut factors: Vec<Term>) -> Result<Expr> {
        let head = factors.remove(0);
        let span = head.span;
        let meaning = self.meaning(head)?;
        let mut arguments = self.exprs(factors.into_iter())?;
        Ok(match meaning {
            Meaning::Term(head) => head.apply(arguments),
            Meaning::Builtin(Builtin::Jump) => match arguments.first() {
                Some(&Expr::Var(label)) => Expr::Jump(label, arguments.split_off(1)),
                _ => return Err(ParseError::new(span, "`jump` must be followed by a join point")),
            },
            Meaning::Builtin(builtin) if arguments.len() < builtin.arity() => {
                Expr::Global(self.globals.wrapper(builtin)).apply(arguments)
            }
            Meaning::Builtin(builtin) => builtin.saturate(arguments),
        })
    }

    #[inline(never)]
    fn label(&mut self, label: Word, value: Term) -> Result<Expr> {
        let start = self.labels.start(label.name, self.uses.len() as u32);
        let value = self.expr(value)?;
        Ok(Expr::Var(self.labels.finish(start, value, self.uses.len() as u32)))
    }

    /// Groups a run of operators by precedence, with a stack of those that wait for an operand.
    #[inline(never)]
    fn operators(&mut self, first: Term, rest: Vec<(&'static Operator, Term)>) -> Result<Expr> {
        let combine = |right, (left, operator): (Expr, &Operator)| {
            Expr::Primitive(operator.primitive, vec![left, right])
        };
        let mut waiting: Vec<(Expr, &Operator)> = Vec::new();
        let mut latest = self.expr(first)?;
        for (operator, operand) in rest {
            while let Some(left) = waiting.pop_if(|left| left.1.precedence >= operator.precedence) {
                if left.1.precedence == Precedence::Comparison {
                    let message = "comparisons do not chain; add parentheses";
                    return Err(ParseError::new(operand.span, message));
                }
                latest = combine(latest, left);
            }
            waiting.push((latest, operator));
            latest = self.expr(operand)?;
        }
        Ok(waiting.into_iter().rev().fold(latest, combine))
    }

    #[inline(never)]
    fn case(&mut self, mut factors: Vec<Term>, arms: Vec<Arm>) -> Result<Expr> {
        let keyword = factors.remove(0);
        let is_match = matches!(keyword.form, Form::Name(name) if self.text(name) == "match");
        if !is_match || factors.is_empty() {
            let message = "alternatives in braces must follow `match` and an expression";
            return Err(ParseError::new(keyword.span, message));
        }
        let scrutinee = self.application(factors)?;
        let (mut alternatives, mut default) = (Vec::new(), None);
        for Arm { head, fields, body } in arms {
            if default.is_some() {
                return Err(ParseError::new(head.span, "`_` must be the last alternative"));
            }
            if matches!(head.form, Form::Name(Name::NONE)) && fields.is_empty() {
                default = Some(self.expr(body)?);
                continue;
            }
            let pattern = self.pattern(head, fields.len())?;
            alternatives.push(self.scoped(|scope| {
                Ok(Alternative { pattern, fields: scope.bind(fields)?, body: scope.expr(body)? })
            })?);
        }
        alternatives.sort_by_key(|alternative| match alternative.pattern {
            Pattern::Selector(id) => self.globals.program[id].shape().map(|shape| shape.tag),
            _ => None,
        });
        Ok(Expr::case(scrutinee, alternatives, default))
    }

    fn pattern(&mut self, head: Term, fields: usize) -> Result<Pattern> {
        let span: SimpleSpan = head.span;
        let (pattern, expected) = match self.expr(head)? {
            Expr::Global(id) if self.globals.program[id].shape().is_some() => {
                (Pattern::Selector(id), self.globals.program[id].arity())
            }
            Expr::Literal(literal) if literal.as_int().is_some() => (Pattern::Literal(literal), 0),
            _ => {
                let message = "a pattern is a selector function, a 64-bit integer or a character";
                return Err(ParseError::new(span, message));
            }
        };
        if fields != expected {
            let message = format!("this pattern takes {expected} field(s), but has {fields}");
            return Err(ParseError::new(span, message));
        }
        Ok(pattern)
    }

    #[inline(never)]
    fn prefixed(&mut self, prefixes: Vec<Prefix>, body: Term) -> Result<Expr> {
        let mut bindings = Vec::with_capacity(prefixes.len());
        for prefix in prefixes {
            bindings.push(self.binding(prefix)?);
        }
        let body = self.expr(body)?;
        Ok(bindings.into_iter().rev().fold(body, |body, binding| self.close(binding, body)))
    }

    fn binding(&mut self, prefix: Prefix) -> Result<Binding> {
        Ok(match prefix {
            Prefix::Lambda { parameters, inline } => {
                Binding::Lambda(self.bind(parameters)?, inline)
            }
            Prefix::Strict(binder, value) => {
                let value = self.expr(value)?;
                Binding::Strict(self.bind([binder])?.pop().filter(|v| v.name != Name::NONE), value)
            }
            Prefix::Unpack(fields, value) => {
                let value = self.expr(value)?;
                Binding::Unpack(self.bind(fields)?, value)
            }
            Prefix::Join(points) => Binding::Join(self.equations(points)?),
            Prefix::Let(equations) => {
                if let Some(binder) = equations.iter().find_map(|e| e.parameters.first()) {
                    let message = "a `let` has no parameters; bind a lambda";
                    return Err(ParseError::new(binder.word.span, message));
                }
                let resolved = self.equations(equations)?.into_iter();
                let mut bindings: Vec<_> = resolved.map(|join| (join.label, join.body)).collect();
                // A label can make a binding recursive from afar.
                let plain = bindings.len() == 1 && self.labels.is_empty();
                match bindings.pop_if(|(var, _)| plain && self.uses[var.index as usize] == 0) {
                    Some((var, value)) => Binding::Let(var, value),
                    None => Binding::LetRec(bindings),
                }
            }
        })
    }

    /// Binds the names of `equations`, in one another and from here on.
    fn equations(&mut self, equations: Vec<Equation>) -> Result<Vec<Join>> {
        let labels = self.bind(equations.iter().map(|equation| equation.name))?;
        let resolve = |(label, Equation { parameters, body, .. }): (Var, Equation)| {
            self.scoped(|scope| {
                let vars = scope.bind(parameters.iter().map(|binder| binder.word))?;
                let body = scope.expr(body)?;
                Ok(Join { label, parameters: strictness(&vars, &parameters), body })
            })
        };
        labels.into_iter().zip(equations).map(resolve).collect()
    }

    fn close(&self, binding: Binding, body: Expr) -> Expr {
        match (binding, body) {
            (Binding::Lambda(parameters, inline), body) => {
                Expr::Lambda(Box::new(Lambda { parameters, body, inline }))
            }
            (Binding::Let(var, value), body) => Expr::let_in(var, value, body),
            (Binding::LetRec(bindings), body) => Expr::LetRec(bindings, Box::new(body)),
            (Binding::Join(joins), body) => Expr::Join(joins, Box::new(body)),
            (Binding::Unpack(fields, value), body) => Expr::unpack(fields, value, body),
            // `let !x = e in match x {..}` is how one case with a binder is written.
            (Binding::Strict(Some(var), scrutinee), Expr::Case(case))
                if self.labels.is_empty()
                    && self.uses[var.index as usize] > 1
                    && inspects(&case, var) =>
            {
                Expr::Case(Box::new(Case { scrutinee, binder: Some(var), ..*case }))
            }
            (Binding::Strict(binder, value), body) => Expr::strict(binder, value, body),
        }
    }
}

fn inspects(case: &Case, var: Var) -> bool {
    case.scrutinee == Expr::Var(var)
        && case.binder.is_none()
        && case.alternatives.first().is_some_and(|first| first.pattern != Pattern::Values)
}
