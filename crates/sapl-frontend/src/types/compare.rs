//! Comparing types without solving anything.

use super::{Node, Substitution, Ty, Types};

/// Ordered so that the likeness of a whole is the least of its parts'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    Apart,
    /// It depends on unknowns.
    Undecided,
    Same,
}

impl Types {
    pub fn compare(&self, left: Ty, right: Ty) -> Likeness {
        self.start_counting();
        self.likeness(left, right, None)
    }

    /// Matches a stored `pattern` against `ty`, adding what its variables stand for to `found`.
    pub fn matches(&self, pattern: Ty, ty: Ty, found: &mut Substitution) -> Likeness {
        self.start_counting();
        self.likeness(pattern, ty, Some(found))
    }

    fn likeness(&self, left: Ty, right: Ty, mut found: Option<&mut Substitution>) -> Likeness {
        let a = self.expand(left);
        if let (Node::Variable(..), Some(found)) = (self.node(a), &mut found) {
            if let Some(&(_, earlier)) = found.iter().find(|(variable, _)| *variable == a) {
                return self.likeness(earlier, right, None);
            }
            found.push((a, right));
            return Likeness::Same;
        }
        let b = self.expand(right);
        match (self.node(a), self.node(b)) {
            _ if !self.step() => Likeness::Same,
            (Node::Apply(..), _) if a == b && found.is_none() => Likeness::Same,
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                match self.likeness(f, g, found.as_deref_mut()) {
                    Likeness::Apart => Likeness::Apart,
                    heads => heads.min(self.likeness(x, y, found)),
                }
            }
            _ if a == b => Likeness::Same,
            (Node::Unknown, _) | (_, Node::Unknown) => Likeness::Undecided,
            _ => Likeness::Apart,
        }
    }

    /// Whether a type is short enough to read in a message, counting both halves of its aliases.
    pub fn is_small(&self, ty: Ty) -> bool {
        let mut pending = vec![ty];
        for _ in 0..200 {
            let Some(ty) = pending.pop() else { return true };
            match self.node(self.solved(ty)) {
                // A synonym without arguments is never copied.
                Node::Alias(synonym, _) if matches!(self.node(synonym), Node::Constructor(_)) => {}
                Node::Apply(a, b)
                | Node::Alias(a, b)
                | Node::Forall(a, b)
                | Node::Qualified(a, b) => pending.extend([a, b]),
                _ => {}
            }
        }
        false
    }

    /// A key that is equal for types that are the same now.
    pub fn key(&self, types: &[Ty]) -> Vec<Option<Ty>> {
        self.start_counting();
        let (mut key, mut pending) = (Vec::new(), types.to_vec());
        while let Some(ty) = pending.pop().filter(|_| self.step()) {
            let ty = self.expand(ty);
            key.push(match self.node(ty) {
                Node::Apply(function, argument) => {
                    pending.extend([function, argument]);
                    None
                }
                _ => Some(ty),
            });
        }
        key
    }
}
