//! One function, or one entry of a cell, to machine code.
//!
//! The [`Translator`] writes CLIF in one pass, [`spill`] makes its roots exact, and Cranelift
//! selects instructions and registers.

mod allocate;
mod call;
mod case;
mod division;
mod entry;
mod exception;
mod held;
mod integer;
mod likelihood;
mod liveness;
mod primitive;
mod site;
mod spill;
mod switch;
mod term;
mod translator;
mod workshop;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::entity::EntitySet;
use cranelift_codegen::ir::{ExternalName, StackSlot, UserExternalName, Value};
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, FinalizedRelocTarget, binemit};
use sapl_ir::{DefinitionId, Program};
use sapl_runtime::Fault;

use site::Sites;
pub use site::{Mention, Site};
use translator::Translator;
pub use workshop::{HELPER_STACK_BYTES, Workshop};

use crate::analysis::Analysis;
use crate::cells::Cells;
use crate::layout::LayoutId;
use crate::machine::{Addresses, Stub};

/// What is compiled at once, when it is first called.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Unit {
    /// A function that takes its arguments by value.
    Function(DefinitionId),
    /// Evaluates a thunk, or applies a partial application to more arguments.
    Entry { layout: LayoutId, arguments: usize },
}

/// The target of a direct call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    Function(DefinitionId),
    Stub(Stub),
}

impl Callee {
    fn name(self) -> UserExternalName {
        match self {
            Callee::Function(id) => UserExternalName::new(0, id.0),
            Callee::Stub(stub) => UserExternalName::new(1, stub as u32),
        }
    }

    fn named(name: &UserExternalName) -> Callee {
        match name.namespace {
            0 => Callee::Function(DefinitionId(name.index)),
            _ => Callee::Stub(Stub::ALL[name.index as usize]),
        }
    }
}

/// What compiling reads, and where it registers the cells that the code needs.
pub struct Environment<'a, 'p> {
    pub program: &'p Program,
    pub analysis: &'p Analysis,
    pub cells: &'a mut Cells<'p>,
    pub addresses: &'a Addresses,
}

/// What goes with the CLIF in a compiler's context.
pub struct Translation {
    /// The values that are heap words.
    words: EntitySet<Value>,
    sites: Sites,
    mentions: Vec<Mention>,
    successors: Vec<Unit>,
}

/// Machine code that has yet to be given an address.
pub struct Compiled {
    pub bytes: Vec<u8>,
    /// The offsets of the 32-bit displacements of direct calls.
    pub calls: Vec<(u32, Callee)>,
    /// Each site, after the offset of its return address.
    pub sites: Vec<(u32, Site)>,
    /// How far the frame's first slot is below the frame pointer.
    pub slots_depth: u32,
    pub mentions: Vec<Mention>,
}

pub struct Compiler {
    target: OwnedTargetIsa,
    context: Context,
}

impl Compiler {
    pub fn new() -> Result<Compiler, Fault> {
        let mut flags = settings::builder();
        let chosen = [
            // The translator leaves the e-graph nothing worth its time.
            ("opt_level", "none"),
            ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
            ("preserve_frame_pointers", "true"),
            ("enable_pinned_reg", "true"),
            ("unwind_info", "false"),
            // A frame larger than the guard below the stack must not step over it.
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
            ("probestack_size_log2", "16"),
        ];
        for (name, value) in chosen {
            flags.set(name, value).map_err(internal)?;
        }
        let host = cranelift_native::builder().map_err(internal)?;
        let target = host.finish(settings::Flags::new(flags)).map_err(internal)?;
        Ok(Compiler { target, context: Context::new() })
    }

    fn translate(&mut self, environment: Environment, unit: Unit) -> Result<Translation, Fault> {
        self.context.clear();
        let mut translator = Translator::new(environment, &mut self.context.func);
        match unit {
            Unit::Function(id) => translator.function(id),
            Unit::Entry { layout, arguments } => translator.entry(layout, arguments),
        }
        translator.finish()
    }

    /// Turns the latest translation into machine code.
    fn finish(&mut self, translation: Translation) -> Result<Compiled, Fault> {
        let Translation { words, mut sites, mentions, .. } = translation;
        let frame = spill::spill(&mut self.context.func, &words, &mut sites);
        let result = self.context.compile(&*self.target, &mut ControlPlane::default());
        result.map_err(|error| internal(format!("{:?}", error.inner)))?;
        self.package(frame, sites.list, mentions)
    }

    fn package(
        &self,
        frame: StackSlot,
        mut sites: Vec<Site>,
        mentions: Vec<Mention>,
    ) -> Result<Compiled, Fault> {
        let buffer = &self.context.compiled_code().expect("it has just been compiled").buffer;
        let names = self.context.func.params.user_named_funcs();
        let mut calls = Vec::new();
        for relocation in buffer.relocs() {
            let (
                binemit::Reloc::X86CallPCRel4,
                FinalizedRelocTarget::ExternalName(ExternalName::User(name)),
            ) = (relocation.kind, &relocation.target)
            else {
                return Err(internal(format!("unexpected relocation {relocation:?}")));
            };
            calls.push((relocation.offset, Callee::named(&names[*name])));
        }

        let locations = buffer.get_srclocs_sorted();
        let located = buffer.call_sites().filter_map(|call| {
            let range = locations.get(locations.partition_point(|at| at.end < call.ret_addr))?;
            let is_site = range.start < call.ret_addr && !range.loc.is_default();
            is_site.then(|| (call.ret_addr, std::mem::take(&mut sites[range.loc.bits() as usize])))
        });
        let layout = buffer.frame_layout().expect("every function has a frame");
        Ok(Compiled {
            bytes: buffer.data().to_vec(),
            calls,
            sites: located.collect(),
            slots_depth: layout.frame_to_fp_offset - layout.stackslots[frame].offset,
            mentions,
        })
    }
}

fn internal(error: impl std::fmt::Display) -> Fault {
    Fault::Internal(format!("cannot generate machine code: {error}"))
}
