//! Lambda lifting (Johnsson).
//!
//! Every local function becomes a definition, whose first parameters are the variables that it uses.
//! So does every local value that uses none. Other local values stay where they are, to be shared.

use std::collections::BTreeSet;
use std::mem::take;

use rustc_hash::FxHashMap;

use super::{Binder, Global, Local, Role, Source, Term};

pub fn lift(source: &mut Source) {
    let mut lifter = Lifter { source, lifted: FxHashMap::default(), current: Global(0) };
    for index in 0..lifter.source.definitions.len() {
        let body = take(&mut lifter.source.definitions[index].body);
        lifter.define(Global(index), Vec::new(), body);
    }
}

struct Lifter<'a> {
    source: &'a mut Source,
    /// What each lifted variable has become, and the variables that must be passed to it.
    lifted: FxHashMap<Local, (Global, Vec<Local>)>,
    current: Global,
}

impl Lifter<'_> {
    fn define(&mut self, global: Global, mut parameters: Vec<Local>, mut body: Term) {
        while let Term::Lambda(_, more, inner) = body {
            parameters.extend(more);
            body = *inner;
        }
        let outer = std::mem::replace(&mut self.current, global);
        self.rewrite(&mut body);
        self.current = outer;
        let definition = &mut self.source.definitions[global.0];
        (definition.parameters, definition.body) = (parameters, body);
    }

    fn rewrite(&mut self, term: &mut Term) {
        match term {
            Term::Local(local) => {
                if let Some((global, captured)) = self.lifted.get(local) {
                    *term = Term::Global(*global)
                        .apply(captured.iter().copied().map(Term::Local).collect());
                }
            }
            Term::Lambda(name, ..) => {
                let local = self.source.local(name);
                *term = Term::Let(vec![(local, take(term))], Box::new(Term::Local(local)));
                self.rewrite(term);
            }
            Term::Let(bindings, body) => {
                *bindings = self.group(take(bindings));
                self.rewrite(body);
                if bindings.is_empty() {
                    *term = take(body);
                }
            }
            _ => term.children_mut().for_each(|child| self.rewrite(child)),
        }
        if let Term::Apply(head, arguments) = term {
            *term = take(&mut **head).apply(take(arguments));
        }
    }

    /// What has no name or place of its own takes them from the definition that it is in.
    fn binder(&self, local: Local) -> Binder {
        let outer = &self.source.definitions[self.current.0].binder;
        let Binder { mut name, place } = self.source.locals[local.0].clone();
        if name.is_empty() {
            name = format!("{}_inner", outer.name.trim_end_matches("_inner"));
        }
        Binder { name, place: place.or_else(|| outer.place.clone()) }
    }

    /// Lifts what it can of a group, and returns the rest.
    fn group(&mut self, bindings: Vec<(Local, Term)>) -> Vec<(Local, Term)> {
        let captures = self.captures(&bindings);
        for ((local, value), captured) in bindings.iter().zip(captures) {
            if captured.is_empty() || matches!(value, Term::Lambda(..)) {
                let binder = self.binder(*local);
                let global = self.source.declare(binder, Role::Lifted(captured.len()));
                self.lifted.insert(*local, (global, captured.into_iter().collect()));
            }
        }
        let mut kept = Vec::new();
        for (local, mut value) in bindings {
            if let Some((global, captured)) = self.lifted.get(&local).cloned() {
                self.define(global, captured, value);
            } else {
                self.rewrite(&mut value);
                kept.push((local, value));
            }
        }
        kept
    }

    /// For each binding, the least set of variables that remain local and that it needs.
    fn captures(&self, bindings: &[(Local, Term)]) -> Vec<BTreeSet<Local>> {
        let positions: FxHashMap<_, _> = bindings.iter().map(|b| b.0).zip(0..).collect();
        let mut captures = vec![BTreeSet::new(); bindings.len()];
        let mut users = vec![Vec::new(); bindings.len()];
        for (index, (_, value)) in bindings.iter().enumerate() {
            for local in value.free_locals() {
                match (positions.get(&local), self.lifted.get(&local)) {
                    (Some(&sibling), _) => Vec::push(&mut users[sibling as usize], index),
                    (_, Some((_, captured))) => captures[index].extend(captured),
                    _ => captures[index].extend([local]),
                }
            }
        }
        let mut changed: Vec<_> =
            (0..bindings.len()).filter(|&i| !captures[i].is_empty()).collect();
        while let Some(index) = changed.pop() {
            let needed = match &bindings[index] {
                (_, Term::Lambda(..)) => captures[index].clone(),
                (local, _) => BTreeSet::from([*local]),
            };
            for &user in &users[index] {
                if !needed.is_subset(&captures[user]) {
                    captures[user].extend(&needed);
                    changed.push(user);
                }
            }
        }
        captures
    }
}
