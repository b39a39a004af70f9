//! Actions, whose output shows whether evaluation and effects keep their order.

use super::{Generator, application};
use crate::marked::{optional, replaceable};
use crate::types::BOOL;

impl Generator {
    /// A top-level function that returns an action, and a statement that calls it twice.
    pub(super) fn procedure(&mut self) -> (String, String) {
        let name = self.global_name("act");
        let parameters = self.several(1..=2, Self::any_type);
        self.size_left = 70;
        let (variables, body) = self.scoped(|this| {
            let variables: Vec<_> = parameters.iter().map(|ty| this.bind(ty)).collect();
            (variables.join(" "), this.block(3))
        });
        let signature: String = parameters.iter().map(|ty| format!("{ty} -> ")).collect();
        let pragma =
            if self.chance(50) { format!("{{-# NOINLINE {name} #-}}\n") } else { String::new() };
        let mut call =
            || application(&name, parameters.iter().map(|ty| self.expr(ty, 0)).collect());
        let calls = format!("mapM_ attempt [{}, {}]", call(), call());
        (
            optional(&format!(
                "{pragma}{name} :: {signature}IO ()\n{name} {variables} = {body}\n\n"
            )),
            calls,
        )
    }

    fn block(&mut self, depth: u32) -> String {
        self.scoped(|this| {
            let statements = this.several(1..=3, |this| optional(&(this.statement(depth) + "; ")));
            format!("(do {{ {}{} }})", statements.concat(), this.action(depth))
        })
    }

    fn statement(&mut self, depth: u32) -> String {
        let ty = self.value_type(1);
        match self.random.u32(..10) {
            0 => format!("let {{ {} }}", self.bindings(1)),
            1..4 => {
                let (source, value) = (
                    self.pick(&["return", "evaluate", "(readIORef <=< newIORef)"]),
                    self.expr(&ty, 2),
                );
                let nesting = self.random.u32(0..2);
                format!("{} <- {source} {value}", self.pattern(&ty, nesting, true))
            }
            _ => self.action(depth),
        }
    }

    fn action(&mut self, depth: u32) -> String {
        let (ty, inner) = (self.value_type(1), depth.saturating_sub(1));
        let text = match self.random.u32(..if depth == 0 || self.size_left < 10 { 7 } else { 14 }) {
            0..3 => format!("putStr \"{}\"", self.local_name("#")),
            3..6 => format!("report {}", self.expr(&ty, 1)),
            6 => format!("when {} (throwIO Overflow)", self.expr(&BOOL, 1)),
            7 => format!(
                "if {} then {} else {}",
                self.expr(&BOOL, 2),
                self.action(inner),
                self.block(inner)
            ),
            8 => format!("seq {} {}", self.expr(&ty, 1), self.block(inner)),
            9 => format!("attempt {}", self.block(inner)),
            10 => format!("finally {} {}", self.block(inner), self.action(0)),
            11 => format!("replicateM_ 2 {}", self.repeated(|this| this.block(inner))),
            _ => {
                let list = self.expr(&ty.clone().list(), 2);
                self.repeated(|this| {
                    format!("forM_ {list} (\\{} -> {})", this.bind(&ty), this.block(inner))
                })
            }
        };
        replaceable("(return ())", &format!("({text})"))
    }
}
