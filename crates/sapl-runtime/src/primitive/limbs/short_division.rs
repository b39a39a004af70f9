//! Division by one limb.

use super::join;
use super::linear::shift_right;

/// From this length a quotient is found with an inverse. That was level with the processor's division
/// from 4 to 16 limbs, and took 5.0 ns a limb against 6.8 at 1,000.
pub const INVERTED: usize = 8;
/// From this length a remainder is found by folding. The two were level between 16 and 32 limbs.
pub const FOLDED: usize = 20;

/// The quotient and remainder of two limbs by one, which must exceed `high`.
#[inline(always)]
pub fn divide_wide(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the quotient fits one limb, as just checked, so the instruction does not trap.
    unsafe {
        let (quotient, remainder);
        std::arch::asm!(
            "div {divisor}",
            divisor = in(reg) divisor,
            inout("rax") low => quotient,
            inout("rdx") high => remainder,
            options(pure, nomem, nostack),
        );
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = (join(low, high) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// A divisor whose top bit is set, with what turns dividing by it into multiplying (Möller and
/// Granlund, "Improved division by invariant integers", algorithm 4).
#[derive(Clone, Copy)]
pub struct Inverted {
    divisor: u64,
    inverse: u64,
}

impl Inverted {
    pub const fn new(divisor: u64) -> Inverted {
        let dividend = (!divisor as u128) << 64 | u64::MAX as u128;
        Inverted { divisor, inverse: (dividend / divisor as u128) as u64 }
    }

    /// As [`divide_wide`].
    #[inline(always)]
    pub fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let estimate =
            (u128::from(self.inverse) * u128::from(high)).wrapping_add(join(low, high + 1));
        let quotient = (estimate >> 64) as u64;
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.divisor));
        let (quotient, remainder) = std::hint::select_unpredictable(
            remainder > estimate as u64,
            (quotient.wrapping_sub(1), remainder.wrapping_add(self.divisor)),
            (quotient, remainder),
        );
        if remainder >= self.divisor {
            std::hint::cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }
}

/// Sets `quotient`, which is as long as `limbs`, and returns the remainder.
#[inline]
pub fn divide_by_limb(quotient: &mut [u64], limbs: &[u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    if limbs.len() < INVERTED {
        for (digit, &limb) in quotient.iter_mut().zip(limbs).rev() {
            (*digit, remainder) = divide_wide(remainder, limb, divisor);
        }
        return remainder;
    }
    if divisor.is_power_of_two() {
        shift_right(quotient, limbs, divisor.trailing_zeros());
        return limbs[0] & (divisor - 1);
    }
    let shift = divisor.leading_zeros();
    let inverted = Inverted::new(divisor << shift);
    for (digit, &limb) in quotient.iter_mut().zip(limbs).rev() {
        let shifted = u128::from(limb) << (shift % 64);
        (*digit, remainder) = inverted.divide(remainder | (shifted >> 64) as u64, shifted as u64);
    }
    remainder >> shift
}

#[inline]
pub fn remainder_by_limb(limbs: &[u64], divisor: u64) -> u64 {
    match *limbs {
        [] => 0,
        [low, ..] if divisor.is_power_of_two() => low & (divisor - 1),
        _ if limbs.len() >= FOLDED => remainder_by_limb(&fold(limbs, divisor), divisor),
        [ref rest @ .., top] => {
            let top = if top < divisor { top } else { top % divisor };
            rest.iter().rfold(top, |remainder, &limb| divide_wide(remainder, limb, divisor).1)
        }
    }
}

/// Three limbs that leave the same remainder. Each step replaces the powers of the base in seven
/// limbs by their remainders, and those products do not wait for each other, as divisions do.
fn fold(limbs: &[u64], divisor: u64) -> [u64; 3] {
    let mut power = 1;
    let powers: [u64; 6] = std::array::from_fn(|_| {
        power = divide_wide(power, 0, divisor).1;
        power
    });
    let (groups, rest) = limbs.as_chunks::<4>();
    let mut folded = [0; 3];
    folded[..rest.len()].copy_from_slice(rest);
    for &[lowest, a, b, c] in groups.iter().rev() {
        let (mut low, mut upper) = (lowest, 0);
        let mut add = |limb: u64, power: u64| {
            let high;
            (low, high) = limb.carrying_mul(power, low);
            upper += u128::from(high);
        };
        add(a, powers[0]);
        add(b, powers[1]);
        add(c, powers[2]);
        add(folded[0], powers[3]);
        add(folded[1], powers[4]);
        add(folded[2], powers[5]);
        folded = [low, upper as u64, (upper >> 64) as u64];
    }
    folded
}
