//! Integers as text.

use super::limbs::{self, DECIMAL_DIGITS};
use super::{Digits, build, check_workspace, of_limbs};
use crate::{Fault, Heap, Value, kind};

pub unsafe fn show(heap: &mut Heap, value: Value) -> Result<Value, Fault> {
    let digits = Digits::of(value);
    if value.is_small() {
        return decimal(heap, digits.negative, &digits.small);
    }
    // The text has more than 19 characters of 4 bytes for each limb but the last.
    heap.check_size((digits.length - 1).saturating_mul(4 * DECIMAL_DIGITS))?;
    check_workspace(20 * digits.length)?;
    decimal(heap, digits.negative, &limbs::to_decimal(digits.limbs()))
}

/// The text of these digits in base 10^19, of which there is at least one.
fn decimal(heap: &mut Heap, negative: bool, groups: &[u64]) -> Result<Value, Fault> {
    let leading = groups[groups.len() - 1].checked_ilog10().unwrap_or(0) as usize + 1;
    let length = usize::from(negative) + leading + (groups.len() - 1) * DECIMAL_DIGITS;
    let text = heap.allocate_sized(kind::BYTES, 4 * length)?;
    // SAFETY: the cell is new, and has room for so many code points.
    let codes = unsafe { std::slice::from_raw_parts_mut(text.slot(0).cast::<u32>(), length) };
    let (sign, codes) = codes.split_at_mut(usize::from(negative));
    sign.fill(u32::from(b'-'));
    for (codes, &group) in codes.rchunks_mut(DECIMAL_DIGITS).zip(groups) {
        let mut rest = group;
        for code in codes.iter_mut().rev() {
            (*code, rest) = (u32::from(b'0') + (rest % 10) as u32, rest / 10);
        }
    }
    Ok(text)
}

pub fn read(heap: &mut Heap, codes: &[u32], radix: i64) -> Result<Value, Fault> {
    let refusal = || Fault::misuse(format!("`integerRead` needs digits of the radix {radix}"));
    if codes.is_empty() || !(2..=36).contains(&radix) {
        return Err(refusal());
    }
    let radix = radix as u64;
    let width = u64::MAX.ilog(radix);
    let group = |codes: &[u32]| {
        codes.iter().try_fold(0, |group, &code| {
            Some(group * radix + u64::from(char::from_u32(code)?.to_digit(radix as u32)?))
        })
    };
    check_workspace(16 * (codes.len() / width as usize))?;
    let groups = codes.rchunks(width as usize).map(group).collect::<Option<Vec<u64>>>();
    let (groups, base) = (groups.ok_or_else(refusal)?, radix.pow(width));
    if !base.is_power_of_two() {
        return of_limbs(heap, false, &limbs::from_base(groups, base));
    }
    build(heap, false, groups.len() + 1, |result| {
        result.fill(0);
        for (group, position) in groups.into_iter().zip((0u64..).step_by(base.ilog2() as usize)) {
            let (index, shifted) = ((position / 64) as usize, u128::from(group) << (position % 64));
            result[index] |= shifted as u64;
            result[index + 1] = (shifted >> 64) as u64;
        }
    })
}
