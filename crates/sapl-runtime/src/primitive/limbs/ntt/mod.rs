//! Multiplication by number-theoretic transforms (Pollard, 1971).
//!
//! A number is cut into the coefficients of a polynomial, which is evaluated at the roots of unity
//! modulo a few primes. That is its *spectrum*. Spectra multiply point by point, and the Chinese
//! remainder theorem recovers the coefficients of the product. The residues are held in `f64`s, as
//! van der Hoeven, Lecerf and Quintin propose, since vector units multiply those and not limbs.
//!
//! The length is a power of two, and three, four or five primes fill the gaps between those. With
//! 1,024 coefficients they hold 68, 92 or 117 bits each: products of 1,088, 1,472 or 1,872 limbs.

mod butterflies;
mod coefficients;
mod lanes;
mod primes;
mod storage;

use lanes::{Lanes, Quad, vectorised};
use primes::{MOST_PRIMES, Modulus, PRIME_BITS, PRIMES};
use storage::Storage;

use super::linear::{add_assign, complement};

/// The length of two factors from which the transform beats Karatsuba's method.
/// With AVX2 they were level from 190 to 260 limbs, and without it at about 4,000.
#[inline]
pub fn threshold() -> usize {
    if lanes::has_avx() { 200 } else { 4000 }
}

/// Whether the transform is the way to multiply factors of so many limbs. Against a factor twenty
/// times as long, it was level at 80 limbs and took 70 µs against 84 at 100.
#[inline]
pub fn pays(long: usize, short: usize) -> bool {
    2 * short >= threshold() && long + short >= 2 * threshold()
}

/// How to transform numbers so that their products have room.
pub struct Plan {
    primes: usize,
    /// The number of quads for each prime.
    length: usize,
    /// The bits of a number that go to each coefficient.
    bits: u32,
    twiddles: Storage,
    wants_avx: bool,
}

/// One row of values for each prime of its plan.
pub struct Spectrum(Storage);

impl Plan {
    /// The cheapest plan with at least this capacity.
    pub fn new(capacity: usize) -> Plan {
        Plan::with_lanes(capacity, true)
    }

    pub fn with_lanes(capacity: usize, wants_avx: bool) -> Plan {
        // A coefficient of a product is a sum of at most 2^order products of coefficients, and it
        // must stay below the product of the primes.
        let shapes = (6..).flat_map(|order| (3..=MOST_PRIMES).map(move |primes| (order, primes)));
        let (order, primes, bits) = shapes
            .map(|(order, primes)| (order, primes, (PRIME_BITS * primes as u32 - 1 - order) / 2))
            .find(|&(order, _, bits)| u64::from(bits) << order >= 64 * capacity as u64)
            .expect("the lengths go on");
        let length = 1 << (order - 2);
        let mut twiddles = Storage::new(primes * length / 2);
        for (row, prime) in twiddles.chunks_exact_mut(length / 2).zip(&PRIMES) {
            use butterflies::fill_twiddles;
            vectorised!(wants_avx, fill_twiddles(row, prime));
        }
        Plan { primes, length, bits, twiddles, wants_avx }
    }

    /// The most limbs that two factors may have together, if their product is not to wrap around.
    pub fn capacity(&self) -> usize {
        self.length / 16 * self.bits as usize
    }

    pub fn zero(&self) -> Spectrum {
        Spectrum(Storage::new(self.primes * self.length))
    }

    pub fn transform(&self, limbs: &[u64]) -> Spectrum {
        assert!(limbs.len() <= self.capacity());
        let mut spectrum = self.zero();
        vectorised!(self.wants_avx, transform(self, &mut spectrum.0, limbs));
        spectrum
    }

    /// Sets `result`, which has room for it, to the number that has this spectrum.
    pub fn recover(&self, result: &mut [u64], mut spectrum: Spectrum) {
        vectorised!(self.wants_avx, recover(self, result, &mut spectrum.0));
    }

    pub fn square(&self, spectrum: &mut Spectrum) {
        vectorised!(self.wants_avx, multiply_values(self, &mut spectrum.0, None));
    }

    /// Adds `a * b` to `sum`. A plan has room for two products that do not wrap around.
    pub fn add_product(&self, sum: &mut Spectrum, a: &Spectrum, b: &Spectrum) {
        vectorised!(self.wants_avx, add_products(self, &mut sum.0, &a.0, &b.0));
    }

    /// Sets `result`, which has room for it, to `limbs * factor`.
    pub fn multiply(&self, result: &mut [u64], limbs: &[u64], factor: &Spectrum) {
        let mut spectrum = self.transform(limbs);
        vectorised!(self.wants_avx, multiply_values(self, &mut spectrum.0, Some(&factor.0)));
        self.recover(result, spectrum);
    }

    /// `minuend - limbs * factor`, which is known to be shorter than the capacity and not negative.
    /// The product may be longer: it wraps around, which is to find it modulo `B^capacity - 1`.
    pub fn small_difference(&self, minuend: &[u64], limbs: &[u64], factor: &Spectrum) -> Vec<u64> {
        let capacity = self.capacity();
        let add_around = |sum: &mut [u64], limbs: &[u64]| {
            if add_assign(sum, limbs) {
                add_assign(sum, &[1]);
            }
        };
        // The last coefficient reaches three limbs further.
        let mut result = vec![0; capacity + 3];
        self.multiply(&mut result, limbs, factor);
        let (difference, excess) = result.split_at_mut(capacity);
        add_around(difference, excess);
        complement(difference);
        minuend.chunks(capacity).for_each(|chunk| add_around(difference, chunk));
        // All ones is another way to write zero.
        if difference[capacity - 1] != 0 {
            difference.fill(0);
        }
        result.truncate(capacity);
        result
    }

    fn twiddles(&self, row: usize) -> &[Quad] {
        &self.twiddles[row * self.length / 2..][..self.length / 2]
    }
}

#[inline(always)]
fn transform<L: Lanes>(plan: &Plan, rows: &mut [Quad], limbs: &[u64]) {
    match plan.primes {
        3 => coefficients::cut::<L, 3>(rows, limbs, plan.bits),
        4 => coefficients::cut::<L, 4>(rows, limbs, plan.bits),
        _ => coefficients::cut::<L, 5>(rows, limbs, plan.bits),
    }
    for (index, row) in rows.chunks_exact_mut(plan.length).enumerate() {
        butterflies::forward::<L>(row, plan.twiddles(index), &PRIMES[index]);
    }
}

#[inline(always)]
fn recover<L: Lanes>(plan: &Plan, result: &mut [u64], rows: &mut [Quad]) {
    for (index, row) in rows.chunks_exact_mut(plan.length).enumerate() {
        butterflies::backward::<L>(row, plan.twiddles(index), &PRIMES[index]);
    }
    match plan.primes {
        3 => coefficients::assemble::<L, 3>(result, rows, plan.bits),
        4 => coefficients::assemble::<L, 4>(result, rows, plan.bits),
        _ => coefficients::assemble::<L, 5>(result, rows, plan.bits),
    }
}

/// Multiplies each value by that of the factor, or else by itself.
#[inline(always)]
fn multiply_values<L: Lanes>(plan: &Plan, rows: &mut [Quad], factor: Option<&[Quad]>) {
    for (row, prime) in PRIMES[..plan.primes].iter().enumerate() {
        let modulus = Modulus::<L>::new(prime);
        for index in row * plan.length..(row + 1) * plan.length {
            let other = L::load(&factor.unwrap_or(rows)[index]);
            rows[index] = modulus.multiply(L::load(&rows[index]), other).quad();
        }
    }
}

#[inline(always)]
fn add_products<L: Lanes>(plan: &Plan, sums: &mut [Quad], a: &[Quad], b: &[Quad]) {
    for (row, prime) in PRIMES[..plan.primes].iter().enumerate() {
        let modulus = Modulus::<L>::new(prime);
        for index in row * plan.length..(row + 1) * plan.length {
            let product = modulus.multiply(L::load(&a[index]), L::load(&b[index]));
            sums[index] = modulus.reduce(L::load(&sums[index]).add(product)).quad();
        }
    }
}
