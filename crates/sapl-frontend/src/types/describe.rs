//! Declarations as text, rebuilt from what the environment knows.

use rustc_hash::FxHashSet;
use sapl_syntax::ast::{Associativity, Fixity, Language, Shape};
use sapl_syntax::{Interner, Symbol};

use super::{Printer, Ty, TypeId, Types, is_operator, prefix_form};
use crate::core::Global;
use crate::environment::{Class, Data, Definition, Entity, Environment, Namespace, Role};
use crate::resolve::Scope;

pub(crate) struct Describer<'a> {
    pub types: &'a Types,
    pub environment: &'a Environment,
    pub interner: &'a Interner,
    pub language: Language,
    /// Instances are listed only if their class and their type are in it.
    pub scope: Option<&'a Scope>,
}

/// Says whether a constructor, a label or a method is to be shown.
type Shown<'a> = &'a dyn Fn(Global) -> bool;

impl Describer<'_> {
    fn printer(&self) -> Printer<'_> {
        Printer::new(self.types, self.environment, self.interner, self.language)
    }

    fn name(&self, name: Symbol) -> String {
        prefix_form(&self.interner[name])
    }

    pub fn type_of(&self, global: Global) -> String {
        self.printer().show(self.environment.value(global).ty)
    }

    fn signature(&self, global: Global) -> String {
        format!("{} :: {}\n", self.name(self.environment.value(global).name), self.type_of(global))
    }

    fn owner(&self, global: Global) -> Option<TypeId> {
        match &self.environment.value(global).role {
            Role::Plain => None,
            Role::Constructor(constructor) => Some(constructor.owner),
            &Role::Label(owner) | &Role::ExistentialLabel(owner) | &Role::Method(owner) => {
                Some(owner)
            }
        }
    }

    /// Each entity once: a member whose type or class is listed is shown there.
    pub fn listing(&self, entities: impl Iterator<Item = Entity>) -> String {
        let entities: Vec<_> = entities.collect();
        let listed: FxHashSet<_> = entities.iter().copied().collect();
        let describe = |entity: &Entity| match *entity {
            Entity::Type(id) => {
                self.declaration(id, &|member| listed.contains(&Entity::Value(member)))
            }
            Entity::Value(global) => match self.owner(global) {
                Some(owner) if listed.contains(&Entity::Type(owner)) => String::new(),
                _ => self.signature(global),
            },
        };
        entities.iter().map(describe).collect()
    }

    /// A declaration with its fixity and its instances.
    pub fn in_full(&self, entity: Entity) -> String {
        let in_scope = |member| {
            let name = self.environment.value(member).name;
            self.scope.is_none_or(|scope| scope.contains(name, Entity::Value(member)))
        };
        match entity {
            Entity::Type(id) => {
                let info = self.environment.type_info(id);
                self.declaration(id, &in_scope)
                    + &self.fixity(info.name, info.fixity)
                    + &self.instances(id)
            }
            Entity::Value(global) => {
                let value = self.environment.value(global);
                let owner = self.owner(global).map(|owner| self.environment.type_info(owner).name);
                let origin = owner.map(|owner| format!("-- from {}\n", self.name(owner)));
                origin.unwrap_or_default()
                    + &self.signature(global)
                    + &self.fixity(value.name, value.fixity)
            }
        }
    }

    fn fixity(&self, name: Symbol, fixity: Option<Fixity>) -> String {
        let Some(Fixity { associativity, precedence }) = fixity else { return String::new() };
        let side = match associativity {
            Associativity::Left => "l",
            Associativity::Right => "r",
            Associativity::None => "",
        };
        let name = &self.interner[name];
        let quote = if is_operator(name) { "" } else { "`" };
        format!("infix{side} {precedence} {quote}{name}{quote}\n")
    }

    fn declaration(&self, id: TypeId, shown: Shown) -> String {
        let info = self.environment.type_info(id);
        let head = |parameters: Vec<Symbol>| {
            let words = [info.name].into_iter().chain(parameters).map(|word| self.name(word));
            words.collect::<Vec<_>>().join(" ")
        };
        match &info.definition {
            Definition::Data(data) => self.data(&head(data.parameters.clone()), data, shown),
            Definition::Class(class) => self.class(class, shown),
            Definition::Synonym { scheme, .. } => {
                let parameters = scheme.variables.iter().map(|&it| self.types.variable_name(it));
                format!(
                    "type {} = {}\n",
                    head(parameters.collect()),
                    self.printer().show_whole(scheme.body)
                )
            }
        }
    }

    fn data(&self, head: &str, data: &Data, shown: Shown) -> String {
        let keyword = if data.is_newtype { "newtype" } else { "data" };
        let constructors: Vec<_> =
            data.constructors.iter().copied().filter(|&it| shown(it)).collect();
        match constructors.iter().map(|&it| self.constructor(it, data)).collect::<Option<Vec<_>>>()
        {
            _ if constructors.is_empty() => format!("{keyword} {head}\n"),
            Some(plain) => format!("{keyword} {head} = {}\n", plain.join(" | ")),
            None => {
                let signatures = constructors.iter().map(|&it| format!("  {}", self.signature(it)));
                format!("{keyword} {head} where\n{}", signatures.collect::<String>())
            }
        }
    }

    /// A constructor as Haskell 2010 declares it, if it can.
    fn constructor(&self, global: Global, data: &Data) -> Option<String> {
        let value = self.environment.value(global);
        let (constructor, scheme) = (value.constructor()?, self.types.scheme(value.ty));
        let (types, result) = self.types.parameters(scheme.body, constructor.fields.len());
        let names = scheme.variables.iter().map(|&it| self.types.variable_name(it));
        if !scheme.context.is_empty()
            || self.types.spine(result).1 != scheme.variables
            || !names.eq(data.parameters.iter().copied())
        {
            return None;
        }
        let mut printer = self.printer();
        let fields = constructor.fields.iter().zip(types).map(|(field, ty)| {
            let ty = match (field.strict, field.label) {
                (true, _) => format!("!{}", printer.show_argument(ty)),
                (false, Some(_)) => printer.show_whole(ty),
                (false, None) => printer.show_argument(ty),
            };
            field.label.map_or(ty.clone(), |(label, _)| format!("{} :: {ty}", self.name(label)))
        });
        let (name, fields) = (self.name(value.name), fields.collect::<Vec<_>>());
        Some(match (constructor.shape, &fields[..]) {
            (Shape::Record, _) => format!("{name} {{{}}}", fields.join(", ")),
            (Shape::Infix, [left, right]) if is_operator(&self.interner[value.name]) => {
                format!("{left} {} {right}", &self.interner[value.name])
            }
            _ => [name].into_iter().chain(fields).collect::<Vec<_>>().join(" "),
        })
    }

    fn class(&self, class: &Class, shown: Shown) -> String {
        let mut printer = self.printer();
        let mut text = format!(
            "class {}{}",
            printer.show_context(&class.scheme.context),
            printer.show(class.scheme.body)
        );
        let mut names = |positions: &[usize]| {
            positions
                .iter()
                .map(|&it| printer.show(class.scheme.variables[it]))
                .collect::<Vec<_>>()
                .join(" ")
        };
        for (index, dependency) in class.dependencies.iter().enumerate() {
            let separator = if index == 0 { " | " } else { ", " };
            text += &format!("{separator}{} -> {}", names(&dependency.from), names(&dependency.to));
        }
        let methods: Vec<_> =
            class.methods.iter().filter(|method| shown(method.selector)).collect();
        text += if methods.is_empty() { "\n" } else { " where\n" };
        for method in methods {
            let signature = self.without_class(self.environment.value(method.selector).ty);
            text +=
                &format!("  {} :: {}\n", self.name(method.name), self.printer().show(signature));
        }
        text
    }

    /// A method's type as its class declares it.
    fn without_class(&self, mut ty: Ty) -> Ty {
        loop {
            match self.types.node(ty) {
                super::Node::Forall(_, body) => ty = body,
                super::Node::Qualified(_, body) => return body,
                _ => return ty,
            }
        }
    }

    fn instances(&self, id: TypeId) -> String {
        let Some(scope) = self.scope else { return String::new() };
        let environment = self.environment;
        let groups = match environment.type_info(id).class() {
            Some(_) => environment.all_instances(id),
            None => {
                let classes: std::collections::BTreeSet<_> =
                    scope.entities(Namespace::Type).collect();
                let group = |class| match class {
                    Entity::Type(class) => environment.instances.get((class, Some(id))),
                    Entity::Value(_) => None,
                };
                classes.into_iter().filter_map(group).collect()
            }
        };
        let is_in_scope = |id: TypeId| {
            let info = environment.type_info(id);
            let is_built_in =
                info.module == Symbol::EMPTY && id.tuple_width().is_none_or(|width| width <= 3);
            is_built_in || scope.contains(info.name, Entity::Type(id))
        };
        let instances = groups.iter().flat_map(|group| group.iter()).filter(|instance| {
            let head = self
                .types
                .last_argument(instance.scheme.body)
                .and_then(|it| self.types.head_constructor(it));
            head.is_none_or(is_in_scope)
                && instance.orphan_of.is_none_or(|it| scope.orphans.contains(&it))
        });
        let describe = |instance: &crate::environment::Instance| {
            let mut printer = self.printer();
            format!(
                "instance {}{}\n",
                printer.show_context(&instance.scheme.context),
                printer.show(instance.scheme.body)
            )
        };
        instances.map(describe).collect()
    }
}
