//! What a term's value depends on.

/// A set of the function's parameters and of the *scopes* around a term. Scope 0 is the function,
/// and each lambda inside it is the next. A term needs a scope if it needs what differs between two
/// entries of it: a parameter, or the result of a step.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Needs(u64);

/// So many parameters are told apart. Later ones count as scope 0 itself.
const PARAMETERS: usize = 16;
/// So many scopes are told apart. Deeper ones count as the last, inside which nothing is shared.
const SCOPES: usize = 47;

impl Needs {
    pub const NOTHING: Needs = Needs(0);
    /// The value may differ at every evaluation.
    pub const PERFORMS: Needs = Needs(1 << (PARAMETERS + SCOPES));

    pub fn parameter(position: usize) -> Needs {
        Needs(1 << position.min(PARAMETERS))
    }

    pub fn scope(scope: usize) -> Needs {
        Needs(1 << (PARAMETERS + scope.min(SCOPES - 1)))
    }

    /// What a lambda needs, given what its body does.
    pub fn outside(self, scope: usize) -> Needs {
        if scope < SCOPES { Needs(self.0 & !Needs::scope(scope).0) } else { self }
    }

    /// What the variable of a suspension needs. It is evaluated once, whatever it performs.
    pub fn once_in(self, scope: usize) -> Needs {
        if self.includes(Needs::PERFORMS) { Needs::scope(scope) } else { self }
    }

    /// The outermost scope whose entries all give the term the same value.
    pub fn level(self) -> usize {
        match self.0.checked_ilog2().map(|bit| (bit as usize).saturating_sub(PARAMETERS)) {
            None => 0,
            Some(scope) if scope >= SCOPES - 1 => usize::MAX,
            Some(scope) => scope + 1,
        }
    }

    pub fn includes(self, other: Needs) -> bool {
        self.0 & other.0 == other.0
    }

    /// Whether it holds some parameters and nothing else.
    pub fn is_parameters(self) -> bool {
        self.0 != 0 && self.0 >> PARAMETERS == 0
    }

    /// The positions of its parameters.
    pub fn parameters(self) -> impl Iterator<Item = usize> {
        (0..PARAMETERS).filter(move |position| self.0 >> position & 1 == 1)
    }
}

impl std::ops::BitOr for Needs {
    type Output = Needs;

    fn bitor(self, other: Needs) -> Needs {
        Needs(self.0 | other.0)
    }
}
