//! Sums, differences, shifts and the like, which pass once along a magnitude.

use super::join;

/// Defines `result = long ± short`, where `result` is as long as `long`, and `result ±= short`.
/// Both return the carry.
macro_rules! ripple {
    ($name:ident, $assign:ident, $raw:ident, $step:ident, $instruction:literal) => {
        #[inline]
        pub fn $name(result: &mut [u64], long: &[u64], short: &[u64]) -> bool {
            assert!(result.len() == long.len() && short.len() <= long.len());
            let mut done = short.len();
            // SAFETY: each slice has so many limbs.
            let mut carry = unsafe { $raw(result.as_mut_ptr(), long.as_ptr(), short.as_ptr(), done) };
            while carry && done < long.len() {
                (result[done], carry) = long[done].$step(0, true);
                done += 1;
            }
            if done < long.len() {
                result[done..].copy_from_slice(&long[done..]);
            }
            carry
        }

        #[inline]
        pub fn $assign(result: &mut [u64], short: &[u64]) -> bool {
            let (low, high) = result.split_at_mut(short.len());
            let low = low.as_mut_ptr();
            // SAFETY: both slices have so many limbs.
            let mut carry = unsafe { $raw(low, low, short.as_ptr(), short.len()) };
            for limb in high {
                if !carry {
                    break;
                }
                (*limb, carry) = limb.$step(0, true);
            }
            carry
        }

        /// # Safety
        /// Each address has `count` limbs. `result` is `a`, or overlaps neither operand.
        #[inline(always)]
        unsafe fn $raw(result: *mut u64, a: *const u64, b: *const u64, count: usize) -> bool {
            let singly = if cfg!(target_arch = "x86_64") { count % 4 } else { count };
            let mut carry = false;
            for index in 0..singly {
                (*result.add(index), carry) = (*a.add(index)).$step(*b.add(index), carry);
            }
            // Compilers do not keep the carry in its flag from one turn of a loop to the next.
            #[cfg(target_arch = "x86_64")]
            if singly < count {
                let mut flag = u8::from(carry);
                std::arch::asm!(
                    "neg {flag}",
                    "2:",
                    ".irp offset, 0, 8, 16, 24",
                    "mov {limb}, [{a} + \\offset]",
                    concat!($instruction, " {limb}, [{b} + \\offset]"),
                    "mov [{result} + \\offset], {limb}",
                    ".endr",
                    "lea {a}, [{a} + 32]",
                    "lea {b}, [{b} + 32]",
                    "lea {result}, [{result} + 32]",
                    "dec {turns}",
                    "jnz 2b",
                    "setc {flag}",
                    a = inout(reg) a.add(singly) => _,
                    b = inout(reg) b.add(singly) => _,
                    result = inout(reg) result.add(singly) => _,
                    turns = inout(reg) count / 4 => _,
                    limb = out(reg) _,
                    flag = inout(reg_byte) flag,
                    options(nostack),
                );
                carry = flag != 0;
            }
            carry
        }
    };
}

ripple!(add, add_assign, add_raw, carrying_add, "adc");
ripple!(subtract, subtract_assign, subtract_raw, borrowing_sub, "sbb");

/// Replaces the limbs by their two's complement.
#[inline]
pub fn negate(limbs: &mut [u64]) {
    let zeros = super::low_zeros(limbs);
    if let Some((lowest, rest)) = limbs[zeros..].split_first_mut() {
        *lowest = lowest.wrapping_neg();
        complement(rest);
    }
}

#[inline]
pub fn complement(limbs: &mut [u64]) {
    for limb in limbs {
        *limb = !*limb;
    }
}

/// Runs a loop that the compiler can vectorise, with the widest instructions that there are.
#[inline(always)]
fn widest<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
        #[target_feature(enable = "avx2,popcnt")]
        fn wide<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has these instructions.
        return unsafe { wide(work) };
    }
    work()
}

#[inline]
pub fn population(limbs: &[u64]) -> u64 {
    widest(
        #[inline(always)]
        || limbs.iter().map(|limb| u64::from(limb.count_ones())).sum(),
    )
}

/// Sets `result`, which is one limb longer, to `limbs << shift`. The shift is less than 64, and
/// there is at least one limb.
#[inline]
pub fn shift_left(result: &mut [u64], limbs: &[u64], shift: u32) {
    result[0] = limbs[0] << shift;
    funnel(&mut result[1..], limbs, 64 - shift);
}

/// Sets `result`, which is as long, to `limbs >> shift`. The shift is less than 64, and there is at
/// least one limb.
#[inline]
pub fn shift_right(result: &mut [u64], limbs: &[u64], shift: u32) {
    funnel(result, limbs, shift);
}

/// A shift to the right by up to 64 bits.
#[inline(always)]
fn funnel(result: &mut [u64], limbs: &[u64], shift: u32) {
    let last = limbs.len() - 1;
    result[last] = (join(limbs[last], 0) >> shift) as u64;
    let (result, lows, highs) = (&mut result[..last], &limbs[..last], &limbs[1..]);
    match shift {
        0 => result.copy_from_slice(lows),
        64 => result.copy_from_slice(highs),
        _ => widest(
            #[inline(always)]
            move || {
                for ((limb, low), high) in result.iter_mut().zip(lows).zip(highs) {
                    *limb = low >> shift | high << (64 - shift);
                }
            },
        ),
    }
}
