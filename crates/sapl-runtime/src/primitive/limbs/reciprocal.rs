//! Division as two multiplications (Barrett, 1986), by a reciprocal from Newton's iteration.
//!
//! `B` is 2^64, the base of the limbs. Every divisor here has its top bit set.

use super::linear::{add_assign, subtract_assign};
use super::long_division::{by_halves, by_rows};
use super::ntt::{self, Plan, Spectrum};

/// More than any estimate here can be too large by, in units of its last limb. Truncating the
/// divisor accounts for four, and all else makes it too small.
const MARGIN: u64 = 8;

/// What finds a quotient one block of limbs at a time.
pub struct Reciprocal {
    block: usize,
    /// The reciprocal of a block's worth of the divisor.
    inverse: (Plan, Spectrum),
    divisor: (Plan, Spectrum),
}

impl Reciprocal {
    /// For so many divisions with quotients of so many limbs, unless halving does them faster.
    pub fn if_worthwhile(divisor: &[u64], quotient: usize, divisions: usize) -> Option<Reciprocal> {
        let (length, total, least) = (divisor.len(), quotient * divisions, ntt::threshold());
        // Halving was level for 800 limbs over 400, and took 216 µs against 157 for 1,200 over 600.
        if length.min(quotient) < least || length + total < 5 * least {
            return None;
        }
        // A longer reciprocal costs more to find, and saves on each use.
        let is_used_once = divisions == 1 && 3 * quotient > length;
        let block = quotient.div_ceil(quotient.div_ceil(length).max(1 + usize::from(is_used_once)));
        let transformed = |limbs: &[u64], capacity: usize| {
            let plan = Plan::new(capacity);
            let spectrum = plan.transform(limbs);
            (plan, spectrum)
        };
        let inverse = transformed(&invert(&divisor[length - block..]), 2 * block + 1);
        Some(Reciprocal { block, inverse, divisor: transformed(divisor, length + 2) })
    }

    /// Divides in place, as the methods of long division do.
    pub fn divide(&self, work: &mut [u64], divisor: &[u64]) {
        let length = divisor.len();
        let mut estimate = vec![0; 2 * self.block + 1];
        let mut end = work.len();
        while end > length {
            let digits = self.block.min(end - length);
            let window = &mut work[end - length - digits..end];
            end -= digits;
            self.inverse.0.multiply(&mut estimate, &window[length..], &self.inverse.1);
            let quotient = &mut estimate[self.block..][..=digits];
            if subtract_assign(quotient, &[MARGIN]) {
                quotient.fill(0);
            }
            let quotient = &mut quotient[..digits];
            // The quotient is now a little too small, and one more digit makes that good.
            let mut rest = self.divisor.0.small_difference(window, quotient, &self.divisor.1);
            by_rows(&mut rest[..=length], divisor);
            add_assign(quotient, &rest[length..=length]);
            window[..length].copy_from_slice(&rest[..length]);
            window[length..].copy_from_slice(quotient);
        }
    }
}

/// `B^2n / divisor`, where that has `n` limbs, in `n + 1` limbs. It is too small by less than two.
fn invert(divisor: &[u64]) -> Vec<u64> {
    let length = divisor.len();
    let power = |exponent: usize| {
        let mut limbs = vec![0; exponent + 1];
        limbs[exponent] = 1;
        limbs
    };
    if length < ntt::threshold() {
        let mut work = power(2 * length);
        by_halves(&mut work, divisor);
        return work.split_off(length);
    }
    // A step takes `x` to `x + x * (1 - divisor * x)`, and doubles the limbs that are right. With a
    // limb to spare, the errors of the last step vanish.
    let half = length / 2 + 1;
    let mut rough = invert(&divisor[length - half..]);
    subtract_assign(&mut rough, &[MARGIN]);
    let plan = Plan::new(length + 3);
    let factor = plan.transform(&rough);
    let error = plan.small_difference(&power(length + half), divisor, &factor);
    let mut correction = vec![0; length + 3];
    plan.multiply(&mut correction, &error[half - 1..=length], &factor);
    let mut result = vec![0; length - half];
    result.extend(rough);
    add_assign(&mut result, &correction[half + 1..]);
    result
}
