//! Reads SAPL whose overloading is resolved.
//!
//! The user's functions stay as they are. The library's are inlined unless they are recursive or
//! large, so that `n + 1` is a primitive again and `f $ x` is a call of `f`.

use std::rc::Rc;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use sapl_ir::{
    Body, Case, DefinitionId, Effect, Expr, Literal, Operand, Origin, Parameter, Pattern,
    Primitive, Program, Shape, Typing, Var,
};

use super::{Binder, Global, Local, Role, Source, Term, place_of};
use crate::arithmetic::is_supported;
use crate::operator::{Constant, Kind, Operator};
use crate::refusal::{Fuel, Refusal};

/// The most nodes in a library function that is inlined, and how deeply such functions may nest.
const INLINED_SIZE: usize = 80;
const INLINED_DEPTH: usize = 24;
const FUEL: usize = 50_000_000;
/// The fuel that one new node costs. Revisiting a node costs 1.
const NODE_COST: usize = 16;

/// What each variable of one function stands for: always an atom.
type Scope = FxHashMap<u32, Term>;
type Translated = Result<Term, Refusal>;

pub fn import(program: &Program) -> Result<Source, Refusal> {
    let mut importer = Importer {
        program,
        source: Source::default(),
        globals: FxHashMap::default(),
        origins: Vec::new(),
        recursive: recursive_definitions(program),
        inlining: Vec::new(),
        subject: String::new(),
        fuel: Fuel(FUEL),
    };
    let mut entry =
        *program.entries.first().ok_or_else(|| Refusal::effect("there is no `main`"))?;
    // `main = print result` needs no definition of its own.
    if let Some(&Expr::Global(id)) = program[entry].function().map(|function| &function.body)
        && program[id].origin == Origin::User
        && program[entry].arity() == 0
    {
        entry = id;
    }
    // Each definition to read, with the user's definition that reached it.
    let mut pending = vec![(importer.global(entry), entry)];
    let mut reached = rustc_hash::FxHashSet::from_iter([pending[0].0]);
    while let Some((global, mut user)) = pending.pop() {
        let id = importer.origins[global.0];
        if program[id].origin == Origin::User {
            user = id;
        }
        let place = place_of(program, user);
        importer.subject = format!("`{}`", program.name(user));
        importer.inlining = if id == user { Vec::new() } else { vec![id] };
        let body = importer.definition(id).map_err(|refusal| refusal.at(&place))?;
        let mut refusal = None;
        body.walk(&mut |term| match term {
            _ if refusal.is_some() => {}
            Term::Global(next) if reached.insert(*next) => pending.push((*next, user)),
            Term::Refused(reason) => refusal = Some(reason.clone()),
            Term::Text(_) => refusal = Some(Refusal::data(importer.uses("a string"))),
            _ => {}
        });
        if let Some(refusal) = refusal {
            return Err(refusal.at(&place));
        }
        let definition = &mut importer.source.definitions[global.0];
        (definition.binder.place, definition.body) = (place, body);
    }
    Ok(importer.source)
}

fn recursive_definitions(program: &Program) -> Vec<bool> {
    let mut calls = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = program.ids().map(|_| calls.add_node(())).collect();
    let mut recursive = vec![false; nodes.len()];
    for (id, function) in program.ids().filter_map(|id| Some((id, program[id].function()?))) {
        // Without overloading, a dictionary is never reached.
        if function.hint != sapl_ir::Hint::Dictionary {
            function.body.for_each_global(&mut |&callee| {
                recursive[id.index()] |= callee == id;
                calls.add_edge(nodes[id.index()], nodes[callee.index()], ());
            });
        }
    }
    for node in kosaraju_scc(&calls).into_iter().filter(|group| group.len() > 1).flatten() {
        recursive[node.index()] = true;
    }
    recursive
}

fn size(expr: &Expr) -> usize {
    let mut total = 1;
    expr.for_each_child(|child| total += size(child));
    total
}

struct Importer<'a> {
    program: &'a Program,
    source: Source,
    globals: FxHashMap<DefinitionId, Global>,
    origins: Vec<DefinitionId>,
    recursive: Vec<bool>,
    /// The library functions that are being read, outermost first.
    inlining: Vec<DefinitionId>,
    /// The user's definition that is being read, for refusals.
    subject: String,
    fuel: Fuel,
}

impl Importer<'_> {
    fn global(&mut self, id: DefinitionId) -> Global {
        *self.globals.entry(id).or_insert_with(|| {
            self.origins.push(id);
            let role = self.program[id].shape().map_or(Role::Function, |_| Role::Selector);
            let name = self.program.name(id).to_string();
            self.source.declare(Binder { name, place: None }, role)
        })
    }

    fn local(&mut self, var: Var, scope: &mut Scope) -> Local {
        let local = self.source.local(&self.program.names[var.name]);
        scope.insert(var.index, Term::Local(local));
        local
    }

    fn is_untyped(&self) -> bool {
        self.program.typing == Typing::Untyped
    }

    fn uses(&self, what: &str) -> String {
        match self.inlining.first() {
            Some(&id) => {
                format!("{} uses {what}, through `{}`", self.subject, self.program.name(id))
            }
            None => format!("{} uses {what}", self.subject),
        }
    }

    fn refuse_constructor(&self, id: DefinitionId) -> Term {
        let what = match self.program.name(id) {
            ":" | "Cons" | "[]" | "Nil" => "a list".to_string(),
            name if name.starts_with("(,") || name.starts_with("Tuple") => "a tuple".to_string(),
            name => format!("the constructor `{name}`"),
        };
        Term::Refused(Refusal::data(self.uses(&what)))
    }

    fn refuse_action(&self) -> Term {
        Term::Refused(Refusal::effect(self.uses("an action")))
    }

    fn definition(&mut self, id: DefinitionId) -> Translated {
        match &self.program[id].body {
            Body::Function(function) => {
                let name = self.program.name(id);
                self.enter(
                    name,
                    &function.parameters,
                    &function.body,
                    &mut Scope::default(),
                    Vec::new(),
                )
            }
            // In SAPL text, `const x y = x` is a selector too.
            &Body::Selector(Shape { tag, alternatives, fields }) => {
                let name = |position| if position < fields { "x" } else { "k" };
                let all: Vec<_> =
                    (0..fields + alternatives).map(|i| self.source.local(name(i))).collect();
                let passed = all[..fields as usize].iter().copied().map(Term::Local).collect();
                let body = Term::Local(all[(fields + tag) as usize]).apply(passed);
                Ok(Term::Lambda("".into(), all, Box::new(body)))
            }
        }
    }

    /// A function applied to any number of arguments.
    fn enter(
        &mut self,
        name: &str,
        parameters: &[Parameter],
        body: &Expr,
        scope: &mut Scope,
        arguments: Vec<Term>,
    ) -> Translated {
        let mut arguments = arguments.into_iter();
        let (mut values, mut missing) = (Vec::new(), Vec::new());
        for parameter in parameters {
            match arguments.next() {
                Some(argument) => values.extend(self.name(parameter.var, argument, scope)),
                None => missing.push(self.local(parameter.var, scope)),
            }
        }
        let mut body = match body {
            // An alias, such as `(+) = addInt`, passes its arguments on.
            Expr::Global(_) | Expr::Lambda(_) | Expr::Apply(..) => {
                self.applied(body, scope, arguments.collect())?
            }
            _ => self.term(body, scope)?.apply(arguments.collect()),
        };
        for parameter in parameters.iter().rev().filter(|parameter| parameter.strict) {
            body = Term::sequence(scope[&parameter.var.index].clone(), body);
        }
        if !missing.is_empty() {
            body = Term::Lambda(name.into(), missing, Box::new(body));
        }
        Term::bind(values, body, &mut self.fuel)
    }

    /// Puts a variable in scope, and returns the binding that it needs, if any.
    fn name(&mut self, var: Var, value: Term, scope: &mut Scope) -> Option<(Local, Term)> {
        if value.is_atom() {
            scope.insert(var.index, value);
            return None;
        }
        Some((self.local(var, scope), value))
    }

    fn term(&mut self, expr: &Expr, scope: &mut Scope) -> Translated {
        self.applied(expr, scope, Vec::new())
    }

    fn terms(&mut self, exprs: &[Expr], scope: &mut Scope) -> Result<Vec<Term>, Refusal> {
        exprs.iter().map(|expr| self.term(expr, scope)).collect()
    }

    fn applied(&mut self, expr: &Expr, scope: &mut Scope, mut arguments: Vec<Term>) -> Translated {
        self.fuel.spend(NODE_COST)?;
        let head = match expr {
            Expr::Var(var) => scope[&var.index].clone(),
            Expr::Literal(literal) => literal_term(literal),
            Expr::Global(id) => return self.call(*id, arguments),
            Expr::Select(condition, branches)
                if branches.len() == 2
                    && !branches.iter().any(|b| matches!(b, Expr::Lambda(l) if l.inline)) =>
            {
                let condition = self.term(condition, scope)?;
                let then = self.term(&branches[0], scope)?;
                Term::if_then_else(condition, then, self.term(&branches[1], scope)?)
            }
            Expr::Apply(head, first) | Expr::Select(head, first) => {
                arguments.splice(..0, self.terms(first, scope)?);
                return self.applied(head, scope, arguments);
            }
            Expr::Jump(label, first) => {
                scope[&label.index].clone().apply(self.terms(first, scope)?)
            }
            Expr::Lambda(lambda) => {
                let parameters: Vec<_> =
                    lambda.parameters.iter().copied().map(Parameter::lazy).collect();
                return self.enter("", &parameters, &lambda.body, scope, arguments);
            }
            Expr::Primitive(primitive, operands) => self.primitive(*primitive, operands, scope)?,
            Expr::Let(var, value, body) => {
                let value = self.term(value, scope)?;
                self.enter("", &[Parameter::lazy(*var)], body, scope, vec![value])?
            }
            Expr::LetRec(bindings, body) => {
                let group: Vec<_> =
                    bindings.iter().map(|(var, value)| (*var, &[][..], value)).collect();
                self.group(&group, body, scope)?
            }
            Expr::Join(joins, body) => {
                let group: Vec<_> =
                    joins.iter().map(|j| (j.label, &j.parameters[..], &j.body)).collect();
                self.group(&group, body, scope)?
            }
            Expr::Case(case) => self.case(case, scope)?,
            Expr::Values(_) => self.refuse_action(),
        };
        Ok(self.apply(head, arguments))
    }

    /// In SAPL text a truth value may be applied to the two things that it chooses between.
    fn apply(&self, head: Term, mut arguments: Vec<Term>) -> Term {
        let chooses = match &head {
            Term::Operate(Operator::Primitive(test), _) => test.signature().result == Operand::Bool,
            other => other.as_constant().is_some_and(|constant| constant.kind() == Kind::Choice),
        };
        if chooses && arguments.len() >= 2 {
            let (then, otherwise) = (arguments.remove(0), arguments.remove(0));
            return self.apply(Term::if_then_else(head, then, otherwise), arguments);
        }
        head.apply(arguments)
    }

    fn group(
        &mut self,
        group: &[(Var, &[Parameter], &Expr)],
        body: &Expr,
        scope: &mut Scope,
    ) -> Translated {
        let locals: Vec<_> = group.iter().map(|(var, ..)| self.local(*var, scope)).collect();
        let mut bindings = Vec::new();
        for (&local, (_, parameters, value)) in locals.iter().zip(group) {
            bindings.push((local, self.enter("", parameters, value, scope, Vec::new())?));
        }
        if let ([(var, ..)], [(local, value)]) = (group, &mut bindings[..])
            && !value.free_locals().contains(local)
        {
            return self.enter(
                "",
                &[Parameter::lazy(*var)],
                body,
                scope,
                vec![std::mem::take(value)],
            );
        }
        Ok(Term::Let(bindings, Box::new(self.term(body, scope)?)))
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        operands: &[Expr],
        scope: &mut Scope,
    ) -> Translated {
        if primitive.signature().effect >= Effect::Memory {
            return Ok(self.refuse_action());
        }
        let mut operands = self.terms(operands, scope)?;
        let first = operands.first().and_then(Term::as_constant).and_then(Constant::key);
        Ok(match primitive {
            Primitive::Cast => operands.remove(0),
            Primitive::Ready => Term::constant(Constant::truth(false)),
            Primitive::Raise => Term::Refused(Refusal::data(self.uses("an exception"))),
            _ if is_supported(primitive, first) => Term::primitive(primitive, operands),
            _ => Term::Refused(Refusal::new(
                "The intensional engines lack an operation",
                self.uses(&format!("the primitive `{}`", primitive.signature().name)),
            )),
        })
    }

    fn call(&mut self, id: DefinitionId, mut arguments: Vec<Term>) -> Translated {
        let (definition, name) = (&self.program[id], self.program.name(id));
        let function = match &definition.body {
            Body::Selector(_) if self.is_untyped() && id > DefinitionId::FALSE => {
                return Ok(Term::Global(self.global(id)).apply(arguments));
            }
            Body::Selector(Shape { tag, fields: 0, .. }) => {
                let constant = Term::constant(Constant::Choice { tag: *tag, name: name.into() });
                return Ok(self.apply(constant, arguments));
            }
            Body::Selector(_) => return Ok(self.refuse_constructor(id)),
            Body::Function(function) => function,
        };
        if definition.origin == Origin::Library {
            if let Some(term) = known_call(name, &mut arguments) {
                return Ok(term);
            }
            let small = !self.recursive[id.index()] && size(&function.body) <= INLINED_SIZE;
            if small && self.inlining.len() < INLINED_DEPTH {
                self.inlining.push(id);
                let scope = &mut Scope::default();
                let term = self.enter(name, &function.parameters, &function.body, scope, arguments);
                self.inlining.pop();
                return term;
            }
        }
        Ok(Term::Global(self.global(id)).apply(arguments))
    }

    fn case(&mut self, case: &Case, scope: &mut Scope) -> Translated {
        let mut kind = Kind::Int;
        let (mut keys, mut width) = (Vec::new(), 0);
        for alternative in &case.alternatives {
            keys.push(match &alternative.pattern {
                Pattern::Values => return Ok(self.refuse_action()),
                Pattern::Literal(literal) => literal.as_int().unwrap_or_default(),
                &Pattern::Selector(id) => match self.program[id].shape() {
                    Some(Shape { tag, alternatives, fields: 0 })
                        if !self.is_untyped() || id <= DefinitionId::FALSE =>
                    {
                        (kind, width) = (Kind::Choice, alternatives);
                        tag.into()
                    }
                    _ => return Ok(self.refuse_constructor(id)),
                },
            });
        }
        let mut value = self.term(&case.scrutinee, scope)?;
        let mut values = Vec::new();
        if let Some(binder) = case.binder {
            values.extend(self.name(binder, value, scope));
            value = scope[&binder.index].clone();
        }
        let mut branches = Vec::new();
        for (key, alternative) in keys.into_iter().zip(&case.alternatives) {
            branches.push((key, self.term(&alternative.body, scope)?));
        }
        let default = match &case.default {
            Some(default) => self.term(default, scope)?,
            None if branches.len() == width as usize => branches.pop().unwrap_or_default().1,
            None => Term::fail("no alternative matches"),
        };
        let term = match (width, &mut branches[..]) {
            (_, []) => Term::sequence(value, default),
            (2, [(0, then), (_, otherwise)]) => {
                Term::if_then_else(value, std::mem::take(then), std::mem::take(otherwise))
            }
            (2, [(0, then)]) => Term::if_then_else(value, std::mem::take(then), default),
            (2, [(_, otherwise)]) => Term::if_then_else(value, default, std::mem::take(otherwise)),
            _ => Term::switch(kind, value, branches, default),
        };
        Term::bind(values, term, &mut self.fuel)
    }
}

fn literal_term(literal: &Literal) -> Term {
    Term::constant(match literal {
        Literal::Int(value) => Constant::Int(*value),
        Literal::Char(code) => Constant::Int((*code).into()),
        Literal::Integer(value) => Constant::Integer((**value).clone()),
        Literal::Double(bits) => Constant::Double(f64::from_bits(*bits)),
        Literal::Text(codes) => {
            let character = |&code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            return Term::Text(Rc::from(codes.iter().map(character).collect::<String>()));
        }
    })
}

/// The library functions that use data structures only for ends that these engines have operators
/// for: to stop with a message, and to truncate a large `Double`.
fn known_call(name: &str, arguments: &mut Vec<Term>) -> Option<Term> {
    use Term::Text;
    // A string can be used only as a message, in which what is not a literal is left out.
    let text = |term: &Term| if let Text(text) = term { text.to_string() } else { "...".into() };
    let stack = |function, place| {
        format!("CallStack (from HasCallStack):\n  {function}, called at {place}")
    };
    let message = match (name, &arguments[..]) {
        ("unpackText", [Text(_)]) => return arguments.pop(),
        ("++" | "unpackAppend", [Text(first), rest]) => {
            return Some(Text(format!("{first}{}", text(rest)).into()));
        }
        ("largeToInteger", [_]) => {
            return Some(Term::Operate(Operator::Whole, std::mem::take(arguments)));
        }
        ("error" | "errorWithoutStackTrace", [message, ..])
        | ("arithmeticFailure", [_, message, ..]) => text(message),
        ("errorAt", [Text(place), message, ..]) => {
            format!("{}\n{}", text(message), stack("error", place))
        }
        ("undefinedAt", [Text(place), ..]) => {
            format!("Prelude.undefined\n{}", stack("undefined", place))
        }
        ("patternFailure", [Text(place), Text(what), ..]) => {
            format!("{place}: Non-exhaustive patterns in {what}\n")
        }
        ("guardFailure", [Text(place), Text(what), ..]) => {
            format!("{place}: Non-exhaustive guards in {what}\n")
        }
        _ => return None,
    };
    Some(Term::fail(&message))
}
