//! What the libraries export, according to GHCi: values, types, classes and instances.

use std::collections::{BTreeMap, BTreeSet};

use crate::types::{Scheme, Substitution, Type, parse, parse_scheme, without_package};

/// Every name is qualified by the module that defines it.
#[derive(Default)]
pub struct Catalogue {
    /// A type of higher rank is `None`.
    pub values: BTreeMap<String, Option<Scheme>>,
    pub kinds: BTreeMap<String, Type>,
    pub newtypes: BTreeSet<String>,
    /// The class of each method.
    pub methods: BTreeMap<String, String>,
    /// The instances of each class.
    pub instances: BTreeMap<String, Vec<Scheme>>,
    /// Each name as a program can write it: under the first module that exports it.
    spellings: BTreeMap<String, String>,
    synonyms: BTreeMap<String, (Type, Type)>,
}

impl Catalogue {
    /// `ghci` answers a script of commands.
    pub fn read(modules: &[String], ghci: impl Fn(&str) -> String) -> Catalogue {
        let mut catalogue = Catalogue::default();
        let browse = |module| format!(":!echo module {module}\n:browse! {module}\n");
        let browsing: String = modules.iter().map(browse).collect();
        let mut module = "";
        for line in ghci(&browsing).lines() {
            match line.strip_prefix("module ") {
                Some(name) => module = name,
                None => _ = catalogue.add_export(module, line),
            }
        }
        let is_class = |kind: &Type| kind.arrows().1.spine().0.ends_with("Constraint");
        let classes = catalogue.kinds.iter().filter(|(_, kind)| is_class(kind));
        let asking: String =
            classes.map(|(class, _)| format!(":info! {}\n", catalogue.spellings[class])).collect();
        // GHCi knows only the instances of the modules that it has read.
        let answers = ghci(&format!("{browsing}:!echo classes\n{asking}"));
        let mut class = "";
        for line in answers.lines().skip_while(|line| *line != "classes") {
            match line.strip_prefix("type ").and_then(|rest| rest.split_once(" :: ")) {
                Some((name, _)) => class = without_package(name),
                None => _ = catalogue.add_member(class, line),
            }
        }
        for (name, scheme) in catalogue.values.clone() {
            let expanded = scheme.map(|scheme| catalogue.expand_scheme(&scheme));
            catalogue.values.insert(name, expanded);
        }
        catalogue
    }

    fn add_export(&mut self, module: &str, line: &str) -> Option<()> {
        if let Some(rest) = line.strip_prefix("newtype ") {
            self.newtypes.insert(without_package(rest.split(' ').next()?).into());
            return Some(());
        }
        let declared = line.strip_prefix("type ");
        if let Some((left, right)) = declared.and_then(|rest| rest.split_once(" = ")) {
            let left = parse(left)?;
            self.synonyms.insert(left.spine().0.into(), (left, parse(right)?));
            return Some(());
        }
        let (name, text) = declared.unwrap_or(line).split_once(" :: ")?;
        let name = plain_name(name)?;
        let spelling = format!("{module}.{}", unqualified(name));
        self.spellings.entry(name.into()).or_insert(spelling);
        if declared.is_some() {
            self.kinds.insert(name.into(), parse_scheme(text)?.body);
        } else {
            self.values.insert(name.into(), parse_scheme(text));
        }
        Some(())
    }

    fn add_member(&mut self, class: &str, line: &str) -> Option<()> {
        if let Some(method) = line.strip_prefix("  ") {
            self.methods.insert(plain_name(method.split_once(" :: ")?.0)?.into(), class.into());
            return Some(());
        }
        let head = line.strip_prefix("instance ")?.split(" -- ").next()?;
        let instance = self.expand_scheme(&parse_scheme(head.trim_start_matches("[safe] "))?);
        let instances = self.instances.entry(class.into()).or_default();
        if instance.body.spine().0 == class {
            instances.push(instance);
        }
        Some(())
    }

    fn expand_scheme(&self, scheme: &Scheme) -> Scheme {
        let needed = scheme.context.iter().filter(|part| !part.spine().0.ends_with("HasCallStack"));
        let context = needed.map(|constraint| self.expand(constraint)).collect();
        Scheme { context, body: self.expand(&scheme.body) }
    }

    fn expand(&self, original: &Type) -> Type {
        let Type::Apply(function, argument) = original else {
            return self.unfold(original.clone());
        };
        self.unfold(self.expand(function).apply(self.expand(argument)))
    }

    fn unfold(&self, applied: Type) -> Type {
        let mut substitution = Substitution::new();
        match self.synonyms.get(applied.spine().0) {
            Some((left, right)) if left.matches(&applied, &mut substitution) => {
                self.expand(right).substitute(&substitution)
            }
            _ => applied,
        }
    }

    pub fn spell(&self, name: &str) -> String {
        let spelling = self.spellings.get(name).map_or(name, |spelling| spelling);
        let bare = unqualified(spelling);
        let is_operator = bare != spelling && !bare.starts_with(char::is_alphabetic);
        let short = spelling.trim_start_matches("Prelude.").trim_start_matches("Partial.");
        if is_operator { format!("({short})") } else { short.into() }
    }

    pub fn source(&self, written: &Type) -> String {
        written.source(false, &|name| self.spell(name))
    }

    /// What the instances leave of a constraint, or `None` if no choice of its variables can meet it.
    pub fn reduce(&self, constraint: &Type) -> Option<Vec<Type>> {
        let (class, arguments) = constraint.spine();
        let by_instance = |instance: &Scheme| {
            let mut substitution = Substitution::new();
            let matches = instance.body.matches(constraint, &mut substitution);
            matches.then(|| self.reduce_all(&instance.context, &substitution))?
        };
        let is_open = |argument: &&Type| argument.spine().0.starts_with(char::is_lowercase);
        let reduced = self.instances.get(class)?.iter().find_map(by_instance);
        reduced.or_else(|| arguments.iter().any(is_open).then(|| vec![constraint.clone()]))
    }

    pub fn reduce_all(&self, context: &[Type], substitution: &Substitution) -> Option<Vec<Type>> {
        let reduced =
            context.iter().map(|constraint| self.reduce(&constraint.substitute(substitution)));
        Some(reduced.collect::<Option<Vec<_>>>()?.concat())
    }
}

/// A single name, without its parentheses and its package.
fn plain_name(text: &str) -> Option<&str> {
    (!text.contains(' ')).then(|| without_package(text.trim_matches(['(', ')'])))
}

pub fn unqualified(name: &str) -> &str {
    match name.split_once('.') {
        Some((module, rest)) if module.starts_with(char::is_uppercase) => unqualified(rest),
        _ => name,
    }
}
