//! The globals that lowering mentions by itself.
//!
//! They have fixed numbers, so finding one costs nothing and it may be mentioned before the library
//! module that defines it has been compiled.

use crate::core::Global;

macro_rules! wired {
    ($($constant:ident $name:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Number { $($constant,)* }

        impl Global {
            $(pub const $constant: Global = Global(Number::$constant as u32);)*
        }

        /// The name of each wired global, in the order of their numbers.
        pub(super) const NAMES: &[&str] = &[$($name,)*];
    };
}

// The first two are where SAPL wants them. All but the lists are defined in `Sapl.*` modules.
wired! {
    TRUE "True",
    FALSE "False",
    NIL "Nil",
    CONS "Cons",
    OTHERWISE "otherwise",
    APPLY "$",
    AND "&&",
    OR "||",
    TIMES "*",
    POWER "^",
    UNPACK_TEXT "unpackText",
    EQ_TEXT "eqText",
    EQ_CHAR "Eq_Char",
    EQ_LIST "Eq_List",
    BUILD_LIST "buildList",
    FOLDR_LIST "foldrList",
    LIST_OF_32 "listOf32",
    MAP_PIECES "mapPieces",
    JOIN_PIECES "joinPieces",
    PATTERN_FAILURE "patternFailure",
    GUARD_FAILURE "guardFailure",
    SELECTOR_FAILURE "selectorFailure",
    CONSTRUCTION_FAILURE "constructionFailure",
    UPDATE_FAILURE "updateFailure",
    METHOD_FAILURE "methodFailure",
    ERROR "error",
    ERROR_AT "errorAt",
    UNDEFINED "undefined",
    UNDEFINED_AT "undefinedAt",
    ASSERT "assert",
    ASSERT_AT "assertAt",
    ERROR_CALL "ErrorCall",
    ERROR_CALL_OF "errorCallOf",
    ERROR_CALL_WITH_LOCATION "ErrorCallWithLocation",
    RUN_MAIN "runMain",
    SEQUENCE_FRONT ":<|",
    SEQUENCE_BACK ":|>",
    SEQUENCE_CONS "sequenceCons",
    SEQUENCE_SNOC "sequenceSnoc",
    SEQUENCE_VIEW_LEFT "sequenceViewLeft",
    SEQUENCE_VIEW_RIGHT "sequenceViewRight",
    VIEW_LEFT ":<",
    VIEW_RIGHT ":>",
}

impl Global {
    /// The most components that a tuple can have, as in GHC.
    pub const WIDEST_TUPLE: usize = 62;
    pub const UNIT: Global = Global(NAMES.len() as u32);
    /// The first global that is neither wired nor a tuple.
    pub(super) const FIRST_FREE: Global = Global(Self::UNIT.0 + Self::WIDEST_TUPLE as u32 + 1);

    /// The constructor of tuples with up to [`Global::WIDEST_TUPLE`] components.
    pub fn tuple(components: usize) -> Global {
        assert!(components <= Self::WIDEST_TUPLE, "the checker refuses wider tuples");
        Global(Self::UNIT.0 + components as u32)
    }

    pub fn is_tuple(self) -> bool {
        (Self::UNIT..Self::FIRST_FREE).contains(&self)
    }
}

/// Its twins have the names of the functions that they stand for.
const FUSION_MODULE: &str = "Sapl.Fusion";

/// Whether the compiler knows this module's definitions by their bare names.
fn is_core_module(module: &str) -> bool {
    module.starts_with("Sapl.") && module != FUSION_MODULE
}

/// The fixed number of a definition in the library module `module`, if it has one.
pub(super) fn find(module: &str, name: &str) -> Option<Global> {
    let global = Global(NAMES.iter().position(|wired| *wired == name)? as u32);
    (is_core_module(module) && ![Global::NIL, Global::CONS].contains(&global)).then_some(global)
}
