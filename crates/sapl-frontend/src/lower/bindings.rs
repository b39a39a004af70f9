//! Bindings: `let`, `where`, lazy patterns, and the top level of a module.
//!
//! Every kind of binding is first flattened to [`Item`]s that bind one variable each. A pattern
//! binding is matched once, when any of its variables is first needed:
//!
//! ```text
//! x : Just y : _ = e      p1 = case e of x : Just y : _ -> (x, y)
//!                         x  = case p1 of (x, _) -> x
//!                         y  = case p1 of (_, y) -> y
//! ```

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use sapl_ir::{Alternative, Case, Expr, Name, Var};
use sapl_syntax::Span;

use super::clauses::Exit;
use super::{Lowerer, Meaning, global, lambda};
use crate::code::Role;
use crate::core::{self, Binding, Global, Local, Pattern, Variable};
use crate::matching::Source;

/// The binding of one variable or global.
pub(super) struct Item<'a> {
    pub target: Meaning,
    pub recipe: Recipe<'a>,
    pub span: Span,
    /// Whether it is evaluated before the body of its `let`.
    strict: bool,
}

pub(super) enum Recipe<'a> {
    /// The value of a variable, as a function of these dictionaries.
    Value(Variable, &'a [Local], &'a core::Expr),
    /// The value of a pattern binding whose pattern is just a constructor and variables.
    Whole(Matched<'a>),
    /// Matches, and gives the only variable of the pattern, or else a tuple of them.
    Match {
        value: Matched<'a>,
        pattern: &'a Pattern,
        variables: Vec<Variable>,
        tuple: Option<Global>,
    },
    /// A field of the item with index `whole`, which comes earlier.
    Field {
        whole: usize,
        constructor: Global,
        index: usize,
    },
    Primitive(&'a str),
}

#[derive(Clone, Copy)]
pub(super) enum Matched<'a> {
    Expr(&'a core::Expr),
    Var(Var),
}

/// The dependencies among the items of one `let`, noted while they are lowered.
#[derive(Default)]
pub(super) struct Group {
    /// `None` once the body is reached.
    current: Option<u32>,
    dependencies: Vec<(u32, u32)>,
}

/// An overloaded binding that is being lowered. Applied to the same dictionaries again it is
/// `instance`, so that a recursive constant is computed once.
pub(super) struct OwnInstance {
    variable: Variable,
    dictionaries: Vec<Expr>,
    instance: Var,
}

impl Group {
    pub fn note_mention(&mut self, item: u32) {
        self.dependencies.extend(self.current.map(|current| (current, item)));
    }

    /// The groups of items that mention one another, each after those that it depends on, and
    /// whether each is recursive.
    fn components(&self, items: usize) -> Vec<(Vec<usize>, bool)> {
        if self.dependencies.iter().all(|(user, used)| used < user) {
            return (0..items).map(|item| (vec![item], false)).collect();
        }
        let mut graph = DiGraph::<(), ()>::from_edges(&self.dependencies);
        (graph.node_count()..items).for_each(|_| _ = graph.add_node(()));
        let component = |mut nodes: Vec<NodeIndex>| {
            nodes.sort();
            let is_recursive = nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]);
            (nodes.into_iter().map(NodeIndex::index).collect(), is_recursive)
        };
        petgraph::algo::tarjan_scc(&graph).into_iter().map(component).collect()
    }
}

/// Flattens bindings, and gives a meaning to each variable that they bind.
struct Flattener<'f, 'a> {
    lowerer: &'f mut Lowerer<'a>,
    is_top_level: bool,
    items: Vec<Item<'a>>,
}

impl<'a> Flattener<'_, 'a> {
    fn push(&mut self, target: Meaning, recipe: Recipe<'a>, span: Span, strict: bool) {
        self.items.push(Item { target, recipe, span, strict });
    }

    fn declare(&mut self, variable: Variable) -> Meaning {
        let target = match variable {
            _ if !self.is_top_level => Meaning::Var(self.lowerer.fresh_for(variable)),
            Variable::Global(global) => Meaning::Global(global),
            Variable::Local(local) => self.hidden(&self.lowerer.context.interner[local.name]),
        };
        self.lowerer.meanings.insert(variable, target);
        target
    }

    fn hidden(&mut self, name: &str) -> Meaning {
        match self.is_top_level {
            true => {
                Meaning::Global(self.lowerer.code.declare_hidden(self.lowerer.context.module, name))
            }
            false => Meaning::Var(self.lowerer.fresh(Name::NONE)),
        }
    }

    fn binding(&mut self, binding: &'a Binding) {
        match binding {
            Binding::Value { variable, value, span } => {
                let (dictionaries, value) = match value.resolved(self.lowerer.holes) {
                    core::Expr::Abstract(dictionaries, value) => (&dictionaries[..], &**value),
                    value => (&[][..], value),
                };
                let target = self.declare(*variable);
                self.push(target, Recipe::Value(*variable, dictionaries, value), *span, false);
            }
            Binding::Pattern { pattern, value, span } => {
                let strict = matches!(pattern, Pattern::Bang(_)) && !self.is_top_level;
                self.pattern(pattern, Matched::Expr(value), *span, strict);
            }
            Binding::Primitive { global, name, span } => {
                self.push(Meaning::Global(*global), Recipe::Primitive(name), *span, false);
            }
        }
    }

    fn pattern(&mut self, pattern: &'a Pattern, value: Matched<'a>, span: Span, strict: bool) {
        let (pattern, bare) = match pattern {
            Pattern::Bang(inner) => (pattern, &**inner),
            Pattern::Lazy(inner, _) => (&**inner, &**inner),
            _ => (pattern, pattern),
        };
        if let Pattern::Variable(variable) = bare {
            let target = self.declare(*variable);
            return self.push(target, Recipe::Whole(value), span, strict);
        }
        let (recipe, constructor, fields) = match self.flat(bare) {
            Some((constructor, fields)) => (Recipe::Whole(value), constructor, fields),
            None => {
                let mut variables = Vec::new();
                pattern.for_each_variable(&mut |variable| variables.push(variable));
                if let ([variable], false) = (&variables[..], strict) {
                    let target = self.declare(*variable);
                    return self.push(
                        target,
                        Recipe::Match { value, pattern, variables, tuple: None },
                        span,
                        false,
                    );
                }
                let tuple = self.lowerer.code.tuple_of_any_width(variables.len());
                let fields = variables.iter().copied().enumerate().collect();
                (Recipe::Match { value, pattern, variables, tuple: Some(tuple) }, tuple, fields)
            }
        };
        let (whole, target) = (self.items.len(), self.hidden("pattern"));
        self.push(target, recipe, span, strict);
        for (index, variable) in fields {
            let target = self.declare(variable);
            self.push(target, Recipe::Field { whole, constructor, index }, span, false);
        }
    }

    /// The constructor and the variables, by field, of a pattern that cannot fail and nests nothing.
    fn flat(&self, pattern: &Pattern) -> Option<(Global, Vec<(usize, Variable)>)> {
        let (constructor, fields): (_, Vec<_>) = match pattern {
            Pattern::Tuple(parts) => {
                (Global::tuple(parts.len()), parts.iter().enumerate().collect())
            }
            Pattern::Constructor(constructor, fields) => {
                (*constructor, fields.iter().enumerate().collect())
            }
            Pattern::Record(constructor, fields) => (
                *constructor,
                fields.iter().map(|(index, field)| (*index as usize, field)).collect(),
            ),
            _ => return None,
        };
        if self.lowerer.code.role(constructor) == Role::Newtype
            || self.lowerer.code.can_fail(pattern)
        {
            return None;
        }
        let named = fields.into_iter().filter(|(_, field)| !matches!(field, Pattern::Wildcard));
        let variable = |(index, field): (usize, &Pattern)| match field {
            Pattern::Variable(variable) => Some((index, *variable)),
            _ => None,
        };
        Some((constructor, named.map(variable).collect::<Option<_>>()?))
    }
}

impl<'a> Lowerer<'a> {
    fn flattener(&mut self, is_top_level: bool) -> Flattener<'_, 'a> {
        Flattener { lowerer: self, is_top_level, items: Vec::new() }
    }

    pub(super) fn flatten(&mut self, bindings: &'a [Binding], is_top_level: bool) -> Vec<Item<'a>> {
        let mut flattener = self.flattener(is_top_level);
        bindings.iter().for_each(|binding| flattener.binding(binding));
        flattener.items
    }

    pub(super) fn let_in(
        &mut self,
        bindings: &'a [Binding],
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let items = self.flatten(bindings, false);
        self.let_items(&items, body)
    }

    /// Binds the variables of lazy patterns, each of which is matched against a variable.
    pub(super) fn let_lazy(
        &mut self,
        patterns: &[(Var, &'a Pattern, Span)],
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let mut flattener = self.flattener(false);
        for &(subject, pattern, span) in patterns {
            flattener.pattern(pattern, Matched::Var(subject), span, false);
        }
        let items = flattener.items;
        self.let_items(&items, body)
    }

    fn let_items(&mut self, items: &[Item<'a>], body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        if items.is_empty() {
            return body(self);
        }
        let var = |index: usize| match items[index].target {
            Meaning::Var(var) => var,
            Meaning::Global(_) => unreachable!("a local item binds a variable"),
        };
        let depth = self.groups.len();
        self.groups.push(Group::default());
        for index in 0..items.len() {
            self.variables[var(index).index as usize].owner = Some((depth as u32, index as u32));
        }
        let mut values = Vec::with_capacity(items.len());
        for index in 0..items.len() {
            self.groups[depth].current = Some(index as u32);
            values.push(Some(self.item(items, index)));
        }
        let group = self.groups.pop().unwrap_or_default();
        (0..items.len()).for_each(|index| self.variables[var(index).index as usize].owner = None);

        let components = group.components(items.len());
        // A strict pattern that is not recursive binds its fields as it is evaluated.
        let mut unpacked: FxHashMap<usize, Alternative> = FxHashMap::default();
        for (component, _) in components
            .iter()
            .filter(|(component, recursive)| !recursive && items[component[0]].strict)
        {
            for (field, item) in items.iter().enumerate().skip(component[0] + 1) {
                let Recipe::Field { constructor, index, .. } = item.recipe else { break };
                let alternative =
                    unpacked.entry(component[0]).or_insert_with(|| self.unpacking(constructor));
                (alternative.fields[index], values[field]) = (var(field), None);
            }
        }
        components.into_iter().rfold(body(self), |body, (component, is_recursive)| {
            if is_recursive {
                let strict = component.iter().filter(|&&index| items[index].strict);
                let body = strict
                    .rfold(body, |body, &index| Expr::strict(None, Expr::Var(var(index)), body));
                let bindings = component
                    .into_iter()
                    .filter_map(|index| Some((var(index), values[index].take()?)));
                return Expr::LetRec(bindings.collect(), Box::new(body));
            }
            let index = component[0];
            match (values[index].take(), unpacked.remove(&index)) {
                (None, _) => body,
                (Some(value), Some(fields)) => {
                    Expr::case(value, vec![Alternative { body, ..fields }], None)
                }
                (Some(value), None) if items[index].strict => {
                    Expr::strict(Some(var(index)), value, body)
                }
                (Some(value), None) if body == Expr::Var(var(index)) => value,
                (Some(value), None) => Expr::let_in(var(index), value, body),
            }
        })
    }

    /// An alternative for `constructor` with nameless fields, and a body that is yet to be set.
    fn unpacking(&mut self, constructor: Global) -> Alternative {
        let fields = (0..self.code.arity(constructor)).map(|_| self.fresh(Name::NONE)).collect();
        Alternative {
            pattern: sapl_ir::Pattern::Selector(constructor.into()),
            fields,
            body: Expr::default(),
        }
    }

    /// The value of one of `items`.
    pub(super) fn item(&mut self, items: &[Item<'a>], index: usize) -> Expr {
        let Item { target, ref recipe, span, .. } = items[index];
        match *recipe {
            Recipe::Value(_, [], value) => self.expr(value),
            Recipe::Value(variable, dictionaries, value) => {
                let dictionaries = self.bind_all(dictionaries);
                if matches!(target, Meaning::Global(_)) && value.is_function(self.holes) {
                    return lambda(dictionaries, self.expr(value));
                }
                let body = self.with_own_instance(variable, &dictionaries, value);
                lambda(dictionaries, body)
            }
            Recipe::Whole(value) => self.matched(value),
            Recipe::Match { value, pattern, ref variables, tuple } => {
                let value = self.matched(value);
                let success = &mut |this: &mut Self, _: &mut Exit| {
                    let mut parts: Vec<_> =
                        variables.iter().map(|&variable| this.variable(variable)).collect();
                    match tuple {
                        Some(tuple) => global(tuple).apply(parts),
                        None => parts.remove(0),
                    }
                };
                let failure = &mut |this: &mut Self| {
                    let bare = if let Pattern::Bang(inner) = pattern { inner } else { pattern };
                    this.failure(Global::PATTERN_FAILURE, span, &this.notation().pattern(bare).text)
                };
                self.keeping(variables, |this| {
                    this.match_value((value, &[]), &[Source::Pattern(pattern)], 0, success, failure)
                })
            }
            Recipe::Field { whole, constructor, index } => {
                let mut alternative = self.unpacking(constructor);
                if let Meaning::Var(var) = target {
                    alternative.fields[index].name = var.name;
                }
                alternative.body = Expr::Var(alternative.fields[index]);
                let scrutinee = self.meaning(items[whole].target);
                Expr::Case(Box::new(Case {
                    scrutinee,
                    binder: None,
                    alternatives: vec![alternative],
                    default: None,
                }))
            }
            Recipe::Primitive(name) => self.primitive(name),
        }
    }

    fn matched(&mut self, value: Matched<'a>) -> Expr {
        match value {
            Matched::Expr(expr) => self.expr(expr),
            Matched::Var(var) => self.mention(var),
        }
    }

    fn with_own_instance(
        &mut self,
        variable: Variable,
        dictionaries: &[Var],
        value: &'a core::Expr,
    ) -> Expr {
        let instance = self.fresh_for(variable);
        let dictionaries = dictionaries.iter().copied().map(Expr::Var).collect();
        self.own_instances.push(OwnInstance { variable, dictionaries, instance });
        let value = self.expr(value);
        self.own_instances.pop();
        match self.mentions(instance) {
            0 => value,
            _ => Expr::LetRec(vec![(instance, value)], Box::new(Expr::Var(instance))),
        }
    }

    /// If `function` is applied to its own dictionaries, removes those and returns its instance.
    pub(super) fn own_instance(
        &mut self,
        function: &core::Expr,
        arguments: &mut Vec<Expr>,
    ) -> Option<Expr> {
        self.own_instances.last()?;
        let variable = function.variable(self.holes)?;
        let own = self
            .own_instances
            .iter()
            .find(|own| own.variable == variable && arguments.starts_with(&own.dictionaries))?;
        arguments.drain(..own.dictionaries.len());
        Some(self.mention(own.instance))
    }
}
