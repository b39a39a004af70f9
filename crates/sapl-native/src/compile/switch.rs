//! Branching on a number: a jump table where the cases are dense, a binary search elsewhere.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, JumpTableData, Value, types};

use super::translator::Translator;

/// Up to this many cases are tested one after another.
const MOST_COMPARISONS: usize = 3;
/// Up to this many, a search is a few well-predicted branches, which beat an indirect jump.
const MOST_SEARCHED: usize = 6;
/// A table may have this many entries for each case.
const LARGEST_SPREAD: u64 = 4;

impl Translator<'_, '_> {
    /// Ends the block. Without a default, `number` must be one of the cases.
    pub fn switch(&mut self, number: Value, cases: &mut [(i64, Block)], default: Option<Block>) {
        cases.sort_unstable_by_key(|&(key, _)| key);
        self.search(number, cases, default);
    }

    fn search(&mut self, number: Value, cases: &[(i64, Block)], default: Option<Block>) {
        if cases.len() <= MOST_COMPARISONS {
            return self.compare_each(number, cases, default);
        }
        let (first, last) = (cases[0], cases[cases.len() - 1]);
        let span = last.0.abs_diff(first.0);
        if cases.len() > MOST_SEARCHED && span < LARGEST_SPREAD * cases.len() as u64 {
            return self.jump_table(number, cases, default);
        }
        let (lower, upper) = cases.split_at(cases.len() / 2);
        let (below, above) = (self.block(), self.block());
        let is_below = self.ins().icmp_imm_s(IntCC::SignedLessThan, number, upper[0].0);
        self.branch(is_below, (below, &[]), (above, &[]));
        self.start(below);
        self.search(number, lower, default);
        self.start(above);
        self.search(number, upper, default);
    }

    fn compare_each(&mut self, number: Value, cases: &[(i64, Block)], default: Option<Block>) {
        let (tested, otherwise) = match (default, cases) {
            (Some(default), _) => (cases, default),
            (None, [tested @ .., last]) => (tested, last.1),
            (None, []) => {
                self.unreachable();
                return;
            }
        };
        let Some((&(key, block), earlier)) = tested.split_last() else {
            self.jump(otherwise, &[]);
            return;
        };
        for &(key, block) in earlier {
            let matches = self.ins().icmp_imm_s(IntCC::Equal, number, key);
            self.forbid(matches, block);
        }
        let matches = self.ins().icmp_imm_s(IntCC::Equal, number, key);
        self.branch(matches, (block, &[]), (otherwise, &[]));
    }

    fn jump_table(&mut self, number: Value, cases: &[(i64, Block)], default: Option<Block>) {
        let (first, last) = (cases[0], cases[cases.len() - 1]);
        let size = last.0.abs_diff(first.0) as usize + 1;
        let index = match first.0 {
            0 => number,
            least => self.ins().iadd_imm_s(number, least.wrapping_neg()),
        };
        if let Some(default) = default {
            // The table's own test sees only 32 bits.
            let is_within = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, index, size as i64);
            self.require(is_within, default);
        }
        let otherwise = default.unwrap_or(last.1);
        let mut targets = vec![otherwise; size];
        for &(key, block) in cases {
            targets[key.abs_diff(first.0) as usize] = block;
        }
        let graph = &mut self.cursor.func.dfg;
        let targets: Vec<_> =
            targets.into_iter().map(|block| graph.block_call(block, &[])).collect();
        let data = JumpTableData::new(graph.block_call(otherwise, &[]), &targets);
        let table = self.cursor.func.create_jump_table(data);
        let index = self.ins().ireduce(types::I32, index);
        self.ins().br_table(index, table);
    }
}
