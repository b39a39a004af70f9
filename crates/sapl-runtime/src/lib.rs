//! The heap, the primitives and the graph reducer. Internal to sapl.

// A function that follows addresses is `unsafe` as a whole, and says what it needs under "Safety".
#![allow(unsafe_code, unsafe_op_in_unsafe_fn)]

mod allocator;
mod calculator;
mod constructors;
mod fault;
pub mod graph;
mod heap;
mod io;
mod limits;
mod primitive;
mod printer;
pub mod process;
mod runtime;
mod value;

pub use allocator::allocate_in_large_steps;
pub use calculator::{Calculator, Datum};
pub use constructors::Constructors;
pub use fault::Fault;
pub use heap::{Heap, HeapOptions, HeapState, HeapStatistics, Region, Roots, Statics, Tracer};
pub use io::{Capture, Host, HostFunction, Input, Output, Waiting};
pub use limits::{Limits, address_space_limit, data_limit};
pub use primitive::{PrimitiveFunction, code_points, primitive_function, unbox};
pub use printer::Printer;
pub use runtime::{Outcome, Runtime, Settings, Statistics};
pub use value::{ConstructorInfo, Header, Value, kind};
