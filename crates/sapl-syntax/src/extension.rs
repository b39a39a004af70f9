//! Language extensions: which exist, which are on by default, and which imply others.

use serde::{Deserialize, Serialize};

macro_rules! extensions {
    (on: $($on:ident)*; off: $($off:ident)*;) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Extension { $($on,)* $($off,)* }

        impl Extension {
            pub const ALL: &[Extension] = &[$(Extension::$on,)* $(Extension::$off,)*];
            const DEFAULT: &[Extension] = &[$(Extension::$on,)*];

            /// The name that a `LANGUAGE` pragma uses.
            pub fn name(self) -> &'static str {
                match self {
                    $(Extension::$on => stringify!($on),)*
                    $(Extension::$off => stringify!($off),)*
                }
            }
        }
    };
}

extensions! {
    // GHC2021, and NondecreasingIndentation, which GHC 9.0 has on when no language is named.
    on: BangPatterns BinaryLiterals ConstrainedClassMethods ConstraintKinds DeriveDataTypeable
        DeriveFoldable DeriveFunctor DeriveGeneric DeriveLift DeriveTraversable DoAndIfThenElse
        EmptyCase EmptyDataDecls EmptyDataDeriving ExistentialQuantification ExplicitForAll
        ExplicitNamespaces FieldSelectors FlexibleContexts FlexibleInstances
        ForeignFunctionInterface GADTSyntax GeneralizedNewtypeDeriving HexFloatLiterals
        ImplicitPrelude ImportQualifiedPost InstanceSigs KindSignatures MonomorphismRestriction
        MultiParamTypeClasses NamedWildCards NondecreasingIndentation NumericUnderscores
        PatternGuards PolyKinds PostfixOperators RankNTypes RelaxedPolyRec ScopedTypeVariables
        StandaloneDeriving StandaloneKindSignatures StarIsType TraditionalRecordSyntax TupleSections
        TypeApplications TypeOperators TypeSynonymInstances;
    off: AllowAmbiguousTypes AutoDeriveTypeable BlockArguments CPP DatatypeContexts DefaultSignatures DeriveAnyClass
        DerivingStrategies DisambiguateRecordFields ExtendedDefaultRules FunctionalDependencies
        GADTs IncoherentInstances LambdaCase LiberalTypeSynonyms MonadFailDesugaring MonoLocalBinds
        MonoPatBinds MultiWayIf NPlusKPatterns NamedFieldPuns NegativeLiterals NullaryTypeClasses NumDecimals
        OverlappingInstances OverloadedStrings PackageImports ParallelListComp RecordWildCards
        RoleAnnotations Safe SaplPrimitives Strict StrictData Trustworthy UndecidableInstances
        UndecidableSuperClasses UnicodeSyntax Unsafe ViewPatterns;
}

/// Extensions of GHC that sapl lacks. A file may still say that it does without one.
const ABSENT: &str = "ApplicativeDo Arrows CApiFFI DataKinds DerivingVia DuplicateRecordFields \
    ImplicitParams ImpredicativeTypes LexicalNegation LinearTypes MagicHash MonadComprehensions \
    OverloadedLabels OverloadedLists PartialTypeSignatures PatternSynonyms QualifiedDo \
    QuantifiedConstraints QuasiQuotes RebindableSyntax RecursiveDo StaticPointers TemplateHaskell \
    TemplateHaskellQuotes TransformListComp TypeFamilies TypeFamilyDependencies UnboxedSums \
    UnboxedTuples";

impl Extension {
    pub fn from_name(name: &str) -> Option<Extension> {
        match name {
            "Rank2Types" | "PolymorphicComponents" => Some(Extension::RankNTypes),
            "GeneralisedNewtypeDeriving" => Some(Extension::GeneralizedNewtypeDeriving),
            "RecordPuns" => Some(Extension::NamedFieldPuns),
            "PatternSignatures" => Some(Extension::ScopedTypeVariables),
            _ => Extension::ALL.iter().copied().find(|extension| extension.name() == name),
        }
    }

    fn implied(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            GADTs => &[MonoLocalBinds, GADTSyntax],
            FunctionalDependencies => &[MultiParamTypeClasses],
            RecordWildCards => &[DisambiguateRecordFields],
            Strict => &[StrictData],
            _ => &[],
        }
    }
}

/// A set of extensions. The default is the language of a file without pragmas.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Extensions(u128);

impl Default for Extensions {
    fn default() -> Self {
        Extension::DEFAULT.iter().fold(Extensions(0), |set, &extension| set.with(extension))
    }
}

impl Extensions {
    pub fn has(self, extension: Extension) -> bool {
        self.0 >> extension as u32 & 1 == 1
    }

    #[must_use]
    pub fn with(self, extension: Extension) -> Extensions {
        let set = Extensions(self.0 | 1 << extension as u32);
        extension.implied().iter().fold(set, |set, &implied| set.with(implied))
    }

    #[must_use]
    pub fn without(self, extension: Extension) -> Extensions {
        Extensions(self.0 & !(1 << extension as u32))
    }

    /// The set after `-fglasgow-exts`, with those of its extensions that sapl has.
    #[must_use]
    pub(crate) fn with_glasgow(self) -> Extensions {
        use Extension::*;
        let added = [FunctionalDependencies, ParallelListComp, ScopedTypeVariables, UnicodeSyntax];
        added.into_iter().fold(self, Extensions::with)
    }

    /// The set after `-X name` or a `LANGUAGE` pragma, where `name` may be a language or begin with
    /// `No`. `None` if it is not supported.
    pub fn apply(self, name: &str) -> Option<Extensions> {
        use Extension::*;
        // An older language turns off only what would change the meaning of its programs.
        let older = self.without(ScopedTypeVariables).without(NamedWildCards);
        let is_absent = |name: &str| ABSENT.split_whitespace().any(|absent| absent == name);
        match name {
            "GHC2021" => Some(self),
            "Haskell2010" => Some(older.with(DatatypeContexts)),
            "Haskell98" => Some(older.with(DatatypeContexts).with(NPlusKPatterns)),
            _ if name.strip_prefix("No").is_some_and(is_absent) => Some(self),
            _ => Extension::from_name(name)
                .map(|extension| self.with(extension))
                .or_else(|| Some(self.without(Extension::from_name(name.strip_prefix("No")?)?))),
        }
    }
}
