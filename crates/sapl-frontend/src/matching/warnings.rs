//! Missing and unreachable patterns, read off an exact tree.

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::Literal;
use sapl_syntax::Diagnostic;

use super::notation::Written;
use super::{Case, Comparison, Matrix, Node, NodeId, Notation, Subject, Tree};
use crate::core::{Global, Match, MatchKind};

const MOST_EXAMPLES: usize = 4;

pub(crate) fn warnings(
    source: &Match,
    matrix: &Matrix,
    tree: &Tree,
    notation: Notation,
) -> Vec<Diagnostic> {
    if source.kind == MatchKind::Derived || source.clauses.is_empty() {
        return Vec::new();
    }
    let mut warnings: Vec<_> = missing(source, matrix, tree, notation).into_iter().collect();
    let row = |node: &Node| if let Node::Clause { row, .. } = node { Some(*row) } else { None };
    let reached: FxHashSet<_> = tree.reachable().filter_map(row).collect();
    for (_, clause) in source.clauses.iter().enumerate().filter(|(row, _)| !reached.contains(row)) {
        let warning = Diagnostic::warning("Unreachable pattern")
            .label(clause.span, "this is never chosen")
            .explain("Every value that it matches is taken by an earlier pattern.")
            .hint("Remove it, or move it before the more general pattern.");
        warnings.push(warning);
    }
    warnings
}

fn missing(source: &Match, matrix: &Matrix, tree: &Tree, notation: Notation) -> Option<Diagnostic> {
    let mut can_fail = vec![false; tree.nodes.len()];
    for (index, node) in tree.nodes.iter().enumerate() {
        let mut fails = *node == Node::Fail;
        node.for_each_child(|child| fails |= can_fail[child.index()]);
        can_fail[index] = fails;
    }
    if !can_fail[tree.root.index()] || matrix.hides_completeness {
        return None;
    }
    let function = match source.kind {
        MatchKind::Function(name) => Some(&notation.interner[name]),
        _ => None,
    };
    let mut search = Search {
        matrix,
        tree,
        notation,
        function,
        can_fail,
        known: FxHashMap::default(),
        unequal: Vec::new(),
        guards: 0,
        examples: Vec::new(),
    };
    search.visit(tree.root);
    let mut examples = search.examples;
    examples.dedup();
    let more = if examples.len() > MOST_EXAMPLES { ", and more" } else { "" };
    examples.truncate(MOST_EXAMPLES);
    let warning = Diagnostic::warning("Missing patterns")
        .label(source.span, "some values match none of these patterns")
        .explain(format!("Nothing matches {}{more}.", examples.join(", or ")))
        .hint("Add the missing patterns, or end with `_` to take all the rest.");
    Some(warning)
}

/// A walk along the paths that end in failure.
struct Search<'a> {
    matrix: &'a Matrix<'a>,
    tree: &'a Tree,
    notation: Notation<'a>,
    function: Option<&'a str>,
    can_fail: Vec<bool>,
    /// What the path so far says about the subjects.
    known: FxHashMap<Subject, Case>,
    /// The comparisons and the number of guarded clauses that have failed on it.
    unequal: Vec<(Subject, usize)>,
    guards: usize,
    examples: Vec<String>,
}

impl Search<'_> {
    fn visit(&mut self, id: NodeId) {
        if !self.can_fail[id.index()] || self.examples.len() > MOST_EXAMPLES {
            return;
        }
        match &self.tree[id] {
            Node::Fail => self.examples.push(self.example()),
            Node::Clause { otherwise, .. } => {
                self.guards += 1;
                otherwise.iter().for_each(|&next| self.visit(next));
                self.guards -= 1;
            }
            Node::Force { next, .. } => self.visit(*next),
            Node::Compare { subject, comparison, equal, unequal } => {
                self.unequal.push((*subject, *comparison));
                self.visit(*unequal);
                self.unequal.pop();
                // When the failure does not depend on the comparison, the other path has shown it.
                if !self.can_fail[unequal.index()] {
                    self.visit(*equal);
                }
            }
            Node::Switch { subject, cases, default } => {
                let others = default
                    .iter()
                    .flat_map(|&next| self.others(cases).into_iter().map(move |case| (case, next)));
                for (case, next) in cases.iter().cloned().chain(others).collect::<Vec<_>>() {
                    self.known.insert(*subject, case);
                    self.visit(next);
                }
                self.known.remove(subject);
            }
        }
    }

    /// Values that take the default of a switch: every other constructor, or one other literal.
    fn others(&self, cases: &[(Case, NodeId)]) -> Vec<Case> {
        let taken: FxHashSet<_> = cases.iter().map(|(case, _)| case).collect();
        let is_free = |case: &Case| !taken.contains(case);
        let literal = |number: u32| match &cases[0].0 {
            Case::Literal(Literal::Char(_)) => Literal::Char(u32::from('a') + number),
            Case::Literal(Literal::Integer(_)) => Literal::integer(number),
            Case::Literal(Literal::Double(_)) => Literal::double(number.into()),
            _ => Literal::Int(number.into()),
        };
        match cases[0].0 {
            Case::Constructor(constructor) => {
                let (data, _) = self.notation.code.constructor(constructor);
                data.constructors
                    .iter()
                    .map(|other| Case::Constructor(other.global))
                    .filter(is_free)
                    .collect()
            }
            Case::Literal(_) => {
                (0..).map(literal).map(Case::Literal).filter(is_free).take(1).collect()
            }
        }
    }

    fn example(&self) -> String {
        let values: Vec<_> =
            (0..self.matrix.arguments as u32).map(|index| self.value(Subject(index))).collect();
        let text = match (self.function, &values[..]) {
            (None, [value]) => value.text.clone(),
            (function, _) => {
                let is_word = |name: &str| {
                    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                };
                let function = function
                    .map(|name| if is_word(name) { name.into() } else { format!("({name})") });
                function
                    .into_iter()
                    .chain(values.iter().map(Written::argument))
                    .collect::<Vec<_>>()
                    .join(" ")
            }
        };
        format!("`{text}`{}", if self.guards > 0 { " when no guard holds" } else { "" })
    }

    fn value(&self, subject: Subject) -> Written {
        let is_open = |field| !self.known.contains_key(&field);
        let is_any_cons = self.known.get(&subject) == Some(&Case::Constructor(Global::CONS))
            && self.matrix.fields(subject, Global::CONS).into_iter().flatten().all(is_open);
        let bare = match self.known.get(&subject) {
            // `_ : _` would take in the strings that it has been compared with.
            _ if is_any_cons && let Some(text) = self.unequal_value(subject) => text,
            Some(Case::Literal(literal)) => Written::literal(literal),
            Some(&Case::Constructor(constructor)) => {
                let fields = match self.matrix.fields(subject, constructor) {
                    Some(fields) => fields.map(|field| self.value(field)).collect(),
                    None => vec![Written::atom("_"); self.notation.code.arity(constructor)],
                };
                self.notation.constructor(constructor, &fields)
            }
            None => match self.unequal_value(subject) {
                Some(value) => value,
                None => return Written::atom("_"),
            },
        };
        let newtypes = self.matrix.subjects[subject.index()].newtypes.iter();
        newtypes.rfold(bare, |inner, &newtype| self.notation.constructor(newtype, &[inner]))
    }

    /// A literal that differs from all those that `subject` has been compared with, if there are any.
    fn unequal_value(&self, subject: Subject) -> Option<Written> {
        let compared = self.unequal.iter().filter(|(other, _)| *other == subject);
        let written = |&(_, comparison): &(Subject, usize)| match self.matrix.comparisons
            [comparison]
        {
            Comparison::Text(text) => Written::literal(text).text,
            Comparison::Overloaded { value, .. } => self.notation.overloaded_literal(value).text,
        };
        let taken: Vec<_> = compared.map(written).collect();
        let is_text = taken.first()?.starts_with('"');
        let candidate = |number: usize| {
            if is_text { format!("\"{}\"", "?".repeat(number + 1)) } else { number.to_string() }
        };
        let is_free =
            |text: &String| !taken.contains(text) && !taken.contains(&format!("{text}.0"));
        (0..).map(candidate).find(is_free).map(Written::atom)
    }
}
