//! Cells that never move, so that code may hold their addresses.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use sapl_ir::Literal;

use super::Region;
use crate::limits::affordable;
use crate::primitive::integer;
use crate::{Fault, Header, Value, kind};

const SPACE: usize = 128 << 20;

/// Any thread may allocate here, such as one that generates code while the program runs.
pub struct Statics {
    region: Region,
    next: AtomicUsize,
}

impl Statics {
    pub(super) fn new() -> Option<Statics> {
        let region = Region::reserve(affordable(SPACE))?;
        Some(Statics { next: AtomicUsize::new(region.start()), region })
    }

    pub(super) fn reserved(&self) -> Range<usize> {
        self.region.start()..self.region.end()
    }

    pub(super) fn occupied(&self) -> Range<usize> {
        self.region.start()..self.next.load(Ordering::Relaxed).min(self.region.end())
    }

    /// A zeroed cell with its header set. The values in it must be static or not addresses, until
    /// it is updated as any thunk is. See [`Roots`](super::Roots) for how it is kept alive.
    pub fn allocate(&self, header: Header) -> Result<*mut u64, Fault> {
        // The word before the header is the cell's mark.
        let bytes = 16 + header.extent().1 * 8;
        let start = self.next.fetch_add(bytes, Ordering::Relaxed);
        if start + bytes > self.region.end() {
            let megabytes = self.region.size() >> 20;
            let message = format!("the program has more than {megabytes} MB of constants");
            return Err(Fault::TooLarge(message));
        }
        let cell = (start + 8) as *mut u64;
        // SAFETY: the cell lies within the region, and belongs to this call alone.
        unsafe { *cell = header.0 };
        Ok(cell)
    }

    /// An evaluated cell with these contents.
    pub(crate) fn filled<T: Copy>(&self, header: Header, contents: &[T]) -> Result<Value, Fault> {
        assert!(size_of_val(contents) <= header.extent().1 * 8);
        let value = Value::evaluated(self.allocate(header)?);
        // SAFETY: the new cell has room for the contents, as just checked.
        unsafe { value.slot(0).cast::<T>().copy_from(contents.as_ptr(), contents.len()) };
        Ok(value)
    }

    /// A literal as a value that needs no keeping.
    pub fn literal(&self, literal: &Literal) -> Result<Value, Fault> {
        match literal {
            Literal::Char(code) => Ok(Value::small(i64::from(*code))),
            Literal::Int(number) => match Value::try_small(*number) {
                Some(small) => Ok(small),
                None => self.filled(Header::INT, &[*number]),
            },
            Literal::Double(bits) => self.filled(Header::DOUBLE, &[*bits]),
            Literal::Text(codes) => self.filled(Header::sized(kind::BYTES, codes.len() * 4), codes),
            Literal::Integer(number) => match integer::small_of(number) {
                Some(small) => Ok(small),
                None => {
                    let (kind, limbs) = integer::kind_and_limbs(number);
                    self.filled(Header::sized(kind, limbs.len()), limbs)
                }
            },
        }
    }
}
