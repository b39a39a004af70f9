//! Actions, whose results show whether evaluation and effects keep their order.
//!
//! A handler takes every exception, since a compiler may choose which of two is raised.

use super::Generator;
use super::monads::{Cell, Monad};
use crate::marked::{optional, replaceable};
use crate::types::{BOOL, INT, Type};

const HANDLER: &str = "\\(_ :: SomeException) ->";

impl Generator {
    /// Statements, each with its semicolon. What they bind stays in scope.
    pub(super) fn statements(&mut self, most: usize, depth: u32) -> String {
        self.several(1..=most, |this| optional(&this.statement(depth))).concat()
    }

    pub(super) fn block(&mut self, depth: u32) -> String {
        self.scoped(|this| {
            format!("(do {{ {}{} }})", this.statements(2, depth), this.action(depth))
        })
    }

    pub(super) fn block_giving(&mut self, ty: &Type, depth: u32) -> String {
        self.scoped(|this| {
            format!("(do {{ {}{} }})", this.statements(2, depth), this.action_giving(ty, 0))
        })
    }

    fn may_nest(&self, depth: u32) -> bool {
        depth > 0 && self.size_left > 6
    }

    fn statement(&mut self, depth: u32) -> String {
        let (monad, inner) = (self.thread.monad.clone(), depth.saturating_sub(1));
        match self.random.u32(..if self.may_nest(depth) { 24 } else { 19 }) {
            0 => format!("let {{ {} }}; ", self.bindings(1)),
            1..3 => {
                let ty = self.result_type();
                let value = self.fragile(&ty);
                format!("let {{ {} = {value} }}; ", self.bind(&ty))
            }
            3..9 => {
                let ty = self.result_type();
                let action = self.action_giving(&ty, depth);
                // A pattern that can fail needs `MonadFail`.
                let nesting = u32::from(monad.base().is_some() && self.chance(25));
                format!("{} <- {action}; ", self.pattern(&ty, nesting, true))
            }
            19 if monad.base().is_some() => self.two_cells(),
            20..22 => self.action_run_twice(inner),
            22.. if monad == Monad::Io => self.interleaved(inner),
            _ => self.action(depth) + "; ",
        }
    }

    /// A type that some cell or some variable is likely to have.
    pub(super) fn result_type(&mut self) -> Type {
        match self.any_cell().filter(|_| self.chance(40)) {
            Some(cell) => cell.shape.element,
            None => self.value_type(1),
        }
    }

    /// A variable that is no function, since `seq` on one could tell that its arity has been changed.
    fn any_value(&mut self) -> Option<String> {
        let values: Vec<_> = self.scope.iter().filter(|(_, ty)| !ty.is_function()).collect();
        self.random.choice(values).map(|(name, _)| name.clone())
    }

    fn any_cell(&mut self) -> Option<Cell> {
        self.random.choice(&self.thread.cells).cloned()
    }

    /// Two cells from one action, which must not be the same cell.
    fn two_cells(&mut self) -> String {
        let (name, shape) = (self.local_name("make"), self.any_shape());
        let allocation = self.allocation(&shape);
        let (first, second) = (self.bind_cell(&shape), self.bind_cell(&shape));
        let [first_cell, second_cell] =
            [&first, &second].map(|name| Cell { name: name.clone(), shape: shape.clone() });
        let (write, read) = (self.write(&first_cell), self.read(&second_cell));
        format!(
            "let {{ {name} = {} }}; {first} <- {name}; {second} <- {name}; {write}; {} <- {read}; ",
            self.thread.monad.pin(&allocation),
            self.bind(&shape.element),
        )
    }

    fn action_run_twice(&mut self, depth: u32) -> String {
        let (name, ty) = (self.local_name("again"), self.result_type());
        let action = self.repeated(|this| this.block_giving(&ty, depth));
        let action = self.thread.monad.pin(&action);
        self.thread.actions.push((name.clone(), ty.clone()));
        let (first, between) = (self.bind(&ty), self.action(0));
        let second = self.bind(&ty);
        format!("let {{ {name} = {action} }}; {first} <- {name}; {between}; {second} <- {name}; ")
    }

    /// An action that is put off. Either nothing can tell when it runs, or only `evaluate` runs it.
    fn interleaved(&mut self, depth: u32) -> String {
        let ty = self.result_type();
        if self.chance(40) {
            let action = self.in_thread(&Monad::Io, |this| this.whole_thread(&ty, depth));
            return format!("{} <- unsafeInterleaveIO {action}; ", self.bind(&ty));
        }
        let (name, action) = (self.local_name("later"), self.block_giving(&ty, depth));
        self.thread.actions.push((format!("(evaluate {name})"), ty.clone()));
        let (between, forced) = (self.action(0), self.bind(&ty));
        format!("{name} <- unsafeInterleaveIO {action}; {between}; {forced} <- evaluate {name}; ")
    }

    /// An action that gives `()`.
    pub(super) fn action(&mut self, depth: u32) -> String {
        self.cost += self.repeats;
        self.size_left = self.size_left.saturating_sub(1);
        let text = match self.may_nest(depth) && self.chance(50) {
            true => self.compound_action(depth - 1),
            false => self.simple_action(),
        };
        replaceable("(return ())", &format!("({text})"))
    }

    fn simple_action(&mut self) -> String {
        let (monad, ty) = (self.thread.monad.clone(), self.result_type());
        let is_io = monad.base() == Some(Monad::Io);
        match (self.random.u32(..16), self.any_cell()) {
            (0..2, _) if is_io && !self.thread.is_quiet => {
                monad.lift(&format!("putStr \"{}\"", self.local_name("#")))
            }
            (2..6, _) if is_io && !self.thread.is_quiet => {
                monad.lift(&format!("report {}", self.expr(&ty, 1)))
            }
            (6, _) if is_io => {
                monad.lift(&format!("when {} (throwIO Overflow)", self.expr(&BOOL, 1)))
            }
            (..12, Some(cell)) => self.write(&cell),
            (..15, _) if let Some(variable) = self.any_value() => match is_io && self.chance(70) {
                true => monad.lift(&format!("void (evaluate {variable})")),
                false => format!("seq {variable} (return ())"),
            },
            _ => format!("void {}", self.action_giving(&ty, 0)),
        }
    }

    fn compound_action(&mut self, depth: u32) -> String {
        let (monad, ty) = (self.thread.monad.clone(), self.value_type(1));
        match self.random.u32(..12) {
            0 => {
                let test = self.expr(&BOOL, 2);
                format!("if {test} then {} else {}", self.action(depth), self.block(depth))
            }
            1 => format!("when {} {}", self.expr(&BOOL, 1), self.block(depth)),
            2 => format!("seq {} {}", self.expr(&ty, 1), self.block(depth)),
            3..5 if monad == Monad::Io => {
                format!("catch {} ({HANDLER} {})", self.block(depth), self.action(0))
            }
            5 if monad == Monad::Io => format!("finally {} {}", self.block(depth), self.action(0)),
            6 => format!("replicateM_ 2 {}", self.repeated(|this| this.block(depth))),
            _ => {
                let (list, ty) = self.turns();
                self.repeated(|this| {
                    format!("forM_ {list} (\\{} -> {})", this.bind(&ty), this.block(depth))
                })
            }
        }
    }

    /// A list to loop over, and the type of its elements.
    fn turns(&mut self) -> (String, Type) {
        if self.chance(60) {
            let ty = self.integral_type();
            return (self.range(&ty), ty);
        }
        let ty = self.value_type(1);
        (self.expr(&ty.clone().list(), 1), ty)
    }

    pub(super) fn action_giving(&mut self, ty: &Type, depth: u32) -> String {
        self.size_left = self.size_left.saturating_sub(1);
        let compound = self.may_nest(depth) && self.chance(60);
        let text = match compound {
            true => self.compound_giving(ty, depth - 1),
            false => self.simple_giving(ty),
        };
        replaceable(&format!("(return {})", self.simplest(ty)), &format!("({text})"))
    }

    fn simple_giving(&mut self, ty: &Type) -> String {
        let monad = self.thread.monad.clone();
        let bound: Vec<_> = self.thread.actions.iter().filter(|(_, other)| other == ty).collect();
        let bound = self.random.choice(bound).map(|(name, _)| name.clone());
        let found = match self.random.u32(..10) {
            0..2 => bound,
            2..5 => self.observation(ty),
            _ => None,
        };
        found.unwrap_or_else(|| {
            let depth = self.random.u32(..2);
            let value = self.expr(ty, depth);
            match self.random.u32(..10) {
                0..6 if monad.base() == Some(Monad::Io) => monad.lift(&format!("evaluate {value}")),
                0..2 | 6 => format!("return $! {value}"),
                _ => format!("return {value}"),
            }
        })
    }

    fn compound_giving(&mut self, ty: &Type, depth: u32) -> String {
        let monad = self.thread.monad.clone();
        if let Some(call) = self.chance(40).then(|| self.procedure_call(ty)).flatten() {
            return call;
        }
        match (self.random.u32(..12), ty, monad.base()) {
            (0..2, ..) if monad == Monad::Io => {
                let action = self.block_giving(ty, depth);
                format!("catch {action} ({HANDLER} {})", self.action_giving(ty, 0))
            }
            (2, ..) if monad == Monad::Io => {
                let inner = self.state_monad(ty.clone(), true);
                self.run_state(&inner, ty, depth)
            }
            (0..3, _, Some(base)) if base != monad => {
                monad.lift(&self.in_related(&base, |this| this.block_giving(ty, depth)))
            }
            (3..7, Type::List(element), _) => {
                let (list, turn) = self.turns();
                self.repeated(|this| {
                    let variable = this.bind(&turn);
                    format!("forM {list} (\\{variable} -> {})", this.block_giving(element, depth))
                })
            }
            (3..6, ..) => {
                let (start, (list, turn)) = (self.expr(ty, 0), self.turns());
                let step = self.repeated(|this| {
                    let variables = [this.bind(ty), this.bind(&turn)].join(" ");
                    format!("(\\{variables} -> {})", this.block_giving(ty, depth))
                });
                format!("foldM {step} {start} {list}")
            }
            _ => self.local_loop(ty, depth),
        }
    }

    /// An action whose result depends on the cells, if one of type `ty` is easily made.
    pub(super) fn observation(&mut self, ty: &Type) -> Option<String> {
        let (monad, mut cells) = (self.thread.monad.clone(), self.thread.cells.clone());
        self.random.shuffle(&mut cells);
        let contents: Vec<_> = cells.iter().map(|cell| monad.contents(cell)).collect();
        if let Some((action, _)) = contents.iter().find(|(_, other)| other == ty) {
            return Some(action.clone());
        }
        let fitting = cells.iter().find(|cell| cell.shape.element == *ty);
        if let Some(cell) = fitting.filter(|_| !ty.is_integral() || self.chance(40)) {
            return Some(self.read(cell));
        }
        let (action, _) = contents.first()?;
        let convert = match ty {
            _ if *ty == INT => "measure".into(),
            _ if *ty == BOOL => "(even . measure)".into(),
            _ if ty.is_integral() => format!("((fromIntegral :: Int -> {ty}) . measure)"),
            _ => return None,
        };
        Some(format!("(fmap {convert} {action})"))
    }
}
