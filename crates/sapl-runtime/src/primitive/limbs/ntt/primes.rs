//! The primes of the transform, and arithmetic modulo one of them.
//!
//! A residue is any whole number of its class, of either sign. Its *size* is its magnitude in units
//! of the prime. Constants have a size of at most 1/2.

use super::lanes::Lanes;

/// Each prime is less than 2^49 by under 1%, so `n` of them multiply to more than 2^(49n - 1).
pub const PRIME_BITS: u32 = 49;
/// Each prime has roots of unity of order 2^36.
const ORDERS: usize = 36;
pub const MOST_PRIMES: usize = 5;
/// A coefficient is converted in pieces of so many bits.
pub const PIECE_BITS: u32 = 48;

/// Each prime, with a number that is not a square modulo it.
const SEEDS: [(u64, u64); MOST_PRIMES] = [
    (8181 << ORDERS | 1, 5),
    (8167 << ORDERS | 1, 3),
    (8160 << ORDERS | 1, 7),
    (8151 << ORDERS | 1, 5),
    (8142 << ORDERS | 1, 5),
];

pub static PRIMES: [Prime; MOST_PRIMES] =
    [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3), Prime::new(4)];

pub struct Prime {
    pub value: u64,
    /// `roots[n]` has order 2^n, and is the square of the next.
    pub roots: [f64; ORDERS + 1],
    /// The inverses of the primes before this one.
    pub inverses: [f64; MOST_PRIMES],
    /// Two to the power of [`PIECE_BITS`].
    pub piece: f64,
}

impl Prime {
    const fn new(index: usize) -> Prime {
        let (value, non_square) = SEEDS[index];
        let (mut roots, mut order) = ([0.0; ORDERS + 1], 0);
        while order <= ORDERS {
            roots[order] = power(non_square, (value - 1) >> order, value);
            order += 1;
        }
        let (mut inverses, mut earlier) = ([0.0; MOST_PRIMES], 0);
        while earlier < index {
            inverses[earlier] = power(SEEDS[earlier].0, value - 2, value);
            earlier += 1;
        }
        Prime { value, roots, inverses, piece: power(2, PIECE_BITS as u64, value) }
    }
}

const fn power(base: u64, mut exponent: u64, modulus: u64) -> f64 {
    let (mut base, modulus, mut result) = (base as u128, modulus as u128, 1);
    while exponent != 0 {
        if exponent % 2 == 1 {
            result = result * base % modulus;
        }
        (base, exponent) = (base * base % modulus, exponent / 2);
    }
    if result > modulus / 2 { result as f64 - modulus as f64 } else { result as f64 }
}

#[derive(Clone, Copy)]
pub struct Modulus<L> {
    prime: L,
    inverse: L,
}

impl<L: Lanes> Modulus<L> {
    #[inline(always)]
    pub fn new(prime: &Prime) -> Modulus<L> {
        let prime = prime.value as f64;
        Modulus { prime: L::splat(prime), inverse: L::splat(1.0 / prime) }
    }

    /// From a size of at most 8 to one of 1/2.
    #[inline(always)]
    pub fn reduce(self, residue: L) -> L {
        residue.less_product(residue.rounded_product(self.inverse), self.prime)
    }

    /// The least residue that is not negative, from one of size less than 1.
    #[inline(always)]
    pub fn least(self, residue: L) -> L {
        residue.add_where_negative(self.prime)
    }

    /// The product `s` of the sizes must be less than 4. The quotient is found with three
    /// roundings, so the result has a size of at most `1/2 + 3s/16`.
    #[inline(always)]
    pub fn multiply(self, a: L, b: L) -> L {
        let quotient = a.multiply(b).rounded_product(self.inverse);
        L::difference_of_products(a, b, quotient, self.prime)
    }
}
