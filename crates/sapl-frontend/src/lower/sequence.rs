//! Lists, comprehensions and `do` blocks.
//!
//! A list or a block is flat in the source but nests in SAPL, where passes do work in proportion to
//! the depth at each level. So a long one is cut into top-level definitions of bounded size.

use sapl_ir::{Expr, Var};

use super::call::string;
use super::clauses::Exit;
use super::{Lowerer, global};
use crate::core::{self, Global, Qualifier, Statement};

/// The most elements or statements in one definition.
const PIECE: usize = 100;
/// A longer list becomes a [table](super::table).
const LONGEST_CHAINED_LIST: usize = 10 * PIECE;

impl<'a> Lowerer<'a> {
    pub(super) fn list(&mut self, elements: &'a [core::Expr]) -> Expr {
        if elements.len() > LONGEST_CHAINED_LIST {
            let elements = elements.iter().map(|element| self.expr(element)).collect();
            return self.table(elements);
        }
        let mut list = global(Global::NIL);
        for (index, element) in elements.iter().enumerate().rev() {
            list = global(Global::CONS).apply(vec![self.expr(element), list]);
            if index > 0 && index % PIECE == 0 {
                list = self.outline(list);
            }
        }
        list
    }

    pub(super) fn block(&mut self, statements: &'a [Statement], last: &'a core::Expr) -> Expr {
        let Some((first, later)) = statements.split_first() else { return self.expr(last) };
        let rest = |this: &mut Self| {
            let rest = this.block(later, last);
            if !later.is_empty() && later.len() % PIECE == 0 { this.outline(rest) } else { rest }
        };
        match first {
            Statement::Let(bindings) => self.let_in(bindings, rest),
            Statement::Then { then, action } => {
                let (then, action, rest) = (self.expr(then), self.expr(action), rest(self));
                self.apply(then, vec![action, rest])
            }
            Statement::Bind { bind, fail, pattern, action, span } => {
                let (bind, action) = (self.expr(bind), self.expr(action));
                let mut failure = |this: &mut Self| match fail {
                    Some(fail) => {
                        let message = format!(
                            "Pattern match failure in do expression at {}",
                            this.extent(*span)
                        );
                        let fail = this.expr(fail);
                        this.apply(fail, vec![string(&message)])
                    }
                    None => this.match_failure(core::MatchKind::Lambda, *span),
                };
                let (result, body) =
                    self.match_parameter(pattern, 0, &mut |this, _| rest(this), &mut failure);
                self.apply(bind, vec![action, Expr::lambda(vec![result], body)])
            }
        }
    }

    /// `[e | x <- xs, p]` is written so that the optimiser can fuse it with what makes `xs` and
    /// with what takes the result:
    /// `buildList (\cons nil -> foldrList (\x rest -> if p (cons e rest) rest) nil xs)`.
    pub(super) fn comprehension(
        &mut self,
        element: &'a core::Expr,
        qualifiers: &'a [Qualifier],
    ) -> Expr {
        let (cons, nil) = (self.fresh_named("cons"), self.fresh_named("nil"));
        let body = self.generate(element, qualifiers, cons, nil);
        global(Global::BUILD_LIST).apply(vec![Expr::lambda(vec![cons, nil], body)])
    }

    fn generate(
        &mut self,
        element: &'a core::Expr,
        qualifiers: &'a [Qualifier],
        cons: Var,
        tail: Var,
    ) -> Expr {
        let Some((first, later)) = qualifiers.split_first() else {
            return Expr::Var(cons).apply(vec![self.expr(element), Expr::Var(tail)]);
        };
        match first {
            Qualifier::Test(test) => Expr::if_then_else(
                self.expr(test),
                self.generate(element, later, cons, tail),
                Expr::Var(tail),
            ),
            Qualifier::Let(bindings) => {
                self.let_in(bindings, |this| this.generate(element, later, cons, tail))
            }
            Qualifier::Bind(pattern, list) => {
                let list = self.expr(list);
                let rest = self.fresh_named("rest");
                let mut matched =
                    |this: &mut Self, _: &mut Exit| this.generate(element, later, cons, rest);
                let (item, step) =
                    self.match_parameter(pattern, 0, &mut matched, &mut |_| Expr::Var(rest));
                global(Global::FOLDR_LIST).apply(vec![
                    Expr::lambda(vec![item, rest], step),
                    Expr::Var(tail),
                    list,
                ])
            }
        }
    }
}
