//! Dependency analysis: which bindings, and which type declarations, must be checked together.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use sapl_syntax::Symbol;
use sapl_syntax::ast::{
    Body, ChainItem, Clause, Declaration, DeclarationKind, Expr, ExprKind, Guarded, Ident, Name,
    Pattern, PatternKind, Qualifier, Rhs, Statement, StatementKind, Type, TypeKind,
};

/// The strongly connected components of a graph that is given as each node's dependencies. Every
/// group follows those that it depends on, and is sorted.
pub(crate) fn strongly_connected(dependencies: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(dependencies.len(), 0);
    let nodes: Vec<_> = dependencies.iter().map(|_| graph.add_node(())).collect();
    for (from, targets) in dependencies.iter().enumerate() {
        graph.extend_with_edges(targets.iter().rev().map(|&to| (nodes[from], nodes[to])));
    }
    let indices = |group: Vec<NodeIndex>| {
        let mut group: Vec<_> = group.into_iter().map(NodeIndex::index).collect();
        group.sort_unstable();
        group
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(indices).collect()
}

/// Groups `bindings` by their mentions of `targets`, which says which of them defines each name.
pub(crate) fn binding_groups(bindings: &[&Declaration], mut mentions: Mentions) -> Vec<Vec<usize>> {
    let dependencies = bindings.iter().map(|binding| {
        mentions.binding(binding);
        std::mem::take(&mut mentions.found)
    });
    strongly_connected(&dependencies.collect::<Vec<_>>())
}

/// A search for the free occurrences of some names.
pub(crate) struct Mentions<'a> {
    /// For each name, the binding that defines it and how many inner variables hide it.
    targets: FxHashMap<Symbol, (usize, u32)>,
    /// The qualifier that also reaches them, at the top level.
    qualifier: Option<Symbol>,
    /// The labels of a constructor, for `C {..}`.
    labels: &'a dyn Fn(Name) -> Vec<Symbol>,
    hidden: Vec<Symbol>,
    found: Vec<usize>,
}

impl<'a> Mentions<'a> {
    pub fn new(
        targets: impl Iterator<Item = (Symbol, usize)>,
        qualifier: Option<Symbol>,
        labels: &'a dyn Fn(Name) -> Vec<Symbol>,
    ) -> Mentions<'a> {
        let targets = targets.map(|(name, binding)| (name, (binding, 0))).collect();
        Mentions { targets, qualifier, labels, hidden: Vec::new(), found: Vec::new() }
    }

    /// The variables that a pattern binds, from left to right.
    pub fn variables(pattern: &Pattern, labels: &dyn Fn(Name) -> Vec<Symbol>) -> Vec<Ident> {
        let mut variables = Vec::new();
        walk_pattern(pattern, labels, &mut |part| {
            if let Part::Variable(variable) = part {
                variables.push(variable);
            }
        });
        variables
    }

    fn name(&mut self, name: Name) {
        let Some(&(binding, hiders)) = self.targets.get(&name.symbol) else { return };
        let reaches = match name.qualifier {
            Qualifier::None => hiders == 0,
            Qualifier::Module(module) => Some(module) == self.qualifier,
            Qualifier::Wired => false,
        };
        if reaches {
            self.found.push(binding);
        }
    }

    fn hide(&mut self, name: Symbol) {
        if let Some((_, hiders)) = self.targets.get_mut(&name) {
            *hiders += 1;
            self.hidden.push(name);
        }
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let outer = self.hidden.len();
        walk(self);
        for name in self.hidden.drain(outer..) {
            self.targets.entry(name).and_modify(|(_, hiders)| *hiders -= 1);
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        walk_pattern(pattern, self.labels, &mut |part| match part {
            Part::Variable(variable) => self.hide(variable.symbol),
            Part::View(function) => self.expr(function),
        });
    }

    fn binding(&mut self, binding: &Declaration) {
        match &binding.kind {
            DeclarationKind::Function(function) => self.clauses(&function.clauses),
            DeclarationKind::Pattern(pattern, rhs) => {
                self.scoped(|this| this.pattern(pattern));
                self.rhs(rhs);
            }
            _ => {}
        }
    }

    fn bindings(&mut self, bindings: &[Declaration]) {
        for binding in bindings {
            match &binding.kind {
                DeclarationKind::Function(function) => self.hide(function.name.symbol),
                DeclarationKind::Pattern(pattern, _) => {
                    let variables = Mentions::variables(pattern, self.labels);
                    variables.iter().for_each(|variable| self.hide(variable.symbol));
                }
                _ => {}
            }
        }
        bindings.iter().for_each(|binding| self.binding(binding));
    }

    fn clauses(&mut self, clauses: &[Clause]) {
        for clause in clauses {
            self.scoped(|this| {
                clause.patterns.iter().for_each(|pattern| this.pattern(pattern));
                this.rhs(&clause.rhs);
            });
        }
    }

    fn rhs(&mut self, rhs: &Rhs) {
        self.scoped(|this| {
            this.bindings(&rhs.bindings);
            match &rhs.body {
                Body::Plain(expr) => this.expr(expr),
                Body::Guarded(alternatives) => this.guarded(alternatives),
            }
        });
    }

    fn guarded(&mut self, alternatives: &[Guarded]) {
        for alternative in alternatives {
            self.scoped(|this| {
                this.statements(&alternative.guards);
                this.expr(&alternative.body);
            });
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match &statement.kind {
                StatementKind::Expr(expr) => self.expr(expr),
                StatementKind::Let(bindings) => self.bindings(bindings),
                StatementKind::Bind(pattern, expr) => {
                    self.expr(expr);
                    self.pattern(pattern);
                }
            }
        }
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        exprs.into_iter().for_each(|expr| self.expr(expr));
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Name(name) => self.name(*name),
            ExprKind::Literal(_) | ExprKind::Hole | ExprKind::TupleConstructor(_) => {}
            ExprKind::Apply(function, arguments) => {
                self.all([&**function].into_iter().chain(arguments))
            }
            ExprKind::TypeApply(inner, _)
            | ExprKind::Parenthesised(inner)
            | ExprKind::Typed(inner, _) => self.expr(inner),
            ExprKind::Operators(chain) => {
                for item in chain {
                    match item {
                        ChainItem::Operand(operand) => self.expr(operand),
                        ChainItem::Operator(name) => self.name(*name),
                        ChainItem::Negate(_) => {}
                    }
                }
            }
            ExprKind::LeftSection(operand, name) | ExprKind::RightSection(name, operand) => {
                self.name(*name);
                self.expr(operand);
            }
            ExprKind::Lambda(patterns, body) => self.scoped(|this| {
                patterns.iter().for_each(|pattern| this.pattern(pattern));
                this.expr(body);
            }),
            ExprKind::LambdaCase(clauses) => self.clauses(clauses),
            ExprKind::Let(bindings, body) => self.scoped(|this| {
                this.bindings(bindings);
                this.expr(body);
            }),
            ExprKind::If(condition, yes, no) => self.all([&**condition, yes, no]),
            ExprKind::MultiWayIf(alternatives) => self.guarded(alternatives),
            ExprKind::Case(subject, clauses) => {
                self.expr(subject);
                self.clauses(clauses);
            }
            ExprKind::Do(statements) => self.scoped(|this| this.statements(statements)),
            ExprKind::Tuple(parts) | ExprKind::List(parts) => self.all(parts),
            ExprKind::TupleSection(parts) => self.all(parts.iter().flatten()),
            ExprKind::Range { from, then, to } => {
                self.all([Some(&**from), then.as_deref(), to.as_deref()].into_iter().flatten());
            }
            ExprKind::Comprehension(element, branches) => self.scoped(|this| {
                branches.iter().for_each(|branch| this.statements(branch));
                this.expr(element);
            }),
            ExprKind::Record(constructor, fields) => {
                self.all(fields.fields.iter().map(|field| &field.1));
                if let Some(span) = fields.wildcard {
                    let is_open =
                        |label: &Symbol| fields.fields.iter().all(|it| it.0.symbol != *label);
                    for symbol in (self.labels)(*constructor).into_iter().filter(is_open) {
                        self.name(Ident { symbol, span }.into());
                    }
                }
            }
            ExprKind::Update(record, fields) => {
                self.all([&**record].into_iter().chain(fields.iter().map(|field| &field.1)));
            }
        }
    }
}

enum Part<'a> {
    Variable(Ident),
    View(&'a Expr),
}

fn walk_pattern<'a>(
    pattern: &'a Pattern,
    labels: &dyn Fn(Name) -> Vec<Symbol>,
    visit: &mut dyn FnMut(Part<'a>),
) {
    match &pattern.kind {
        PatternKind::Wildcard | PatternKind::Literal(_) => {}
        &PatternKind::Variable(symbol) => {
            visit(Part::Variable(Ident { symbol, span: pattern.span }))
        }
        PatternKind::Constructor(_, parts)
        | PatternKind::Tuple(parts)
        | PatternKind::List(parts) => {
            parts.iter().for_each(|part| walk_pattern(part, labels, visit));
        }
        PatternKind::Operators(chain) => {
            for item in chain {
                if let ChainItem::Operand(operand) = item {
                    walk_pattern(operand, labels, visit);
                }
            }
        }
        PatternKind::Record(constructor, fields) => {
            fields.fields.iter().for_each(|field| walk_pattern(&field.1, labels, visit));
            if let Some(span) = fields.wildcard {
                let is_open = |label: &Symbol| fields.fields.iter().all(|it| it.0.symbol != *label);
                let open = labels(*constructor).into_iter().filter(is_open);
                open.for_each(|symbol| visit(Part::Variable(Ident { symbol, span })));
            }
        }
        PatternKind::As(variable, inner) => {
            visit(Part::Variable(*variable));
            walk_pattern(inner, labels, visit);
        }
        PatternKind::View(function, inner) => {
            visit(Part::View(function));
            walk_pattern(inner, labels, visit);
        }
        PatternKind::Lazy(inner) | PatternKind::Bang(inner) | PatternKind::Typed(inner, _) => {
            walk_pattern(inner, labels, visit);
        }
    }
}

/// Visits the constructors and classes that a type names.
pub(crate) fn type_names(ty: &Type, visit: &mut dyn FnMut(Name)) {
    match &ty.kind {
        TypeKind::Constructor(name) => visit(*name),
        TypeKind::Apply(inner, others) | TypeKind::Qualified(others, inner) => {
            others.iter().chain([&**inner]).for_each(|part| type_names(part, visit));
        }
        TypeKind::Function(a, b) | TypeKind::Kinded(a, b) => {
            type_names(a, visit);
            type_names(b, visit);
        }
        TypeKind::List(inner) | TypeKind::Forall(_, inner) => type_names(inner, visit),
        TypeKind::Tuple(parts) => parts.iter().for_each(|part| type_names(part, visit)),
        TypeKind::Operators(chain) => chain.iter().for_each(|item| match item {
            ChainItem::Operand(operand) => type_names(operand, visit),
            ChainItem::Operator(name) => visit(*name),
            ChainItem::Negate(_) => {}
        }),
        _ => {}
    }
}
