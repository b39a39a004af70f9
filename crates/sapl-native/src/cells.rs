//! The kinds of cell that a running program has met, and its static cells.
//!
//! Both are made when the first code that needs them is compiled, on either thread.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use sapl_ir::{DefinitionId, Expr, Literal, Program};
use sapl_runtime::{ConstructorInfo, Fault, Header, Runtime, Statics, Value, kind};

use crate::analysis::{
    Analysis, Representation, constant_application, constant_literal, is_evaluated_global,
    selected_field,
};
use crate::layout::{Capture, Layout, LayoutId, Placement, Target};

/// Everything needed to build one kind of cell.
#[derive(Clone)]
pub struct Mould {
    pub header: Header,
    pub placement: Placement,
    /// What is added to the cell's address to make a value.
    pub tag: u64,
}

impl Mould {
    pub fn bytes(&self) -> usize {
        8 + 8 * self.header.extent().1
    }
}

pub struct Cells<'a> {
    program: &'a Program,
    analysis: &'a Analysis,
    pub statics: Arc<Statics>,
    /// By [`LayoutId`], from 1.
    layouts: Vec<Arc<Layout>>,
    layout_ids: FxHashMap<Arc<Layout>, LayoutId>,
    /// The value of each definition, once it has one.
    globals: Vec<Option<Value>>,
    infos: Vec<ConstructorInfo>,
    constructors: FxHashMap<ConstructorInfo, DefinitionId>,
}

impl<'a> Cells<'a> {
    pub fn new(
        program: &'a Program,
        analysis: &'a Analysis,
        runtime: &mut Runtime,
    ) -> Result<Cells<'a>, Fault> {
        let mut infos = vec![ConstructorInfo(0); program.definitions.len()];
        let mut constructors = FxHashMap::default();
        for (id, shape) in program.ids().filter_map(|id| Some((id, program[id].shape()?))) {
            infos[id.index()] = runtime.constructors.intern(program.name(id), shape)?;
            constructors.insert(infos[id.index()], id);
        }
        Ok(Cells {
            program,
            analysis,
            statics: Arc::clone(runtime.heap.statics()),
            layouts: Vec::new(),
            layout_ids: FxHashMap::default(),
            globals: vec![None; program.definitions.len()],
            infos,
            constructors,
        })
    }

    /// How many rows of the entry table are in use.
    pub fn rows(&self) -> usize {
        1 + self.layouts.len()
    }

    pub fn layout(&self, id: LayoutId) -> &Arc<Layout> {
        &self.layouts[id.0 as usize - 1]
    }

    fn intern(&mut self, layout: Layout) -> LayoutId {
        if let Some(&id) = self.layout_ids.get(&layout) {
            return id;
        }
        let (id, layout) = (LayoutId(self.rows() as u32), Arc::new(layout));
        self.layouts.push(Arc::clone(&layout));
        self.layout_ids.insert(layout, id);
        id
    }

    pub fn info(&self, constructor: DefinitionId) -> ConstructorInfo {
        self.infos[constructor.index()]
    }

    /// A definition of the constructor that built a value.
    pub fn constructor(&self, info: ConstructorInfo) -> Option<DefinitionId> {
        self.constructors.get(&info).copied()
    }

    pub fn fields(&self, constructor: DefinitionId) -> Placement {
        let positions = 0..self.program[constructor].arity();
        Placement::of(positions.map(|position| self.analysis.field(constructor, position)))
    }

    pub fn constructor_mould(&self, id: DefinitionId) -> Mould {
        let placement = self.fields(id);
        let header =
            Header::new(kind::CONSTRUCTOR, placement.values, placement.raw, self.info(id).0);
        Mould { header, placement, tag: Value::EVALUATED_TAG }
    }

    pub fn mould(&mut self, layout: Layout) -> Result<Mould, Fault> {
        let placement = layout.placement();
        if placement.values > Header::MAX_VALUES {
            return Err(Fault::TooLarge("a call has more than 65,535 arguments".into()));
        }
        let (cell_kind, least_words, tag) = if layout.is_thunk(self.program) {
            (self.selector_kind(&layout).unwrap_or(kind::THUNK), 1, 0)
        } else {
            (kind::PARTIAL, 0, Value::EVALUATED_TAG)
        };
        let raw = placement.raw.max(usize::saturating_sub(least_words, placement.values));
        let header = Header::new(cell_kind, placement.values, raw, self.intern(layout).info());
        Ok(Mould { header, placement, tag })
    }

    fn selector_kind(&self, layout: &Layout) -> Option<u8> {
        let (Target::Definition(function), [capture]) = (layout.target, &layout.captures[..])
        else {
            return None;
        };
        let (constructor, position) = selected_field(self.program, function)?;
        let (field, word) = self.fields(constructor).items[position];
        kind::selector(word?).filter(|_| field.is_word() && capture.representation().is_word())
    }

    /// The value of a definition, if any code has asked for it.
    pub fn known_global(&self, id: DefinitionId) -> Option<Value> {
        self.globals[id.index()]
    }

    /// The value of a definition: a number, a constructor without fields, or a static cell.
    pub fn global(&mut self, id: DefinitionId) -> Result<Value, Fault> {
        // Constants may refer to each other in long chains and in cycles, so cells are first
        // placed and then filled.
        let mut unfilled = Vec::new();
        let value = self.place(id, &mut unfilled)?;
        while let Some((cell, placement, arguments)) = unfilled.pop() {
            for (&(representation, word), argument) in placement.items.iter().zip(arguments) {
                let Some(word) = word else { continue };
                let bits = match (self.literal_of(argument), argument) {
                    (Some(literal), _) if representation.is_word() => {
                        self.statics.literal(literal)?.0
                    }
                    (Some(Literal::Double(bits)), _) => *bits,
                    (Some(literal), _) => literal.as_int().unwrap_or_default() as u64,
                    (None, Expr::Global(other)) => self.place(*other, &mut unfilled)?.0,
                    (None, _) => unreachable!("a constant application has constant arguments"),
                };
                // SAFETY: the cell was allocated with room for this placement.
                unsafe { *cell.slot(word) = Value(bits) };
            }
        }
        Ok(value)
    }

    fn literal_of(&self, term: &'a Expr) -> Option<&'a Literal> {
        match term {
            Expr::Literal(literal) => Some(literal),
            Expr::Global(id) => constant_literal(self.program, *id),
            _ => None,
        }
    }

    fn place(
        &mut self,
        id: DefinitionId,
        unfilled: &mut Vec<(Value, Placement, &'a [Expr])>,
    ) -> Result<Value, Fault> {
        if let Some(value) = self.globals[id.index()] {
            return Ok(value);
        }
        let definition = &self.program[id];
        let value = if let Some(literal) = constant_literal(self.program, id) {
            self.statics.literal(literal)?
        } else if definition.shape().is_some_and(|shape| shape.fields == 0) {
            Value::immediate(self.info(id))
        } else {
            let (head, arguments) = constant_application(self.program, id).unwrap_or((id, &[]));
            let mould = self.static_mould(head, arguments)?;
            let value = Value(self.statics.allocate(mould.header)? as u64 + mould.tag);
            unfilled.push((value, mould.placement, arguments));
            value
        };
        self.globals[id.index()] = Some(value);
        Ok(value)
    }

    fn static_mould(&mut self, head: DefinitionId, arguments: &[Expr]) -> Result<Mould, Fault> {
        if self.program[head].shape().is_some_and(|shape| shape.fields as usize == arguments.len())
        {
            return Ok(self.constructor_mould(head));
        }
        let capture = |argument: &Expr| match argument {
            Expr::Global(id) if !is_evaluated_global(self.program, *id) => Representation::Lazy,
            _ => Representation::Value,
        };
        let captures = arguments.iter().map(capture).map(Capture::Stored).collect();
        self.mould(Layout { target: Target::Definition(head), captures })
    }
}
