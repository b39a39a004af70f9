//! Four whole numbers at a time, each held exactly in a `f64`.

/// Four numbers in memory.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub struct Quad(pub [f64; 4]);

/// Adding this rounds a number below 2^51 to a whole one.
const ROUNDER: f64 = (3u64 << 51) as f64;

/// Four numbers in registers. Everything that is generic in them must be `#[inline(always)]`, so
/// that it is compiled with the instructions that [`vectorised`] enables.
pub trait Lanes: Copy {
    fn load(quad: &Quad) -> Self;
    fn quad(self) -> Quad;
    fn add(self, other: Self) -> Self;
    fn subtract(self, other: Self) -> Self;
    fn multiply(self, other: Self) -> Self;
    /// The whole number nearest to `self * other`, which is less than 2^51 in size.
    fn rounded_product(self, other: Self) -> Self;
    /// `self - a * b`, where the product is exact.
    fn less_product(self, a: Self, b: Self) -> Self;
    /// `a * b - c * d` exactly, where that is less than 2^51 in size, and `a * b` less than 2^100.
    fn difference_of_products(a: Self, b: Self, c: Self, d: Self) -> Self;
    fn add_where_negative(self, other: Self) -> Self;
    fn transpose(rows: [Self; 4]) -> [Self; 4];
    /// Of eight numbers, those at even places and those at odd ones.
    fn unzip(first: Self, second: Self) -> [Self; 2];

    #[inline(always)]
    fn splat(number: f64) -> Self {
        Self::load(&Quad([number; 4]))
    }
}

/// Whether the processor has the instructions of [`Avx`].
#[inline]
pub fn has_avx() -> bool {
    cfg_select! {
        target_arch = "x86_64" => {
            is_x86_feature_detected!("avx2")
                && is_x86_feature_detected!("fma")
                && is_x86_feature_detected!("bmi2")
        }
        _ => { false }
    }
}

/// Calls a function that is generic in its lanes: with [`Avx`] if that is wanted and present.
macro_rules! vectorised {
    ($wants_avx:expr, $function:ident($($argument:expr),*)) => {
        match $wants_avx && lanes::has_avx() {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: the processor has the instructions.
            true => unsafe {
                lanes::with_avx(#[inline(always)] || $function::<lanes::Avx>($($argument),*))
            },
            _ => $function::<lanes::Quad>($($argument),*),
        }
    };
}
pub(super) use vectorised;

macro_rules! each_lane {
    ($lane:ident => $value:expr) => {{
        let mut result = Quad::default();
        for $lane in 0..4 {
            result.0[$lane] = $value;
        }
        result
    }};
}

/// The lanes of any processor, which the compiler vectorises as it can.
impl Lanes for Quad {
    #[inline(always)]
    fn load(quad: &Quad) -> Quad {
        *quad
    }

    #[inline(always)]
    fn quad(self) -> Quad {
        self
    }

    #[inline(always)]
    fn add(self, other: Quad) -> Quad {
        each_lane!(lane => self.0[lane] + other.0[lane])
    }

    #[inline(always)]
    fn subtract(self, other: Quad) -> Quad {
        each_lane!(lane => self.0[lane] - other.0[lane])
    }

    #[inline(always)]
    fn multiply(self, other: Quad) -> Quad {
        each_lane!(lane => self.0[lane] * other.0[lane])
    }

    #[inline(always)]
    fn rounded_product(self, other: Quad) -> Quad {
        each_lane!(lane => self.0[lane] * other.0[lane] + ROUNDER - ROUNDER)
    }

    #[inline(always)]
    fn less_product(self, a: Quad, b: Quad) -> Quad {
        self.subtract(a.multiply(b))
    }

    #[inline(always)]
    fn difference_of_products(a: Quad, b: Quad, c: Quad, d: Quad) -> Quad {
        each_lane!(lane => difference_of_products(a.0[lane], b.0[lane], c.0[lane], d.0[lane]))
    }

    #[inline(always)]
    fn add_where_negative(self, other: Quad) -> Quad {
        each_lane!(lane => self.0[lane] + if self.0[lane] < 0.0 { other.0[lane] } else { 0.0 })
    }

    #[inline(always)]
    fn transpose(rows: [Quad; 4]) -> [Quad; 4] {
        std::array::from_fn(|column| each_lane!(lane => rows[lane].0[column]))
    }

    #[inline(always)]
    fn unzip(Quad([a, b, c, d]): Quad, Quad([e, f, g, h]): Quad) -> [Quad; 2] {
        [Quad([a, c, e, g]), Quad([b, d, f, h])]
    }
}

#[inline(always)]
fn difference_of_products(a: f64, b: f64, c: f64, d: f64) -> f64 {
    if cfg!(target_arch = "aarch64") {
        return (-c).mul_add(d, a * b) + a.mul_add(b, -(a * b));
    }
    // Without the instruction `mul_add` is very slow. The low 64 bits of each product are enough.
    let whole = |number: f64| (number + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits());
    let difference = whole(a).wrapping_mul(whole(b)).wrapping_sub(whole(c).wrapping_mul(whole(d)));
    difference as i64 as f64
}

#[cfg(target_arch = "x86_64")]
pub use avx::{Avx, with_avx};

#[cfg(target_arch = "x86_64")]
mod avx {
    use std::arch::x86_64::*;

    use super::{Lanes, Quad, ROUNDER};

    /// Only `vectorised` names this type, once it has found the instructions.
    #[derive(Clone, Copy)]
    pub struct Avx(__m256d);

    #[target_feature(enable = "avx2,fma,bmi2")]
    pub fn with_avx<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    macro_rules! methods {
        ($(fn $name:ident($($parameter:tt)*) -> $result:ty $body:block)*) => {$(
            #[inline(always)]
            fn $name($($parameter)*) -> $result {
                // SAFETY: the type is used only where the processor has the instructions, and it
                // has the layout of a `Quad`.
                unsafe { $body }
            }
        )*};
    }

    impl Lanes for Avx {
        methods! {
            fn load(quad: &Quad) -> Avx { Avx(_mm256_load_pd(quad.0.as_ptr())) }
            fn quad(self) -> Quad { std::mem::transmute::<__m256d, Quad>(self.0) }
            fn add(self, other: Avx) -> Avx { Avx(_mm256_add_pd(self.0, other.0)) }
            fn subtract(self, other: Avx) -> Avx { Avx(_mm256_sub_pd(self.0, other.0)) }
            fn multiply(self, other: Avx) -> Avx { Avx(_mm256_mul_pd(self.0, other.0)) }
            fn less_product(self, a: Avx, b: Avx) -> Avx { Avx(_mm256_fnmadd_pd(a.0, b.0, self.0)) }

            fn rounded_product(self, other: Avx) -> Avx {
                let rounder = _mm256_set1_pd(ROUNDER);
                Avx(_mm256_sub_pd(_mm256_fmadd_pd(self.0, other.0, rounder), rounder))
            }

            fn difference_of_products(a: Avx, b: Avx, c: Avx, d: Avx) -> Avx {
                let rounded = _mm256_mul_pd(a.0, b.0);
                let error = _mm256_fmsub_pd(a.0, b.0, rounded);
                Avx(_mm256_add_pd(_mm256_fnmadd_pd(c.0, d.0, rounded), error))
            }

            fn add_where_negative(self, other: Avx) -> Avx {
                let is_negative = _mm256_cmp_pd::<_CMP_LT_OQ>(self.0, _mm256_setzero_pd());
                Avx(_mm256_add_pd(self.0, _mm256_and_pd(is_negative, other.0)))
            }

            fn transpose(rows: [Avx; 4]) -> [Avx; 4] {
                let [Avx(a), Avx(b), Avx(c), Avx(d)] = rows;
                let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
                let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
                [
                    Avx(_mm256_permute2f128_pd::<0x20>(even_ab, even_cd)),
                    Avx(_mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd)),
                    Avx(_mm256_permute2f128_pd::<0x31>(even_ab, even_cd)),
                    Avx(_mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd)),
                ]
            }

            fn unzip(first: Avx, second: Avx) -> [Avx; 2] {
                let lows = _mm256_permute2f128_pd::<0x20>(first.0, second.0);
                let highs = _mm256_permute2f128_pd::<0x31>(first.0, second.0);
                [Avx(_mm256_unpacklo_pd(lows, highs)), Avx(_mm256_unpackhi_pd(lows, highs))]
            }
        }
    }
}
