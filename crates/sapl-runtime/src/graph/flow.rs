//! A function as blocks of steps over variables, each assigned once.

use sapl_ir::Primitive;

use super::code::RoutineId;
use crate::{Header, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Local(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u32);

/// A constant that is not evaluated is never given to a step that would evaluate it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    Local(Local),
    Constant(Value),
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    /// The routine, from its start.
    General(RoutineId),
    /// The routine, after it would have evaluated its strict parameters.
    Direct(RoutineId),
    /// The first input.
    Unknown,
}

#[derive(Debug)]
pub enum Action {
    Move,
    /// Evaluates each input, and keeps its value in its place.
    Evaluate,
    /// Makes a cell of the inputs. Only if `may_collect` is the soft limit looked at.
    Allocate {
        header: Header,
        may_collect: bool,
    },
    /// Stores the second input in this word of the first, which has not yet met the collector.
    Patch(u32),
    /// Evaluates the inputs that the primitive needs, and runs it.
    Primitive(Primitive),
    Call(Callee),
    /// Takes the components of an action's result. If `received`, the step before is the call that
    /// returns it, and nothing else uses it, so it need never be built.
    Unpack {
        received: bool,
    },

    // Each of the rest ends a block.
    /// Evaluates the input and returns it.
    Return,
    /// Returns a new evaluated cell.
    Build(Header),
    ReturnValues,
    TailCall(Callee),
    Jump(Label),
    /// Tests its inputs, by `Ready`, `Eq`, `Lt`, `Le` or the like.
    Branch {
        test: Primitive,
        yes: Label,
        no: Label,
    },
    /// Each arm's key is a constructor's header, or its value if it has no fields. The fields are
    /// the parameters of the arm's block.
    Match {
        arms: Vec<Arm>,
        default: Label,
    },
    /// The numbers rise.
    Switch {
        arms: Vec<(i64, Label)>,
        default: Label,
    },
    /// No alternative matches the input.
    Mismatch,
    Raise,
    /// Runs the first input as an action, with the second as its handler.
    Catch,
    /// Continues an interrupted evaluation.
    Resume,
    /// Reports again the fault that abandoned an evaluation.
    Abandoned,
}

#[derive(Debug)]
pub struct Arm {
    pub tag: u32,
    pub key: u64,
    pub label: Label,
}

#[derive(Debug)]
pub struct Step {
    pub action: Action,
    pub inputs: Vec<Atom>,
    pub outputs: Vec<Local>,
}

#[derive(Debug, Default)]
pub struct Block {
    pub parameters: Vec<Local>,
    pub steps: Vec<Step>,
}

#[derive(Debug, Default)]
pub struct Flow {
    pub blocks: Vec<Block>,
    /// The order of the code: the entry first, and each variable assigned before it is used.
    pub order: Vec<Label>,
    pub locals: u32,
    /// Whether the first step evaluates strict parameters, which a direct call skips.
    pub has_prologue: bool,
}

impl Flow {
    /// A function of so many parameters, with its entry block begun.
    pub fn new(arity: usize) -> (Flow, Vec<Local>) {
        let mut flow = Flow::default();
        let (entry, parameters) = flow.block(arity);
        flow.begin(entry);
        (flow, parameters)
    }

    pub fn fresh(&mut self, count: usize) -> Vec<Local> {
        self.locals += count as u32;
        (self.locals - count as u32..self.locals).map(Local).collect()
    }

    pub fn block(&mut self, parameters: usize) -> (Label, Vec<Local>) {
        let parameters = self.fresh(parameters);
        self.blocks.push(Block { parameters: parameters.clone(), steps: Vec::new() });
        (Label(self.blocks.len() as u32 - 1), parameters)
    }

    /// Makes a block the one that steps are added to.
    pub fn begin(&mut self, label: Label) {
        self.order.push(label);
    }

    pub fn push(&mut self, action: Action, inputs: Vec<Atom>, outputs: Vec<Local>) {
        let current = self.order[self.order.len() - 1];
        self.blocks[current.0 as usize].steps.push(Step { action, inputs, outputs });
    }

    /// Adds a step that has one output.
    pub fn compute(&mut self, action: Action, inputs: Vec<Atom>) -> Local {
        let outputs = self.fresh(1);
        let output = outputs[0];
        self.push(action, inputs, outputs);
        output
    }

    /// Adds a step that has none.
    pub fn perform(&mut self, action: Action, inputs: Vec<Atom>) {
        self.push(action, inputs, Vec::new());
    }
}

impl std::ops::Index<Label> for Flow {
    type Output = Block;

    fn index(&self, label: Label) -> &Block {
        &self.blocks[label.0 as usize]
    }
}

impl Step {
    pub fn locals(&self) -> impl Iterator<Item = Local> {
        self.inputs.iter().filter_map(|input| match *input {
            Atom::Local(local) => Some(local),
            Atom::Constant(_) => None,
        })
    }

    /// The routine that it calls, or puts in a cell.
    pub fn routine(&self) -> Option<RoutineId> {
        match self.action {
            Action::Allocate { header, .. } | Action::Build(header) => {
                header.has_code().then(|| RoutineId(header.info()))
            }
            Action::Call(callee) | Action::TailCall(callee) => match callee {
                Callee::General(routine) | Callee::Direct(routine) => Some(routine),
                Callee::Unknown => None,
            },
            _ => None,
        }
    }

    pub fn successors(&self) -> Vec<Label> {
        match &self.action {
            &Action::Jump(label) => vec![label],
            &Action::Branch { yes, no, .. } => vec![yes, no],
            Action::Match { arms, default } => {
                arms.iter().map(|arm| arm.label).chain([*default]).collect()
            }
            Action::Switch { arms, default } => {
                arms.iter().map(|arm| arm.1).chain([*default]).collect()
            }
            _ => Vec::new(),
        }
    }
}
