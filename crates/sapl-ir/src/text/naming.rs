//! Chooses the names that definitions and variables are printed with, and spells them.

use std::fmt::Write;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{is_symbol, word_length};
use crate::{DefinitionId, Origin, Program};

/// The built-in names that the printer writes without a `#` unless a definition hides them.
pub const BUILTIN_WORDS: [&str; 6] = ["select", "if", "jump", "values", "True", "False"];

/// A set of names in use, which can find an unused variant of any name.
#[derive(Default)]
pub struct Taken {
    names: FxHashSet<String>,
    /// The last number tried after each stem, so that a thousand clashes do not take a million tries.
    numbers: FxHashMap<String, u32>,
}

impl Taken {
    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Takes `name`, and says whether it was free.
    pub fn claim(&mut self, name: &str) -> bool {
        !self.contains(name) && self.names.insert(name.to_string())
    }

    pub fn release(&mut self, name: &str) {
        self.names.remove(name);
    }

    /// Takes `stem` followed by a number.
    pub fn numbered(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.to_string()).or_default();
        loop {
            *number += 1;
            let name = format!("{stem}{number}");
            if self.names.insert(name.clone()) {
                return name;
            }
        }
    }
}

/// A distinct name for each of `ids`. The first of them to ask for a name gets it, but the user's
/// definitions go before the libraries'. If given, `main` is called `main`.
pub fn name_definitions(
    program: &Program,
    ids: &[DefinitionId],
    main: Option<DefinitionId>,
    taken: &mut Taken,
) -> FxHashMap<DefinitionId, String> {
    let mut chosen = FxHashMap::default();
    if let Some(main) = main {
        taken.claim("main");
        chosen.insert(main, "main".to_string());
    }
    let mut ids: Vec<_> = ids.iter().copied().filter(|&id| id > DefinitionId::FALSE).collect();
    ids.sort_by_key(|&id| program[id].origin != Origin::User);
    for &id in &ids {
        let name = program.name(id);
        if !chosen.contains_key(&id) && !name.is_empty() && taken.claim(name) {
            chosen.insert(id, name.to_string());
        }
    }
    for id in ids {
        chosen.entry(id).or_insert_with(|| {
            let (name, module) = (program.name(id), &program.names[program[id].module]);
            let qualified = format!("{module}.{name}");
            match name {
                "" => taken.numbered("f"),
                _ if !module.is_empty() && taken.claim(&qualified) => qualified,
                _ => taken.numbered(&format!("{name}_")),
            }
        });
    }
    chosen
}

/// `name` as the lexer reads it.
pub fn spell(name: &str) -> String {
    if word_length(name) == name.len() && !["let", "in", "_"].contains(&name) {
        name.to_string()
    } else if name.chars().all(is_symbol) {
        format!("({name})")
    } else {
        quote('`', name.chars().map(u32::from))
    }
}

pub fn quote(quote: char, codes: impl IntoIterator<Item = u32>) -> String {
    let mut out = String::from(quote);
    for code in codes {
        match char::from_u32(code) {
            Some('\n') => out.push_str("\\n"),
            Some('\r') => out.push_str("\\r"),
            Some('\t') => out.push_str("\\t"),
            Some(c) if c == quote || c == '\\' => out.extend(['\\', c]),
            // The standard library escapes exactly what cannot be seen, and quotes.
            Some(c) if c.escape_debug().len() == 1 || c == '\'' || c == '"' => out.push(c),
            _ => write!(out, "\\u{{{code:X}}}").expect("a string can always be extended"),
        }
    }
    out.push(quote);
    out
}
