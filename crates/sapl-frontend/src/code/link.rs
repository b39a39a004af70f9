//! Linking: from the store of every module to a [`Program`] of what some entries reach.

use rustc_hash::FxHashMap;
use sapl_ir::{Body, Definition, DefinitionId, Mark, Name, Origin, Program, Typing};

use super::{Code, DefinitionOf, Role, TextOf, for_each_variable};
use crate::core::Global;

/// A program that grows as more entries are asked for.
pub struct Linker {
    /// Others may change it between additions, as long as every definition keeps its index.
    pub program: Program,
    ids: FxHashMap<Global, DefinitionId>,
    /// The program's name for each of the libraries' and of the user's that it has met.
    library_names: FxHashMap<Name, Name>,
    own_names: FxHashMap<Name, Name>,
}

impl Code {
    /// The program with these entries. Every module that they reach must have been lowered.
    pub fn link(&self, entries: &[Global]) -> Program {
        let mut linker = Linker::default();
        linker.program.entries = linker.add(self, entries);
        linker.program
    }

    /// The program of every definition in the image of the libraries.
    pub fn link_libraries(&self) -> Program {
        let is_defined = |&global: &Global| {
            self.library.is_some_and(|image| image.get(&DefinitionOf(global)).is_some())
        };
        self.link(&(0..self.first_own).map(Global).filter(is_defined).collect::<Vec<_>>())
    }

    /// A definition, and its marks.
    fn definition(&self, global: Global) -> (Definition, Vec<Mark>) {
        let origin = if self.is_users(global) { Origin::User } else { Origin::Library };
        let found = match self.image_of(global) {
            Some(image) => image.get(&DefinitionOf(global)),
            None => self.own_definition(global, origin),
        };
        found.unwrap_or_else(|| panic!("`{}` is mentioned but not lowered", self.name(global)))
    }

    fn refines(&self, constructor: Global) -> bool {
        matches!(self.role(constructor), Role::Constructor { family, .. } if self.data_type(family).refines)
    }
}

impl Default for Linker {
    fn default() -> Linker {
        let booleans = [(Global::TRUE, DefinitionId::TRUE), (Global::FALSE, DefinitionId::FALSE)];
        Linker {
            program: Program::new(Typing::Parametric),
            ids: booleans.into_iter().collect(),
            library_names: FxHashMap::default(),
            own_names: FxHashMap::default(),
        }
    }
}

impl Linker {
    /// Appends what `entries` reach and the program lacks, and returns where each entry is.
    pub fn add(&mut self, code: &Code, entries: &[Global]) -> Vec<DefinitionId> {
        let first = self.program.definitions.len();
        let mut queue = Queue { first, globals: Vec::new() };
        let entries = entries.iter().map(|&entry| queue.id(&mut self.ids, entry)).collect();
        while let Some(&global) = queue.globals.get(self.program.definitions.len() - first) {
            let (mut definition, marks) = code.definition(global);
            self.translate_names(code, global, &mut definition);
            match &mut definition.body {
                Body::Function(function) => {
                    function
                        .body
                        .for_each_global_mut(&mut |id| *id = queue.id(&mut self.ids, Global(id.0)));
                }
                Body::Selector(_) if code.refines(global) => self.program.typing = Typing::Refined,
                Body::Selector(_) => {}
            }
            let id = self.program.push(definition);
            for mut mark in marks {
                if let Mark::Twin(twin) = &mut mark {
                    *twin = queue.id(&mut self.ids, Global(twin.0));
                }
                self.program.marks.push((id, mark));
            }
        }
        entries
    }

    fn translate_names(&mut self, code: &Code, global: Global, definition: &mut Definition) {
        let image = code.image_of(global);
        let known = if image.is_some() { &mut self.library_names } else { &mut self.own_names };
        let names = &mut self.program.names;
        let mut translate = |name: &mut Name| {
            if *name != Name::NONE {
                *name = *known.entry(*name).or_insert_with(|| match image {
                    Some(image) => names.intern(&image.get(&TextOf(*name)).unwrap_or_default()),
                    None => names.intern(&code.names[*name]),
                });
            }
        };
        translate(&mut definition.name);
        translate(&mut definition.module);
        if let Some(place) = &mut definition.place {
            translate(&mut place.file);
        }
        if let Body::Function(function) = &mut definition.body {
            function.parameters.iter_mut().for_each(|parameter| translate(&mut parameter.var.name));
            for_each_variable(&mut function.body, &mut |var, _| translate(&mut var.name));
        }
    }
}

/// The globals of one addition, which take the indices from `first` in the order they are reached.
struct Queue {
    first: usize,
    globals: Vec<Global>,
}

impl Queue {
    fn id(&mut self, ids: &mut FxHashMap<Global, DefinitionId>, global: Global) -> DefinitionId {
        *ids.entry(global).or_insert_with(|| {
            self.globals.push(global);
            DefinitionId((self.first + self.globals.len() - 1) as u32)
        })
    }
}
