//! Interned identifiers. Each compilation has its own table.
//!
//! The table is three flat vectors, so that the one which the libraries were compiled with can be
//! embedded and restored by copying, without hashing each name again at start-up.

use serde::{Deserialize, Serialize};

/// An index into an [`Interner`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Symbol(pub u32);

macro_rules! predefined {
    ($($name:ident = $text:literal,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Predefined { $($name,)* }

        /// These have the same index in every [`Interner`].
        impl Symbol {
            $(pub const $name: Symbol = Symbol(Predefined::$name as u32);)*
        }

        const PREDEFINED: &[&str] = &[$($text,)*];
    };
}

predefined! {
    EMPTY = "",
    CONS = ":",
    MINUS = "-",
    PLUS = "+",
    BANG = "!",
    DOT = ".",
    STAR = "*",
    TILDE = "~",
    AT = "@",
    UNDERSCORE = "_",
    MAIN_MODULE = "Main",
    MAIN = "main",
    PRELUDE = "Prelude",
    START = "Start",
    CLEAN_MAIN = "Start!",
    AS = "as",
    QUALIFIED = "qualified",
    HIDING = "hiding",
    FORALL = "forall",
    FAMILY = "family",
    PATTERN = "pattern",
    STOCK = "stock",
    ANYCLASS = "anyclass",
    VIA = "via",
    PRIM = "prim",
    ROLE = "role",
    SAFE = "safe",
    FROM = "from",
    OTHERWISE = "otherwise",
}

#[derive(Clone, Debug)]
pub struct Interner {
    text: String,
    /// Where each symbol's text starts in `text`, and then where the last one ends.
    bounds: Vec<u32>,
    /// Open addressing: a symbol's index plus one, or zero. The length is a power of two.
    slots: Vec<u32>,
}

impl Default for Interner {
    fn default() -> Self {
        let mut interner = Interner { text: String::new(), bounds: vec![0], slots: vec![0; 1024] };
        for text in PREDEFINED {
            interner.intern(text);
        }
        interner
    }
}

impl Interner {
    pub fn intern(&mut self, text: &str) -> Symbol {
        let slot = self.slot(text);
        if let Some(index) = self.slots[slot].checked_sub(1) {
            return Symbol(index);
        }
        let symbol = Symbol(self.count());
        self.text.push_str(text);
        self.bounds.push(self.text.len() as u32);
        self.slots[slot] = symbol.0 + 1;
        if self.bounds.len() * 2 > self.slots.len() {
            self.grow();
        }
        symbol
    }

    /// The symbol of `text`, if it has one already.
    pub fn get(&self, text: &str) -> Option<Symbol> {
        self.slots[self.slot(text)].checked_sub(1).map(Symbol)
    }

    /// The number of symbols; each index below it is valid.
    pub fn count(&self) -> u32 {
        self.bounds.len() as u32 - 1
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let lengths = [self.bounds.len() as u32, self.slots.len() as u32];
        let words = lengths.iter().chain(&self.bounds).chain(&self.slots);
        words.flat_map(|word| word.to_le_bytes()).chain(self.text.bytes()).collect()
    }

    /// Restores what [`Interner::to_bytes`] wrote.
    pub fn from_bytes(bytes: &[u8]) -> Option<Interner> {
        fn words(bytes: &[u8], count: u32) -> Option<(Vec<u32>, &[u8])> {
            let (head, rest) = bytes.split_at_checked(count as usize * 4)?;
            Some((head.as_chunks().0.iter().map(|word| u32::from_le_bytes(*word)).collect(), rest))
        }
        let (lengths, bytes) = words(bytes, 2)?;
        let (bounds, bytes) = words(bytes, lengths[0])?;
        let (slots, bytes) = words(bytes, lengths[1])?;
        Some(Interner { text: std::str::from_utf8(bytes).ok()?.to_owned(), bounds, slots })
    }

    /// The slot that holds `text`, or the empty one where it belongs.
    fn slot(&self, text: &str) -> usize {
        // FNV-1a: the embedded table is hashed on the build machine, so the word size must not
        // matter.
        let step = |hash: u32, byte: u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
        let hash = text.bytes().fold(0x811c_9dc5, step);
        let mask = self.slots.len() - 1;
        let mut slot = (hash ^ (hash >> 15)) as usize & mask;
        while self.slots[slot] != 0 && &self[Symbol(self.slots[slot] - 1)] != text {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn grow(&mut self) {
        self.slots = vec![0; self.slots.len() * 2];
        for index in 0..self.count() {
            let slot = self.slot(&self[Symbol(index)]);
            self.slots[slot] = index + 1;
        }
    }
}

impl std::ops::Index<Symbol> for Interner {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        let index = symbol.0 as usize;
        &self.text[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn symbols_survive_growth_and_a_round_trip() {
        let mut interner = Interner::default();
        let symbols: Vec<_> = (0..5000).map(|n| interner.intern(&format!("é{n}"))).collect();
        let mut restored = Interner::from_bytes(&interner.to_bytes()).unwrap();
        for (n, &symbol) in symbols.iter().enumerate() {
            assert_eq!(restored[symbol], format!("é{n}"));
            assert_eq!(restored.intern(&format!("é{n}")), symbol);
        }
        assert_eq!(restored.get("main"), Some(Symbol::MAIN));
        assert_eq!(restored.get("absent"), None);
    }
}
