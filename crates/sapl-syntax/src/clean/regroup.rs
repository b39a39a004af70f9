//! Finishes the tree that the grammar made, with the declarations in scope at hand.
//!
//! The grammar leaves `n rem 2 + f x` as `n` applied to five terms. Here it is split at its infix
//! names, of which a local variable called `rem` would not be one. Fields get their records.

use std::mem::take;

use rustc_hash::FxHashMap;

use super::build::Build;
use super::scope::{Known, pattern_variables, subject};
use crate::ast::*;
use crate::limits::ERRORS;
use crate::{Diagnostic, Interner, Parsed, Span, Symbol};

pub fn declarations(
    declarations: &mut [Declaration],
    known: &Known,
    interner: &mut Interner,
) -> Parsed<()> {
    let mut pass = Pass {
        known,
        interner,
        locals: FxHashMap::default(),
        trail: Vec::new(),
        errors: Vec::new(),
    };
    declarations.iter_mut().for_each(|declaration| pass.declaration(declaration));
    pass.errors.truncate(ERRORS);
    if pass.errors.is_empty() { Ok(()) } else { Err(pass.errors) }
}

struct Pass<'a> {
    known: &'a Known,
    interner: &'a mut Interner,
    /// Whether each local name is infix, innermost last.
    locals: FxHashMap<Symbol, Vec<bool>>,
    /// The local names in the order that they were bound.
    trail: Vec<Symbol>,
    errors: Vec<Diagnostic>,
}

impl Pass<'_> {
    fn bind(&mut self, name: Symbol, is_infix: bool) {
        self.locals.entry(name).or_default().push(is_infix);
        self.trail.push(name);
    }

    fn scoped(&mut self, inside: impl FnOnce(&mut Self)) {
        let depth = self.trail.len();
        inside(self);
        for name in self.trail.drain(depth..) {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
    }

    fn is_infix(&self, name: &Name) -> bool {
        let declared = match name.qualifier {
            Qualifier::Wired => return false,
            Qualifier::None => self
                .locals
                .get(&name.symbol)
                .and_then(|stack| stack.last())
                .or(self.known.infix.get(&name.symbol)),
            Qualifier::Module(_) => self.known.infix.get(&name.symbol),
        };
        declared.copied().unwrap_or_else(|| {
            !self.interner[name.symbol]
                .starts_with(|first: char| first.is_alphabetic() || "_`".contains(first))
        })
    }

    fn is_field(&self, name: &Name) -> bool {
        self.interner[name.symbol].strip_prefix('.').is_some_and(|rest| {
            rest.starts_with(|first: char| first.is_alphabetic() || "_`".contains(first))
        })
    }

    fn declaration(&mut self, declaration: &mut Declaration) {
        match &mut declaration.kind {
            DeclarationKind::Function(function) => self.clauses(&mut function.clauses),
            DeclarationKind::Pattern(pattern, rhs) => {
                self.pattern(pattern);
                self.rhs(rhs);
            }
            DeclarationKind::Class(class) => {
                class.body.iter_mut().for_each(|member| self.declaration(member))
            }
            DeclarationKind::Instance(instance) => {
                instance.body.iter_mut().for_each(|member| self.declaration(member))
            }
            _ => {}
        }
    }

    /// Brings local declarations into scope, and visits them.
    fn local(&mut self, declarations: &mut [Declaration]) {
        for declaration in declarations.iter() {
            match &declaration.kind {
                DeclarationKind::Function(function) => self.bind(function.name.symbol, false),
                DeclarationKind::Pattern(pattern, _) => {
                    pattern_variables(pattern, &mut |name| self.bind(name, false))
                }
                _ => {}
            }
        }
        let fixities = declarations
            .iter()
            .filter(|declaration| matches!(declaration.kind, DeclarationKind::Fixity(..)));
        fixities.filter_map(subject).for_each(|name| self.bind(name, true));
        declarations.iter_mut().for_each(|declaration| self.declaration(declaration));
    }

    fn clauses(&mut self, clauses: &mut [Clause]) {
        for Clause { patterns, rhs, .. } in clauses {
            self.scoped(|pass| {
                patterns.iter_mut().for_each(|pattern| pass.binding_pattern(pattern));
                pass.rhs(rhs);
            });
        }
    }

    fn rhs(&mut self, rhs: &mut Rhs) {
        self.scoped(|pass| {
            pass.local(&mut rhs.bindings);
            match &mut rhs.body {
                Body::Plain(body) => pass.expr(body),
                Body::Guarded(bodies) => pass.guarded(bodies),
            }
        });
    }

    fn guarded(&mut self, bodies: &mut [Guarded]) {
        bodies.iter_mut().for_each(|Guarded { guards, body, .. }| self.under(guards, body));
    }

    /// `body`, in the scope of `statements`.
    fn under(&mut self, statements: &mut [Statement], body: &mut Expr) {
        self.scoped(|pass| {
            for statement in statements {
                match &mut statement.kind {
                    StatementKind::Bind(pattern, value) => {
                        pass.expr(value);
                        pass.binding_pattern(pattern);
                    }
                    StatementKind::Let(declarations) => pass.local(declarations),
                    StatementKind::Expr(test) => pass.expr(test),
                }
            }
            pass.expr(body);
        });
    }

    fn expr(&mut self, expr: &mut Expr) {
        use ExprKind::*;
        match &mut expr.kind {
            Apply(head, arguments) => {
                // The calls that the grammar made for selections and the like are whole already.
                let is_whole = match &head.kind {
                    Name(name) if name.qualifier == Qualifier::Wired => name.span == expr.span,
                    Name(name) => self.is_field(name),
                    _ => false,
                };
                self.expr(head);
                arguments.iter_mut().for_each(|argument| self.expr(argument));
                if !is_whole && let Apply(head, arguments) = std::mem::replace(&mut expr.kind, Hole)
                {
                    expr.kind = self.split_terms([*head].into_iter().chain(arguments));
                }
            }
            Name(name) if self.is_field(name) => _ = self.resolve(&mut [name]),
            Operators(items) => {
                for item in items {
                    if let ChainItem::Operand(operand) = item {
                        self.expr(operand);
                    }
                }
            }
            Parenthesised(inner) => self.expr(inner),
            Lambda(patterns, body) => self.scoped(|pass| {
                patterns.iter_mut().for_each(|pattern| pass.binding_pattern(pattern));
                pass.expr(body);
            }),
            Let(declarations, body) => self.scoped(|pass| {
                pass.local(declarations);
                pass.expr(body);
            }),
            If(condition, yes, no) => {
                [condition, yes, no].into_iter().for_each(|inner| self.expr(inner))
            }
            MultiWayIf(bodies) => self.guarded(bodies),
            Case(subject, alternatives) => {
                self.expr(subject);
                self.clauses(alternatives);
            }
            Tuple(inner) | List(inner) => inner.iter_mut().for_each(|inner| self.expr(inner)),
            Comprehension(body, branches) => self.under(&mut branches[0], body),
            Record(constructor, Fields { fields, .. }) => {
                if let Some(record) = self.record(fields, Self::expr) {
                    *constructor = Ident { symbol: record.constructor, span: expr.span }.into();
                    self.check_complete(record, fields, expr.span);
                }
            }
            Update(whole, fields) => {
                self.expr(whole);
                self.record(fields, Self::expr);
            }
            _ => {}
        }
    }

    /// Terms side by side, as applications between operators.
    fn split_terms(&mut self, terms: impl Iterator<Item = Expr>) -> ExprKind {
        let apply = |mut terms: Vec<Expr>| {
            let head = terms.remove(0);
            match terms.last() {
                Some(last) => Expr {
                    span: head.span.to(last.span),
                    kind: ExprKind::Apply(Box::new(head), terms),
                },
                None => head,
            }
        };
        let (mut items, mut operand) = (Vec::new(), Vec::new());
        for term in terms {
            match term.kind {
                ExprKind::Name(name) if self.is_infix(&name) && operand.is_empty() => {
                    return self.lone_operator(name, "before");
                }
                ExprKind::Name(name) if self.is_infix(&name) => items.extend([
                    ChainItem::Operand(apply(take(&mut operand))),
                    ChainItem::Operator(name),
                ]),
                _ => operand.push(term),
            }
        }
        match items.last() {
            None => apply(operand).kind,
            Some(&ChainItem::Operator(name)) if operand.is_empty() => {
                self.lone_operator(name, "after")
            }
            Some(_) => {
                items.push(ChainItem::Operand(apply(operand)));
                ExprKind::Operators(items)
            }
        }
    }

    fn lone_operator(&mut self, operator: Name, side: &str) -> ExprKind {
        let text = &self.interner[operator.symbol];
        let hint = match (operator.symbol, side) {
            (Symbol::MINUS, "before") => "Negation is written `~ x`.".to_owned(),
            _ => format!("Clean has no sections. To use it as a function, write `({text})`."),
        };
        let error = Diagnostic::error(format!("`{text}` lacks an operand"))
            .label(operator.span, format!("this is infix, and has nothing {side} it"));
        self.errors.push(error.hint(hint));
        ExprKind::Hole
    }

    fn binding_pattern(&mut self, pattern: &mut Pattern) {
        self.pattern(pattern);
        pattern_variables(pattern, &mut |name| self.bind(name, false));
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        use PatternKind::*;
        match &mut pattern.kind {
            Constructor(name, _) => match self.known.constants.get(&name.symbol).cloned() {
                Some(string @ Literal(crate::ast::Literal::String(_))) => {
                    let mut build = Build { interner: self.interner, span: pattern.span };
                    pattern.kind = View(
                        Box::new(build.call("cleanElements", Vec::new())),
                        Box::new(build.pattern(string)),
                    );
                }
                Some(constant) => pattern.kind = constant,
                None => {}
            },
            Operators(items) => {
                for item in items.iter_mut() {
                    if let ChainItem::Operand(operand) = item {
                        self.pattern(operand);
                    }
                }
                if matches!(items[1], ChainItem::Operand(_)) {
                    pattern.kind = self.split_patterns(take(items));
                }
            }
            Record(constructor, Fields { fields, .. }) => {
                if let Some(record) = self.record(fields, Self::pattern) {
                    *constructor = Ident { symbol: record.constructor, span: pattern.span }.into();
                }
            }
            Tuple(inner) | List(inner) => inner.iter_mut().for_each(|inner| self.pattern(inner)),
            As(_, inner) | Lazy(inner) | Bang(inner) | View(_, inner) | Typed(inner, _) => {
                self.pattern(inner)
            }
            Wildcard | Variable(_) | Literal(_) => {}
        }
    }

    /// Patterns side by side, as constructor applications between infix constructors.
    fn split_patterns(&mut self, atoms: Vec<ChainItem<Pattern>>) -> PatternKind {
        use PatternKind::Constructor;
        let mut items: Vec<ChainItem<Pattern>> = Vec::new();
        let count = atoms.len();
        for (index, atom) in atoms.into_iter().enumerate() {
            let ChainItem::Operand(atom) = atom else { continue };
            match (items.last_mut(), &atom.kind) {
                (None | Some(ChainItem::Operator(_)), _) => items.push(ChainItem::Operand(atom)),
                (_, Constructor(name, arguments))
                    if arguments.is_empty() && self.is_infix(name) && index + 1 < count =>
                {
                    items.push(ChainItem::Operator(*name));
                }
                (
                    Some(ChainItem::Operand(Pattern { kind: Constructor(_, arguments), span })),
                    _,
                ) => {
                    *span = span.to(atom.span);
                    arguments.push(atom);
                }
                _ => self.errors.push(
                    Diagnostic::error("Malformed pattern")
                        .label(atom.span, "this follows something that is not a constructor")
                        .hint(
                            "Only a constructor has arguments in a pattern. Use a \
                         guard for a test.",
                        ),
                ),
            }
        }
        match <[_; 1]>::try_from(items) {
            Ok([ChainItem::Operand(only)]) => only.kind,
            Ok(_) => PatternKind::Wildcard,
            Err(items) => PatternKind::Operators(items),
        }
    }
}

/// Records.
impl<'a> Pass<'a> {
    fn resolve(&mut self, fields: &mut [&mut Name]) -> Option<&'a super::scope::Record> {
        self.known
            .resolve_fields(fields, self.interner)
            .map_err(|error| self.errors.push(error))
            .ok()
    }

    fn record<T>(
        &mut self,
        fields: &mut [(Name, T)],
        visit: fn(&mut Self, &mut T),
    ) -> Option<&'a super::scope::Record> {
        fields.iter_mut().for_each(|(_, value)| visit(self, value));
        self.resolve(&mut fields.iter_mut().map(|(name, _)| name).collect::<Vec<_>>())
    }

    fn check_complete(
        &mut self,
        record: &super::scope::Record,
        given: &[(Name, Expr)],
        span: Span,
    ) {
        let given: rustc_hash::FxHashSet<_> = given.iter().map(|(name, _)| name.symbol).collect();
        let name = &self.interner[record.name];
        let missing = record.fields.iter().filter(|field| !given.contains(field));
        let missing: Vec<_> =
            missing.map(|&field| &self.interner[field][name.len() + 1..]).collect();
        if !missing.is_empty() {
            let error = Diagnostic::error(format!("Incomplete record `{name}`"))
                .label(span, format!("this has no value for `{}`", missing.join("`, `")));
            self.errors.push(
                error.hint(
                    "Give every field, or update a record that exists: `{r & field = value}`.",
                ),
            );
        }
    }
}
