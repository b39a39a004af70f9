//! Stored types: making a scratch type permanent, and the libraries' types as bytes.

use sapl_syntax::Symbol;

use super::{Node, STORED, Substitution, Ty, Types};

/// A stored node is three words: its kind and its two parts.
pub(super) const NODE_BYTES: usize = 12;

impl Types {
    /// An arena that continues after the types which [`Types::to_bytes`] wrote.
    pub fn from_bytes(bytes: &'static [u8]) -> Types {
        Types { library: bytes.as_chunks().0, ..Types::default() }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let words = self.stored.iter().flat_map(|&node| match node {
            Node::Apply(a, b) => [0, a.0, b.0],
            Node::Variable(depth, name) => [1, depth, name.0],
            Node::Forall(a, b) => [2, a.0, b.0],
            Node::Qualified(a, b) => [3, a.0, b.0],
            Node::Alias(a, b) => [4, a.0, b.0],
            Node::Constructor(_) | Node::Unknown | Node::Rigid => unreachable!("not in an arena"),
        });
        words.flat_map(u32::to_le_bytes).collect()
    }

    #[inline]
    pub(super) fn stored_node(&self, index: usize) -> Node {
        let Some(bytes) = self.library.get(index) else {
            return self.stored[index - self.library.len()];
        };
        let words = bytes.as_chunks().0;
        let [kind, a, b] = [0, 1, 2].map(|word| u32::from_le_bytes(words[word]));
        match kind {
            0 => Node::Apply(Ty(a), Ty(b)),
            1 => Node::Variable(a, Symbol(b)),
            2 => Node::Forall(Ty(a), Ty(b)),
            3 => Node::Qualified(Ty(a), Ty(b)),
            _ => Node::Alias(Ty(a), Ty(b)),
        }
    }

    /// A permanent copy of a closed type. An unknown that nothing has constrained becomes `()`.
    pub fn store(&mut self, ty: Ty) -> Ty {
        self.start_counting();
        self.copy(ty, &mut Vec::new())
    }

    fn copy(&mut self, ty: Ty, bound: &mut Substitution) -> Ty {
        if !self.step() {
            return Ty::ERROR;
        }
        let ty = self.solved(ty);
        let node = match self.node(ty) {
            Node::Constructor(_) => return ty,
            Node::Unknown | Node::Variable(..) | Node::Rigid => {
                let entry = bound.iter().rfind(|(variable, _)| *variable == ty);
                return entry.map_or(Ty::UNIT, |&(_, renamed)| renamed);
            }
            Node::Apply(a, b) => Node::Apply(self.copy(a, bound), self.copy(b, bound)),
            Node::Qualified(a, b) => Node::Qualified(self.copy(a, bound), self.copy(b, bound)),
            Node::Alias(a, b) => Node::Alias(self.copy(a, bound), self.copy(b, bound)),
            Node::Forall(variable, body) => {
                let name = self.variable_name(variable);
                let renamed = self.share(Node::Variable(bound.len() as u32, name));
                bound.push((variable, renamed));
                let body = self.copy(body, bound);
                bound.pop();
                Node::Forall(renamed, body)
            }
        };
        self.share(node)
    }

    fn share(&mut self, node: Node) -> Ty {
        *self.shared.entry(node).or_insert_with(|| {
            self.stored.push(node);
            Ty::new(STORED, self.library.len() + self.stored.len() - 1)
        })
    }
}
