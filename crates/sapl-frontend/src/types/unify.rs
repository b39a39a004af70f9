//! Making two types equal by solving unknowns, or for a while by refining rigid variables.

use sapl_syntax::{Span, Symbol};

use super::{Binder, Node, Ty, Types};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Failure {
    pub cause: Cause,
    /// For each side, the innermost solved unknown on the way to the fault.
    pub through: [Option<Ty>; 2],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause {
    /// The parts that differ.
    Different(Ty, Ty),
    /// An unknown, and a type that contains it.
    Infinite(Ty, Ty),
    /// A rigid variable would leave its scope.
    Escape(Ty),
    /// An unknown cannot stand for this type, which has a `forall` or a context.
    Polymorphic(Ty),
    /// The unknown may not be solved here: see [`Types::touchable`].
    Untouchable,
}

impl From<Cause> for Failure {
    fn from(cause: Cause) -> Failure {
        Failure { cause, through: [None; 2] }
    }
}

impl Types {
    /// On failure, some unknowns may have been solved.
    pub fn unify(&mut self, left: Ty, right: Ty, span: Span) -> Result<(), Failure> {
        self.start_counting();
        self.equate(left, right, span)
    }

    /// Like [`Types::unify`], but every unknown is touchable.
    pub fn force(&mut self, left: Ty, right: Ty, span: Span) -> Result<(), Failure> {
        let touchable = std::mem::take(&mut self.touchable);
        let outcome = self.unify(left, right, span);
        self.touchable = touchable;
        outcome
    }

    fn equate(&mut self, left: Ty, right: Ty, span: Span) -> Result<(), Failure> {
        if left == right || !self.step() {
            return Ok(());
        }
        self.equate_expansions(left, right, span).map_err(|mut failure| {
            for (through, side) in failure.through.iter_mut().zip([left, right]) {
                *through = through.or(self.solved_at(side).map(|_| side));
            }
            failure
        })
    }

    fn equate_expansions(&mut self, left: Ty, right: Ty, span: Span) -> Result<(), Failure> {
        let (a, b) = (self.expand(left), self.expand(right));
        if a == b {
            return Ok(());
        }
        match (self.node(a), self.node(b)) {
            (Node::Unknown, Node::Unknown) => {
                let age = |ty: Ty| (self.level_of(ty), ty.index());
                let (younger, older) = if age(a) > age(b) { (a, b) } else { (b, a) };
                if self.variable_name(older) == Symbol::EMPTY {
                    self.unknowns[older.index()].name = self.variable_name(younger);
                }
                self.bind(younger, older, span)
            }
            // The solution is the type as it was written, and without any passing refinement.
            (Node::Unknown, _) => self.bind(a, right, span),
            (_, Node::Unknown) => self.bind(b, left, span),
            (Node::Apply(f, x), Node::Apply(g, y))
            | (Node::Qualified(f, x), Node::Qualified(g, y)) => {
                let heads = self.equate(f, g, span);
                match heads.map_err(|failure| failure.cause) {
                    // `Maybe` against `Either a` is better told as the whole types.
                    Err(Cause::Different(p, q))
                        if (p, q) == (self.solved(f), self.solved(g))
                            && !self.expand(p).is_rigid()
                            && !self.expand(q).is_rigid() =>
                    {
                        Err(self.different(left, right))
                    }
                    _ => heads.and_then(|()| self.equate(x, y, span)),
                }
            }
            (Node::Forall(v, x), Node::Forall(w, y)) => {
                self.level += 1;
                let rigid = self.new_rigid(self.variable_name(v), Binder::Argument(span));
                self.level -= 1;
                let (x, y) = (self.replace(x, &[(v, rigid)]), self.replace(y, &[(w, rigid)]));
                self.equate(x, y, span)
            }
            _ if self.head(a) == Ty::ERROR || self.head(b) == Ty::ERROR => Ok(()),
            _ => Err(self.different(left, right)),
        }
    }

    fn different(&self, left: Ty, right: Ty) -> Failure {
        Cause::Different(self.solved(left), self.solved(right)).into()
    }

    fn bind(&mut self, unknown: Ty, ty: Ty, span: Span) -> Result<(), Failure> {
        if self.level_of(unknown) < self.touchable {
            return Err(Cause::Untouchable.into());
        }
        if self.is_polymorphic(ty) {
            return Err(Cause::Polymorphic(ty).into());
        }
        Ok(self.solve(unknown, ty, span)?)
    }

    /// Solves an unsolved unknown, even by a polymorphic type.
    pub fn solve(&mut self, unknown: Ty, ty: Ty, span: Span) -> Result<(), Cause> {
        self.admit(unknown, ty).map_err(|cause| match cause {
            Cause::Infinite(..) => Cause::Infinite(unknown, ty),
            other => other,
        })?;
        self.oldest_solved = self.oldest_solved.min(unknown.index());
        let entry = &mut self.unknowns[unknown.index()];
        entry.solution.set(Some(ty));
        entry.solved_at = span;
        Ok(())
    }

    /// Checks that `unknown` may mention `ty`, whose own unknowns then move out to its level.
    fn admit(&mut self, unknown: Ty, ty: Ty) -> Result<(), Cause> {
        let ty = self.solved(ty);
        if ty.is_permanent() || !self.step() {
            return Ok(());
        }
        match self.node(ty) {
            Node::Unknown if ty == unknown => Err(Cause::Infinite(unknown, ty)),
            Node::Unknown => {
                self.lower(ty, self.level_of(unknown));
                Ok(())
            }
            Node::Rigid if self.level_of(ty) > self.level_of(unknown) => Err(Cause::Escape(ty)),
            Node::Apply(a, b) | Node::Qualified(a, b) => {
                self.admit(unknown, a)?;
                self.admit(unknown, b)
            }
            Node::Forall(_, body) | Node::Alias(_, body) => self.admit(unknown, body),
            Node::Constructor(_) | Node::Variable(..) | Node::Rigid => Ok(()),
        }
    }

    /// Moves an unknown out to `level`, unless it is further out already.
    pub fn lower(&mut self, unknown: Ty, level: u32) {
        let entry = &mut self.unknowns[unknown.index()];
        entry.level = entry.level.min(level);
    }

    /// Starts to watch the unknowns that exist now, for [`Types::progressed`].
    pub fn watch(&mut self) -> usize {
        self.oldest_solved = usize::MAX;
        self.unknowns.len()
    }

    pub fn progressed(&self, watched: usize) -> bool {
        self.oldest_solved < watched
    }

    /// Assumes that two types are equal, adding the variables that it refines to `refined`. Says
    /// whether it has learnt everything, which it has not while unknowns are in the way. Types that
    /// cannot be equal teach nothing: their branch is never taken.
    pub fn assume(&mut self, left: Ty, right: Ty, refined: &mut Vec<Ty>) -> bool {
        let (a, b) = (self.expand(left), self.expand(right));
        let (variable, ty) = match (self.node(a), self.node(b)) {
            _ if a == b => return true,
            (Node::Unknown, _) | (_, Node::Unknown) => return false,
            (Node::Rigid, Node::Rigid) if self.level_of(a) > self.level_of(b) => (a, b),
            (_, Node::Rigid) => (b, a),
            (Node::Rigid, _) => (a, b),
            (Node::Apply(f, x), Node::Apply(g, y)) => {
                return self.assume(f, g, refined) & self.assume(x, y, refined);
            }
            _ => return true,
        };
        if !self.mentions(ty, variable) {
            self.rigids[variable.index()].refinement = Some(ty);
            refined.push(variable);
        }
        true
    }

    /// Undoes [`Types::assume`].
    pub fn forget(&mut self, refined: &mut Vec<Ty>) {
        for variable in refined.drain(..) {
            self.rigids[variable.index()].refinement = None;
        }
    }
}
