//! Expressions that tempt a compiler to share work, to move it or to do it early.

use super::Generator;
use crate::types::{BOOL, INT, INTEGER, Type};

impl Generator {
    /// Runs `make` with only some of the outer variables in scope, or with none.
    pub(super) fn invariant<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let kept = if self.chance(40) { 0 } else { self.random.usize(..=self.scope.len() * 2 / 3) };
        let hidden = self.scope.split_off(kept);
        let recursion = self.recursion.take();
        let made = self.scoped(make);
        self.recursion = recursion;
        self.scope.extend(hidden);
        made
    }

    /// An expression that is likely to loop, which makes it worth sharing.
    pub(super) fn costly(&mut self, ty: &Type, depth: u32) -> String {
        if let Some(call) = self.chance(40).then(|| self.own_call(ty, depth)).flatten() {
            return call;
        }
        match ty {
            Type::List(element) if element.is_integral() && self.chance(50) => self.range(element),
            Type::List(element) => self.stream(element, depth),
            _ if ty.is_integral() && self.chance(50) => format!("(sum {})", self.range(ty)),
            _ if ty.is_function() => self.expr(ty, depth),
            _ => {
                let (turn, fold) = (self.integral_type(), self.pick(&["foldl", "foldl'"]));
                let step = self.expr(&Type::function(&[ty.clone(), turn.clone()], ty), 1);
                format!("({fold} {step} {} {})", self.expr(ty, 0), self.range(&turn))
            }
        }
    }

    /// An expression that is undefined for some values of the variables in scope, or for none.
    pub(super) fn fragile(&mut self, ty: &Type) -> String {
        let (number, value) = (self.varying_number(), self.expr(ty, 0));
        let critical = self.random.u32(..4);
        match self.random.u32(..4) {
            0 if ty.is_integral() => {
                format!("(div {value} (fromIntegral ({number} - {critical})))")
            }
            1 => format!("(replicate 3 {value} !! mod ({number} + {critical}) 4)"),
            2 => format!("(if {number} == {critical} then {} else {value})", self.failure(ty)),
            _ => format!("(if mod {number} 3 == 1 then {} else {value})", self.failure(ty)),
        }
    }

    /// An `Int` that a compiler is unlikely to know.
    fn varying_number(&mut self) -> String {
        let numbers: Vec<_> = self.scope.iter().filter(|(_, ty)| *ty == INT).cloned().collect();
        self.random.choice(numbers).map_or_else(|| self.expr(&INT, 0), |(name, _)| name)
    }

    /// An undefined expression, which has no variables and may take a loop to fail.
    fn failure(&mut self, ty: &Type) -> String {
        let value = self.simplest(ty);
        match self.random.u32(..5) {
            0 => format!("(error \"failure\" :: {ty})"),
            1 => format!("(last ([] :: [{ty}]))"),
            2 => format!("(replicate 2 {value} !! 2)"),
            3 => format!("(seq (sum [div 6 n | n <- [2, 1 .. 0 :: Int]]) {value})"),
            _ => format!("(undefined :: {ty})"),
        }
    }

    /// An undefined expression that is bound, and needed seldom or never.
    pub(super) fn unneeded(&mut self, ty: &Type, depth: u32) -> String {
        let (name, failure) = (self.local_name("x"), self.failure(ty));
        let test = format!("{} == {}", self.varying_number(), self.pick(&[3, 77, 78]));
        let value = self.expr(ty, depth);
        match self.chance(50) {
            true => format!("(if {test} then {failure} else {value})"),
            false => {
                format!("(let {{ {name} = {failure} }} in if {test} then {name} else {value})")
            }
        }
    }

    /// A few numbers, up or down and in steps, which may reach the end of their type.
    pub(super) fn range(&mut self, ty: &Type) -> String {
        let (first, start) = (self.local_name("x"), self.expr(ty, 0));
        let (sign, span) = (self.pick(&["+", "+", "-"]), self.random.u32(1..7));
        let step = match self.chance(25) {
            true => format!("(1 + mod {} 3)", self.expr(ty, 0)),
            false => self.random.u32(1..4).to_string(),
        };
        let range = match self.random.u32(..10) {
            0..3 => return format!("[1 .. {span} :: {ty}]"),
            3..5 => format!("[{first} .. {first} + {span}]"),
            5 => format!("take {span} [{first}, {first} {sign} {step} ..]"),
            _ => format!("[{first}, {first} {sign} {step} .. {first} {sign} {span}]"),
        };
        format!("(let {{ {first} = {start} }} in {range})")
    }

    /// The start of an endless list, whose state is lazy and is often an `Integer`.
    pub(super) fn stream(&mut self, element: &Type, depth: u32) -> String {
        let name = self.local_name("from");
        let state =
            self.several(1..=2, |this| if this.chance(60) { INTEGER } else { this.value_type(1) });
        let clause = self.repeated(|this| {
            let variables: Vec<_> = state.iter().map(|ty| this.bind(ty)).collect();
            let first = this.field(element, depth.min(1));
            let next: Vec<_> = state.iter().map(|ty| this.field(ty, 0)).collect();
            format!("{name} {} = {first} : {name} {}", variables.join(" "), next.join(" "))
        });
        let types: String = state.iter().map(|ty| format!("{ty} -> ")).collect();
        let start = self.exprs(&state, 0).join(" ");
        format!("(let {{ {name} :: {types}[{element}]; {clause} }} in take 4 ({name} {start}))")
    }

    /// What goes in a lazy place: for a number, often arithmetic that looks cheap.
    pub(super) fn field(&mut self, ty: &Type, depth: u32) -> String {
        if !ty.is_integral() || !self.chance(if *ty == INTEGER { 60 } else { 20 }) {
            return self.expr(ty, depth);
        }
        let (left, operator) = (self.expr(ty, 0), self.pick(&["+", "+", "-", "*", "`quot`"]));
        // A product of two variables could double in length at each turn of a loop.
        let right = if operator == "*" { "3".into() } else { self.expr(ty, 0) };
        format!("({left} {operator} {right})")
    }

    /// The bindings of a table that is defined by its own earlier entries, and of a function that
    /// looks in it, which comes into scope.
    pub(super) fn table(&mut self, entry: &Type) -> (String, String) {
        let (table, look) = (self.local_name("table"), self.local_name("look"));
        let (first, step) = self.invariant(|this| {
            let step = Type::function(&[INT, entry.clone()], entry);
            (this.expr(entry, 0), this.expr(&step, 2))
        });
        let (definition, index) = match self.random.u32(..3) {
            0 => (format!("{first} : zipWith {step} [1 ..] {table}"), "!!"),
            1 => (format!("{first} : [{step} i ({table} !! i) | i <- [0 .. 3]]"), "!!"),
            _ => {
                let entries = format!("{first} : [{step} i ({table} ! i) | i <- [0 .. 3]]");
                (format!("listArray (0, 4 :: Int) ({entries})"), "!")
            }
        };
        self.scope.push((look.clone(), INT.to(entry.clone())));
        (format!("{table} = {definition}; {look} i = {table} {index} mod i (5 :: Int)"), look)
    }

    /// An expression in which one call is written several times.
    pub(super) fn repeated_call(&mut self, ty: &Type, depth: u32) -> String {
        let subject =
            if ty.is_function() || self.chance(40) { self.value_type(1) } else { ty.clone() };
        let recursion = self.recursion.take();
        let call = self.repeated(|this| this.costly(&subject, 0));
        self.recursion = recursion;
        if subject == *ty && self.chance(50) {
            return format!(
                "(if {} then {call} else max {call} {})",
                self.expr(&BOOL, 0),
                self.expr(ty, 0)
            );
        }
        self.scoped(|this| {
            // The call stands in scope as if it were a variable.
            this.scope.push((call.clone(), subject));
            format!(
                "(if even (measure {call}) then {} else {})",
                this.expr(ty, depth.min(1)),
                this.expr(ty, 0)
            )
        })
    }

    /// A function that has all its arguments but one, and is then called twice.
    pub(super) fn partial_application(&mut self, ty: &Type, depth: u32) -> Option<String> {
        let last_parameters = self.functions.iter().filter_map(|function| {
            let (mut parameters, result) = function.ty.applications().pop()?;
            parameters.pop().filter(|last| result == ty && !last.has_variables())
        });
        let last = self.random.choice(last_parameters.collect::<Vec<_>>());
        let last = last.unwrap_or_else(|| self.value_type(1));
        let wanted = last.clone().to(ty.clone());
        let partial = self.repeated(|this| {
            this.own_call(&wanted, depth).or_else(|| this.library_call(&wanted, depth))
        })?;
        let (name, first, second) =
            (self.local_name("x"), self.expr(&last, 0), self.expr(&last, 0));
        Some(format!("(let {{ {name} = {partial} }} in max ({name} {first}) ({name} {second}))"))
    }
}
