//! Deriving: from a description of a data type to the methods of an instance.
//!
//! The methods are syntax, which is checked like any other. They are linear in the size of the
//! type, since constructors that differ are told apart by their tags.
//!
//! ```text
//! data T = A | B Int | C deriving Eq      B a1 == B b1 = a1 == b1
//!                                         a    == b    = eqInt (tagOf a) (tagOf b)
//! ```

mod builder;
mod comparison;
mod container;
mod enumeration;
mod evaluation;
mod text;

use sapl_syntax::ast::{Declaration, Fixity, Name, Shape};
use sapl_syntax::{Diagnostic, Interner, Span, Symbol};

use builder::Builder;

/// The classes that the compiler can derive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Eq,
    Ord,
    Enum,
    Bounded,
    Ix,
    Show,
    Read,
    Functor,
    Foldable,
    Traversable,
    /// It has no methods: what GHC does with it for `NFData` is derived directly.
    Generic,
    NFData,
}

pub struct DataType {
    pub name: Symbol,
    pub constructors: Vec<Constructor>,
}

pub struct Constructor {
    /// A name that resolves to the constructor where the instance is checked.
    pub name: Name,
    pub shape: Shape,
    pub fixity: Fixity,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub label: Option<Symbol>,
    /// Read only for a class that [is over containers](Class::is_over_containers).
    pub occurrence: Occurrence,
}

/// Where the last parameter of a data type occurs in the type of a field, synonyms expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Occurrence {
    /// Nowhere. None of the other forms is used for a type without the parameter.
    Absent,
    /// The type is the parameter.
    Itself,
    /// In the last argument of some type, and only there.
    Within(Box<Occurrence>),
    Tuple(Vec<Occurrence>),
    Function(Box<Occurrence>, Box<Occurrence>),
    /// In some other argument.
    Elsewhere,
}

impl Class {
    /// The class with this name in the `Sapl.*` modules.
    pub fn named(name: &str) -> Option<Class> {
        use Class::*;
        let all = [
            Eq,
            Ord,
            Enum,
            Bounded,
            Ix,
            Show,
            Read,
            Functor,
            Foldable,
            Traversable,
            Generic,
            NFData,
        ];
        all.into_iter().find(|class| format!("{class:?}") == name)
    }

    /// Whether an instance is for the type without its last parameter.
    pub fn is_over_containers(self) -> bool {
        matches!(self, Class::Functor | Class::Foldable | Class::Traversable)
    }
}

/// The body of the instance of `class` for `data`, or why there is none. `span` is the request.
pub fn methods(
    class: Class,
    data: &DataType,
    span: Span,
    interner: &mut Interner,
) -> Result<Vec<Declaration>, Diagnostic> {
    if let Some(reason) = obstacle(class, data) {
        let title = format!("Cannot derive `{class:?}` for `{}`", &interner[data.name]);
        let refusal = Diagnostic::error(title).label(span, "asked for here").explain(reason);
        return Err(refusal.hint("Write the instance yourself."));
    }
    let builder = Builder::new(interner, span);
    Ok(match class {
        Class::Eq => comparison::equality(&builder, data),
        Class::Ord => comparison::order(&builder, data),
        Class::Enum => enumeration::enumeration(&builder, data),
        Class::Bounded => enumeration::bounds(&builder, data),
        Class::Ix => enumeration::indices(&builder, data),
        Class::Show => text::show(&builder, data),
        Class::Read => text::read(&builder, data),
        Class::Functor => container::functor(&builder, data),
        Class::Foldable => container::foldable(&builder, data),
        Class::Traversable => container::traversable(&builder, data),
        Class::Generic => Vec::new(),
        Class::NFData => evaluation::normal_form(&builder, data),
    })
}

fn obstacle(class: Class, data: &DataType) -> Option<&'static str> {
    match class {
        Class::Enum if !data.is_enumeration() => {
            Some("The type needs at least one constructor, and none of them may have fields.")
        }
        Class::Bounded | Class::Ix if !data.is_enumeration() && data.constructors.len() != 1 => {
            Some("The type needs exactly one constructor, or several that have no fields.")
        }
        _ if class.is_over_containers() => {
            let mut fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
            fields.find_map(|field| container::obstacle(class, &field.occurrence, true))
        }
        _ => None,
    }
}

impl DataType {
    fn is_enumeration(&self) -> bool {
        !self.constructors.is_empty() && self.constructors.iter().all(Constructor::is_nullary)
    }
}

impl Constructor {
    fn is_nullary(&self) -> bool {
        self.fields.is_empty()
    }
}
