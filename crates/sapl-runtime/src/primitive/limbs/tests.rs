//! Each algorithm against dashu, at lengths on both sides of each threshold.

use dashu_int::UBig;
use dashu_int::ops::{DivRem, Gcd};
use fastrand::Rng;

use super::ntt::Plan;
use super::product::product;
use super::*;

fn big(limbs: &[u64]) -> UBig {
    UBig::from_words(limbs)
}

/// The short lengths, those around each threshold, and those around where it is met on halving.
fn lengths(thresholds: &[usize]) -> Vec<usize> {
    let around = |&threshold: &usize| [threshold - 1, threshold, threshold + 1, 2 * threshold + 1];
    (1..=5).chain(thresholds.iter().flat_map(around)).collect()
}

/// Exactly so many limbs: random, all ones, a power of two, sparse, or in runs that make carries go far.
fn number(rng: &mut Rng, length: usize) -> Vec<u64> {
    let (style, mut run) = (rng.u8(..8), 0);
    let mut limb = || match style {
        0 => u64::MAX,
        1 => 0,
        2 => rng.choice([0, 0, 0, 1, 1 << 63, u64::MAX]).unwrap(),
        3 | 4 => {
            if rng.usize(..=length / 4) == 0 {
                run = !run;
                return run << rng.u32(..64);
            }
            run
        }
        _ => rng.u64(..),
    };
    let mut limbs: Vec<u64> = (0..length).map(|_| limb()).collect();
    let (top, any) = (limbs[length - 1].max(1), rng.u32(..64));
    limbs[length - 1] = rng.choice([top, top, (top >> any).max(1), 1 << 63]).unwrap();
    limbs
}

/// `SAPL_ROUNDS` makes a longer search.
fn rounds() -> impl Iterator<Item = Rng> {
    let count = std::env::var("SAPL_ROUNDS").map_or(2, |count| count.parse().unwrap());
    (0..count).map(Rng::with_seed)
}

#[test]
fn products_and_squares() {
    use product::{KARATSUBA, KARATSUBA_SQUARE, TRIANGLE};
    let transform = ntt::threshold();
    let mut lengths = lengths(&[TRIANGLE, KARATSUBA, KARATSUBA_SQUARE, transform / 2, transform]);
    lengths.push(12 * transform);
    for mut rng in rounds() {
        lengths.push(rng.usize(1..2 * transform));
        for &first in &lengths {
            let a = number(&mut rng, first);
            assert_eq!(big(&product(&a, &a)), big(&a).sqr(), "{first}");
            for &second in &lengths {
                let b = number(&mut rng, second);
                let mut result = vec![rng.u64(..); first + second];
                multiply(&mut result, &a, &b);
                assert_eq!(big(&result), big(&a) * big(&b), "{first} by {second}");
            }
        }
        lengths.pop();
    }
}

#[test]
fn every_plan_holds_its_capacity_with_either_lanes() {
    for (mut rng, wants_avx) in rounds().zip([false, true].into_iter().cycle()) {
        let mut capacity = 0;
        while capacity < 10_000 {
            let plan = Plan::with_lanes(capacity + 1, wants_avx);
            capacity = plan.capacity();
            // All ones give the largest coefficients.
            let (ones, split) = (vec![u64::MAX; capacity], rng.usize(1..capacity));
            let mixed = (number(&mut rng, split), number(&mut rng, capacity - split));
            for (a, b) in [ones.split_at(capacity / 2), (&mixed.0[..], &mixed.1[..])] {
                let (first, second) = (plan.transform(a), plan.transform(b));
                let (mut sum, mut result) = (plan.zero(), vec![1; capacity + 1]);
                plan.add_product(&mut sum, &first, &second);
                plan.add_product(&mut sum, &second, &first);
                plan.recover(&mut result, sum);
                assert_eq!(big(&result), big(a) * big(b) * 2u8, "{capacity}");
            }
            let (a, b) = (number(&mut rng, capacity), ones);
            for difference in [UBig::ZERO, big(&number(&mut rng, capacity - 1))] {
                let minuend = big(&a) * big(&b) + &difference;
                let found = plan.small_difference(minuend.as_words(), &a, &plan.transform(&b));
                assert_eq!(big(&found), difference, "{capacity}");
            }
        }
    }
}

/// Large enough for the transform to map its memory. The remainders stand in for a slow reference.
#[test]
fn a_huge_product_has_the_right_remainders() {
    let mut rng = Rng::with_seed(1);
    let [a, b] =
        [90_000, 70_000].map(|length| (0..length).map(|_| rng.u64(..)).collect::<Vec<_>>());
    let result = big(&product(&a, &b));
    for modulus in [u64::MAX - 58, 1_000_000_007].map(UBig::from) {
        assert_eq!(&result % &modulus, (big(&a) % &modulus) * (big(&b) % &modulus) % &modulus);
    }
}

#[test]
fn division_by_a_limb() {
    for mut rng in rounds() {
        for length in lengths(&[short_division::INVERTED, short_division::FOLDED]).repeat(20) {
            let (limbs, any) = (number(&mut rng, length), number(&mut rng, 1)[0]);
            for divisor in [1, 2, 3, 10, 1 << 63, (1 << 63) + 1, u64::MAX, any] {
                let (expected, remainder) = big(&limbs).div_rem(divisor);
                let mut quotient = vec![1; length];
                assert_eq!(divide_by_limb(&mut quotient, &limbs, divisor), remainder);
                assert_eq!(big(&quotient), expected);
                assert_eq!(remainder_by_limb(&limbs, divisor), remainder);
            }
        }
    }
}

#[test]
fn long_division_undoes_multiplication() {
    let (halved, transform) = (long_division::HALVED, ntt::threshold());
    let lengths = lengths(&[halved, transform, 3 * transform]);
    for mut rng in rounds() {
        for &length in &lengths[1..] {
            for &digits in &lengths {
                let (divisor, quotient) = (number(&mut rng, length), number(&mut rng, digits));
                let remainder = match rng.u8(..3) {
                    0 => UBig::ZERO,
                    1 => big(&divisor) - 1u8,
                    _ => big(&number(&mut rng, length)) % big(&divisor),
                };
                let mut work = (big(&divisor) * big(&quotient) + &remainder).as_words().to_vec();
                work.resize(length + digits, 0);
                divide(&mut work, &divisor);
                let found = (big(&work[length..]), big(&work[..length]));
                assert_eq!(found, (big(&quotient), remainder), "{digits} by {length}");
            }
        }
    }
}

#[test]
fn common_divisors() {
    let mut lengths = lengths(&[2 * half_gcd::RECURSIVE, euclid::HALVING]);
    lengths.push(2000);
    for mut rng in rounds() {
        for &length in &lengths {
            for other in [length, length, rng.usize(1..=length), length.div_ceil(2)] {
                let shared = rng.choice([1, 1, 2, length.div_ceil(3), length]).unwrap();
                let [a, b, common] = [length, other, shared].map(|n| big(&number(&mut rng, n)));
                for (a, b) in [(&a * &common, &b * &common), (a.clone(), &a + &b), (a, b)] {
                    assert_eq!(big(&gcd(a.as_words(), b.as_words())), a.gcd(b), "{length} {other}");
                }
            }
        }
    }
}

/// Runs Euclid's algorithm backwards, with quotients of 1, as for Fibonacci numbers, and huge ones.
#[test]
fn common_divisors_behind_chosen_quotients() {
    for mut rng in rounds() {
        for (rarity, longest) in [(1, 1), (2, 3), (50, 40), (3000, 300), (usize::MAX, 1)] {
            let length = rng.usize(1..4);
            let common = big(&number(&mut rng, length));
            let (mut a, mut b) = (common.clone(), UBig::ZERO);
            while a.as_words().len() < 2 * euclid::HALVING {
                b += match (rng.usize(..rarity), rng.usize(1..=longest)) {
                    (0, length) => &a * big(&number(&mut rng, length)),
                    _ => a.clone(),
                };
                std::mem::swap(&mut a, &mut b);
            }
            assert_eq!(big(&gcd(a.as_words(), b.as_words())), common);
            assert_eq!(big(&gcd(a.as_words(), a.as_words())), a);
        }
    }
}

#[test]
fn digits_there_and_back() {
    const BASE: u64 = 10u64.pow(DECIMAL_DIGITS as u32);
    let transform = ntt::threshold();
    let thresholds = [radix::DIVIDED_LEAF, radix::MULTIPLIED_LEAF, 3 * transform];
    for mut rng in rounds() {
        for length in (1..70).chain(lengths(&thresholds)).chain([4000]) {
            let power = UBig::from(BASE).pow(length);
            for value in [big(&number(&mut rng, length)), &power - 1u8, power] {
                let digits = to_decimal(value.as_words());
                let text: String =
                    digits.iter().rev().map(|digit| format!("{digit:019}")).collect();
                assert_eq!(text.trim_start_matches('0'), value.to_string());
                assert_eq!(big(&from_base(digits, BASE)), value);
            }
        }
    }
}
