//! From limbs to the residues of a polynomial's coefficients, and back.
//!
//! The residues lie in one row for each of the first `COUNT` primes. A coefficient stands for `bits`
//! bits of the number.

use super::super::{join, window};
use super::lanes::{Lanes, Quad};
use super::primes::{Modulus, PIECE_BITS, PRIME_BITS, PRIMES};

/// Between this number and its double, the low 52 bits of a `f64` count in ones.
const OFFSET: f64 = (1u64 << 52) as f64;

#[inline(always)]
fn moduli<L: Lanes, const COUNT: usize>() -> [Modulus<L>; COUNT] {
    let mut moduli = [Modulus::new(&PRIMES[0]); COUNT];
    for (modulus, prime) in moduli.iter_mut().zip(&PRIMES) {
        *modulus = Modulus::new(prime);
    }
    moduli
}

/// Writes residues of size at most 1.08 into rows that are zero.
#[inline(always)]
pub fn cut<L: Lanes, const COUNT: usize>(rows: &mut [Quad], limbs: &[u64], bits: u32) {
    let (length, moduli) = (rows.len() / COUNT, moduli::<L, COUNT>());
    let pieces = (PRIME_BITS * COUNT as u32 / 2 - 2).div_ceil(PIECE_BITS) as usize;
    let (mask, bits) = ((1u128 << bits) - 1, u64::from(bits));
    for index in 0..(64 * limbs.len() as u64).div_ceil(4 * bits) as usize {
        let mut parts = [Quad::default(); 3];
        for lane in 0..4 {
            let mut coefficient = window(limbs, (4 * index + lane) as u64 * bits) & mask;
            for part in &mut parts[..pieces] {
                let piece = coefficient as u64 % (1 << PIECE_BITS);
                part.0[lane] = f64::from_bits(OFFSET.to_bits() | piece);
                coefficient >>= PIECE_BITS;
            }
        }
        for (row, modulus) in moduli.iter().enumerate() {
            let mut residue = L::load(&parts[pieces - 1]).subtract(L::splat(OFFSET));
            for part in parts[..pieces - 1].iter().rev() {
                let part = L::load(part).subtract(L::splat(OFFSET));
                residue = modulus.multiply(residue, L::splat(PRIMES[row].piece)).add(part);
            }
            rows[row * length + index] = residue.quad();
        }
    }
}

/// Garner's algorithm. Replaces the residues that the backward transform leaves by the digits of
/// each coefficient, in the mixed radix of the primes, and with [`OFFSET`] added.
#[inline(always)]
fn to_mixed_radix<L: Lanes, const COUNT: usize>(rows: &mut [Quad]) {
    let length = rows.len() / COUNT;
    for (row, prime) in PRIMES[..COUNT].iter().enumerate() {
        let modulus = Modulus::<L>::new(prime);
        let inverse_length = L::splat(-(((prime.value - 1) / (4 * length as u64)) as f64));
        let (earlier, rest) = rows.split_at_mut(row * length);
        for (index, quad) in rest[..length].iter_mut().enumerate() {
            let mut digit = modulus.multiply(L::load(quad), inverse_length);
            for (before, &inverse) in prime.inverses[..row].iter().enumerate() {
                let known = L::load(&earlier[before * length + index]).subtract(L::splat(OFFSET));
                digit = modulus.multiply(digit.subtract(known), L::splat(inverse));
            }
            *quad = modulus.least(digit).add(L::splat(OFFSET)).quad();
        }
    }
}

/// Sets `result`, which has room for it, to the number whose coefficients the backward transform
/// has left in the rows.
#[inline(always)]
pub fn assemble<L: Lanes, const COUNT: usize>(result: &mut [u64], rows: &mut [Quad], bits: u32) {
    to_mixed_radix::<L, COUNT>(rows);
    result.fill(0);
    let (length, bits) = (rows.len() / COUNT, u64::from(bits));
    let rows: [&[Quad]; COUNT] = std::array::from_fn(|row| &rows[row * length..][..length]);
    let width = COUNT.min(4);
    for index in 0..(64 * result.len() as u64).div_ceil(bits).min(4 * length as u64) as usize {
        let place = index.wrapping_neg() & (4 * length - 1);
        let mut coefficient = [0u64; 5];
        for (used, row) in (0..COUNT).rev().enumerate() {
            let mut carry = rows[row][place / 4].0[place % 4].to_bits() ^ OFFSET.to_bits();
            for limb in &mut coefficient[..used] {
                (*limb, carry) = limb.carrying_mul(PRIMES[row].value, carry);
            }
            coefficient[used] = carry;
        }
        // The sum so far is less than twice the largest coefficient, so no carry runs further.
        let position = index as u64 * bits;
        let (target, shift) = (&mut result[(position / 64) as usize..], position % 64);
        match target.get_mut(..=width) {
            Some(target) => add_shifted(target, &coefficient, shift),
            None => add_shifted(target, &coefficient, shift),
        }
    }
}

/// Adds as much of `limbs << shift` as `target` has room for.
#[inline(always)]
fn add_shifted(target: &mut [u64], limbs: &[u64; 5], shift: u64) {
    let (mut below, mut carry) = (0, false);
    for (sum, &limb) in target.iter_mut().zip(limbs) {
        (*sum, carry) = sum.carrying_add((join(below, limb) << shift >> 64) as u64, carry);
        below = limb;
    }
}
