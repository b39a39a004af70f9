//! Arrays and byte arrays. Each function takes cells of the right kind, and checks the rest.

use crate::{Fault, Heap, Value, kind};

fn length(requested: i64) -> Result<usize, Fault> {
    let refusal = |_| Fault::misuse(format!("an array cannot have the length {requested}"));
    usize::try_from(requested).map_err(refusal)
}

pub unsafe fn new_array(heap: &mut Heap, requested: i64, value: Value) -> Result<Value, Fault> {
    let length = length(requested)?;
    let array = heap.allocate_sized(kind::ARRAY, length)?;
    let value = value.resolved();
    let elements = std::slice::from_raw_parts_mut(array.slot(0), length);
    elements.fill(value);
    if value.is_address() {
        heap.remember_written(elements);
    }
    Ok(array)
}

pub unsafe fn new_bytes(heap: &mut Heap, requested: i64) -> Result<Value, Fault> {
    let length = length(requested)?;
    let bytes = heap.allocate_sized(kind::BYTES, length)?;
    // A large cell comes zeroed, and its pages cost nothing until they are used.
    if heap.is_young(bytes.0 as usize) {
        bytes.slot(0).write_bytes(0, length.div_ceil(8));
    }
    Ok(bytes)
}

#[inline(always)]
pub unsafe fn element(array: Value, index: i64) -> Result<*mut Value, Fault> {
    within(array.slot(0), array.header().length(), index)
}

/// The first element, after a use has been counted in the second.
///
/// # Safety
/// `memo` is a live array.
pub unsafe fn read_memo(memo: Value) -> Result<Value, Fault> {
    let uses = element(memo, 1)?;
    // The low bit makes a number of whatever an ill-formed program has put there.
    *uses = Value(((*uses).0 | 1).wrapping_add(2));
    Ok(memo.field(0))
}

#[inline(always)]
pub unsafe fn number<T>(bytes: Value, index: i64) -> Result<*mut T, Fault> {
    within(bytes.slot(0).cast(), bytes.header().length() / size_of::<T>(), index)
}

#[inline(always)]
unsafe fn within<T>(first: *mut T, length: usize, index: i64) -> Result<*mut T, Fault> {
    if (index as usize) < length {
        Ok(first.add(index as usize))
    } else {
        Err(outside(index, length))
    }
}

#[cold]
fn outside(index: i64, length: usize) -> Fault {
    Fault::misuse(format!("index {index} is outside an array of length {length}"))
}

/// The address of `count` elements from an offset.
unsafe fn range<T>((array, offset): (Value, i64), count: i64) -> Result<*mut T, Fault> {
    let length = array.header().length() as i64;
    if offset < 0 || count < 0 || count > length - offset {
        let message =
            format!("{count} elements from {offset} are outside an array of length {length}");
        return Err(Fault::misuse(message));
    }
    Ok(array.slot(0).cast::<T>().add(offset as usize))
}

pub unsafe fn copy_bytes(
    source: (Value, i64),
    target: (Value, i64),
    count: i64,
) -> Result<(), Fault> {
    range::<u8>(target, count)?.copy_from(range(source, count)?, count as usize);
    Ok(())
}

pub unsafe fn copy_values(
    heap: &mut Heap,
    source: (Value, i64),
    target: (Value, i64),
    count: i64,
) -> Result<(), Fault> {
    let (from, to) = (range::<Value>(source, count)?, range::<Value>(target, count)?);
    to.copy_from(from, count as usize);
    heap.remember_written(std::slice::from_raw_parts(to, count as usize));
    Ok(())
}

pub unsafe fn code_points_mut<'a>(text: Value) -> &'a mut [u32] {
    std::slice::from_raw_parts_mut(text.slot(0).cast(), text.header().length() / 4)
}

pub unsafe fn bytes<'a>(bytes: Value) -> &'a [u8] {
    std::slice::from_raw_parts(bytes.slot(0).cast(), bytes.header().length())
}
