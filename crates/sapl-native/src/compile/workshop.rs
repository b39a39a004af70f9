//! Compiles ahead of the program, on a second core.
//!
//! Translating a unit shows which others it may call. A helper thread compiles those, and what they
//! may call in turn, nearest first to the unit that the program last had to wait for. Branches that
//! end in an error are not followed. When the program needs a unit, it takes all that is finished.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use rustc_hash::FxHashMap;
use sapl_ir::Program;
use sapl_runtime::Fault;

use super::{Compiled, Compiler, Environment, Unit};
use crate::analysis::Analysis;
use crate::cells::Cells;
use crate::layout::Target;
use crate::machine::Addresses;

/// The helper leaves larger functions alone, so that it is quick to stop and needs little stack.
const LARGEST_GUESS: usize = 2000;
/// A program that needs no more units than this is done sooner without help: 11 ms against 14.
const UNAIDED_DEMANDS: u32 = 24;
pub const HELPER_STACK_BYTES: usize = 16 << 20;
/// If the helper takes longer than this over a unit that is needed, it has probably lost its core.
const PATIENCE: Duration = Duration::from_millis(2);

/// Units that were found later come first, then nearer ones, and then in the order of the code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    demand: u32,
    distance: Reverse<u32>,
    order: Reverse<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Started,
    Finished,
    Failed,
}

#[derive(Default)]
struct Orders {
    guesses: BinaryHeap<(Priority, Unit)>,
    progress: FxHashMap<Unit, Progress>,
    finished: Vec<(Unit, Compiled)>,
    /// How many rows of the entry table the finished units need.
    rows: usize,
    /// How often the program has waited.
    demands: u32,
    is_closed: bool,
}

impl Orders {
    fn start_guess(&mut self) -> Option<(Priority, Unit)> {
        let mut guesses = std::iter::from_fn(|| self.guesses.pop());
        let (priority, unit) = guesses.find(|(_, unit)| !self.progress.contains_key(unit))?;
        self.progress.insert(unit, Progress::Started);
        Some((priority, unit))
    }
}

pub struct Workshop<'p> {
    program: &'p Program,
    analysis: &'p Analysis,
    addresses: Addresses,
    cells: Mutex<Cells<'p>>,
    orders: Mutex<Orders>,
    changed: Condvar,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<'p> Workshop<'p> {
    pub fn new(
        program: &'p Program,
        analysis: &'p Analysis,
        cells: Cells<'p>,
        addresses: Addresses,
    ) -> Workshop<'p> {
        let (orders, changed) = Default::default();
        Workshop { program, analysis, addresses, cells: Mutex::new(cells), orders, changed }
    }

    pub fn cells(&self) -> MutexGuard<'_, Cells<'p>> {
        lock(&self.cells)
    }

    pub fn rows(&self) -> usize {
        lock(&self.orders).rows
    }

    /// Returns every unit that has been compiled since the last call, and `unit` is among them.
    pub fn demand(
        &self,
        compiler: &mut Compiler,
        unit: Unit,
    ) -> Result<Vec<(Unit, Compiled)>, Fault> {
        let mut orders = lock(&self.orders);
        orders.demands += 1;
        let priority = Priority { demand: orders.demands, distance: Reverse(0), order: Reverse(0) };
        let is_started =
            |orders: &mut Orders| orders.progress.get(&unit) == Some(&Progress::Started);
        if is_started(&mut orders) {
            let waited = self.changed.wait_timeout_while(orders, PATIENCE, is_started);
            orders = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        if orders.progress.get(&unit) != Some(&Progress::Finished) {
            orders.progress.insert(unit, Progress::Started);
            drop(orders);
            self.make(compiler, priority, unit)?;
            orders = lock(&self.orders);
        }
        Ok(std::mem::take(&mut orders.finished))
    }

    /// Compiles guesses until the workshop closes. `watch` is called between them, and at least once
    /// in each `interval`.
    pub fn help(&self, interval: Duration, mut watch: impl FnMut()) {
        let mut compiler = LazyCell::new(|| {
            let has_own_core =
                std::thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
            has_own_core.then(Compiler::new).and_then(Result::ok)
        });
        let mut orders = lock(&self.orders);
        while !orders.is_closed {
            watch();
            let ready = if orders.demands > UNAIDED_DEMANDS { compiler.as_mut() } else { None };
            orders = match ready.and_then(|compiler| Some((compiler, orders.start_guess()?))) {
                Some((compiler, (priority, unit))) => {
                    drop(orders);
                    // If the unit is ever needed, the program's own thread meets the same fault.
                    let _ = self.make(compiler, priority, unit);
                    lock(&self.orders)
                }
                None => {
                    self.changed
                        .wait_timeout(orders, interval)
                        .unwrap_or_else(PoisonError::into_inner)
                        .0
                }
            };
        }
    }

    pub fn close(&self) {
        lock(&self.orders).is_closed = true;
        self.changed.notify_all();
    }

    fn make(&self, compiler: &mut Compiler, priority: Priority, unit: Unit) -> Result<(), Fault> {
        let result = catch_unwind(AssertUnwindSafe(|| self.compile(compiler, priority, unit)))
            .unwrap_or_else(|_| Err(Fault::Internal("the code generator failed".into())));
        let mut orders = lock(&self.orders);
        // Both threads may have compiled it.
        let is_first = orders.progress.get(&unit) != Some(&Progress::Finished);
        if is_first {
            orders
                .progress
                .insert(unit, if result.is_ok() { Progress::Finished } else { Progress::Failed });
        }
        let result =
            result.map(|compiled| orders.finished.extend(is_first.then_some((unit, compiled))));
        let is_helped = orders.demands > UNAIDED_DEMANDS;
        drop(orders);
        if is_helped {
            self.changed.notify_all();
        }
        result
    }

    fn compile(
        &self,
        compiler: &mut Compiler,
        priority: Priority,
        unit: Unit,
    ) -> Result<Compiled, Fault> {
        let mut cells = self.cells();
        let Workshop { program, analysis, addresses, .. } = self;
        let environment = Environment { program, analysis, cells: &mut cells, addresses };
        let mut translation = compiler.translate(environment, unit)?;
        let mut guesses = std::mem::take(&mut translation.successors);
        guesses.retain(|&guess| self.size(&cells, guess) <= LARGEST_GUESS);
        let rows = cells.rows();
        drop(cells);

        // The other thread can start on these while this one selects instructions.
        let distance = Reverse(priority.distance.0 + 1);
        let rank =
            |(order, guess)| (Priority { distance, order: Reverse(order), ..priority }, guess);
        let mut orders = lock(&self.orders);
        orders.rows = orders.rows.max(rows);
        orders.guesses.extend(guesses.into_iter().enumerate().map(rank));
        drop(orders);
        self.changed.notify_all();
        compiler.finish(translation)
    }

    /// At most how many subterms a unit translates.
    fn size(&self, cells: &Cells, unit: Unit) -> usize {
        match unit {
            Unit::Function(id) => self.analysis.outline(id).size,
            Unit::Entry { layout, .. } => match cells.layout(layout).target {
                Target::Definition(id) => self.analysis.outline(id).size,
                _ => 0,
            },
        }
    }
}
