//! The types and classes that the checker mentions by itself. They have fixed numbers.

use serde::{Deserialize, Serialize};

use crate::core::Global;

/// A data type, synonym or class of any module, the libraries included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct TypeId(pub u32);

macro_rules! wired {
    ($($constant:ident $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Number { $($constant,)* }

        impl TypeId {
            $(pub const $constant: TypeId = TypeId(Number::$constant as u32);)*
            /// The name of each wired type, in the order of their numbers.
            pub const NAMES: &[&str] = &[$($name,)*];
        }
    };
}

// The first four are built in, and the rest are defined in `Sapl.*` modules.
wired! {
    ERROR "_",
    FUNCTION "->",
    LIST "[]",
    EQUALITY "~",
    TYPE "Type",
    CONSTRAINT "Constraint",
    BOOL "Bool",
    CHAR "Char",
    STRING "String",
    INT "Int",
    WORD "Word",
    INTEGER "Integer",
    DOUBLE "Double",
    FLOAT "Float",
    IO "IO",
    HAS_CALL_STACK "HasCallStack",
    COERCIBLE "Coercible",
    TYPEABLE "Typeable",
    MONAD_FAIL "MonadFail",
    IS_STRING "IsString",
    EQ "Eq",
    ORD "Ord",
    ENUM "Enum",
    BOUNDED "Bounded",
    IX "Ix",
    SHOW "Show",
    READ "Read",
    FOLDABLE "Foldable",
    TRAVERSABLE "Traversable",
    MONAD "Monad",
    SEMIGROUP "Semigroup",
    MONOID "Monoid",
    NUM "Num",
    REAL "Real",
    INTEGRAL "Integral",
    FRACTIONAL "Fractional",
    FLOATING "Floating",
    REAL_FRAC "RealFrac",
    REAL_FLOAT "RealFloat",
}

impl TypeId {
    pub const UNIT: TypeId = TypeId(Self::NAMES.len() as u32);
    /// The first type that is neither wired nor a tuple.
    pub const FIRST_FREE: TypeId = TypeId(Self::UNIT.0 + Global::WIDEST_TUPLE as u32 + 1);

    pub fn wired(name: &str) -> Option<TypeId> {
        Self::NAMES.iter().position(|wired| *wired == name).map(|number| TypeId(number as u32))
    }

    /// The type of tuples with up to [`Global::WIDEST_TUPLE`] components.
    pub fn tuple(components: usize) -> TypeId {
        assert!(components <= Global::WIDEST_TUPLE, "the checker refuses wider tuples");
        TypeId(Self::UNIT.0 + components as u32)
    }

    pub fn tuple_width(self) -> Option<usize> {
        (Self::UNIT..Self::FIRST_FREE).contains(&self).then(|| (self.0 - Self::UNIT.0) as usize)
    }

    pub fn is_numeric_class(self) -> bool {
        use TypeId as T;
        [T::NUM, T::REAL, T::INTEGRAL, T::FRACTIONAL, T::FLOATING, T::REAL_FRAC, T::REAL_FLOAT]
            .contains(&self)
    }

    /// Whether this is a class of the Report, and so does not stand in the way of defaulting.
    pub fn is_standard_class(self) -> bool {
        use TypeId as T;
        [T::EQ, T::ORD, T::ENUM, T::BOUNDED, T::IX, T::SHOW, T::READ, T::SEMIGROUP, T::MONOID]
            .contains(&self)
            || self.is_numeric_class()
    }
}
