//! Cutting a long expression into top-level pieces, each a function of its free variables.
//!
//! If thousands of variables are live across many pieces, passing them one by one is quadratic. So
//! they travel in wide tuples, which are built as early as possible and passed on unopened:
//!
//! ```text
//! f_rest a1 .. a62 b = ..         f_rest pack b = case pack of (a1, .., a62) -> ..
//! ```

use rustc_hash::{FxHashMap, FxHashSet};
use sapl_ir::{Alternative, Expr, Hint, Name, Pattern, Var};

use super::{Lowerer, function, global};
use crate::code::{Occurrence, for_each_variable};
use crate::core::Global;

const PACK_WIDTH: usize = Global::WIDEST_TUPLE;

impl Lowerer<'_> {
    /// Makes `expr`, which jumps nowhere, a definition of its own, and returns the call.
    pub(super) fn outline(&mut self, mut expr: Expr) -> Expr {
        self.cut_if_giant(&mut expr);
        let (body, passed) = self.close(expr);
        self.call_piece(body, passed)
    }

    /// As `outline`, but the definition is no constant, which would keep its value for ever.
    pub(super) fn outline_as_function(&mut self, expr: Expr) -> Expr {
        let (body, mut passed) = self.close(expr);
        if passed.is_empty() {
            passed.push((self.fresh(Name::NONE), Expr::int(0)));
        }
        self.call_piece(body, passed)
    }

    /// Returns `expr` in terms of some parameters, and each of those with its argument.
    fn close(&mut self, mut expr: Expr) -> (Expr, Vec<(Var, Expr)>) {
        let pack = Global::tuple(PACK_WIDTH);
        let mut bound = FxHashSet::default();
        for_each_variable(&mut expr, &mut |var, occurrence| {
            if occurrence == Occurrence::Binding {
                bound.insert(*var);
            }
        });
        let mut passed = Vec::new();
        self.hoist_packs(&mut expr, &mut bound, &mut passed);

        let mut free = Vec::new();
        for_each_variable(&mut expr, &mut |var, _| {
            free.extend(Some(*var).filter(|var| !bound.contains(var)))
        });
        // Variables are numbered as they are bound, so those of one pack are bound close together.
        free.sort();
        free.dedup();
        let (packs, single) = free.as_chunks::<PACK_WIDTH>();
        for fields in packs {
            let parameter = self.fresh(Name::NONE);
            let opened = Alternative {
                pattern: Pattern::Selector(pack.into()),
                fields: fields.into(),
                body: expr,
            };
            expr = Expr::case(Expr::Var(parameter), vec![opened], None);
            passed.push((parameter, global(pack).apply(fields.map(Expr::Var).into())));
        }
        passed.extend(single.iter().map(|&var| (var, Expr::Var(var))));
        (expr, passed)
    }

    fn call_piece(&mut self, body: Expr, passed: Vec<(Var, Expr)>) -> Expr {
        let (parameters, arguments) = passed.into_iter().unzip();
        global(self.define_piece(Expr::lambda(parameters, body))).apply(arguments)
    }

    /// Replaces each pack of variables that are not `bound` by a new parameter, and adds the
    /// parameter and the pack to `passed`.
    fn hoist_packs(
        &mut self,
        expr: &mut Expr,
        bound: &mut FxHashSet<Var>,
        passed: &mut Vec<(Var, Expr)>,
    ) {
        if let Expr::Apply(head, fields) = expr
            && fields.len() == PACK_WIDTH
            && **head == global(Global::tuple(PACK_WIDTH))
            && fields.iter().all(|field| matches!(field, Expr::Var(var) if !bound.contains(var)))
        {
            let parameter = self.fresh(Name::NONE);
            bound.insert(parameter);
            return passed.push((parameter, std::mem::replace(expr, Expr::Var(parameter))));
        }
        expr.for_each_child_mut(|child| self.hoist_packs(child, bound, passed));
    }

    /// Defines a closed term, with its variables numbered afresh.
    fn define_piece(&mut self, mut value: Expr) -> Global {
        let mut indices = FxHashMap::default();
        for_each_variable(&mut value, &mut |var, _| {
            let next = indices.len() as u32;
            var.index = *indices.entry(var.index).or_insert(next);
        });
        let (whole, span) = self.current;
        let piece = self
            .code
            .declare_hidden(self.context.module, &format!("{}_rest", self.code.name(whole)));
        self.define(piece, span, function(value, indices.len(), Hint::NoInline));
        piece
    }
}
