//! Dependency analysis: which bindings, and which type declarations, must be checked together.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use sapl_syntax::ast::{
    Body, ChainItem, Clause, Declaration, DeclarationKind, Expr, ExprKind, Guarded, Ident, Name,
    Pattern, PatternKind, Qualifier, Rhs, Statement, StatementKind, Type, TypeKind,
};
use sapl_syntax::{Span, Symbol};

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

/// For each binding that has been searched, the names that it mentions among those defined beside
/// it. One search serves all the bindings within it too, so nested `let`s are not searched again.
#[derive(Default)]
pub(crate) struct Siblings(FxHashMap<BindingKey, Vec<Symbol>>);

/// Spans alone do not tell generated bindings apart.
type BindingKey = (*const Declaration, Span);

fn key_of(binding: &Declaration) -> BindingKey {
    (std::ptr::from_ref(binding), binding.span)
}

impl Siblings {
    /// Groups `bindings` by their mentions of `targets`, which says which of them defines each name.
    pub fn groups(
        &mut self,
        bindings: &[&Declaration],
        targets: &FxHashMap<Symbol, usize>,
        qualifier: Option<Symbol>,
        labels: &dyn Fn(Name) -> Vec<Symbol>,
    ) -> Vec<Vec<usize>> {
        if !bindings.iter().all(|binding| self.0.contains_key(&key_of(binding))) {
            let mut mentions = Mentions {
                visible: targets.keys().map(|&name| (name, 0)).collect(),
                hidden: Vec::new(),
                found: vec![Vec::new()],
                qualifier,
                labels,
                siblings: self,
            };
            mentions.list(bindings);
        }
        let dependencies = bindings.iter().map(|binding| -> Vec<usize> {
            let names = self.0.remove(&key_of(binding)).unwrap_or_default();
            names.iter().filter_map(|name| targets.get(name).copied()).collect()
        });
        strongly_connected(&dependencies.collect::<Vec<_>>())
    }
}

/// A search for the free occurrences of the names that lists of bindings define.
pub(crate) struct Mentions<'a> {
    /// For each such name that no inner variable hides, the depth of its list.
    visible: FxHashMap<Symbol, usize>,
    /// What to put back in `visible` as scopes end.
    hidden: Vec<(Symbol, Option<usize>)>,
    /// By the depth of their list, the names that its current binding has mentioned.
    found: Vec<Vec<Symbol>>,
    /// The qualifier that also reaches the outermost list, if that is the top level.
    qualifier: Option<Symbol>,
    /// The labels of a constructor, for `C {..}`.
    labels: &'a dyn Fn(Name) -> Vec<Symbol>,
    siblings: &'a mut Siblings,
}

impl Mentions<'_> {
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
        let depth = match name.qualifier {
            Qualifier::None => self.visible.get(&name.symbol).copied(),
            Qualifier::Module(module) => (Some(module) == self.qualifier).then_some(0),
            Qualifier::Wired => None,
        };
        if let Some(depth) = depth {
            self.found[depth].push(name.symbol);
        }
    }

    fn hide(&mut self, name: Symbol) {
        if let Some(depth) = self.visible.remove(&name) {
            self.hidden.push((name, Some(depth)));
        }
    }

    fn scoped(&mut self, walk: impl FnOnce(&mut Self)) {
        let (outer, lists) = (self.hidden.len(), self.found.len());
        walk(self);
        self.found.truncate(lists);
        for (name, depth) in self.hidden.drain(outer..).rev() {
            match depth {
                Some(depth) => self.visible.insert(name, depth),
                None => self.visible.remove(&name),
            };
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

    fn bindings(&mut self, declarations: &[Declaration]) {
        if declarations.is_empty() {
            return;
        }
        let depth = self.found.len();
        self.found.push(Vec::new());
        let mut bindings = Vec::new();
        for declaration in declarations {
            let names = match &declaration.kind {
                DeclarationKind::Function(function) => vec![function.name],
                DeclarationKind::Pattern(pattern, _) => Mentions::variables(pattern, self.labels),
                _ => continue,
            };
            for name in names {
                self.hidden.push((name.symbol, self.visible.insert(name.symbol, depth)));
            }
            bindings.push(declaration);
        }
        self.list(&bindings);
    }

    /// Searches the bindings of the innermost list.
    fn list(&mut self, bindings: &[&Declaration]) {
        let depth = self.found.len() - 1;
        for binding in bindings {
            self.binding(binding);
            let names = std::mem::take(&mut self.found[depth]);
            if bindings.len() > 1 {
                self.siblings.0.insert(key_of(binding), names);
            }
        }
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
