//! Lehmer's method: many steps of Euclid's algorithm, found from the leading bits of two numbers and
//! then applied to the whole in one pass.
//!
//! Steps are a matrix `M` with determinant 1 and no negative entry, where `(a, b) = M (a', b')`.
//! As in Möller's "On Schönhage's algorithm and subquadratic integer gcd computation" (2008), they
//! stop while `a'` and `b'` still exceed every entry. Bits that were left off below then cannot
//! make either negative, and any such matrix keeps the gcd.

/// A matrix whose entries are less than 2^63.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Steps([[u64; 2]; 2]);

impl Steps {
    const NONE: Steps = Steps([[1, 0], [0, 1]]);

    /// Steps that leave both numbers at least 2^65, if any are found.
    #[inline]
    pub fn find(mut a: u128, mut b: u128) -> Option<Steps> {
        let mut steps = Steps::NONE;
        // Each round takes some 30 bits off, working in single limbs.
        for _ in 0..2 {
            let Some(shift @ 3..) = 64u32.checked_sub((a | b).leading_zeros()) else { break };
            let floor = 1 << (66 - shift).max(33);
            let Steps([[p, q], [r, s]]) =
                Steps::above((a >> shift) as u64, (b >> shift) as u64, floor);
            let times = |number: u128, entry: u64| number.wrapping_mul(u128::from(entry));
            (a, b) = (times(a, s).wrapping_sub(times(b, q)), times(b, p).wrapping_sub(times(a, r)));
            steps = Steps(steps.0.map(|[u, v]| [u * p + v * r, u * q + v * s]));
        }
        (steps != Steps::NONE).then_some(steps)
    }

    /// Euclid's algorithm, for as long as the remainders are at least `floor`.
    #[inline(always)]
    fn above(mut a: u64, mut b: u64, floor: u64) -> Steps {
        let Steps([[mut p, mut q], [mut r, mut s]]) = Steps::NONE;
        if a.min(b) >= floor {
            while a % b >= floor {
                (a, q, s) = (a % b, q + a / b * p, s + a / b * r);
                if b % a < floor {
                    break;
                }
                (b, p, r) = (b % a, p + b / a * q, r + b / a * s);
            }
        }
        Steps([[p, q], [r, s]])
    }

    /// Takes the steps on two numbers of equal length.
    #[inline]
    pub fn reduce(self, a: &mut [u64], b: &mut [u64]) {
        let Steps([[p, q], [r, s]]) = self;
        let combine = |plus: u128, minus: u128, carry: i64| {
            let sum = plus.wrapping_sub(minus) as i128 + i128::from(carry);
            (sum as u64, (sum >> 64) as i64)
        };
        let (mut a_carry, mut b_carry) = (0, 0);
        for (a, b) in a.iter_mut().zip(b) {
            let (x, y) = (*a, *b);
            (*a, a_carry) = combine(wide(x, s), wide(y, q), a_carry);
            (*b, b_carry) = combine(wide(y, p), wide(x, r), b_carry);
        }
    }

    /// Multiplies the row `(u, v)` of a larger matrix by the steps, and returns the carries.
    #[inline]
    pub fn extend(self, u: &mut [u64], v: &mut [u64]) -> [u64; 2] {
        let Steps([[p, q], [r, s]]) = self;
        let combine = |first: u128, second: u128, carry: u64| {
            let sum = first + second + u128::from(carry);
            (sum as u64, (sum >> 64) as u64)
        };
        let (mut u_carry, mut v_carry) = (0, 0);
        for (u, v) in u.iter_mut().zip(v) {
            let (x, y) = (*u, *v);
            (*u, u_carry) = combine(wide(x, p), wide(y, r), u_carry);
            (*v, v_carry) = combine(wide(x, q), wide(y, s), v_carry);
        }
        [u_carry, v_carry]
    }
}

#[inline(always)]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}
