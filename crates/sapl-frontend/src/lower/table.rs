//! Very long lists, as shallow trees of flat pieces.
//!
//! A chain of cells would be as deep as it is long, and passes follow it by recursion. A piece whose
//! elements are literals is one call on atoms, for which native code needs no instructions:
//!
//! ```text
//! ["a", "b", ..]      mapPieces unpackText (joinPieces (listOf32 rest1 rest2 ..))
//!                     rest1 = listOf32 "a" "b" ..
//! ```

use std::mem::take;

use sapl_ir::Expr;

use super::{Lowerer, global};
use crate::core::Global;

/// The number of arguments of `listOf32`.
const WIDTH: usize = 32;

impl Lowerer<'_> {
    pub(super) fn table(&mut self, mut elements: Vec<Expr>) -> Expr {
        if elements.len() <= WIDTH {
            return piece(&mut elements);
        }
        if let Some(function) = common_function(&elements) {
            let last = |element| match element {
                Expr::Apply(_, mut arguments) => arguments.pop().expect("a call has arguments"),
                _ => unreachable!("every element is a call"),
            };
            let arguments = self.table(elements.into_iter().map(last).collect());
            return global(Global::MAP_PIECES).apply(vec![function, arguments]);
        }
        let pieces = elements.chunks_mut(WIDTH).map(|chunk| self.outline(piece(chunk))).collect();
        global(Global::JOIN_PIECES).apply(vec![self.table(pieces)])
    }
}

fn piece(elements: &mut [Expr]) -> Expr {
    if elements.len() == WIDTH {
        return global(Global::LIST_OF_32).apply(elements.iter_mut().map(take).collect());
    }
    let cons = |rest, element: &mut Expr| global(Global::CONS).apply(vec![take(element), rest]);
    elements.iter_mut().rfold(global(Global::NIL), cons)
}

/// The function, if every element is the same call on atoms but for its last argument.
fn common_function(elements: &[Expr]) -> Option<Expr> {
    fn function_of(element: &Expr) -> Option<(&Expr, &[Expr])> {
        let Expr::Apply(head, arguments) = element else { return None };
        let earlier = arguments.split_last()?.1;
        (head.is_atom() && earlier.iter().all(Expr::is_atom)).then_some((head, earlier))
    }
    let (head, earlier) = function_of(&elements[0])?;
    let is_common = elements.iter().all(|element| function_of(element) == Some((head, earlier)));
    is_common.then(|| head.clone().apply(earlier.to_vec()))
}
