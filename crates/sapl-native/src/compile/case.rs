//! Matching.

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::CondCode;
use cranelift_codegen::ir::{Block, InstBuilder, InstructionData, Value};
use sapl_ir::{Alternative, Case, DefinitionId, Expr, Pattern, Shape, Var};
use sapl_runtime::Value as Word;

use super::held::{HEADER, Held};
use super::term::Destination;
use super::translator::{Flow, Left, MEMORY, Translator, WORD};
use crate::analysis::{Representation, readiness_test};
use crate::machine::Misuse;

/// With more constructors without fields than this, their tag is worth extracting.
const MOST_COMPARED_WORDS: usize = 6;

/// The blocks of a case's alternatives, and the block for anything else if that can happen.
struct Arms {
    alternatives: Vec<Block>,
    otherwise: Option<Block>,
}

impl<'p> Translator<'_, 'p> {
    /// Translates a case that has one branch, and returns that.
    pub fn one_way(&mut self, case: &'p Case) -> Flow<&'p Expr> {
        let (alternative, body) = match (case.alternatives.first(), &case.default) {
            (Some(alternative), _) => (alternative, &alternative.body),
            (None, Some(body)) => return self.scrutinee(case).map(|_| body),
            (None, None) => unreachable!("the case has one branch"),
        };
        if alternative.pattern == Pattern::Values {
            let components = self.components(&case.scrutinee, &alternative.fields)?;
            if components.len() != alternative.fields.len() {
                return Err(self.misuse(Misuse::ComponentCount));
            }
            alternative.fields.iter().zip(components).for_each(|(&var, held)| self.bind(var, held));
            self.limit_unchecked();
            return Ok(body);
        }
        let held = self.scrutinee(case)?;
        let held = self.matchable(case, held)?;
        if !self.is_complete(case) {
            let (matched, otherwise) = (self.block(), self.misuse_block(Misuse::NoMatch));
            self.dispatch(
                case,
                held,
                &Arms { alternatives: vec![matched], otherwise: Some(otherwise) },
            )?;
            self.start(matched);
        }
        self.bind_fields(alternative, held);
        Ok(body)
    }

    pub fn case(&mut self, case: &'p Case, destination: Destination) -> Flow<Left> {
        if let Some((var, yes, no)) = readiness_test(case) {
            return self.if_ready(var, yes, no, destination);
        }
        let held = self.scrutinee(case)?;
        if case.alternatives.is_empty() {
            return Ok(self.misuse(Misuse::NoMatch));
        }
        let held = self.matchable(case, held)?;
        let is_complete = self.is_complete(case)
            || matches!(held, Held::Truth(_)) && case.alternatives.len() == 2;
        let default = case.default.as_ref().filter(|_| !is_complete);
        let arms = Arms {
            alternatives: case.alternatives.iter().map(|_| self.block()).collect(),
            otherwise: match default {
                Some(_) => Some(self.block()),
                None => (!is_complete).then(|| self.misuse_block(Misuse::NoMatch)),
            },
        };
        self.dispatch(case, held, &arms)?;

        let alternatives = case.alternatives.iter().map(|one| (Some(one), &one.body));
        let branches = alternatives.chain(default.map(|body| (None, body)));
        for ((alternative, body), &block) in
            branches.zip(arms.alternatives.iter().chain(&arms.otherwise))
        {
            let _ = self.scoped(|this| {
                this.cold |= this.is_error(body);
                this.start(block);
                if let Some(alternative) = alternative {
                    this.bind_fields(alternative, held);
                }
                this.tail(body, destination)
            });
        }
        Ok(Left)
    }

    fn if_ready(
        &mut self,
        var: Var,
        yes: &'p Expr,
        no: &'p Expr,
        destination: Destination,
    ) -> Flow<Left> {
        let held = self.variables[var.index as usize];
        if held.is_evaluated() || self.analysis.variable(self.owner, var) != Representation::Lazy {
            let evaluated = self.force(held);
            self.rebind(var, evaluated);
            return self.tail(yes, destination);
        }
        let (word, ready, waiting) = (self.word(held)?, self.block(), self.block());
        let tag = self.ins().band_imm_u(word, Word::TAG_MASK as i64);
        self.branch(tag, (ready, &[]), (waiting, &[]));
        let _ = self.scoped(|this| {
            this.start(ready);
            this.rebind(var, Held::Value(word));
            this.tail(yes, destination)
        });
        self.start(waiting);
        self.scoped(|this| this.tail(no, destination))
    }

    fn scrutinee(&mut self, case: &'p Case) -> Flow<Held> {
        let representation = match case.alternatives.first().map(|first| &first.pattern) {
            Some(Pattern::Literal(_)) if !self.is_checked() => Representation::Int,
            _ => case
                .binder
                .map_or(Representation::Value, |var| self.analysis.variable(self.owner, var)),
        };
        let held = self.value(&case.scrutinee, representation)?;
        case.binder.inspect(|&binder| self.bind(binder, held));
        Ok(held)
    }

    /// Gives a scrutinee the form that its patterns are compared with.
    fn matchable(&mut self, case: &Case, held: Held) -> Flow<Held> {
        let is_truth = |alternative: &Alternative| {
            self.selector(alternative).is_some_and(|(_, s)| s.alternatives == 2 && s.fields == 0)
        };
        match (&case.alternatives[0].pattern, held) {
            (Pattern::Literal(_), _) => self.unbox_int(held),
            (_, Held::Truth(_)) if case.alternatives.iter().all(is_truth) => Ok(held),
            _ => Ok(Held::Value(self.word(held)?)),
        }
    }

    fn selector(&self, alternative: &Alternative) -> Option<(DefinitionId, Shape)> {
        let Pattern::Selector(id) = alternative.pattern else { return None };
        Some((id, self.program[id].shape()?))
    }

    /// Whether one of the alternatives is sure to match.
    fn is_complete(&self, case: &Case) -> bool {
        let all =
            self.selector(&case.alternatives[0]).map(|(_, shape)| shape.alternatives as usize);
        !self.is_checked() && all == Some(case.alternatives.len())
    }

    fn bind_fields(&mut self, alternative: &Alternative, held: Held) {
        if let (Pattern::Selector(id), Held::Value(cell)) = (&alternative.pattern, held) {
            let placement = self.cells.fields(*id);
            let fields = self.unpack(cell, Word::EVALUATED_TAG as i32, &placement);
            alternative.fields.iter().zip(fields).for_each(|(&var, held)| self.bind(var, held));
        }
    }

    /// Ends the block with a branch to each of the arms.
    fn dispatch(&mut self, case: &Case, held: Held, arms: &Arms) -> Flow<()> {
        let pairs = case.alternatives.iter().zip(arms.alternatives.iter().copied());
        if let Pattern::Literal(_) = case.alternatives[0].pattern {
            let key = |(alternative, block): (&Alternative, Block)| match &alternative.pattern {
                Pattern::Literal(literal) => Some((literal.as_int()?, block)),
                _ => None,
            };
            let Some(mut cases) = pairs.map(key).collect::<Option<Vec<_>>>() else {
                return self.not_lifted();
            };
            let number = self.int(held)?;
            self.switch(number, &mut cases, arms.otherwise);
            return Ok(());
        }
        let selectors =
            pairs.map(|(alternative, block)| Some((self.selector(alternative)?, block)));
        let Some(selectors) = selectors.collect::<Option<Vec<_>>>() else {
            return self.not_lifted();
        };
        match held {
            Held::Truth(condition) => {
                let arm = |tag| selectors.iter().find(|((_, shape), _)| shape.tag == tag);
                let arm = |tag| arm(tag).map(|&(_, block)| block).or(arms.otherwise);
                let (Some(yes), Some(no)) = (arm(0), arm(1)) else { return self.not_lifted() };
                // Cranelift falls through to the second block.
                let body = |block| match arms.alternatives.iter().position(|&arm| arm == block) {
                    Some(index) => Some(&case.alternatives[index].body),
                    None => case.default.as_ref(),
                };
                let exits = |block| body(block).is_none_or(|body| self.is_exit(body));
                match (exits(no) && !exits(yes)).then(|| self.negation(condition)).flatten() {
                    Some(negation) => self.branch(negation, (no, &[]), (yes, &[])),
                    None => self.branch(condition, (yes, &[]), (no, &[])),
                }
            }
            Held::Value(word) if self.is_checked() => {
                self.by_shape(word, &selectors, arms.otherwise)
            }
            Held::Value(word) => self.by_tag(word, &selectors, arms.otherwise),
            _ => unreachable!("a scrutinee has been made matchable"),
        }
        Ok(())
    }

    fn negation(&mut self, condition: Value) -> Option<Value> {
        let graph = &self.cursor.func.dfg;
        match graph.insts[graph.value_def(condition).inst()?] {
            InstructionData::IntCompare { cond, args: [left, right], .. } => {
                let instruction = graph.value_def(condition).inst()?;
                let is_last = self
                    .cursor
                    .current_block()
                    .and_then(|block| self.cursor.func.layout.last_inst(block));
                // The operands of an earlier comparison may be dead by now.
                (is_last == Some(instruction))
                    .then(|| self.ins().icmp(cond.complement(), left, right))
            }
            _ => None,
        }
    }

    /// In a typed program the value is of the patterns' type, so its tag is all that matters.
    fn by_tag(
        &mut self,
        word: Value,
        selectors: &[((DefinitionId, Shape), Block)],
        otherwise: Option<Block>,
    ) {
        let (with_fields, without): (Vec<_>, Vec<_>) =
            selectors.iter().copied().partition(|((_, shape), _)| shape.fields > 0);
        let tags = |selectors: &[((DefinitionId, Shape), Block)]| -> Vec<(i64, Block)> {
            selectors.iter().map(|&((_, shape), block)| (i64::from(shape.tag), block)).collect()
        };
        // What is not listed may be known to have fields, or known to have none.
        let ((first, shape), _) = selectors[0];
        let siblings =
            self.analysis.outline(first).siblings_with_fields.map(|count| count as usize);
        let other_cell = otherwise.filter(|_| siblings != Some(with_fields.len()));
        let other_word =
            otherwise.filter(|_| siblings != Some(shape.alternatives as usize - without.len()));
        let compares_words = without.len() <= MOST_COMPARED_WORDS;
        let mut words = tags(&without);
        if compares_words {
            for (case, ((id, _), _)) in words.iter_mut().zip(&without) {
                case.0 = Word::immediate(self.cells.info(*id)).0 as i64;
            }
            if with_fields.is_empty() {
                self.switch(word, &mut words, otherwise);
                return;
            }
        }

        // A side that has one possibility needs no block of its own.
        let mut cells = tags(&with_fields);
        let only = |cases: &[(i64, Block)], other: Option<Block>| match (cases, other) {
            ([(_, block)], None) => Some(*block),
            ([], other) => other,
            _ => None,
        };
        let (only_cell, only_word) = (only(&cells, other_cell), only(&words, other_word));
        let cell_side = only_cell.unwrap_or_else(|| self.block());
        let word_side = only_word.unwrap_or_else(|| self.block());
        let has_cells = !cells.is_empty() || other_cell.is_some();
        let has_words = !words.is_empty() || other_word.is_some();
        if has_cells && has_words {
            // Cranelift falls through to the second block, and a list is more often long than empty.
            let is_word = self.ins().band_imm_u(word, Word::IMMEDIATE_TAG as i64);
            self.branch(is_word, (word_side, &[]), (cell_side, &[]));
        } else {
            self.jump(if has_cells { cell_side } else { word_side }, &[]);
        }
        if has_cells && only_cell.is_none() {
            self.start(cell_side);
            let tag = self.cell_tag(word);
            self.switch(tag, &mut cells, other_cell);
        }
        if has_words && only_word.is_none() {
            self.start(word_side);
            let key = if compares_words { word } else { self.immediate_tag(word) };
            self.switch(key, &mut words, other_word);
        }
    }

    pub fn cell_tag(&mut self, word: Value) -> Value {
        self.ins().uload16(WORD, MEMORY, word, HEADER + 4)
    }

    pub fn immediate_tag(&mut self, word: Value) -> Value {
        let info = self.ins().ushr_imm_u(word, 3);
        self.ins().band_imm_u(info, 0xffff)
    }

    /// In an untyped program the value may be anything, and any constructor of a pattern's shape
    /// matches it.
    fn by_shape(
        &mut self,
        word: Value,
        selectors: &[((DefinitionId, Shape), Block)],
        otherwise: Option<Block>,
    ) {
        let (mut headers, mut words) = (Vec::new(), Vec::new());
        for &((_, shape), block) in selectors {
            for &id in self.analysis.constructors_of(shape) {
                match shape.fields {
                    0 => words.push((Word::immediate(self.cells.info(id)).0 as i64, block)),
                    _ => headers.push((self.cells.constructor_mould(id).header.0 as i64, block)),
                }
            }
        }
        // Definitions that share a name and a shape are one constructor.
        for cases in [&mut headers, &mut words] {
            cases.sort_unstable();
            cases.dedup();
        }
        if !headers.is_empty() {
            let not_cell = self.block();
            let is_cell = self.has_tag(word, Word::EVALUATED_TAG);
            self.require(is_cell, not_cell);
            let header = self.load(WORD, word, HEADER);
            self.switch(header, &mut headers, otherwise);
            self.start(not_cell);
        }
        self.switch(word, &mut words, otherwise);
    }
}
