//! The transform modulo one prime.
//!
//! Block `k` of a level holds a polynomial modulo `x^2m - w[k]^2`. A butterfly splits it into its
//! remainders modulo `x^m - w[k]` and `x^m + w[k]`, which are blocks `2k` and `2k + 1` of the next
//! level. So one table `w` of *twiddles* serves every level, and a block needs only one of them.
//! Each pass does two levels.
//!
//! The way back is the transpose of the way there, with the same twiddles. It leaves coefficient
//! `i` at place `-i` modulo the length, and multiplied by the length.

use super::lanes::{Lanes, Quad};
use super::primes::{Modulus, Prime};

/// A block of so many quads is finished level by level, since it fits the first cache.
const LEAF: usize = 256;

/// Fills the table for a transform of twice its length.
#[inline(always)]
pub fn fill_twiddles<L: Lanes>(twiddles: &mut [Quad], prime: &Prime) {
    let (modulus, roots) = (Modulus::<L>::new(prime), &prime.roots);
    let first = modulus.multiply(
        L::load(&Quad([1.0, roots[2], 1.0, roots[2]])),
        L::load(&Quad([1.0, 1.0, roots[3], roots[3]])),
    );
    twiddles[0] = modulus.reduce(first).quad();
    for level in 0..twiddles.len().ilog2() as usize {
        let (known, next) = twiddles.split_at_mut(1 << level);
        let root = L::splat(roots[level + 4]);
        for (twiddle, known) in next.iter_mut().zip(known) {
            *twiddle = modulus.reduce(modulus.multiply(L::load(known), root)).quad();
        }
    }
}

/// From coefficients of size at most 1.08 to values of size less than 2.
#[inline(always)]
pub fn forward<L: Lanes>(data: &mut [Quad], twiddles: &[Quad], prime: &Prime) {
    let (modulus, top) = (Modulus::<L>::new(prime), 1 << (data.len().ilog2() & !1));
    if top < data.len() {
        halves::<L>(data);
    }
    let leaf = LEAF.min(top);
    for start in (0..data.len()).step_by(leaf) {
        // Depth first: split each block that starts here.
        let mut block = top;
        while block >= 4 {
            if start % block == 0 {
                let data = &mut data[start..start + block.max(leaf)];
                pass::<L, true>(data, block, start / block, twiddles, modulus);
            }
            block /= 4;
        }
        pass_within::<L, true>(&mut data[start..start + leaf], start, twiddles, modulus);
    }
}

/// From values of size at most 1.6 to coefficients of size at most 3.2.
#[inline(always)]
pub fn backward<L: Lanes>(data: &mut [Quad], twiddles: &[Quad], prime: &Prime) {
    let (modulus, top) = (Modulus::<L>::new(prime), 1 << (data.len().ilog2() & !1));
    let leaf = LEAF.min(top);
    for start in (0..data.len()).step_by(leaf) {
        let end = start + leaf;
        pass_within::<L, false>(&mut data[start..end], start, twiddles, modulus);
        // Depth first: join each block that ends here.
        let mut block = 4;
        while block <= top && end % block == 0 {
            let start = end - block.max(leaf);
            pass::<L, false>(&mut data[start..end], block, start / block, twiddles, modulus);
            block *= 4;
        }
    }
    if top < data.len() {
        halves::<L>(data);
    }
}

/// The first level alone, whose twiddle is 1. It is its own transpose.
#[inline(always)]
fn halves<L: Lanes>(data: &mut [Quad]) {
    let (lows, highs) = data.split_at_mut(data.len() / 2);
    for (low, high) in lows.iter_mut().zip(highs) {
        let (a, b) = (L::load(low), L::load(high));
        (*low, *high) = (a.add(b).quad(), a.subtract(b).quad());
    }
}

/// Two levels of consecutive blocks of `block` quads, numbered from `first`.
#[inline(always)]
fn pass<L: Lanes, const FORWARD: bool>(
    data: &mut [Quad],
    block: usize,
    first: usize,
    twiddles: &[Quad],
    modulus: Modulus<L>,
) {
    for (data, index) in data.chunks_exact_mut(block).zip(first..) {
        let (own, children) = (&twiddles[index / 4].0, &twiddles[index / 2].0);
        let (even, odd) = (children[index % 2 * 2], children[index % 2 * 2 + 1]);
        let factors = [L::splat(own[index % 4]), L::splat(even), L::splat(odd)];
        let (lows, highs) = data.split_at_mut(block / 2);
        let ((a, b), (c, d)) = (lows.split_at_mut(block / 4), highs.split_at_mut(block / 4));
        for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
            let old = [L::load(a), L::load(b), L::load(c), L::load(d)];
            let new =
                if FORWARD { split(old, factors, modulus) } else { join(old, factors, modulus) };
            (*a, *b, *c, *d) = (new[0].quad(), new[1].quad(), new[2].quad(), new[3].quad());
        }
    }
}

/// The last two levels, whose blocks are single quads, numbered from `first`. Four are turned on
/// their side, to give each a lane, and their values stay so.
#[inline(always)]
fn pass_within<L: Lanes, const FORWARD: bool>(
    data: &mut [Quad],
    first: usize,
    twiddles: &[Quad],
    modulus: Modulus<L>,
) {
    let twiddles = twiddles[first / 4..].iter().zip(twiddles[first / 2..].as_chunks().0);
    for ([a, b, c, d], (own, [early, late])) in data.as_chunks_mut().0.iter_mut().zip(twiddles) {
        let [even, odd] = L::unzip(L::load(early), L::load(late));
        let factors = [L::load(own), even, odd];
        let old = [L::load(a), L::load(b), L::load(c), L::load(d)];
        let new = match FORWARD {
            true => split(L::transpose(old), factors, modulus),
            false => L::transpose(join(old, factors, modulus)),
        };
        (*a, *b, *c, *d) = (new[0].quad(), new[1].quad(), new[2].quad(), new[3].quad());
    }
}

/// Takes a size `s` to at most `1.55 + s/5`: from 2.16 to less than 2, where it stays.
#[inline(always)]
fn split<L: Lanes>([a, b, c, d]: [L; 4], [own, even, odd]: [L; 3], modulus: Modulus<L>) -> [L; 4] {
    let (a, c, d) = (modulus.reduce(a), modulus.multiply(c, own), modulus.multiply(d, own));
    let (low, high) = (a.add(c), a.subtract(c));
    let (b, d) = (modulus.multiply(b.add(d), even), modulus.multiply(b.subtract(d), odd));
    [low.add(b), low.subtract(b), high.add(d), high.subtract(d)]
}

/// Takes a size `s` to at most `1 + 3s/8`, so it stays within 1.6.
#[inline(always)]
fn join<L: Lanes>([a, b, c, d]: [L; 4], [own, even, odd]: [L; 3], modulus: Modulus<L>) -> [L; 4] {
    let (low, high) = (a.add(b), c.add(d));
    let (b, d) = (modulus.multiply(a.subtract(b), even), modulus.multiply(c.subtract(d), odd));
    [
        modulus.reduce(low.add(high)),
        b.add(d),
        modulus.multiply(low.subtract(high), own),
        modulus.multiply(b.subtract(d), own),
    ]
}
