//! Raising and catching.
//!
//! The call of a `catch`'s action is an ordinary site, to which an exception returns as if the call
//! had. The word `raised` then holds the exception, and is zero at all other times.
//!
//! Nearly always, action and handler are known functions that lack their last arguments. Those are
//! called directly, so a `catch` allocates nothing.

use cranelift_codegen::ir::InstBuilder;
use sapl_ir::Expr;

use super::Callee;
use super::held::Held;
use super::site::Site;
use super::term::Position;
use super::translator::{Flow, Interface, Left, Translator};
use crate::analysis::Representation;
use crate::machine::Stub;

impl<'p> Translator<'_, 'p> {
    pub fn raise(&mut self, exception: Held) -> Flow<Left> {
        let word = self.word(exception)?;
        let stub = self.callee(Callee::Stub(Stub::Raise), Interface::of_words(1));
        let call = self.ins().call(stub, &[word]);
        self.site(call, Site { may_raise: true, ..Site::default() });
        Ok(self.unreachable())
    }

    pub fn catch(
        &mut self,
        action: &'p Expr,
        handler: &'p Expr,
        position: Position,
    ) -> Flow<Vec<Held>> {
        let (catcher, merge) = (self.block(), self.merge(vec![Representation::Lazy]));
        let exception = self.word_parameter(catcher);
        let sites = self.sites.list.len();
        let _ = self.scoped(|this| {
            this.catcher = Some(catcher);
            let result = this.call_operand(action, &[Held::TOKEN], Position::Inner);
            this.catcher = None;
            this.arrive(merge, &result?)
        });
        if self.sites.list[sites..].iter().any(|site| site.catches) {
            let successors = self.successors.len();
            let _ = self.scoped(|this| {
                this.start(catcher);
                let (raised, zero) = (this.address(this.addresses.raised), this.constant(0));
                this.store(zero, raised, 0);
                // Whatever raised the exception may not have checked the heap.
                this.unchecked += 1;
                let position = if position == Position::Tail { position } else { Position::Inner };
                let result =
                    this.call_operand(handler, &[Held::Lazy(exception), Held::TOKEN], position)?;
                this.arrive(merge, &result)
            });
            // A handler is rarely needed, so it is not compiled ahead.
            self.successors.truncate(successors);
        }
        self.resume(merge)
    }

    /// Applies a term in a lazy position to more arguments.
    fn call_operand(
        &mut self,
        operand: &'p Expr,
        more: &[Held],
        position: Position,
    ) -> Flow<Vec<Held>> {
        let (head, given) = match operand {
            Expr::Apply(head, given) => (&**head, &given[..]),
            _ => (operand, &[][..]),
        };
        let lacks_arguments = |id: &_| self.program[*id].arity() > given.len();
        let Some(id) = self.known_head(head).filter(lacks_arguments) else {
            let function = self.lazy(operand)?;
            return self.call_unknown(function, more, position);
        };
        let mut arguments = self.arguments(id, &[], given)?;
        arguments.extend(more);
        // A copy of the function's own body would bring this very `catch` with it.
        let unrolls = std::mem::take(&mut self.unrolls);
        let result = self.call_known(id, &arguments, position);
        self.unrolls = unrolls;
        result
    }
}
