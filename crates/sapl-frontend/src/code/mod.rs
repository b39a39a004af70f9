//! The SAPL of every module so far: the libraries' in their image, and the user's in memory.
//!
//! All modules share one numbering of globals, the user's following the libraries', so nothing is
//! relocated until [`Code::link`] gathers what a program reaches. Within this store a
//! [`DefinitionId`] is the number of a [`Global`].

mod link;
mod wired;

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sapl_ir::{Body, Definition, DefinitionId, Name, Names, Origin, Place, Primitive, Shape};
use serde::{Deserialize, Serialize};

use crate::core::{Constructor, DataType, Field, Global, Pattern};
use crate::image::{Image, ImageWriter, Key};

pub struct Code {
    library: Option<Image>,
    /// The number of the libraries' globals, and so of the first in `own`.
    first_own: u32,
    own: Vec<Entry>,
    /// The names in `own`. The libraries' definitions have their own table, in the image.
    names: Names,
    data_types: FxHashMap<Global, Arc<DataType>>,
    /// What has been read from the image.
    decoded_roles: RefCell<FxHashMap<Global, Role>>,
    decoded_types: RefCell<FxHashMap<Global, Arc<DataType>>>,
}

struct Entry {
    name: Name,
    module: Name,
    place: Option<Place>,
    role: Role,
    /// `None` until its module is lowered.
    body: Option<Body>,
}

/// What lowering needs to know about a global in order to mention it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Role {
    Plain,
    /// `family` is the first constructor of its type. `wrapper` evaluates its strict fields.
    Constructor {
        family: Global,
        tag: u32,
        wrapper: Option<Global>,
    },
    /// The constructor of a newtype, which is erased.
    Newtype,
    Label {
        family: Global,
    },
    /// Selects a superclass or a method from a dictionary.
    Selector {
        index: u32,
    },
    /// An instance, whose members are numbered from `members` and each take its `context`.
    Dictionary {
        members: Global,
        context: u32,
    },
    Primitive(Primitive),
    /// Defined to be just this other global, which is no alias itself.
    Alias(Global),
}

impl From<Global> for DefinitionId {
    fn from(global: Global) -> DefinitionId {
        DefinitionId(global.0)
    }
}

macro_rules! image_keys {
    ($($table:literal $key:ident($field:ty) -> $value:ty;)*) => {$(
        #[derive(Serialize)]
        struct $key($field);

        impl Key for $key {
            const TABLE: u8 = $table;
            type Value = $value;
        }
    )*};
}

image_keys! {
    0 GlobalCount(()) -> u32;
    1 RoleOf(Global) -> Role;
    2 DefinitionOf(Global) -> Definition;
    3 DataTypeOf(Global) -> DataType;
    4 TextOf(Name) -> String;
    5 NameOf(Global) -> Name;
}

/// Whether `foreign import prim` may name this: a primitive, or one of a few that are plain SAPL.
pub fn is_primitive(name: &str) -> bool {
    Primitive::named(name).is_some()
        || matches!(name, "return" | "bind" | "run" | "seq" | "identity")
}

impl Code {
    /// A store for programs that use `library`, or without one for building the libraries.
    pub fn new(library: Option<Image>) -> Code {
        let mut code = Code {
            library,
            first_own: library.and_then(|image| image.get(&GlobalCount(()))).unwrap_or(0),
            own: Vec::new(),
            names: Names::default(),
            data_types: FxHashMap::default(),
            decoded_roles: RefCell::default(),
            decoded_types: RefCell::default(),
        };
        if library.is_none() {
            code.define_built_ins();
        }
        code
    }

    fn define_built_ins(&mut self) {
        for name in wired::NAMES {
            self.add(name, Name::NONE);
        }
        let define = |code: &mut Code, constructors: &[(Global, usize)]| {
            let constructor = |&(global, fields): &(Global, usize)| Constructor {
                global,
                fields: vec![Field::default(); fields],
            };
            let constructors = constructors.iter().map(constructor).collect();
            code.define_data(DataType { constructors, is_newtype: false, refines: false });
        };
        define(self, &[(Global::TRUE, 0), (Global::FALSE, 0)]);
        define(self, &[(Global::NIL, 0), (Global::CONS, 2)]);
        for components in 0..=Global::WIDEST_TUPLE {
            let name = if components == 0 { "Unit".into() } else { format!("Tuple{components}") };
            let tuple = self.add(&name, Name::NONE);
            define(self, &[(tuple, components)]);
        }
    }

    /// A new global. A dictionary is named like `Eq_List`, and its members become `Eq_List_==`.
    pub fn declare(&mut self, module: &str, name: &str) -> Global {
        let wired = if self.library.is_none() { wired::find(module, name) } else { None };
        let module = self.names.intern(module);
        match wired {
            Some(global) if self.entry(global).module == Name::NONE => {
                self.entry_mut(global).module = module;
                global
            }
            _ => self.add(name, module),
        }
    }

    /// A new global in the same module as `sibling`.
    pub(crate) fn declare_beside(&mut self, sibling: Global, name: &str) -> Global {
        self.add(name, self.entry(sibling).module)
    }

    fn add(&mut self, name: &str, module: Name) -> Global {
        let name = self.names.intern(name);
        self.own.push(Entry { name, module, place: None, role: Role::Plain, body: None });
        Global(self.first_own + self.own.len() as u32 - 1)
    }

    /// Defines a type's constructors and field labels, before anything that mentions them is lowered.
    pub fn define_data(&mut self, data: DataType) {
        let Some(family) = data.constructors.first().map(|first| first.global) else { return };
        let alternatives = data.constructors.len() as u32;
        for (tag, constructor) in (0..).zip(&data.constructors) {
            let shape = Shape { tag, alternatives, fields: constructor.fields.len() as u32 };
            let entry = self.entry_mut(constructor.global);
            entry.role = Role::Constructor { family, tag, wrapper: None };
            entry.body = Some(Body::Selector(shape));
        }
        self.data_types.insert(family, Arc::new(data));
    }

    /// Defines a class: the constructor of its dictionaries, and a selector for each superclass and
    /// then each method.
    pub fn define_class(&mut self, constructor: Global, selectors: &[Global]) {
        let label = |&selector| Field { strict: false, label: Some(selector) };
        let constructor =
            Constructor { global: constructor, fields: selectors.iter().map(label).collect() };
        self.define_data(DataType {
            constructors: vec![constructor],
            is_newtype: false,
            refines: false,
        });
        for (index, &selector) in (0..).zip(selectors) {
            self.entry_mut(selector).role = Role::Selector { index };
        }
    }

    /// Whether binding this pattern in a `do` block needs `fail`.
    pub fn can_fail(&self, pattern: &Pattern) -> bool {
        let has_rivals = |constructor| match self.role(constructor) {
            Role::Constructor { family, .. } => self.data_type(family).constructors.len() > 1,
            _ => false,
        };
        match pattern {
            Pattern::Wildcard | Pattern::Variable(_) | Pattern::Lazy(..) => false,
            Pattern::As(_, inner) | Pattern::View(_, inner) | Pattern::Bang(inner) => {
                self.can_fail(inner)
            }
            Pattern::Constructor(constructor, fields) => {
                has_rivals(*constructor) || fields.iter().any(|field| self.can_fail(field))
            }
            Pattern::Record(constructor, fields) => {
                has_rivals(*constructor) || fields.iter().any(|(_, field)| self.can_fail(field))
            }
            Pattern::Tuple(components) => components.iter().any(|part| self.can_fail(part)),
            Pattern::List(_) | Pattern::Literal(_) | Pattern::Equals { .. } => true,
        }
    }

    /// Adds everything that has been lowered to the image of the libraries.
    pub fn write(&self, image: &mut ImageWriter) {
        image.put(&GlobalCount(()), &(self.own.len() as u32));
        for (number, text) in (0..).zip(self.names.iter()) {
            image.put(&TextOf(Name(number)), &text.to_string());
        }
        for (global, entry) in (0..).map(Global).zip(&self.own) {
            image.put(&NameOf(global), &entry.name);
            if entry.role != Role::Plain {
                image.put(&RoleOf(global), &entry.role);
            }
            if let Some(definition) = entry.definition(Origin::Library) {
                image.put(&DefinitionOf(global), &definition);
            }
            if let Some(data) = self.data_types.get(&global) {
                image.put(&DataTypeOf(global), data);
            }
        }
    }

    /// The name that `global` was declared with.
    pub fn name(&self, global: Global) -> String {
        match self.image_of(global) {
            Some(image) => image
                .get(&NameOf(global))
                .and_then(|name| image.get(&TextOf(name)))
                .unwrap_or_default(),
            None => self.names[self.entry(global).name].to_string(),
        }
    }

    pub(crate) fn role(&self, global: Global) -> Role {
        let Some(image) = self.image_of(global) else { return self.entry(global).role };
        let decode = || image.get(&RoleOf(global)).unwrap_or(Role::Plain);
        *self.decoded_roles.borrow_mut().entry(global).or_insert_with(decode)
    }

    /// The type whose first constructor is `family`.
    pub(crate) fn data_type(&self, family: Global) -> Arc<DataType> {
        let Some(image) = self.image_of(family) else { return self.data_types[&family].clone() };
        let decode = || Arc::new(image.get(&DataTypeOf(family)).expect("a family has a type"));
        self.decoded_types.borrow_mut().entry(family).or_insert_with(decode).clone()
    }

    /// The image that holds `global`, unless it is in memory.
    fn image_of(&self, global: Global) -> Option<Image> {
        self.library.filter(|_| global.0 < self.first_own)
    }

    fn entry(&self, global: Global) -> &Entry {
        &self.own[(global.0 - self.first_own) as usize]
    }

    fn entry_mut(&mut self, global: Global) -> &mut Entry {
        &mut self.own[(global.0 - self.first_own) as usize]
    }
}

impl Entry {
    fn definition(&self, origin: Origin) -> Option<Definition> {
        let body = self.body.clone()?;
        Some(Definition { name: self.name, module: self.module, origin, place: self.place, body })
    }
}
