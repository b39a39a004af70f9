//! The greatest common divisor: which kind of step to take at each size.

use super::half_gcd::Pair;
use super::short_division::remainder_by_limb;
use super::{trimmed, window};

/// From this length the half-gcd takes over from Lehmer's steps. They were level from 500 to 1,000
/// limbs, and at 2,000 it took 5.6 ms against 7.5.
pub const HALVING: usize = 600;

/// Neither number is zero.
pub fn gcd(a: &[u64], b: &[u64]) -> Vec<u64> {
    let length = a.len().max(b.len());
    let mut pair = Pair::new([a, b].map(|number| {
        let mut limbs = Vec::with_capacity(length + 1);
        limbs.extend_from_slice(number);
        limbs
    }));
    while pair.shorter_len() > 1 {
        let has_shrunk = match pair.len() {
            length @ HALVING.. => pair.reduce_by_leading_limbs(length / 2).is_some(),
            _ => pair.reduce_by_leading_bits(1).is_some(),
        };
        if pair.len() == 2 {
            let [mut a, mut b] = pair.0.each_ref().map(|number| window(number, 0));
            while b >> 64 != 0 {
                (a, b) = (b, a % b);
            }
            for (number, value) in pair.0.iter_mut().zip([a, b]) {
                number.copy_from_slice(&[value as u64, (value >> 64) as u64]);
            }
        } else if !has_shrunk {
            pair.reduce_by_division(0);
        }
    }
    let Pair([mut a, mut b]) = pair;
    if trimmed(&a).len() < trimmed(&b).len() {
        std::mem::swap(&mut a, &mut b);
    }
    if b[0] != 0 {
        a[0] = gcd_of_limbs(b[0], remainder_by_limb(&a, b[0]));
        a.truncate(1);
    }
    a
}

/// Stein's algorithm, after one division to bring the numbers to a like size.
pub fn gcd_of_limbs(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    if a == 0 {
        return b;
    }
    b %= a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        // The difference has the same zeros either way round, so counting them need not wait.
        let zeros = a.wrapping_sub(b).trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b) >> zeros);
    }
    a << twos
}
