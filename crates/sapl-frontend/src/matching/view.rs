//! Decision trees for people: as indented text, and as Graphviz's DOT.

use std::fmt::Write;

use sapl_syntax::{Sources, Span};

use super::notation::Written;
use super::{Case, Comparison, Matrix, Node, NodeId, Notation, Subject, Tree};
use crate::core::{Match, MatchKind};

/// The most characters of a clause that a leaf quotes.
const QUOTED: usize = 60;

/// One match's tree, with everything in it turned to text.
#[derive(Clone, Debug)]
pub(crate) struct TreeView {
    /// The top-level definition that holds the match.
    pub definition: String,
    pub span: Span,
    title: String,
    /// The first is the root.
    nodes: Vec<ViewNode>,
}

#[derive(Clone, Debug)]
struct ViewNode {
    label: String,
    is_test: bool,
    edges: Vec<(String, usize)>,
}

impl TreeView {
    pub(crate) fn new(
        definition: String,
        source: &Match,
        (matrix, tree): (&Matrix, &Tree),
        notation: Notation,
        sources: &Sources,
    ) -> TreeView {
        let mut viewer = Viewer {
            source,
            matrix,
            tree,
            notation,
            sources,
            names: vec![None; matrix.subjects.len()],
            taken: Default::default(),
            numbers: vec![None; tree.nodes.len()],
            nodes: Vec::new(),
        };
        let head = match source.kind {
            MatchKind::Function(name) => &notation.interner[name],
            MatchKind::Lambda => "lambda",
            _ => "case",
        };
        let arguments: Vec<_> =
            (0..matrix.arguments as u32).map(|index| viewer.name(Subject(index))).collect();
        let title = format!("{head} {}  -- {}", arguments.join(" "), sources.place(source.span));
        viewer.visit(tree.root);
        TreeView { definition, span: source.span, title, nodes: viewer.nodes }
    }

    /// A subtree that is reached twice is written once, with a label such as `#1`.
    pub fn to_text(&self) -> String {
        let mut references = vec![0; self.nodes.len()];
        self.nodes
            .iter()
            .flat_map(|node| &node.edges)
            .for_each(|(_, child)| references[*child] += 1);
        let mut text = format!("{}\n  ", self.title);
        self.write_text(0, 2, &references, &mut Vec::new(), &mut text);
        text
    }

    fn write_text(
        &self,
        index: usize,
        depth: usize,
        references: &[usize],
        shared: &mut Vec<usize>,
        text: &mut String,
    ) {
        let node = &self.nodes[index];
        if references[index] > 1 && !node.edges.is_empty() {
            if let Some(number) = shared.iter().position(|&earlier| earlier == index) {
                let _ = writeln!(text, "as #{}", number + 1);
                return;
            }
            shared.push(index);
            let _ = write!(text, "#{}: ", shared.len());
        }
        let _ = writeln!(text, "{}", node.label);
        for (label, child) in &node.edges {
            let _ = write!(text, "{}{label} -> ", "  ".repeat(depth));
            self.write_text(*child, depth + 1, references, shared, text);
        }
    }

    /// One graph, with a cluster for each tree.
    pub fn to_dot(trees: &[&TreeView]) -> String {
        let quoted = |text: &str| {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
        };
        let mut dot = String::from("digraph trees {\n  graph [fontname=monospace, color=gray]\n");
        dot.push_str("  node [fontname=monospace, style=filled]\n  edge [fontname=monospace]\n");
        for (number, tree) in trees.iter().enumerate() {
            let _ =
                writeln!(dot, "  subgraph cluster_{number} {{\n    label={}", quoted(&tree.title));
            for (index, node) in tree.nodes.iter().enumerate() {
                let look = if node.is_test {
                    "shape=ellipse, fillcolor=lightblue"
                } else {
                    "shape=box, fillcolor=ivory"
                };
                let _ =
                    writeln!(dot, "    n{number}_{index} [label={}, {look}]", quoted(&node.label));
                for (label, child) in &node.edges {
                    let label = quoted(&format!(" {label} "));
                    let _ =
                        writeln!(dot, "    n{number}_{index} -> n{number}_{child} [label={label}]");
                }
            }
            dot.push_str("  }\n");
        }
        dot + "}\n"
    }
}

struct Viewer<'a> {
    source: &'a Match,
    matrix: &'a Matrix<'a>,
    tree: &'a Tree,
    notation: Notation<'a>,
    sources: &'a Sources,
    names: Vec<Option<String>>,
    taken: rustc_hash::FxHashSet<String>,
    /// Where each node of the tree is in `nodes`.
    numbers: Vec<Option<usize>>,
    nodes: Vec<ViewNode>,
}

impl Viewer<'_> {
    /// The source's name for a subject, or else `p1`, `p2` and so on. No two are the same.
    fn name(&mut self, subject: Subject) -> String {
        if let Some(name) = &self.names[subject.index()] {
            return name.clone();
        }
        let given =
            self.matrix.subjects[subject.index()].name.map(|name| &self.notation.interner[name]);
        let numbered = (1..).map(|number| format!("{}{number}", given.unwrap_or("p")));
        let mut candidates = given.map(String::from).into_iter().chain(numbered);
        let name = candidates.find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.insert(name.clone());
        self.names[subject.index()].insert(name).clone()
    }

    fn visit(&mut self, id: NodeId) -> usize {
        if let Some(number) = self.numbers[id.index()] {
            return number;
        }
        let (label, edges): (String, Vec<(String, NodeId)>) = match &self.tree[id] {
            Node::Fail => ("no match".into(), vec![]),
            Node::Clause { row, otherwise } => (
                self.clause(*row),
                otherwise.iter().map(|&next| ("no guard holds".into(), next)).collect(),
            ),
            Node::Force { subject, next } => {
                (format!("evaluate {}", self.name(*subject)), vec![("_".into(), *next)])
            }
            Node::Compare { subject, comparison, equal, unequal } => {
                let value = match self.matrix.comparisons[*comparison] {
                    Comparison::Text(text) => Written::literal(text),
                    Comparison::Overloaded { value, .. } => self.notation.overloaded_literal(value),
                };
                let label = format!("test {} == {}", self.name(*subject), value.text);
                (label, vec![("True".into(), *equal), ("False".into(), *unequal)])
            }
            Node::Switch { subject, cases, default } => {
                let label = format!("test {}", self.name(*subject));
                let cases = cases.iter().map(|(case, next)| (self.case(*subject, case), *next));
                (label, cases.chain(default.map(|next| ("_".into(), next))).collect())
            }
        };
        let number = self.nodes.len();
        self.numbers[id.index()] = Some(number);
        let is_test = !matches!(self.tree[id], Node::Fail | Node::Clause { .. });
        self.nodes.push(ViewNode { label, is_test, edges: Vec::new() });
        self.nodes[number].edges =
            edges.into_iter().map(|(label, next)| (label, self.visit(next))).collect();
        number
    }

    fn case(&mut self, subject: Subject, case: &Case) -> String {
        match case {
            Case::Literal(literal) => Written::literal(literal).text,
            &Case::Constructor(constructor) => {
                let fields = self.matrix.fields(subject, constructor).into_iter().flatten();
                let fields: Vec<_> = fields.map(|field| Written::atom(self.name(field))).collect();
                self.notation.constructor(constructor, &fields).text
            }
        }
    }

    fn clause(&self, row: usize) -> String {
        let words: Vec<_> = self
            .sources
            .text(self.source.clauses[row].span)
            .split_whitespace()
            .take(QUOTED)
            .collect();
        let mut text = words.join(" ");
        if let Some((end, _)) = text.char_indices().nth(QUOTED) {
            text.replace_range(end.., "..");
        }
        format!("clause {}: {text}", row + 1)
    }
}
