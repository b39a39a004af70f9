//! What is known about every value, type, class, instance and module that has been checked.
//!
//! The libraries' entries stay in their image until something asks for one, so start-up does not
//! depend on how many there are.

use std::cell::RefCell;
use std::hash::Hash;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use sapl_syntax::ast::{Fixity, Overlap, Shape};
use sapl_syntax::{Interner, Span, Symbol};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::core::Global;
use crate::image::{Image, ImageWriter, Key};
use crate::types::{Binder, Scheme, Ty, TypeId, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Namespace {
    Value,
    Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Entity {
    Value(Global),
    Type(TypeId),
}

impl Entity {
    pub fn namespace(self) -> Namespace {
        match self {
            Entity::Value(_) => Namespace::Value,
            Entity::Type(_) => Namespace::Type,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Value {
    pub name: Symbol,
    /// A scratch type while its own module is being checked.
    pub ty: Ty,
    pub fixity: Option<Fixity>,
    pub role: Role,
    /// Where the user defined it.
    #[serde(skip)]
    pub span: Option<Span>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Role {
    Plain,
    Constructor(Constructor),
    Label(TypeId),
    /// A label that has no selector function, because its type is hidden.
    ExistentialLabel(TypeId),
    Method(TypeId),
}

/// A constructor's type is `forall variables. context => fields -> result`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Constructor {
    pub owner: TypeId,
    pub shape: Shape,
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Field {
    pub label: Option<(Symbol, Global)>,
    pub strict: bool,
}

impl Value {
    pub fn constructor(&self) -> Option<&Constructor> {
        match &self.role {
            Role::Constructor(constructor) => Some(constructor),
            _ => None,
        }
    }
}

impl Constructor {
    pub fn position(&self, label: Symbol) -> Option<usize> {
        self.fields.iter().position(|field| field.label.is_some_and(|(name, _)| name == label))
    }

    pub fn labels(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.fields.iter().filter_map(|field| Some(field.label?.0))
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct TypeInfo {
    pub name: Symbol,
    pub module: Symbol,
    pub kind: Ty,
    pub fixity: Option<Fixity>,
    /// Its constructors and labels, or its methods.
    pub members: Vec<(Symbol, Global)>,
    pub definition: Definition,
    #[serde(skip)]
    pub span: Option<Span>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Definition {
    Data(Data),
    /// The variables are its parameters. `shown` is false if the expansion leaves one out.
    Synonym {
        scheme: Scheme,
        shown: bool,
    },
    Class(Class),
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Data {
    pub parameters: Vec<Symbol>,
    pub constructors: Vec<Global>,
    pub is_newtype: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Class {
    /// `forall parameters. superclasses => Class parameters`
    pub scheme: Scheme,
    pub dependencies: Vec<Dependency>,
    /// The constructor of its dictionaries.
    pub constructor: Global,
    /// The selector of each superclass.
    pub superclasses: Vec<Global>,
    pub methods: Vec<Method>,
}

/// A functional dependency, by the positions of the class's parameters.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

/// A method's type is `forall parameters. Class parameters => signature`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Method {
    pub name: Symbol,
    pub selector: Global,
    /// A function of the class's dictionary.
    pub default: Option<Global>,
    /// The default's type, if it has a signature of its own.
    pub default_type: Option<Ty>,
}

impl TypeInfo {
    pub fn class(&self) -> Option<&Class> {
        match &self.definition {
            Definition::Class(class) => Some(class),
            _ => None,
        }
    }

    pub fn data(&self) -> Option<&Data> {
        match &self.definition {
            Definition::Data(data) => Some(data),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Instance {
    pub dictionary: Global,
    /// `forall variables. context => Class arguments`
    pub scheme: Scheme,
    pub overlap: Option<Overlap>,
    /// The module that must be imported to see it, if that defines neither its class nor its types.
    pub orphan_of: Option<Symbol>,
    #[serde(skip)]
    pub span: Option<Span>,
}

/// A class, and the constructor at the head of its last argument.
pub(crate) type InstanceKey = (TypeId, Option<TypeId>);

/// What a module offers to those that import it.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Interface {
    /// Sorted by namespace and then by name.
    pub exports: Vec<(Symbol, Entity)>,
    /// The modules with orphan instances that it is or imports, at any distance.
    pub orphans: Vec<Symbol>,
}

impl Interface {
    pub fn find(&self, namespace: Namespace, name: Symbol) -> Option<Entity> {
        let key = |&(name, entity): &(Symbol, Entity)| (entity.namespace(), name);
        Some(self.exports[self.exports.binary_search_by_key(&(namespace, name), key).ok()?].1)
    }
}

/// A map whose first layer is table number `NUMBER` of the image.
#[derive(Clone)]
pub(crate) struct Table<const NUMBER: u8, K, V> {
    image: Option<Image>,
    own: IndexMap<K, Arc<V>, FxBuildHasher>,
    decoded: RefCell<FxHashMap<K, Option<Arc<V>>>>,
}

#[derive(Serialize)]
struct TableKey<const NUMBER: u8, K, V>(K, #[serde(skip)] std::marker::PhantomData<V>);

impl<const NUMBER: u8, K: Serialize, V: Serialize + DeserializeOwned> Key
    for TableKey<NUMBER, K, V>
{
    const TABLE: u8 = NUMBER;
    type Value = V;
}

impl<const NUMBER: u8, K, V> Table<NUMBER, K, V>
where
    K: Copy + Eq + Hash + Serialize,
    V: Clone + Serialize + DeserializeOwned,
{
    fn new(image: Option<Image>) -> Self {
        Table { image, own: IndexMap::default(), decoded: RefCell::default() }
    }

    fn key(key: K) -> TableKey<NUMBER, K, V> {
        TableKey(key, std::marker::PhantomData)
    }

    pub fn get(&self, key: K) -> Option<Arc<V>> {
        self.own.get(&key).cloned().or_else(|| self.get_embedded(key))
    }

    pub fn has_own(&self, key: K) -> bool {
        self.own.contains_key(&key)
    }

    fn get_embedded(&self, key: K) -> Option<Arc<V>> {
        let image = self.image?;
        let decode = || image.get(&Self::key(key)).map(Arc::new);
        self.decoded.borrow_mut().entry(key).or_insert_with(decode).clone()
    }

    pub fn insert(&mut self, key: K, value: V) {
        self.own.insert(key, Arc::new(value));
    }

    /// An entry that was inserted, to change it.
    pub fn edit(&mut self, key: K) -> &mut V {
        Arc::make_mut(&mut self.own[&key])
    }

    /// An entry to change, which starts as the image's or else empty.
    pub fn extend(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        if !self.own.contains_key(&key) {
            self.own.insert(key, self.get_embedded(key).unwrap_or_default());
        }
        self.edit(key)
    }

    /// The entries that are not from the image, in the order of their insertion.
    pub fn own(&self) -> impl Iterator<Item = (K, &V)> {
        self.own.iter().map(|(&key, value)| (key, &**value))
    }

    fn write(&self, writer: &mut ImageWriter) {
        self.own().for_each(|(key, value)| writer.put(&Self::key(key), value));
    }
}

pub(crate) struct Environment {
    pub values: Table<16, Global, Value>,
    pub types: Table<17, TypeId, TypeInfo>,
    pub instances: Table<18, InstanceKey, Vec<Instance>>,
    /// For each class, the second halves of its keys in `instances`.
    pub instance_heads: Table<19, TypeId, Vec<Option<TypeId>>>,
    pub modules: Table<20, Symbol, Interface>,
    /// The top-level names of the `Sapl.*` modules.
    pub wired: Table<21, (Namespace, Symbol), Entity>,
    /// The public modules that export a name.
    pub providers: Table<22, (Namespace, Symbol), Vec<Symbol>>,
    pub summary: Table<23, (), Summary>,
    next_type: TypeId,
    /// Whether there is no image, so that the `Sapl.*` modules are among those to be compiled.
    pub bootstrapping: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Summary {
    next_type: TypeId,
    pub public_modules: Vec<Symbol>,
}

/// The instances at some moment.
pub(crate) struct Instances(
    Table<18, InstanceKey, Vec<Instance>>,
    Table<19, TypeId, Vec<Option<TypeId>>>,
);

/// Whether a module is part of the libraries' own machinery.
pub(crate) fn is_internal(module: &str) -> bool {
    module.starts_with("Sapl.")
}

/// Whether a library module is one to suggest and to list.
fn is_public(module: &str) -> bool {
    !is_internal(module) && !module.split('.').any(|part| part == "Internal")
}

impl Environment {
    pub fn new(image: Option<Image>, types: &mut Types, interner: &mut Interner) -> Environment {
        let mut environment = Environment {
            values: Table::new(image),
            types: Table::new(image),
            instances: Table::new(image),
            instance_heads: Table::new(image),
            modules: Table::new(image),
            wired: Table::new(image),
            providers: Table::new(image),
            summary: Table::new(image),
            next_type: TypeId::FIRST_FREE,
            bootstrapping: image.is_none(),
        };
        match environment.summary.get(()) {
            Some(summary) => environment.next_type = summary.next_type,
            None => environment.define_built_ins(types, interner),
        }
        environment
    }

    pub fn value(&self, global: Global) -> Arc<Value> {
        self.values.get(global).expect("a named global has an entry")
    }

    pub fn type_info(&self, id: TypeId) -> Arc<TypeInfo> {
        self.types.get(id).expect("a type has an entry")
    }

    pub fn new_type(&mut self) -> TypeId {
        self.next_type.0 += 1;
        TypeId(self.next_type.0 - 1)
    }

    /// The instances of `class`, in groups by their keys.
    pub fn all_instances(&self, class: TypeId) -> Vec<Arc<Vec<Instance>>> {
        let heads = self.instance_heads.get(class).unwrap_or_default();
        heads.iter().filter_map(|&head| self.instances.get((class, head))).collect()
    }

    /// The module that a user would say a type comes from: never one of the libraries' internal ones.
    pub fn home_of(&self, id: TypeId, interner: &Interner) -> Symbol {
        let info = self.type_info(id);
        let exports = |module: &Symbol| {
            self.modules
                .get(*module)
                .is_some_and(|it| it.find(Namespace::Type, info.name) == Some(Entity::Type(id)))
        };
        let providers = self.providers.get((Namespace::Type, info.name)).unwrap_or_default();
        let plainest = providers
            .iter()
            .copied()
            .filter(exports)
            .min_by_key(|&module| (module != Symbol::PRELUDE, interner[module].len()));
        plainest.unwrap_or(info.module)
    }

    pub fn instances_now(&self) -> Instances {
        Instances(self.instances.clone(), self.instance_heads.clone())
    }

    pub fn restore_instances(&mut self, earlier: Instances) {
        Instances(self.instances, self.instance_heads) = earlier;
    }

    /// Notes which names a module can provide, for suggesting imports.
    pub fn add_module(&mut self, name: Symbol, interface: Interface, interner: &Interner) {
        if self.bootstrapping && is_public(&interner[name]) {
            for &(export, entity) in &interface.exports {
                self.providers.extend((entity.namespace(), export)).push(name);
            }
        }
        self.modules.insert(name, interface);
    }

    pub fn write(&mut self, writer: &mut ImageWriter, interner: &Interner) {
        let names = self.modules.own().map(|(name, _)| name);
        let public_modules = names.filter(|&name| is_public(&interner[name])).collect();
        self.summary.insert((), Summary { next_type: self.next_type, public_modules });
        self.values.write(writer);
        self.types.write(writer);
        self.instances.write(writer);
        self.instance_heads.write(writer);
        self.modules.write(writer);
        self.wired.write(writer);
        self.providers.write(writer);
        self.summary.write(writer);
    }

    /// Defines functions, lists, tuples and equality, and names the other wired types until their
    /// modules define them.
    fn define_built_ins(&mut self, types: &mut Types, interner: &mut Interner) {
        let mut define = |this: &mut Self, id: TypeId, name: &str, kind: Ty, data: Data| {
            let (name, definition) = (interner.intern(name), Definition::Data(data));
            let (module, members) = (Symbol::EMPTY, Vec::new());
            let info =
                TypeInfo { name, module, kind, fixity: None, members, definition, span: None };
            this.types.insert(id, info);
            name
        };
        for (number, name) in (0..).zip(TypeId::NAMES) {
            define(self, TypeId(number), name, Ty::TYPE, Data::default());
        }
        let kind_of_arity = |types: &mut Types, arity| {
            let kind = types.functions(&vec![Ty::TYPE; arity], Ty::TYPE);
            types.store(kind)
        };
        self.types.edit(TypeId::FUNCTION).kind = kind_of_arity(types, 2);
        let data = |constructors| Data { constructors, ..Data::default() };
        let list = data(vec![Global::NIL, Global::CONS]);
        let nil = define(self, TypeId::LIST, "[]", kind_of_arity(types, 1), list);
        let tuples: Vec<_> = (0..=Global::WIDEST_TUPLE)
            .map(|width| {
                let name = format!("({})", ",".repeat(width.saturating_sub(1)));
                let (kind, data) = (kind_of_arity(types, width), data(vec![Global::tuple(width)]));
                define(self, TypeId::tuple(width), &name, kind, data)
            })
            .collect();

        let variables: Vec<_> = (0..Global::WIDEST_TUPLE)
            .map(|number| interner.intern(&crate::types::letter_name(number)))
            .map(|name| types.new_rigid(name, Binder::Quantifier))
            .collect();
        let kind = types.functions(&[variables[0]; 2], Ty::CONSTRAINT);
        let kind = types.quantify(&variables[..1], &[], kind);
        let equality = self.types.edit(TypeId::EQUALITY);
        equality.kind = types.store(kind);
        equality.fixity =
            Some(Fixity { associativity: sapl_syntax::ast::Associativity::None, precedence: 4 });

        let list = types.list(variables[0]);
        let mut constructor = |global, name, owner, parameters: &[Ty], fields: &[Ty]| {
            let result = types.apply(Ty::of(owner), parameters);
            let ty = types.functions(fields, result);
            let ty = types.quantify(parameters, &[], ty);
            let (ty, fields) = (types.store(ty), vec![Field::default(); fields.len()]);
            let role = Role::Constructor(Constructor { owner, shape: Shape::Prefix, fields });
            let fixity = (global == Global::CONS).then_some(Fixity::CONS);
            self.values.insert(global, Value { name, ty, fixity, role, span: None });
        };
        constructor(Global::NIL, nil, TypeId::LIST, &variables[..1], &[]);
        constructor(
            Global::CONS,
            Symbol::CONS,
            TypeId::LIST,
            &variables[..1],
            &[variables[0], list],
        );
        for (width, name) in tuples.into_iter().enumerate() {
            let components = &variables[..width];
            constructor(Global::tuple(width), name, TypeId::tuple(width), components, components);
        }
        self.wired.insert((Namespace::Value, Symbol::CONS), Entity::Value(Global::CONS));
        self.wired.insert((Namespace::Type, Symbol::TILDE), Entity::Type(TypeId::EQUALITY));
        types.clear_scratch();
    }
}
