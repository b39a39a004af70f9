//! What a running program holds, for the collector.
//!
//! A top-level constant is alive while code that mentions it can still run: the rest of a function
//! that has a frame, the code of a live cell, and whatever these call.

use sapl_ir::DefinitionId;
use sapl_runtime::{Printer, Roots, Tracer, Value};

use super::frames::FrameMaps;
use super::stack::Stack;
use crate::analysis::Analysis;
use crate::cells::Cells;
use crate::compile::Mention;
use crate::layout::{Capture, LayoutId, Target};

pub struct ProgramRoots<'a, 'p> {
    pub analysis: &'a Analysis,
    pub cells: &'a Cells<'p>,
    pub maps: &'a FrameMaps,
    pub stack: &'a mut Stack,
    pub printer: &'a mut Printer,
    /// A value that the calling stub holds.
    pub held: Value,
}

/// A definition's body, as a piece of code that the tracer can reach. The infos of layouts are even.
fn body_info(id: DefinitionId) -> u32 {
    id.0 << 1 | 1
}

impl Roots for ProgramRoots<'_, '_> {
    fn visit_roots(&mut self, tracer: &mut Tracer) {
        // SAFETY: collections start only at sites, whose maps list exactly the live words.
        let ranges = unsafe {
            tracer.visit(&mut self.held);
            self.printer.visit_roots(tracer);
            self.stack.visit(self.maps, tracer)
        };
        for &mention in ranges.into_iter().flat_map(|range| &self.maps.mentions[range]) {
            match mention {
                Mention::Cell(cell) => tracer.keep(cell),
                Mention::Function(id) => tracer.reach(body_info(id)),
                Mention::Layout(id) => tracer.reach(id.info()),
            }
        }
    }

    fn visit_code(&mut self, info: u32, tracer: &mut Tracer) {
        if info & 1 == 1 {
            for &id in &self.analysis.outline(DefinitionId(info >> 1)).references {
                // A static cell leads to its code for as long as it needs that.
                match self.cells.known_global(id) {
                    Some(cell) => tracer.keep(cell),
                    None => tracer.reach(body_info(id)),
                }
            }
            return;
        }
        let layout = self.cells.layout(LayoutId::of_info(info));
        if let Target::Definition(id) = layout.target {
            tracer.reach(body_info(id));
        }
        for capture in &layout.captures {
            if let Capture::Fixed(cell) = *capture {
                tracer.keep(cell);
            }
        }
    }

    fn stack_bytes(&self) -> usize {
        self.stack.bytes()
    }
}
