//! The monads that actions are written in, and the mutable cells that they work on.

use super::Generator;
use crate::types::{INT, Type};

#[derive(Clone, Default, PartialEq)]
pub enum Monad {
    #[default]
    Io,
    StrictThread,
    LazyThread,
    /// `module` is the name that the strict or the lazy `StateT` is imported as.
    State {
        module: &'static str,
        state: Type,
        is_over_io: bool,
    },
}

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Reference,
    BoxedArray,
    UnboxedArray,
    /// The state of a `StateT`.
    State,
}

#[derive(Clone, PartialEq)]
pub struct Shape {
    pub storage: Storage,
    pub element: Type,
}

#[derive(Clone)]
pub struct Cell {
    pub name: String,
    pub shape: Shape,
}

/// What the action at hand can reach, besides the variables in scope.
#[derive(Default)]
pub struct Thread {
    pub monad: Monad,
    pub cells: Vec<Cell>,
    /// Actions that a `let` has bound, with the types of their results.
    pub actions: Vec<(String, Type)>,
    /// Output is a barrier to the optimiser, so code without any tests more.
    pub is_quiet: bool,
}

impl Monad {
    /// The type of an action that gives `result`.
    pub fn of(&self, result: &str) -> String {
        match self {
            Monad::Io => format!("IO {result}"),
            Monad::StrictThread => format!("ST s {result}"),
            Monad::LazyThread => format!("Lazy.ST s {result}"),
            Monad::State { module, state, is_over_io: true } => {
                format!("{module}.StateT {state} IO {result}")
            }
            Monad::State { module, state, .. } => format!("{module}.State {state} {result}"),
        }
    }

    /// Says which monad `action` is in, where nothing else may.
    pub fn pin(&self, action: &str) -> String {
        format!("((id :: {0} -> {0}) {action})", self.of("r"))
    }

    /// The monad whose references and arrays this one works on.
    pub fn base(&self) -> Option<Monad> {
        match self {
            Monad::Io | Monad::State { is_over_io: true, .. } => Some(Monad::Io),
            Monad::StrictThread | Monad::LazyThread => Some(Monad::StrictThread),
            Monad::State { .. } => None,
        }
    }

    /// Makes an action of the base monad one of this.
    pub fn lift(&self, action: &str) -> String {
        match self {
            Monad::Io | Monad::StrictThread => format!("({action})"),
            Monad::LazyThread => format!("(Lazy.strictToLazyST ({action}))"),
            Monad::State { .. } => format!("(lift ({action}))"),
        }
    }

    /// How the names of its references and arrays begin.
    fn prefix(&self) -> &'static str {
        if self.base() == Some(Monad::Io) { "IO" } else { "ST" }
    }

    pub fn cell_type(&self, Shape { storage, element }: &Shape) -> String {
        let prefix = self.prefix();
        let thread = if prefix == "ST" { " s" } else { "" };
        match storage {
            Storage::BoxedArray => format!("({prefix}Array{thread} Int {element})"),
            Storage::UnboxedArray => format!("({prefix}UArray{thread} Int {element})"),
            _ => format!("({prefix}Ref{thread} {element})"),
        }
    }

    /// An overloaded function on arrays, at the type that it has for `cell`, applied to it.
    fn on_array(&self, function: &str, cell: &Cell, operands: &str, result: &str) -> String {
        let result = self.base().expect("it has arrays").of(result);
        let array = self.cell_type(&cell.shape);
        format!("({function} :: {array} -> {operands}{result}) {}", cell.name)
    }

    /// An action that gives all that `cell` holds, and the type of that.
    pub fn contents(&self, cell: &Cell) -> (String, Type) {
        let element = cell.shape.element.clone();
        match (cell.shape.storage, self) {
            (Storage::State, Monad::State { module, .. }) => (format!("{module}.get"), element),
            (Storage::Reference, _) => {
                (self.lift(&format!("read{}Ref {}", self.prefix(), cell.name)), element)
            }
            _ => {
                let list = element.list();
                (self.lift(&self.on_array("getElems", cell, "", &list.to_string())), list)
            }
        }
    }
}

impl Shape {
    pub fn is_array(&self) -> bool {
        matches!(self.storage, Storage::BoxedArray | Storage::UnboxedArray)
    }
}

impl Generator {
    /// Runs `make` in a new thread, which reaches nothing of the one at hand.
    pub(super) fn in_thread<T>(&mut self, monad: &Monad, make: impl FnOnce(&mut Self) -> T) -> T {
        let thread = Thread { monad: monad.clone(), is_quiet: true, ..Thread::default() };
        let outer = std::mem::replace(&mut self.thread, thread);
        if let Monad::State { state, .. } = monad {
            let shape = Shape { storage: Storage::State, element: state.clone() };
            self.thread.cells.push(Cell { name: String::new(), shape });
        }
        let made = self.scoped(make);
        self.thread = outer;
        made
    }

    /// Runs `make` in another monad over the same references and arrays.
    pub(super) fn in_related<T>(&mut self, monad: &Monad, make: impl FnOnce(&mut Self) -> T) -> T {
        let (mut cells, is_quiet) = (self.thread.cells.clone(), self.thread.is_quiet);
        cells.retain(|cell| cell.shape.storage != Storage::State);
        self.in_thread(monad, |this| {
            this.thread.cells.extend(cells);
            this.thread.is_quiet = is_quiet;
            make(this)
        })
    }

    pub(super) fn state_monad(&mut self, state: Type, is_over_io: bool) -> Monad {
        Monad::State { module: self.pick(&["StrictState", "LazyState"]), state, is_over_io }
    }

    pub(super) fn shape(&mut self, element: Type) -> Shape {
        let can_unbox = matches!(element, Type::Basic(name) if name != "Integer");
        let storage = match self.random.u32(..10) {
            0..3 => Storage::Reference,
            3..8 if can_unbox => Storage::UnboxedArray,
            _ => Storage::BoxedArray,
        };
        Shape { storage, element }
    }

    /// Most often a number, which can be unboxed and counted through.
    pub(super) fn element_type(&mut self) -> Type {
        if self.chance(70) { self.integral_type() } else { self.value_type(1) }
    }

    pub(super) fn any_shape(&mut self) -> Shape {
        let element = self.element_type();
        self.shape(element)
    }

    pub(super) fn bind_cell(&mut self, shape: &Shape) -> String {
        let name = self.local_name("cell");
        self.thread.cells.push(Cell { name: name.clone(), shape: shape.clone() });
        name
    }

    /// An action that makes a cell.
    pub(super) fn allocation(&mut self, shape: &Shape) -> String {
        let (monad, element) = (self.thread.monad.clone(), &shape.element);
        let first = if self.chance(75) { self.constant(element) } else { self.expr(element, 0) };
        if !shape.is_array() {
            return monad.lift(&format!("new{}Ref {first}", monad.prefix()));
        }
        let array = monad.base().expect("it has arrays").of(&monad.cell_type(shape));
        monad.lift(&match self.chance(80) {
            true => format!("newArray (0, 2) {first} :: {array}"),
            false => format!("newListArray (0, 2) (replicate 3 {first}) :: {array}"),
        })
    }

    /// A statement that makes a cell, which comes into scope.
    pub(super) fn new_cell(&mut self, shape: &Shape) -> String {
        let allocation = self.allocation(shape);
        format!("{} <- {allocation}; ", self.bind_cell(shape))
    }

    /// Now and then it is out of range.
    fn index(&mut self) -> String {
        match self.random.u32(..30) {
            0 => self.expr(&INT, 0),
            1..10 => format!("(mod {} 3)", self.expr(&INT, 0)),
            _ => self.random.u32(..3).to_string(),
        }
    }

    /// An action that gives one element of `cell`.
    pub(super) fn read(&mut self, cell: &Cell) -> String {
        let monad = self.thread.monad.clone();
        if !cell.shape.is_array() {
            return monad.contents(cell).0;
        }
        let read = monad.on_array("readArray", cell, "Int -> ", &cell.shape.element.to_string());
        monad.lift(&format!("{read} {}", self.index()))
    }

    /// An action that changes `cell`.
    pub(super) fn write(&mut self, cell: &Cell) -> String {
        let (monad, element) = (self.thread.monad.clone(), &cell.shape.element);
        if self.chance(35) {
            return self.modify(cell);
        }
        let depth = self.random.u32(..2);
        let value = self.expr(element, depth);
        self.store(&monad, cell, &value)
    }

    fn store(&mut self, monad: &Monad, cell: &Cell, value: &str) -> String {
        let apply = self.pick(&["", "", " $!"]);
        match (cell.shape.storage, monad) {
            (Storage::State, Monad::State { module, .. }) => {
                format!("({module}.put{apply} {value})")
            }
            (Storage::Reference, _) => {
                monad.lift(&format!("write{}Ref {}{apply} {value}", monad.prefix(), cell.name))
            }
            _ => {
                let operands = format!("Int -> {} -> ", cell.shape.element);
                let write = monad.on_array("writeArray", cell, &operands, "()");
                monad.lift(&format!("{write} {}{apply} {value}", self.index()))
            }
        }
    }

    fn modify(&mut self, cell: &Cell) -> String {
        let (monad, element) = (self.thread.monad.clone(), &cell.shape.element);
        let read = self.read(cell);
        let (old, new) = self.scoped(|this| {
            let old = this.bind(element);
            let new = this.expr(element, 1);
            (old.clone(), if element.is_integral() { format!("({old} + 1 + {new})") } else { new })
        });
        let prime = self.pick(&["", "'"]);
        match (cell.shape.storage, &monad) {
            (Storage::State, Monad::State { module, .. }) => {
                format!("({module}.modify{prime} (\\{old} -> {new}))")
            }
            (Storage::Reference, _) => monad.lift(&format!(
                "modify{}Ref{prime} {} (\\{old} -> {new})",
                monad.prefix(),
                cell.name
            )),
            _ => format!("({read} >>= \\{old} -> {})", self.store(&monad, cell, &new)),
        }
    }
}
