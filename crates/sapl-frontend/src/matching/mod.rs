//! Pattern matching by decision trees.
//!
//! Each clause becomes a [`Row`]: the tests that Haskell makes for it, from left to right. A tree
//! always makes the first test of the first row that is left, so it evaluates exactly what trying the
//! clauses one by one would, and it applies each outcome to every row, so it tests nothing twice.
//! Equal subtrees are one node. The same tree gives the code, the warnings and the pictures.
//!
//! ```text
//! samelength []     []     = True          ps ─ []    ─ qs ─ []    ─ clause 1
//! samelength (x:xs) (y:ys) = ..               │            └ other ─ clause 3
//! samelength ps     qs     = False            └ x:xs  ─ qs ─ y:ys  ─ clause 2
//!                                                          └ other ─ clause 3
//! ```
//!
//! Unlike the trees of strict languages (Maranget, *Compiling Pattern Matching to Good Decision
//! Trees*), a row that is known to fail stays until the tests to the left of its failure are made,
//! because they may not terminate.

mod build;
mod notation;
mod rows;
#[cfg(test)]
mod tests;
mod view;
mod warnings;

use sapl_ir::Literal;

use crate::core::Global;

pub(crate) use notation::Notation;
pub(crate) use rows::{Comparison, Matrix, Row, Source};
pub(crate) use view::TreeView;
pub(crate) use warnings::warnings;

/// A value that a match can look at: an argument, or a field of another subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Subject(pub u32);

/// An index into [`Tree::nodes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(pub u32);

/// One outcome of evaluating a subject.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Case {
    Constructor(Global),
    /// Never a text.
    Literal(Literal),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    /// No clause matches.
    Fail,
    /// The patterns of a row match. If its guards can fail, matching goes on at `otherwise`.
    Clause { row: usize, otherwise: Option<NodeId> },
    /// There is a default unless the cases are all the constructors of a type.
    Switch { subject: Subject, cases: Vec<(Case, NodeId)>, default: Option<NodeId> },
    /// Evaluates a subject, whatever it is.
    Force { subject: Subject, next: NodeId },
    /// Calls an equality function: an index into [`Matrix::comparisons`].
    Compare { subject: Subject, comparison: usize, equal: NodeId, unequal: NodeId },
}

pub(crate) struct Tree {
    /// Each comes after its children. Not all need be reachable.
    pub nodes: Vec<Node>,
    pub root: NodeId,
}

impl Subject {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl NodeId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Node {
    pub fn for_each_child(&self, mut visit: impl FnMut(NodeId)) {
        match self {
            Node::Fail => {}
            Node::Clause { otherwise, .. } => otherwise.iter().copied().for_each(visit),
            Node::Switch { cases, default, .. } => {
                cases.iter().map(|(_, child)| *child).chain(*default).for_each(visit);
            }
            Node::Force { next, .. } => visit(*next),
            Node::Compare { equal, unequal, .. } => {
                visit(*equal);
                visit(*unequal);
            }
        }
    }
}

impl Tree {
    /// For each node, the number of edges that lead to it from the root; one for the root itself.
    pub fn references(&self) -> Vec<usize> {
        let mut references = vec![0; self.nodes.len()];
        references[self.root.index()] = 1;
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if references[index] > 0 {
                node.for_each_child(|child| references[child.index()] += 1);
            }
        }
        references
    }

    fn reachable(&self) -> impl Iterator<Item = &Node> {
        let counted = self.nodes.iter().zip(self.references());
        counted.filter(|(_, references)| *references > 0).map(|(node, _)| node)
    }
}

impl std::ops::Index<NodeId> for Tree {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }
}
