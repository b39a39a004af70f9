//! A magnitude times one limb: the inner loop of schoolbook multiplication and division.

/// The way to compute rows on this processor, found once for all those of a product.
#[derive(Clone, Copy)]
pub struct Rows {
    /// Whether it has `mulx`, and the additions that keep two carries apart.
    #[cfg(target_arch = "x86_64")]
    has_two_carries: bool,
}

/// One limb of a row, at an offset in bytes. It takes the carry from one register and leaves the
/// next in another. `$combine` brings in the limb of the result, which `rdi` points to.
#[cfg(target_arch = "x86_64")]
macro_rules! limb {
    ($offset:literal, $from:literal, $to:literal, $combine:literal) => {
        concat!(
            concat!(".irp at, ", $offset, "\n"),
            concat!("mulx ", $to, ", rax, [rsi + \\at]\n"),
            concat!("adcx rax, ", $from, "\n"),
            concat!($combine, "\n"),
            "mov [rdi + \\at], rax\n.endr\n",
        )
    };
}

/// Does so many limbs if the count in `rcx` has a bit of the mask, or else skips to label 3. The test
/// clears both carry flags, and at the end they are added to the carry in `r8`.
#[cfg(target_arch = "x86_64")]
macro_rules! block {
    ($limbs:literal, $mask:literal, $($body:expr),*) => {
        concat!(
            concat!("test rcx, ", $mask, "\njz 3f\n"),
            $($body,)*
            "adcx r8, r10\nadox r8, r10\n",
            concat!("add rsi, 8 * ", $limbs, "\nadd rdi, 8 * ", $limbs, "\n"),
        )
    };
}

/// Defines a method that combines `limbs * factor` with the start of `result`, and returns the carry.
macro_rules! row {
    ($(#[$doc:meta])* $name:ident, $before:expr, $after:expr, $combine:literal) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name(self, result: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
            let (result, mut carry) = (&mut result[..limbs.len()], 0);
            #[cfg(target_arch = "x86_64")]
            if self.has_two_carries {
                // SAFETY: the processor has these instructions, and the blocks add up to the length
                // of both slices.
                unsafe {
                    std::arch::asm!(
                        block!(1, 1, limb!(0, "r8", "r9", $combine), "mov r8, r9\n"),
                        "3:",
                        block!(2, 2, limb!(0, "r8", "r9", $combine), limb!(8, "r9", "r8", $combine)),
                        "3:",
                        block!(
                            4, 4,
                            limb!(0, "r8", "r9", $combine), limb!(8, "r9", "r8", $combine),
                            limb!(16, "r8", "r9", $combine), limb!(24, "r9", "r8", $combine)
                        ),
                        "3:",
                        block!(
                            8, -8, "2:\n",
                            limb!(0, "r8", "r9", $combine), limb!(8, "r9", "r8", $combine),
                            limb!(16, "r8", "r9", $combine), limb!(24, "r9", "r8", $combine),
                            limb!(32, "r8", "r9", $combine), limb!(40, "r9", "r8", $combine),
                            limb!(48, "r8", "r9", $combine), limb!(56, "r9", "r8", $combine)
                        ),
                        "sub rcx, 8",
                        "test rcx, -8",
                        "jnz 2b",
                        "3:",
                        inout("rsi") limbs.as_ptr() => _,
                        inout("rdi") result.as_mut_ptr() => _,
                        inout("rcx") limbs.len() => _,
                        inout("r8") carry,
                        in("rdx") factor,
                        in("r10") 0u64,
                        out("rax") _,
                        out("r9") _,
                        out("r11") _,
                        options(nostack),
                    );
                }
                return carry;
            }
            for (limb, &a) in result.iter_mut().zip(limbs) {
                let (low, high) = a.carrying_mul_add(factor, $before(*limb), carry);
                (*limb, carry) = ($after(low), high);
            }
            carry
        }
    };
}

impl Rows {
    #[inline(always)]
    pub fn new() -> Rows {
        Rows {
            #[cfg(target_arch = "x86_64")]
            has_two_carries: is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2"),
        }
    }

    row!(
        /// `result = limbs * factor`.
        set, |_| 0, std::convert::identity, ""
    );
    row!(
        /// `result += limbs * factor`.
        add, std::convert::identity, std::convert::identity, "adox rax, [rdi + \\at]"
    );
    row!(
        /// `result -= limbs * factor`: adding to the complement, and complementing again.
        subtract, std::ops::Not::not, std::ops::Not::not,
        "mov r11, [rdi + \\at]\nnot r11\nadox rax, r11\nnot rax"
    );
}
