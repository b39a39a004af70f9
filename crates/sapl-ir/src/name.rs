//! Source names, interned so that terms can carry them for free.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

/// An index into a program's [`Names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Name(pub u32);

impl Name {
    /// The empty name, for variables that the compiler invents. It is in every table.
    pub const NONE: Name = Name(0);
}

/// The text behind each [`Name`].
#[derive(Clone, Debug)]
pub struct Names(IndexSet<Box<str>, FxBuildHasher>);

impl Default for Names {
    fn default() -> Self {
        Names([Box::from("")].into_iter().collect())
    }
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        let index = self.0.get_index_of(text).unwrap_or_else(|| self.0.insert_full(text.into()).0);
        Name(index as u32)
    }

    /// Every text, in the order of its [`Name`].
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.0.iter().map(|text| &**text)
    }
}

impl std::ops::Index<Name> for Names {
    type Output = str;

    fn index(&self, name: Name) -> &str {
        &self.0[name.0 as usize]
    }
}
