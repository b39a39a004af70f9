//! Macros of the C preprocessor, in the traditional dialect that GHC uses: a parameter is replaced
//! even inside a string, and an empty comment pastes its neighbours together.

use rustc_hash::FxHashMap;

use crate::limits::{MACRO_BYTES, MACRO_DEPTH};

struct Macro {
    parameters: Option<Vec<String>>,
    body: String,
}

pub struct Macros {
    table: FxHashMap<String, Macro>,
    /// How much more text the expansions may go through.
    budget: std::cell::Cell<usize>,
}

const PREDEFINED: &[&str] = &[
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "__SAPL__ 1",
    "MIN_VERSION_GLASGOW_HASKELL(a,b,c,d) ((a)*10000+(b)*100+(c) <= 90002)",
];

/// The versions that come with GHC 9.0.2, whose interfaces the libraries follow.
const PACKAGES: &[(&str, [u32; 3])] = &[
    ("array", [0, 5, 4]),
    ("base", [4, 15, 1]),
    ("containers", [0, 6, 4]),
    ("deepseq", [1, 4, 5]),
    ("mtl", [2, 2, 2]),
    ("pretty", [1, 1, 3]),
    ("random", [1, 2, 1]),
    ("transformers", [0, 5, 6]),
];

impl Default for Macros {
    fn default() -> Self {
        let mut macros = Macros { table: FxHashMap::default(), budget: MACRO_BYTES.into() };
        for definition in PREDEFINED {
            macros.define(definition);
        }
        for (name, [a, b, c]) in PACKAGES {
            let version = a * 1_000_000 + b * 1000 + c;
            macros.define(&format!(
                "MIN_VERSION_{name}(a,b,c) ((a)*1000000+(b)*1000+(c) <= {version})"
            ));
            macros.define(&format!("VERSION_{name} \"{a}.{b}.{c}\""));
        }
        macros
    }
}

/// The length of the run of letters, digits and underscores that `text` starts with.
pub fn word_length(text: &str) -> usize {
    text.find(|character: char| !character.is_alphanumeric() && character != '_')
        .unwrap_or(text.len())
}

/// The length of the word, string, character literal, comment or single character at the start.
pub fn lexeme_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    match bytes {
        [b'"', ..] => {
            let mut index = 1;
            loop {
                match bytes.get(index) {
                    None | Some(b'\n') => return index.min(bytes.len()),
                    Some(b'"') => return index + 1,
                    Some(b'\\') => index += 2,
                    Some(_) => index += 1,
                }
            }
        }
        [b'\'', b'\\', b' '..=b'~', b'\'', ..] => 4,
        [b'\'', b' '..=b'~', b'\'', ..] => 3,
        [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
        _ => word_length(text).max(text.chars().next().map_or(0, char::len_utf8)),
    }
}

impl Macros {
    /// Reads what follows `#define`. Says whether it was well formed.
    pub fn define(&mut self, definition: &str) -> bool {
        let (name, rest) = definition.split_at(word_length(definition));
        let (parameters, body) = match rest.strip_prefix('(').map(|rest| rest.split_once(')')) {
            None => (None, rest),
            Some(None) => return false,
            Some(Some((list, body))) => {
                let names = list.split(',').map(str::trim).filter(|name| !name.is_empty());
                (Some(names.map(str::to_owned).collect()), body)
            }
        };
        self.table.insert(name.to_owned(), Macro { parameters, body: body.trim().to_owned() });
        !name.is_empty()
    }

    pub fn undefine(&mut self, name: &str) {
        self.table.remove(name);
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.table.contains_key(name)
    }

    /// If `text` starts with a use of a macro: its length, and what it stands for.
    pub fn expand_call(&self, text: &str) -> Result<Option<(usize, String)>, String> {
        self.call(text, &mut Vec::new())
    }

    /// `text` without comments and with every macro expanded.
    pub fn expand(&self, text: &str) -> Result<String, String> {
        self.expand_within(text, &mut Vec::new())
    }

    /// `active` has an entry for each expansion under way; those it names are not expanded again.
    fn expand_within<'a>(
        &'a self,
        mut text: &str,
        active: &mut Vec<&'a str>,
    ) -> Result<String, String> {
        self.spend(text.len() + 1)?;
        if active.len() > MACRO_DEPTH {
            return Err(format!("macros are nested more than {MACRO_DEPTH} deep"));
        }
        let mut output = String::new();
        while !text.is_empty() {
            let mut length = lexeme_length(text);
            if let Some((call_length, expansion)) = self.call(text, active)? {
                length = call_length;
                output.push_str(&expansion);
            } else if !text.starts_with("/*") {
                output.push_str(&text[..length]);
            }
            text = &text[length..];
        }
        Ok(output)
    }

    fn call<'a>(
        &'a self,
        text: &str,
        active: &mut Vec<&'a str>,
    ) -> Result<Option<(usize, String)>, String> {
        let mut length = word_length(text);
        let Some((name, definition)) = self.table.get_key_value(&text[..length]) else {
            return Ok(None);
        };
        if name.is_empty() || active.contains(&name.as_str()) {
            return Ok(None);
        }
        let mut arguments = Vec::new();
        let parameters = definition.parameters.as_deref().unwrap_or_default();
        if definition.parameters.is_some() {
            let Some(rest) = text[length..].trim_start().strip_prefix('(') else { return Ok(None) };
            let (written, rest) = split_arguments(rest)
                .ok_or_else(|| format!("the arguments of `{name}` have no closing parenthesis"))?;
            length = text.len() - rest.len();
            if written.len() != parameters.len().max(1) {
                let (wanted, given) = (parameters.len(), written.len());
                return Err(format!("`{name}` takes {wanted} arguments, and is given {given}"));
            }
            active.push("");
            for argument in written {
                arguments.push(self.expand_within(&argument.replace('\n', " "), active)?);
            }
            active.pop();
        }
        let (mut body, mut rest) = (String::new(), definition.body.as_str());
        while let Some(first) = rest.chars().next() {
            let word;
            (word, rest) = rest.split_at(word_length(rest).max(first.len_utf8()));
            let index = parameters.iter().position(|parameter| parameter == word);
            let replacement = index.map_or(word, |index| &arguments[index]);
            self.spend(replacement.len())?;
            body.push_str(replacement);
        }
        active.push(name);
        let expansion = self.expand_within(&body, active)?;
        active.pop();
        Ok(Some((length, expansion)))
    }

    fn spend(&self, bytes: usize) -> Result<(), String> {
        let left = self.budget.get().checked_sub(bytes);
        self.budget.set(
            left.ok_or_else(|| format!("macros make more than {} MiB of text", MACRO_BYTES >> 20))?,
        );
        Ok(())
    }
}

/// Splits what follows an opening parenthesis into the arguments and the text after the call.
fn split_arguments(text: &str) -> Option<(Vec<&str>, &str)> {
    let (mut arguments, mut start, mut index, mut depth) = (Vec::new(), 0, 0, 0);
    loop {
        match (text.as_bytes().get(index)?, depth) {
            (b'(', _) => depth += 1,
            (b')', 0) => {
                arguments.push(&text[start..index]);
                return Some((arguments, &text[index + 1..]));
            }
            (b')', _) => depth -= 1,
            (b',', 0) => {
                arguments.push(&text[start..index]);
                start = index + 1;
            }
            _ => {}
        }
        index += lexeme_length(&text[index..]);
    }
}
