//! Expressions. Each has a type that can be told without its context, so none is ambiguous.

use super::{Callee, Generator, LIBRARY, application};
use crate::marked::{optional, replaceable};
use crate::types::{BOOL, CHAR, Instantiation, Type};

/// The most steps that one call may be expected to take, with all its repeats.
const COSTLIEST_CALL: u64 = 30_000;

impl Generator {
    pub(super) fn expr(&mut self, ty: &Type, depth: u32) -> String {
        self.cost += self.repeats;
        self.size_left = self.size_left.saturating_sub(1);
        let text = match self.recursive_call(ty, depth) {
            Some(call) => call,
            None if depth == 0 || self.random.u32(..20) >= self.size_left => self.leaf(ty),
            None => self.compound(ty, depth - 1).unwrap_or_else(|| self.build(ty, depth - 1)),
        };
        replaceable(&self.simplest(ty), &text)
    }

    pub(super) fn exprs(&mut self, types: &[Type], depth: u32) -> Vec<String> {
        types.iter().map(|ty| self.expr(ty, depth)).collect()
    }

    fn leaf(&mut self, ty: &Type) -> String {
        let variables: Vec<_> = self
            .scope
            .iter()
            .filter(|(_, other)| other == ty)
            .map(|(name, _)| name.clone())
            .collect();
        // With nothing in scope this is an argument of a test, where `undefined` shows strictness.
        if self.chance(if self.scope.is_empty() { 7 } else { 1 }) && !ty.is_function() {
            format!("(undefined :: {ty})")
        } else if !variables.is_empty() && self.chance(85) {
            self.pick(&variables)
        } else {
            self.measured(ty).unwrap_or_else(|| self.build(ty, 0))
        }
    }

    /// A value made from a variable of another type, so that answers depend on arguments.
    fn measured(&mut self, ty: &Type) -> Option<String> {
        let values: Vec<_> =
            self.scope.iter().filter(|(_, other)| !other.is_function()).cloned().collect();
        let (name, other) = self.random.choice(values).filter(|_| self.chance(60))?;
        let measure = format!("(measure ({name} :: {other}))");
        match ty {
            Type::Basic("Bool") => Some(format!("(even {measure})")),
            _ => ty.is_integral().then(|| format!("(fromIntegral {measure} :: {ty})")),
        }
    }

    /// A literal, a constructor or a lambda.
    fn build(&mut self, ty: &Type, depth: u32) -> String {
        let text = match ty {
            Type::List(element) if **element == CHAR && self.chance(50) => return self.string(),
            Type::List(element) if depth > 0 && self.chance(30) => {
                return format!("({} : {})", self.field(element, depth), self.expr(ty, depth));
            }
            Type::List(element) if self.chance(80) => {
                return format!(
                    "[{}]",
                    self.several(1..=3, |this| this.expr(element, 0)).join(", ")
                );
            }
            Type::List(_) => "[]".into(),
            Type::Basic("Bool" | "Char") => return self.literal(ty),
            Type::Maybe(element) if self.chance(80) => {
                return format!("(Just {})", self.field(element, depth));
            }
            Type::Maybe(_) => "Nothing".into(),
            Type::Pair(first, second) => {
                return format!("({}, {})", self.field(first, depth), self.field(second, depth));
            }
            Type::Data(name) => return self.construct(name, depth),
            Type::Function(..) => self.lambda(ty, depth),
            Type::Variable(_) if !ty.is_integral() => return self.simplest(ty),
            _ => self.literal(ty),
        };
        format!("({text} :: {ty})")
    }

    fn construct(&mut self, name: &str, depth: u32) -> String {
        let (data, ty) = (self.data_named(name), Type::Data(name.into()));
        // The first constructor is not recursive, so choosing it often keeps values finite.
        let constructor = if depth == 0 && self.chance(70) {
            data.constructors[0].clone()
        } else {
            self.pick(&data.constructors)
        };
        if constructor.labels.is_empty() || depth == 0 || self.chance(70) {
            let fields = constructor.fields.iter().map(|field| self.field(field, depth));
            return application(&constructor.name, fields.collect());
        }
        let index = self.random.usize(..constructor.labels.len());
        let value = self.expr(&constructor.fields[index], depth);
        format!("(({}) {{{} = {value}}})", self.expr(&ty, depth), constructor.labels[index])
    }

    fn lambda(&mut self, ty: &Type, depth: u32) -> String {
        let (parameters, result) = self.pick(&ty.applications()[1..]);
        self.repeated(|this| {
            if parameters.len() == 1 && depth > 0 && this.chance(25) {
                return format!(
                    "(\\case {{ {} }})",
                    this.alternatives(&parameters[0], result, depth - 1)
                );
            }
            let pattern = |parameter| {
                let nesting = u32::from(this.chance(if matches!(parameter, &Type::Pair(..)) {
                    60
                } else {
                    5
                }));
                this.pattern(parameter, nesting, true)
            };
            let patterns: Vec<_> = parameters.iter().map(pattern).collect();
            format!("(\\ {} -> {})", patterns.join(" "), this.expr(result, depth))
        })
    }

    fn alternatives(&mut self, subject: &Type, result: &Type, depth: u32) -> String {
        let clauses =
            self.clauses(("", "->"), (std::slice::from_ref(subject), result), depth, |_, _| {});
        one_line(&clauses)
    }

    fn compound(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let inner = depth.saturating_sub(1);
        Some(match (self.random.u32(..54), ty) {
            (0..3, _) => self.leaf(ty),
            (3..14, _) => self.library_call(ty, depth)?,
            (14..21, _) => self.own_call(ty, depth)?,
            (21..25, _) => self.local_call(ty, depth).or_else(|| self.library_call(ty, depth))?,
            (25..27, _) => {
                format!(
                    "(if {} then {} else {})",
                    self.expr(&BOOL, depth),
                    self.expr(ty, depth),
                    self.expr(ty, depth)
                )
            }
            (27..30, _) => {
                let subject = self.value_type(2);
                format!(
                    "(case {} of {{ {} }})",
                    self.expr(&subject, depth),
                    self.alternatives(&subject, ty, inner)
                )
            }
            (30..33, _) => self.scoped(|this| {
                format!("(let {{ {} }} in {})", this.bindings(depth), this.expr(ty, depth))
            }),
            (33, _) => format!(
                "(if{} | otherwise -> {})",
                self.guarded("->", ty, inner),
                self.expr(ty, inner)
            ),
            (34..38, Type::List(element)) => self.repeated(|this| {
                let qualifiers = this.several(1..=3, |this| {
                    this.qualifier(inner, 60, Type::list).unwrap_or_else(|test| test)
                });
                format!("(take 9 [{} | {}])", this.expr(element, inner), qualifiers.join(", "))
            }),
            (34..38, Type::Maybe(_)) => self.scoped(|this| {
                let statement = |this: &mut Self| {
                    this.qualifier(inner, 70, Type::maybe)
                        .unwrap_or_else(|test| format!("guard {test}"))
                };
                let statements = this.several(1..=3, |this| optional(&(statement(this) + "; ")));
                format!("(do {{ {}{} }})", statements.concat(), this.expr(ty, inner))
            }),
            (40.., Type::Function(..)) => return None,
            (40..44, _) => self.invariant(|this| this.costly(ty, inner)),
            (44, _) => self.costly(ty, inner),
            (45..47, _) => self.unneeded(ty, depth),
            (47..49, _) => self.repeated_call(ty, depth),
            (49..51, _) => self.partial_application(ty, inner)?,
            (51.., _) if self.size_left > 12 => self.run_thread(ty, inner),
            _ => return None,
        })
    }

    pub(super) fn can_afford(&self, cost: u64) -> bool {
        cost * self.repeats <= COSTLIEST_CALL
    }

    pub(super) fn library_call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        self.call(&LIBRARY, ty, depth)
    }

    /// A call of one of the program's top-level functions.
    pub(super) fn own_call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        self.call(&self.functions.clone(), ty, depth)
    }

    fn call(&mut self, callees: &[Callee], ty: &Type, depth: u32) -> Option<String> {
        let mut candidates = Vec::new();
        for callee in callees.iter().filter(|callee| self.can_afford(callee.cost)) {
            for (parameters, result) in callee.ty.applications() {
                let mut known = Instantiation::new();
                if result.fits(ty, &mut known) {
                    // Those that fit every type would crowd out the rest.
                    let weight = if matches!(result, Type::Variable(_)) && !result.is_integral() {
                        1
                    } else {
                        2
                    };
                    candidates.extend(vec![(callee, parameters, known); weight]);
                }
            }
        }
        let (callee, parameters, mut known) = self.random.choice(candidates)?;
        self.cost += callee.cost * self.repeats;
        let parameters: Vec<_> =
            parameters.iter().map(|parameter| self.instantiate(parameter, &mut known)).collect();
        let call = application(&callee.name, self.exprs(&parameters, depth));
        Some(format!("({call} :: {ty})"))
    }

    /// `ty` with its variables replaced, choosing types for those that are not `known` yet.
    pub(super) fn instantiate(&mut self, ty: &Type, known: &mut Instantiation) -> Type {
        ty.substitute(&mut |name| {
            if let Some((_, earlier)) = known.iter().find(|(other, _)| *other == name) {
                return earlier.clone();
            }
            let chosen = if Type::Variable(name).is_integral() {
                self.integral_type()
            } else {
                self.value_type(1)
            };
            known.push((name, chosen.clone()));
            chosen
        })
    }

    fn local_call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let calls = self.scope.iter().flat_map(|(name, function)| {
            let fitting =
                function.applications().into_iter().skip(1).filter(|(_, result)| *result == ty);
            fitting.map(|(parameters, _)| (name.clone(), parameters))
        });
        let (name, parameters) = self.random.choice(calls.collect::<Vec<_>>())?;
        Some(format!("({} :: {ty})", application(&name, self.exprs(&parameters, depth))))
    }

    fn recursive_call(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let is_wanted = self.chance(45);
        let recursion = self
            .recursion
            .as_mut()
            .filter(|own| is_wanted && own.result == *ty && own.repeats == self.repeats)?;
        let function = format!("{} {}", recursion.name, recursion.smaller.pop()?);
        let (parameters, patterns) =
            (recursion.later_parameters.clone(), recursion.later_patterns.clone());
        let argument = |(position, parameter): (usize, _)| match patterns.get(position) {
            Some(variable) if variable.starts_with('x') && self.chance(50) => variable.clone(),
            _ => self.expr(parameter, depth.saturating_sub(1)),
        };
        let arguments = parameters.iter().enumerate().map(argument).collect();
        Some(format!("(({}) :: {ty})", application(&function, arguments)))
    }

    /// The bindings of a `let` or `where`, which come into scope. None mentions itself or a later
    /// one, except as a function may, but they are written in any order.
    pub(super) fn bindings(&mut self, depth: u32) -> String {
        let mut bindings = self.several(1..=2, |this| optional(&(this.binding(depth) + "; ")));
        self.random.shuffle(&mut bindings);
        bindings.concat()
    }

    fn binding(&mut self, depth: u32) -> String {
        if self.chance(30) {
            let name = self.local_name("go");
            let parameters = self.several(1..=2, |this| this.value_type(1));
            let result = self.value_type(1);
            let (clauses, ty) = self.repeated(|this| {
                this.function(&name, parameters, &result, depth.saturating_sub(1))
            });
            let signature =
                if self.chance(50) { format!("{name} :: {ty}; ") } else { String::new() };
            self.scope.push((name, ty));
            return signature + &one_line(&clauses);
        }
        let ty = self.any_type();
        let value = match self.chance(20) {
            true => self.invariant(|this| this.costly(&ty, 0)),
            false => self.expr(&ty, depth),
        };
        let pattern = match self.random.u32(..10) {
            0..5 => self.bind(&ty),
            _ => self.pattern(&ty, 2, false),
        };
        format!("{pattern} = ({value} :: {ty})")
    }
}

fn one_line(clauses: &[String]) -> String {
    clauses.iter().map(|clause| optional(&format!("{clause}; "))).collect()
}
