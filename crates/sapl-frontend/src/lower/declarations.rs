//! Top-level definitions: bindings, instances, primitives, and the functions that a data type brings.

use rustc_hash::FxHashMap;
use sapl_ir::{Alternative, Body, Expr, Hint, Name, Pattern, Place, Primitive, Var};
use sapl_syntax::Span;

use super::bindings::Recipe;
use super::call::string;
use super::{Lowerer, Meaning, function, global, lambda};
use crate::code::Role;
use crate::core::{self, Constructor, Global, Instance};

impl<'a> Lowerer<'a> {
    pub(super) fn module(&mut self, module: &'a core::Module) {
        let hints: FxHashMap<_, _> = module.hints.iter().copied().collect();
        module.fusion.iter().for_each(|&(global, role)| self.code.give_role(global, role));
        let items = self.flatten(&module.bindings, true);
        let members: Vec<_> =
            module.instances.iter().map(|instance| self.declare_members(instance)).collect();
        let target = |index: usize| match items[index].target {
            Meaning::Global(target) => target,
            _ => unreachable!("a top-level item binds a global"),
        };
        // Primitives come first and instances next, so that the rest can call them directly.
        for (index, item) in items.iter().enumerate() {
            if let Recipe::Primitive(name) = item.recipe {
                self.code.set_role(target(index), primitive_role(name));
            }
        }
        for (instance, members) in module.instances.iter().zip(members) {
            self.instance(instance, &members);
        }
        for (index, item) in items.iter().enumerate() {
            let hint = hints.get(&target(index)).copied().unwrap_or_default();
            // The user's own names are kept, since people read that code.
            let may_alias = self.code.is_building_library();
            self.top_level((target(index), item.span), hint, may_alias, |this| {
                this.item(&items, index)
            });
        }
    }

    fn top_level(
        &mut self,
        (target, span): (Global, Span),
        hint: Hint,
        may_alias: bool,
        value: impl FnOnce(&mut Self) -> Expr,
    ) {
        self.current = (target, span);
        self.variables.clear();
        let mut value = value(self);
        self.cut_if_giant(&mut value);
        if let Expr::Global(other) = value
            && may_alias
            && hint != Hint::NoInline
            && other != target.into()
        {
            self.code.set_role(target, Role::Alias(Global(other.0)));
        }
        self.define(target, span, function(value, self.variables.len(), hint));
    }

    pub(super) fn define(&mut self, target: Global, span: Span, body: Body) {
        self.code.define(target, body);
        if let Some(file) = self.context.sources.get(span.file) {
            let (line, column) = file.line_column(span.start);
            let place = Place { file: self.code.intern(&file.path), line, column };
            self.code.set_place(target, place);
        }
    }

    /// Returns each member with the name of its selector.
    fn declare_members(&mut self, instance: &Instance) -> Vec<(Global, String)> {
        let (class, _) = self.code.constructor(instance.class);
        let dictionary = self.code.name(instance.dictionary);
        let declare = |selector| {
            let selector = self.code.name(selector);
            (
                self.code.declare_hidden(self.context.module, &format!("{dictionary}_{selector}")),
                selector,
            )
        };
        let members: Vec<_> = class.constructors[0]
            .fields
            .iter()
            .filter_map(|field| field.label)
            .map(declare)
            .collect();
        if let Some(&(members, _)) = members.first() {
            self.code.set_role(
                instance.dictionary,
                Role::Dictionary { members, context: instance.context.len() as u32 },
            );
        }
        members
    }

    fn instance(&mut self, instance: &'a Instance, members: &[(Global, String)]) {
        let span = instance.span;
        for ((target, selector), member) in members.iter().zip(&instance.members) {
            self.top_level((*target, span), member.hint, true, |this| {
                let context = this.bind_all(&instance.context);
                let value = match &member.value {
                    Some(value) => this.expr(value),
                    None => this.failure(Global::METHOD_FAILURE, span, selector),
                };
                lambda(context, value)
            });
        }
        self.top_level((instance.dictionary, span), Hint::Dictionary, false, |this| {
            let context = this.bind_all(&instance.context);
            let member = |(member, _): &(Global, String)| {
                global(*member).apply(context.iter().copied().map(Expr::Var).collect())
            };
            let dictionary = global(instance.class).apply(members.iter().map(member).collect());
            Expr::lambda(context, dictionary)
        });
    }

    /// The function that `foreign import prim` binds.
    pub(super) fn primitive(&mut self, name: &str) -> Expr {
        if let Some(primitive) = Primitive::named(name) {
            let operands: Vec<_> = (0..primitive.arity()).map(|_| self.fresh(Name::NONE)).collect();
            let call =
                Expr::Primitive(primitive, operands.iter().copied().map(Expr::Var).collect());
            return Expr::lambda(operands, call);
        }
        let [a, b, action, next, token] =
            ["a", "b", "action", "next", "token"].map(|name| self.fresh_named(name));
        let var = Expr::Var;
        match name {
            "return" => Expr::lambda(vec![a, token], Expr::Values(vec![var(a)])),
            "bind" => {
                let rest = var(next).apply(vec![var(a), var(token)]);
                Expr::lambda(
                    vec![action, next, token],
                    Expr::unpack(vec![a], var(action).apply(vec![var(token)]), rest),
                )
            }
            "run" => Expr::lambda(
                vec![action],
                Expr::unpack(vec![a], var(action).apply(vec![Expr::int(0)]), var(a)),
            ),
            "seq" => Expr::lambda(vec![a, b], Expr::strict(None, var(a), var(b))),
            "identity" => Expr::lambda(vec![a], var(a)),
            _ => unreachable!("the checker refuses an unknown primitive"),
        }
    }
}

fn primitive_role(name: &str) -> Role {
    match name {
        "seq" => Role::Seq,
        "identity" => Role::Identity,
        _ => Primitive::named(name).map_or(Role::Plain, Role::Primitive),
    }
}

fn variables(indices: std::ops::Range<usize>) -> Vec<Var> {
    indices.map(|index| Var { index: index as u32, name: Name::NONE }).collect()
}

/// What a newtype's constructor and label do.
pub(crate) fn identity_function() -> Body {
    let parameters = variables(0..1);
    function(Expr::lambda(parameters.clone(), Expr::Var(parameters[0])), 1, Hint::Inline)
}

/// Evaluates the strict fields of `constructor`, and then builds it.
pub(crate) fn wrapper_function(constructor: &Constructor) -> Body {
    let count = constructor.fields.len();
    let (given, evaluated) = (variables(0..count), variables(count..2 * count));
    let strict = |index: &usize| constructor.fields[*index].strict;
    let field = |index| Expr::Var(if strict(&index) { evaluated[index] } else { given[index] });
    let value = global(constructor.global).apply((0..count).map(field).collect());
    let evaluate =
        |body, index: usize| Expr::strict(Some(evaluated[index]), Expr::Var(given[index]), body);
    let body = (0..count).filter(strict).rfold(value, evaluate);
    function(Expr::lambda(given, body), 2 * count, Hint::Inline)
}

/// Selects the field called `name`, given each constructor that has it and its index there.
pub(crate) fn label_function(
    name: &str,
    holders: &[(&Constructor, usize)],
    is_total: bool,
) -> Body {
    let record = variables(0..1);
    let mut count = 1;
    let alternative = |&(constructor, index): &(&Constructor, usize)| {
        let fields = variables(count..count + constructor.fields.len());
        count += fields.len();
        Alternative {
            pattern: Pattern::Selector(constructor.global.into()),
            body: Expr::Var(fields[index]),
            fields,
        }
    };
    let alternatives = holders.iter().map(alternative).collect();
    let default = (!is_total).then(|| global(Global::SELECTOR_FAILURE).apply(vec![string(name)]));
    let body = Expr::case(Expr::Var(record[0]), alternatives, default);
    function(Expr::lambda(record, body), count, Hint::None)
}
