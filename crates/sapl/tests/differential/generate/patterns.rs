//! Patterns, guards and clauses.

use super::{Generator, Recursion, application};
use crate::marked::optional;
use crate::types::{BOOL, CHAR, INT, Type};

impl Generator {
    pub(super) fn bind(&mut self, ty: &Type) -> String {
        let name = self.local_name("x");
        self.scope.push((name.clone(), ty.clone()));
        name
    }

    /// A pattern, whose variables come into scope. In a `let`, a view could depend on itself.
    pub(super) fn pattern(&mut self, ty: &Type, depth: u32, views: bool) -> String {
        if ty.is_function() {
            return self.bind(ty);
        }
        match self.random.u32(..if depth == 0 { 6 } else { 25 }) {
            0 => "_".into(),
            1..6 => self.bind(ty),
            6..8 => format!("(!{})", self.pattern(ty, depth - 1, views)),
            8 => format!("(~{})", self.opaque_pattern(ty, depth, views)),
            9..11 => format!("({}@{})", self.bind(ty), self.pattern(ty, depth - 1, views)),
            11 if views => {
                let result = self.value_type(1);
                let function = self.expr(&ty.clone().to(result.clone()), 1);
                format!("({function} -> {})", self.opaque_pattern(&result, depth - 1, views))
            }
            _ if matches!(ty, Type::Variable(_)) && !ty.is_integral() => self.bind(ty),
            _ => {
                let first = self.scope.len();
                let pattern = self.refutable(ty, depth - 1, views);
                self.parts.extend(self.scope[first..].iter().map(|(name, _)| name.clone()));
                pattern
            }
        }
    }

    fn opaque_pattern(&mut self, ty: &Type, depth: u32, views: bool) -> String {
        let first = self.scope.len();
        let pattern = self.pattern(ty, depth, views);
        self.not_smaller.extend(self.scope[first..].iter().map(|(name, _)| name.clone()));
        pattern
    }

    fn refutable(&mut self, ty: &Type, depth: u32, views: bool) -> String {
        let part = |this: &mut Self, ty: &Type| this.pattern(ty, depth, views);
        match ty {
            Type::List(element) if **element == CHAR && self.chance(40) => self.string(),
            Type::List(element) if self.chance(60) => {
                format!("({} : {})", part(self, element), part(self, ty))
            }
            Type::List(element) => {
                format!("[{}]", self.several(0..=2, |this| part(this, element)).join(", "))
            }
            Type::Maybe(element) if self.chance(70) => format!("(Just {})", part(self, element)),
            Type::Maybe(_) => "Nothing".into(),
            Type::Pair(first, second) => format!("({}, {})", part(self, first), part(self, second)),
            Type::Data(name) => {
                let constructor = self.pick(&self.data_named(name).constructors);
                if constructor.labels.is_empty() || self.chance(50) {
                    return application(
                        &constructor.name,
                        constructor.fields.iter().map(|ty| part(self, ty)).collect(),
                    );
                }
                let mut fields: Vec<_> =
                    constructor.labels.iter().zip(&constructor.fields).collect();
                self.random.shuffle(&mut fields);
                fields.truncate(self.random.usize(..=fields.len()));
                let fields: Vec<_> = fields
                    .iter()
                    .map(|(label, ty)| format!("{label} = {}", part(self, ty)))
                    .collect();
                format!("({} {{{}}})", constructor.name, fields.join(", "))
            }
            _ => self.literal(ty),
        }
    }

    pub(super) fn string(&mut self) -> String {
        self.pick(&["\"\"", "\"a\"", "\"ab\"", "\"ab7\"", "\"0\""]).into()
    }

    /// One qualifier of a guard, a comprehension or a `do` block, which binds values from a `source`.
    pub(super) fn qualifier(
        &mut self,
        depth: u32,
        binds: u32,
        source: fn(Type) -> Type,
    ) -> Result<String, String> {
        if self.chance(binds) {
            let ty = self.value_type(1);
            let source = source(ty.clone());
            let value = match self.chance(25) {
                true => self.invariant(|this| this.costly(&source, 0)),
                false => self.expr(&source, depth),
            };
            let nesting = self.random.u32(0..3);
            Ok(format!("{} <- {value}", self.pattern(&ty, nesting, true)))
        } else if self.chance(20) {
            Ok(format!("let {{ {} }}", self.bindings(depth)))
        } else {
            Err(self.expr(&BOOL, depth))
        }
    }

    /// `| guard = body`, with `equals` between the two.
    pub(super) fn guarded(&mut self, equals: &str, ty: &Type, depth: u32) -> String {
        self.scoped(|this| {
            let guards = this.several(1..=2, |this| {
                this.qualifier(depth.min(2), 25, |ty| ty).unwrap_or_else(|test| test)
            });
            format!(" | {} {equals} {}", guards.join(", "), this.expr(ty, depth))
        })
    }

    /// The right-hand side of a clause. Unless it is `total`, its guards may all fail.
    pub(super) fn right_side(
        &mut self,
        equals: &str,
        ty: &Type,
        depth: u32,
        total: bool,
    ) -> String {
        let inner = depth.saturating_sub(1);
        if depth > 1 && !ty.is_function() && self.chance(8) {
            let (index, (bindings, look)) = (self.expr(&INT, 1), self.table(ty));
            let other = self.expr(ty, inner);
            return format!(" {equals} max ({look} {index}) {other} where {{ {bindings} }}");
        }
        let bindings = if self.chance(15) {
            format!(" where {{ {} }}", self.bindings(inner))
        } else {
            String::new()
        };
        if self.chance(70) {
            return format!(" {equals} {}{bindings}", self.expr(ty, depth));
        }
        let mut guarded = self.several(1..=2, |this| optional(&this.guarded(equals, ty, inner)));
        if total || self.chance(30) {
            guarded.push(format!(" | otherwise {equals} {}", self.expr(ty, inner)));
        }
        guarded.concat() + &bindings
    }

    /// Clauses that each begin with `head`. The last one usually takes whatever is left.
    /// `prepare` is called before and after each first pattern, with the index in scope of its first
    /// variable.
    pub(super) fn clauses(
        &mut self,
        (head, equals): (&str, &str),
        (parameters, result): (&[Type], &Type),
        depth: u32,
        mut prepare: impl FnMut(&mut Self, usize),
    ) -> Vec<String> {
        let count = self.random.usize(1..=if self.size_left > 25 { 3 } else { 2 });
        let is_total = self.chance(95);
        let clause = |index| {
            let is_last = index + 1 == count && is_total;
            self.scoped(|this| {
                // Views in the first pattern must not see the calls that the clause before could make.
                prepare(this, this.scope.len());
                let (mut patterns, first_variable) = (Vec::new(), this.scope.len());
                for (position, ty) in parameters.iter().enumerate() {
                    let nesting = if is_last {
                        0
                    } else {
                        this.random.u32(0..4).max(u32::from(position == 0))
                    };
                    patterns.push(this.pattern(ty, nesting, true));
                    if position == 0 {
                        prepare(this, first_variable);
                    }
                }
                let is_own = |own: &&mut Recursion| head.split(' ').next() == Some(&own.name);
                if let Some(own) = this.recursion.as_mut().filter(is_own) {
                    let first_later = patterns.len() - own.later_parameters.len();
                    own.later_patterns = patterns[first_later..].to_vec();
                }
                let right_side = this.right_side(equals, result, depth, is_last);
                format!("{head} {}{right_side}", patterns.join(" "))
            })
        };
        (0..count).map(clause).collect()
    }
}
