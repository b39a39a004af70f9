//! Linking: from the store of every module to a [`Program`] of what some entries reach.

use rustc_hash::FxHashMap;
use sapl_ir::{
    Body, Definition, DefinitionId, Expr, Function, Name, Names, Origin, Program, Typing, Var,
};

use super::{Code, DefinitionOf, Role, TextOf};
use crate::core::Global;
use crate::image::Image;

impl Code {
    /// The program with these entries. Every module that they reach must have been lowered.
    pub fn link(&self, entries: &[Global]) -> Program {
        let mut linker = Linker { order: Vec::new(), ids: FxHashMap::default() };
        let mut names = LibraryNames { names: self.names.clone(), known: FxHashMap::default() };
        linker.id(Global::TRUE);
        linker.id(Global::FALSE);
        let entries = entries.iter().map(|&entry| linker.id(entry)).collect();
        let mut definitions = Vec::new();
        let mut typing = Typing::Parametric;
        while let Some(&global) = linker.order.get(definitions.len()) {
            let mut definition = self.definition(global, &mut names).unwrap_or_else(|| {
                panic!("`{}` is mentioned but was never lowered", self.name(global))
            });
            match &mut definition.body {
                Body::Function(function) => {
                    function.body.for_each_global_mut(&mut |id| *id = linker.id(Global(id.0)));
                }
                Body::Selector(_) if self.refines(global) => typing = Typing::Refined,
                Body::Selector(_) => {}
            }
            definitions.push(definition);
        }
        Program { definitions, entries, typing, names: names.names }
    }

    fn definition(&self, global: Global, names: &mut LibraryNames) -> Option<Definition> {
        let Some(image) = self.image_of(global) else {
            let is_built_in = global < Global::FIRST_FREE;
            let origin = if is_built_in { Origin::Library } else { Origin::User };
            return self.entry(global).definition(origin);
        };
        let mut definition = image.get(&DefinitionOf(global))?;
        let mut rename = |name: &mut Name| *name = names.translate(*name, image);
        rename(&mut definition.name);
        rename(&mut definition.module);
        if let Some(place) = &mut definition.place {
            rename(&mut place.file);
        }
        if let Body::Function(function) = &mut definition.body {
            for_each_variable(function, &mut |var| rename(&mut var.name));
        }
        Some(definition)
    }

    fn refines(&self, constructor: Global) -> bool {
        matches!(self.role(constructor), Role::Constructor { family, .. } if self.data_type(family).refines)
    }
}

/// Numbers globals in the order in which they are reached.
struct Linker {
    order: Vec<Global>,
    ids: FxHashMap<Global, DefinitionId>,
}

impl Linker {
    fn id(&mut self, global: Global) -> DefinitionId {
        *self.ids.entry(global).or_insert_with(|| {
            self.order.push(global);
            DefinitionId(self.order.len() as u32 - 1)
        })
    }
}

/// The program's names: the user's, and then those of the libraries as they are met.
struct LibraryNames {
    names: Names,
    known: FxHashMap<Name, Name>,
}

impl LibraryNames {
    fn translate(&mut self, name: Name, image: Image) -> Name {
        if name == Name::NONE {
            return name;
        }
        let read = || self.names.intern(&image.get(&TextOf(name)).unwrap_or_default());
        *self.known.entry(name).or_insert_with(read)
    }
}

fn for_each_variable(function: &mut Function, visit: &mut impl FnMut(&mut Var)) {
    function.parameters.iter_mut().for_each(|parameter| visit(&mut parameter.var));
    for_each_variable_in(&mut function.body, visit);
}

fn for_each_variable_in(expr: &mut Expr, visit: &mut impl FnMut(&mut Var)) {
    match expr {
        Expr::Var(var) | Expr::Let(var, ..) | Expr::Jump(var, _) => visit(var),
        Expr::Lambda(lambda) => lambda.parameters.iter_mut().for_each(&mut *visit),
        Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|(var, _)| visit(var)),
        Expr::Case(case) => {
            let fields =
                case.alternatives.iter_mut().flat_map(|alternative| &mut alternative.fields);
            case.binder.iter_mut().chain(fields).for_each(&mut *visit);
        }
        Expr::Join(joins, _) => {
            for join in joins {
                visit(&mut join.label);
                join.parameters.iter_mut().for_each(|parameter| visit(&mut parameter.var));
            }
        }
        _ => {}
    }
    expr.for_each_child_mut(|child| for_each_variable_in(child, visit));
}
