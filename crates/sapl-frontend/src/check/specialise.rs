//! Passing dictionaries to bindings whose types were inferred.
//!
//! A local function is usually overloaded only by accident. When all its uses pass the same
//! dictionary, that is put in place of the parameter, and its literals can then be plain:
//!
//! ```text
//! let go n = if n == 0 then 1 else go (n - 1) in go (x :: Int)      go takes no `Num` or `Eq`
//! ```

use rustc_hash::FxHashMap;
use sapl_syntax::Symbol;

use super::givens::Given;
use super::{Checker, abstract_over, unit};
use crate::core::{Binding, Expr, Hole, Local, Pattern, Variable};

#[derive(Default)]
pub(super) struct Overloaded {
    groups: Vec<Group>,
    /// The group of each local function.
    group_of: FxHashMap<Local, usize>,
    /// For each of the groups' dictionaries, when its scope began.
    scope_starts: FxHashMap<Local, u32>,
}

struct Group {
    /// When checking it began, by the clock of the locals.
    began: u32,
    /// Each dictionary, and the hole through which the group mentions it.
    parameters: Vec<(Local, Hole)>,
    /// The hole of each member's value.
    values: Vec<Hole>,
    /// The hole of each member's recursive mentions.
    recursions: Vec<(Hole, Variable)>,
    uses: Vec<Use>,
}

struct Use {
    hole: Hole,
    function: Local,
    dictionaries: Vec<Hole>,
}

impl Checker<'_> {
    /// Makes a group's members functions of its dictionaries.
    pub(super) fn overload(
        &mut self,
        bindings: &mut [Binding],
        recursions: Vec<Option<Hole>>,
        dictionaries: Vec<Local>,
        givens: &[Given],
        began: u32,
    ) {
        self.overloaded.scope_starts.extend(dictionaries.iter().map(|&local| (local, began)));
        let parameters =
            dictionaries.into_iter().zip(givens.iter().map(|given| given.dictionary)).collect();
        let mut group = Group {
            began,
            parameters,
            values: Vec::new(),
            recursions: Vec::new(),
            uses: Vec::new(),
        };
        // A constant that is overloaded is meant to be computed again at each use.
        let are_functions =
            bindings.iter().all(|it| matches!(it, Binding::Value { value: Expr::Function(_), .. }));
        for (binding, recursion) in bindings.iter_mut().zip(recursions) {
            let Binding::Value { variable, value, .. } = binding else { continue };
            if let (Variable::Local(local), true) = (*variable, are_functions) {
                self.overloaded.group_of.insert(local, self.overloaded.groups.len());
            }
            let hole = self.hole(std::mem::replace(value, unit()));
            *value = Expr::Hole(hole);
            group.values.push(hole);
            group.recursions.extend(recursion.map(|hole| (hole, *variable)));
        }
        self.overloaded.groups.push(group);
    }

    /// An overloaded pattern binding, as one constant for each variable, which matches the whole
    /// pattern again. Each variable comes with its name and the hole of its recursive mentions.
    pub(super) fn split_pattern(
        &mut self,
        mut binding: Binding,
        variables: impl Iterator<Item = ((Variable, Symbol), Option<Hole>)>,
    ) -> Vec<Binding> {
        let Binding::Pattern { pattern, span, .. } = &mut binding else { return vec![binding] };
        let mut renamed = Vec::new();
        for ((outer, name), recursion) in variables {
            let inner = self.locals.unnamed(name);
            rename(pattern, outer, Variable::Local(inner));
            if let Some(hole) = recursion {
                self.fill(hole, Expr::Local(inner));
            }
            renamed.push((outer, inner));
        }
        let span = *span;
        let constant = |(variable, inner)| Binding::Value {
            variable,
            value: Expr::Let(vec![binding.clone()], Box::new(Expr::Local(inner))),
            span,
        };
        renamed.into_iter().map(constant).collect()
    }

    /// `function` applied to `operands`, which start with its dictionaries.
    pub(super) fn overloaded_use(&mut self, function: Expr, mut operands: Vec<Expr>) -> Expr {
        let Expr::Local(local) = function else { return function.apply(operands) };
        let Some(&index) = self.overloaded.group_of.get(&local) else {
            return function.apply(operands);
        };
        let taken = self.overloaded.groups[index].parameters.len().min(operands.len());
        let dictionaries =
            operands.drain(..taken).map(|dictionary| self.hole(dictionary)).collect();
        let hole = self.empty_hole();
        self.overloaded.groups[index].uses.push(Use { hole, function: local, dictionaries });
        Expr::Hole(hole).apply(operands)
    }

    /// Settles the parameters of every group, callers before what they call.
    pub(super) fn finish_overloaded(&mut self) {
        for group in std::mem::take(&mut self.overloaded.groups).into_iter().rev() {
            let mut kept = Vec::new();
            for (position, &(_, hole)) in group.parameters.iter().enumerate() {
                match self.common_dictionary(&group, position) {
                    Some(common) => self.fill(hole, Expr::Hole(common)),
                    None => kept.push(position),
                }
            }
            let parameters: Vec<_> =
                kept.iter().map(|&position| group.parameters[position].0).collect();
            for &hole in &group.values {
                let value = std::mem::replace(&mut self.output.holes[hole.0 as usize], unit());
                self.fill(hole, abstract_over(parameters.clone(), value));
            }
            for &(hole, variable) in &group.recursions {
                self.fill(
                    hole,
                    Expr::from(variable)
                        .apply(parameters.iter().copied().map(Expr::Local).collect()),
                );
            }
            for Use { hole, function, dictionaries } in &group.uses {
                let passed = kept.iter().map(|&position| Expr::Hole(dictionaries[position]));
                self.fill(*hole, Expr::Local(*function).apply(passed.collect()));
            }
        }
    }

    /// The dictionary that every use passes at `position`, if the group can see it too.
    fn common_dictionary(&self, group: &Group, position: usize) -> Option<Hole> {
        let mut passed = group.uses.iter().map(|it| it.dictionaries[position]);
        let first = self.last_hole(passed.next()?);
        let same = |other| self.is_same_outer(&Expr::Hole(first), &Expr::Hole(other), group.began);
        (same(first) && passed.all(same)).then_some(first)
    }

    /// Whether two dictionaries are built alike, from what was in scope at the time `began`.
    fn is_same_outer(&self, left: &Expr, right: &Expr, began: u32) -> bool {
        match (left, right) {
            (&Expr::Hole(hole), other) | (other, &Expr::Hole(hole)) => {
                self.is_same_outer(other, self.contents(hole), began)
            }
            (Expr::Global(a), Expr::Global(b)) => a == b,
            (Expr::Local(a), Expr::Local(b)) => {
                a == b
                    && self
                        .overloaded
                        .scope_starts
                        .get(a)
                        .map_or(a.id < began, |&start| start < began)
            }
            (Expr::Apply(f, xs), Expr::Apply(g, ys)) => {
                self.is_same_outer(f, g, began)
                    && xs.iter().zip(ys).all(|(x, y)| self.is_same_outer(x, y, began))
            }
            _ => false,
        }
    }

    /// What a hole stands for, past any holes that only forward to another.
    pub(super) fn contents(&self, hole: Hole) -> &Expr {
        &self.output.holes[self.last_hole(hole).0 as usize]
    }

    fn last_hole(&self, mut hole: Hole) -> Hole {
        while let Expr::Hole(further) = self.output.holes[hole.0 as usize] {
            hole = further;
        }
        hole
    }
}

fn rename(pattern: &mut Pattern, from: Variable, to: Variable) {
    if let Pattern::Variable(variable) | Pattern::As(variable, _) = pattern
        && *variable == from
    {
        *variable = to;
    }
    match pattern {
        Pattern::As(_, inner)
        | Pattern::View(_, inner)
        | Pattern::Bang(inner)
        | Pattern::Lazy(inner, _) => rename(inner, from, to),
        Pattern::Constructor(_, parts) | Pattern::Tuple(parts) | Pattern::List(parts) => {
            parts.iter_mut().for_each(|part| rename(part, from, to))
        }
        Pattern::Record(_, fields) => {
            fields.iter_mut().for_each(|field| rename(&mut field.1, from, to))
        }
        Pattern::Wildcard | Pattern::Variable(_) | Pattern::Literal(_) | Pattern::Equals { .. } => {
        }
    }
}
