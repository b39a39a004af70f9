//! The steps of Euclid's algorithm that halve two numbers, in less than quadratic time.
//!
//! The steps that halve the leading half of a pair also take a quarter off the whole, so two
//! recursive calls halve it. This is Möller's form of Schönhage's algorithm; `lehmer` gives the
//! paper and the rule by which steps carry over. `B` is 2^64, the base of the limbs.

use super::lehmer::Steps;
use super::linear::{add_assign, complement, negate, subtract_assign};
use super::long_division::divide;
use super::ntt::{self, Plan};
use super::product::product;
use super::short_division::divide_by_limb;
use super::{compare, trimmed, window};

/// A pair of this length is halved recursively. From 100 to 400 did equally well, and 50 was slower.
pub const RECURSIVE: usize = 150;

/// Two numbers in equally many limbs, the last of which are not both zero.
pub struct Pair(pub [Vec<u64>; 2]);

/// Steps of any size, by rows.
pub struct Matrix([Pair; 2]);

impl Pair {
    pub fn new(numbers: [Vec<u64>; 2]) -> Pair {
        let mut pair = Pair(numbers);
        pair.trim();
        pair
    }

    #[inline]
    fn trim(&mut self) {
        let length = trimmed(&self.0[0]).len().max(trimmed(&self.0[1]).len());
        self.0.iter_mut().for_each(|number| number.resize(length, 0));
    }

    pub fn len(&self) -> usize {
        self.0[0].len()
    }

    /// The limbs of the smaller number.
    pub fn shorter_len(&self) -> usize {
        trimmed(&self.0[0]).len().min(trimmed(&self.0[1]).len())
    }

    /// Takes the steps that the leading bits show, which leave both numbers at least `B^floor`.
    #[inline]
    pub fn reduce_by_leading_bits(&mut self, floor: usize) -> Option<Steps> {
        let [a, b] = &mut self.0;
        let bits = 64 * a.len() as u64 - u64::from((a.last()? | b.last()?).leading_zeros());
        let position = bits.saturating_sub(128).max(64 * (floor as u64 - 1));
        let steps = Steps::find(window(a, position), window(b, position))?;
        steps.reduce(a, b);
        self.trim();
        Some(steps)
    }

    /// Replaces the larger number by its remainder, or if that has fewer than `least` limbs, by the
    /// remainder plus the divisor. Returns which it was, and the quotient.
    pub fn reduce_by_division(&mut self, least: usize) -> (usize, Vec<u64>) {
        let [a, b] = &mut self.0;
        let which = usize::from(compare(a, b).is_lt());
        let (larger, smaller) = if which == 0 { (a, trimmed(b)) } else { (b, trimmed(a)) };
        let mut quotient;
        if let &[limb] = smaller {
            quotient = vec![0; larger.len()];
            *larger = vec![divide_by_limb(&mut quotient, larger, limb)];
        } else {
            larger.push(0);
            divide(larger, smaller);
            quotient = larger.split_off(smaller.len());
        }
        if trimmed(larger).len() < least {
            larger.push(0);
            add_assign(larger, smaller);
            subtract_assign(&mut quotient, &[1]);
        }
        self.trim();
        quotient.truncate(trimmed(&quotient).len());
        (which, quotient)
    }

    /// Takes the steps that halve the limbs from `start` up.
    pub fn reduce_by_leading_limbs(&mut self, start: usize) -> Option<Matrix> {
        let mut leading = Pair(self.0.each_ref().map(|number| number[start..].to_vec()));
        let matrix = leading.halve()?;
        // With the trailing limbs `x` and `y`, what is left to add is `s x - q y` and `p y - r x`.
        // Complementing `y` to `B^start - 1 - y` makes sums of both.
        let Matrix([Pair([p, q]), Pair([r, s])]) = &matrix;
        let length = self.len();
        let [x, y] = &mut self.0;
        complement(&mut y[..start]);
        let [[mut a, mut b]] = sums_of_products([[&x[..start], &y[..start]]], [[s, q], [r, p]]);
        // The results are shorter than the pair, so what carries beyond it does not matter.
        a.resize(length, 0);
        add_assign(&mut a, trimmed(q));
        subtract_assign(&mut a[start..], trimmed(q));
        add_assign(&mut a[start..], &leading.0[0]);
        b.resize(length, 0);
        add_assign(&mut b, trimmed(p));
        negate(&mut b);
        add_assign(&mut b[start..], trimmed(p));
        add_assign(&mut b[start..], &leading.0[1]);
        *self = Pair::new([a, b]);
        Some(matrix)
    }

    /// Takes every step that leaves both numbers more than half their limbs, if there is one.
    fn halve(&mut self) -> Option<Matrix> {
        let length = self.len();
        let floor = length / 2 + 1;
        if self.shorter_len() <= floor {
            return None;
        }
        let mut matrix = None;
        if length >= RECURSIVE {
            matrix = self.reduce_by_leading_limbs(length / 2);
            while self.len() > 3 * length / 4 + 1 {
                if !self.step(floor, &mut matrix) {
                    return matrix;
                }
            }
            if self.len() > floor + 2
                && let Some(later) = self.reduce_by_leading_limbs(2 * floor + 1 - self.len())
            {
                matrix = Some(match matrix {
                    Some(earlier) => earlier.then(&later),
                    None => later,
                });
            }
        }
        while self.step(floor, &mut matrix) {}
        matrix
    }

    /// Takes and records some steps that leave both numbers at least `B^floor`, if there are any.
    fn step(&mut self, floor: usize, matrix: &mut Option<Matrix>) -> bool {
        let identity = || Matrix::identity(floor);
        if let Some(steps) = self.reduce_by_leading_bits(floor) {
            matrix.get_or_insert_with(identity).append_steps(steps);
            return true;
        }
        let (which, quotient) = self.reduce_by_division(floor + 1);
        if !quotient.is_empty() {
            matrix.get_or_insert_with(identity).append_division(which, &quotient);
        }
        !quotient.is_empty()
    }
}

impl Matrix {
    fn identity(capacity: usize) -> Matrix {
        let entry = |limb: u64| {
            let mut limbs = Vec::with_capacity(capacity);
            limbs.push(limb);
            limbs
        };
        Matrix([Pair([entry(1), entry(0)]), Pair([entry(0), entry(1)])])
    }

    fn append_steps(&mut self, steps: Steps) {
        for Pair([u, v]) in &mut self.0 {
            let carries = steps.extend(u, v);
            if carries != [0, 0] {
                u.push(carries[0]);
                v.push(carries[1]);
            }
        }
    }

    /// Records that number `which` has lost `quotient` times the other.
    fn append_division(&mut self, which: usize, quotient: &[u64]) {
        for row in &mut self.0 {
            let mut sum = product(&row.0[which], quotient);
            add_assign(&mut sum, &row.0[1 - which]);
            row.0[1 - which] = sum;
            row.trim();
        }
    }

    fn then(&self, later: &Matrix) -> Matrix {
        let Matrix([Pair([p, q]), Pair([r, s])]) = later;
        let rows = self.0.each_ref().map(|Pair([u, v])| [&u[..], &v[..]]);
        Matrix(sums_of_products(rows, [[p, r], [q, s]]).map(Pair::new))
    }
}

/// For each row `[u, v]` and each column `[x, y]`, `u x + v y`. Each number is transformed once.
fn sums_of_products<const ROWS: usize>(
    rows: [[&[u64]; 2]; ROWS],
    columns: [[&[u64]; 2]; 2],
) -> [[Vec<u64>; 2]; ROWS] {
    let longest = |pairs: &[[&[u64]; 2]]| {
        pairs.as_flattened().iter().fold(0, |longest, number| number.len().max(longest))
    };
    let (across, down) = (longest(&rows), longest(&columns));
    let room = || vec![0; across + down + 1];
    // Sharing the spectra halves the transforms, so they pay from half the length.
    if !ntt::pays(2 * across.max(down), 2 * across.min(down)) {
        return rows.map(|[u, v]| {
            columns.map(|[x, y]| {
                let mut sum = room();
                super::multiply(&mut sum[..u.len() + x.len()], u, x);
                add_assign(&mut sum, &product(v, y));
                sum
            })
        });
    }
    let plan = Plan::new(across + down);
    let rows = rows.map(|row| row.map(|number| plan.transform(number)));
    let mut sums = [const { [Vec::new(), Vec::new()] }; ROWS];
    for (index, column) in columns.into_iter().enumerate() {
        let [x, y] = column.map(|number| plan.transform(number));
        for (sums, [u, v]) in sums.iter_mut().zip(&rows) {
            let mut spectrum = plan.zero();
            plan.add_product(&mut spectrum, u, &x);
            plan.add_product(&mut spectrum, v, &y);
            sums[index] = room();
            plan.recover(&mut sums[index], spectrum);
        }
    }
    sums
}
