//! The SAPL of every module so far: the libraries' in their image, and the user's in memory.
//!
//! All modules share one numbering of globals, the user's following the libraries', so nothing is
//! relocated until [`Code::link`] gathers what a program reaches. Within this store a
//! [`DefinitionId`] is the number of a [`Global`].

mod link;
mod variables;
mod wired;

use std::cell::RefCell;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sapl_ir::{Body, Definition, DefinitionId, Mark, Name, Names, Origin, Place, Primitive, Shape};
use sapl_syntax::ast::Fusion;
use serde::{Deserialize, Serialize};

use crate::core::{Constructor, DataType, Field, Global, Pattern};
use crate::image::{Image, ImageWriter, Key};
use crate::lower::{identity_function, label_function, wrapper_function};
use crate::matching::TreeView;

pub use link::Linker;
pub(crate) use variables::{Occurrence, for_each_variable};

pub struct Code {
    library: Option<Image>,
    /// The number of the libraries' globals, and so of the first in `own`.
    first_own: u32,
    own: Vec<Entry>,
    /// The names in `own`. The libraries' definitions have their own table, in the image.
    names: Names,
    data_types: FxHashMap<Global, Arc<DataType>>,
    /// The twins for fusion, by name. Each is linked along with the plain function of the same
    /// name, so that the optimiser can use it instead.
    twins: FxHashMap<Name, Global>,
    /// What has been read from the image.
    decoded_roles: RefCell<FxHashMap<Global, Role>>,
    decoded_types: RefCell<FxHashMap<Global, Arc<DataType>>>,
    trees: Option<Vec<TreeView>>,
}

struct Entry {
    name: Name,
    module: Name,
    place: Option<Place>,
    role: Role,
    fusion: Vec<Fusion>,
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
    Seq,
    Identity,
    /// Defined to be just this other global. Aliases form no cycle.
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
    2 DefinitionOf(Global) -> (Definition, Vec<Mark>);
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
            twins: FxHashMap::default(),
            decoded_roles: RefCell::default(),
            decoded_types: RefCell::default(),
            trees: None,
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
        self.define_plain_data(&[(Global::TRUE, 0), (Global::FALSE, 0)]);
        self.define_plain_data(&[(Global::NIL, 0), (Global::CONS, 2)]);
        for components in 0..=Global::WIDEST_TUPLE {
            let name = if components == 0 { "Unit".into() } else { format!("Tuple{components}") };
            let tuple = self.add(&name, Name::NONE);
            self.define_plain_data(&[(tuple, components)]);
        }
    }

    /// Defines a type from each constructor and the number of its fields.
    fn define_plain_data(&mut self, constructors: &[(Global, usize)]) {
        let constructor = |&(global, fields): &(Global, usize)| Constructor {
            global,
            fields: vec![Field::default(); fields],
        };
        let constructors = constructors.iter().map(constructor).collect();
        self.define_data(DataType { constructors, is_newtype: false, refines: false });
    }

    /// A new global. A dictionary is named like `Eq_List`, and its members become `Eq_List_==`.
    pub fn declare(&mut self, module: &str, name: &str) -> Global {
        let wired = if self.library.is_none() { wired::find(module, name) } else { None };
        let module = self.names.intern(module);
        if let Some(global) = wired.filter(|&global| self.entry(global).module == Name::NONE) {
            self.entry_mut(global).module = module;
            return global;
        }
        self.add(name, module)
    }

    /// Records a `FUSION` pragma. The optimiser trusts it, so only the libraries' count.
    pub(crate) fn give_role(&mut self, global: Global, role: Fusion) {
        match role {
            _ if !self.is_building_library() => {}
            Fusion::Twin => _ = self.twins.insert(self.entry(global).name, global),
            _ => self.entry_mut(global).fusion.push(role),
        }
    }

    /// A new global that no source can name. Without a module it is not counted as the user's.
    pub(crate) fn declare_hidden(&mut self, module: &str, name: &str) -> Global {
        let module = self.names.intern(module);
        self.add(name, module)
    }

    fn add(&mut self, name: &str, module: Name) -> Global {
        let name = self.names.intern(name);
        let (role, fusion) = (Role::Plain, Vec::new());
        self.own.push(Entry { name, module, place: None, role, fusion, body: None });
        Global(self.first_own + self.own.len() as u32 - 1)
    }

    /// Defines a type's constructors and field labels, before anything that mentions them is lowered.
    pub fn define_data(&mut self, data: DataType) {
        let Some(family) = data.constructors.first().map(|first| first.global) else { return };
        let alternatives = data.constructors.len() as u32;
        let mut labels: IndexMap<Global, Vec<_>, FxBuildHasher> = IndexMap::default();
        for (tag, constructor) in (0..).zip(&data.constructors) {
            let (global, fields) = (constructor.global, &constructor.fields);
            for (index, label) in
                fields.iter().enumerate().filter_map(|(index, field)| Some((index, field.label?)))
            {
                labels.entry(label).or_default().push((constructor, index));
            }
            if data.is_newtype {
                self.set_role(global, Role::Newtype);
                self.define(global, identity_function());
                continue;
            }
            let wrapper = fields.iter().any(|field| field.strict).then(|| {
                let wrapper =
                    self.add(&format!("strict_{}", self.name(global)), self.entry(global).module);
                self.define(wrapper, wrapper_function(constructor));
                wrapper
            });
            self.set_role(global, Role::Constructor { family, tag, wrapper });
            self.define(
                global,
                Body::Selector(Shape { tag, alternatives, fields: fields.len() as u32 }),
            );
        }
        for (label, holders) in labels {
            let body = match data.is_newtype {
                true => identity_function(),
                false => label_function(
                    &self.name(label),
                    &holders,
                    holders.len() == data.constructors.len(),
                ),
            };
            self.set_role(label, Role::Label { family });
            self.define(label, body);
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
            if let Some(definition) = self.own_definition(global, Origin::Library) {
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

    pub(crate) fn set_role(&mut self, global: Global, role: Role) {
        self.entry_mut(global).role = role;
    }

    pub(crate) fn define(&mut self, global: Global, body: Body) {
        self.entry_mut(global).body = Some(body);
    }

    pub(crate) fn set_place(&mut self, global: Global, place: Place) {
        self.entry_mut(global).place = Some(place);
    }

    pub(crate) fn intern(&mut self, text: &str) -> Name {
        self.names.intern(text)
    }

    pub(crate) fn is_building_library(&self) -> bool {
        self.library.is_none()
    }

    fn is_users(&self, global: Global) -> bool {
        !self.is_building_library()
            && global.0 >= self.first_own
            && self.entry(global).module != Name::NONE
    }

    /// Every definition of the user's modules: constructors and labels, and then the rest as in
    /// the source.
    pub(crate) fn users_definitions(&self) -> Vec<Global> {
        let own = (self.first_own..).map(Global).zip(&self.own);
        let mut own: Vec<_> =
            own.filter(|(global, entry)| entry.body.is_some() && self.is_users(*global)).collect();
        own.sort_by_key(|(_, entry)| {
            (entry.module, entry.place.map(|place| (place.line, place.column)))
        });
        own.into_iter().map(|(global, _)| global).collect()
    }

    /// Keeps the decision tree of each match that is lowered from now on.
    pub fn record_trees(&mut self) {
        self.trees.get_or_insert_default();
    }

    pub(crate) fn trees(&self) -> &[TreeView] {
        self.trees.as_deref().unwrap_or_default()
    }

    pub(crate) fn is_recording_trees(&self) -> bool {
        self.trees.is_some()
    }

    pub(crate) fn record_tree(&mut self, tree: TreeView) {
        self.trees.get_or_insert_default().push(tree);
    }

    /// The constructor of tuples, made on the spot if they are wider than the source allows.
    pub(crate) fn tuple_of_any_width(&mut self, components: usize) -> Global {
        if components <= Global::WIDEST_TUPLE {
            return Global::tuple(components);
        }
        let tuple = self.add(&format!("Tuple{components}"), Name::NONE);
        self.define_plain_data(&[(tuple, components)]);
        tuple
    }

    /// The type and the tag of a constructor that is not a newtype's.
    pub(crate) fn constructor(&self, constructor: Global) -> (Arc<DataType>, usize) {
        match self.role(constructor) {
            Role::Constructor { family, tag, .. } => (self.data_type(family), tag as usize),
            _ => panic!("`{}` is not a constructor", self.name(constructor)),
        }
    }

    pub(crate) fn arity(&self, constructor: Global) -> usize {
        let (data, tag) = self.constructor(constructor);
        data.constructors[tag].fields.len()
    }

    /// The type whose first constructor is `family`.
    pub(crate) fn data_type(&self, family: Global) -> Arc<DataType> {
        let Some(image) = self.image_of(family) else { return self.data_types[&family].clone() };
        let decode = || Arc::new(image.get(&DataTypeOf(family)).expect("a family has a type"));
        self.decoded_types.borrow_mut().entry(family).or_insert_with(decode).clone()
    }

    /// A definition that is in memory, and its marks.
    fn own_definition(&self, global: Global, origin: Origin) -> Option<(Definition, Vec<Mark>)> {
        let &Entry { name, module, place, ref body, ref fusion, .. } = self.entry(global);
        let mark = |role: &Fusion| match role {
            Fusion::Build => Mark::Build,
            Fusion::Fold => Mark::Fold,
            Fusion::Stream => Mark::Stream,
            Fusion::Text => Mark::Text,
            Fusion::Plain | Fusion::Twin => match self.twins.get(&name) {
                Some(&twin) => Mark::Twin(twin.into()),
                None => panic!("the libraries have no twin for `{}`", &self.names[name]),
            },
        };
        let definition = Definition { name, module, origin, place, body: body.clone()? };
        Some((definition, fusion.iter().map(mark).collect()))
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
