//! Schoolbook arithmetic on magnitudes: slices of 64-bit limbs, least significant first.

use std::cmp::Ordering;

/// Compares magnitudes whose last limbs are not zero.
#[inline]
pub fn compare(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
}

/// Defines `result = long + short` or `long - short`, returning the carry. `result` is as long as
/// `long`.
macro_rules! ripple {
    ($name:ident, $step:ident, $instruction:literal) => {
        #[inline]
        pub fn $name(result: &mut [u64], long: &[u64], short: &[u64]) -> bool {
            assert!(result.len() == long.len() && short.len() <= long.len());
            let (mut done, mut carry) = (0, false);
            // Compilers do not keep the carry in its flag from one turn of a loop to the next.
            #[cfg(target_arch = "x86_64")]
            if short.len() >= 4 {
                let flag: u8;
                // SAFETY: each slice has at least the limbs that the loop reads or writes.
                unsafe {
                    std::arch::asm!(
                        "clc",
                        "2:",
                        ".irp offset, 0, 8, 16, 24",
                        "mov {limb}, [{long} + \\offset]",
                        concat!($instruction, " {limb}, [{short} + \\offset]"),
                        "mov [{result} + \\offset], {limb}",
                        ".endr",
                        "lea {long}, [{long} + 32]",
                        "lea {short}, [{short} + 32]",
                        "lea {result}, [{result} + 32]",
                        "dec {turns}",
                        "jnz 2b",
                        "setc {flag}",
                        long = inout(reg) long.as_ptr() => _,
                        short = inout(reg) short.as_ptr() => _,
                        result = inout(reg) result.as_mut_ptr() => _,
                        turns = inout(reg) short.len() / 4 => _,
                        limb = out(reg) _,
                        flag = out(reg_byte) flag,
                        options(nostack),
                    );
                }
                (done, carry) = (short.len() & !3, flag != 0);
            }
            while done < short.len() || (carry && done < long.len()) {
                (result[done], carry) = long[done].$step(short.get(done).copied().unwrap_or(0), carry);
                done += 1;
            }
            if done < long.len() {
                result[done..].copy_from_slice(&long[done..]);
            }
            carry
        }
    };
}

ripple!(add, carrying_add, "adc");
ripple!(subtract, borrowing_sub, "sbb");

/// Sets `result` to `long * short`. Its length is the sum of theirs, and neither is empty.
#[inline]
pub fn multiply(result: &mut [u64], long: &[u64], short: &[u64]) {
    result[long.len()] = multiply_limb(result, long, short[0]);
    for (row, &factor) in short.iter().enumerate().skip(1) {
        result[row + long.len()] = add_product(&mut result[row..], long, factor);
    }
}

#[inline]
fn multiply_limb(result: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (limb, &a) in result.iter_mut().zip(limbs) {
        (*limb, carry) = a.carrying_mul(factor, carry);
    }
    carry
}

/// Defines `result += limbs * factor` or `result -= limbs * factor`, returning the carry.
/// Subtracting is adding to the complement, and complementing again.
macro_rules! accumulate {
    ($name:ident, $mask:expr $(, $complement:literal)?) => {
        #[inline]
        fn $name(result: &mut [u64], limbs: &[u64], factor: u64) -> u64 {
            let (result, mut carry) = (&mut result[..limbs.len()], 0);
            #[cfg(target_arch = "x86_64")]
            let has_two_carries = is_x86_feature_detected!("adx") && is_x86_feature_detected!("bmi2");
            #[cfg(not(target_arch = "x86_64"))]
            let has_two_carries = false;
            let singly = if has_two_carries { limbs.len() % 4 } else { limbs.len() };
            for (limb, &a) in result.iter_mut().zip(&limbs[..singly]) {
                let (low, high) = a.carrying_mul_add(factor, *limb ^ $mask, carry);
                (*limb, carry) = (low ^ $mask, high);
            }
            #[cfg(target_arch = "x86_64")]
            if singly < limbs.len() {
                // SAFETY: the processor has these instructions, and both slices have a whole number
                // of turns of four limbs left.
                unsafe {
                    std::arch::asm!(
                        "xor {low:e}, {low:e}",
                        "2:",
                        ".irp offset, 0, 8, 16, 24",
                        "mulx {high}, {low}, [{limbs} + \\offset]",
                        "adcx {low}, {carry}",
                        "mov {carry}, [{result} + \\offset]",
                        $(concat!($complement, " {carry}"),)?
                        "adox {low}, {carry}",
                        $(concat!($complement, " {low}"),)?
                        "mov [{result} + \\offset], {low}",
                        "mov {carry}, {high}",
                        ".endr",
                        "lea {limbs}, [{limbs} + 32]",
                        "lea {result}, [{result} + 32]",
                        "lea rcx, [rcx - 1]",
                        "jrcxz 3f",
                        "jmp 2b",
                        "3:",
                        "adcx {carry}, rcx",
                        "adox {carry}, rcx",
                        limbs = inout(reg) limbs.as_ptr().add(singly) => _,
                        result = inout(reg) result.as_mut_ptr().add(singly) => _,
                        carry = inout(reg) carry,
                        low = out(reg) _,
                        high = out(reg) _,
                        inout("rcx") limbs.len() / 4 => _,
                        in("rdx") factor,
                        options(nostack),
                    );
                }
            }
            carry
        }
    };
}

accumulate!(add_product, 0);
accumulate!(subtract_product, u64::MAX, "not");

/// Divides by one limb, passing on each limb of the quotient, and returns the remainder.
#[inline]
pub fn divide_limb(limbs: &[u64], divisor: u64, mut quotient: impl FnMut(usize, u64)) -> u64 {
    let mut remainder = 0;
    for (index, &limb) in limbs.iter().enumerate().rev() {
        let digit;
        (digit, remainder) = divide_wide(remainder, limb, divisor);
        quotient(index, digit);
    }
    remainder
}

/// The quotient and remainder of two limbs by one, which must exceed `high`.
#[inline(always)]
fn divide_wide(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the quotient fits one limb, as just checked, so the instruction does not trap.
    unsafe {
        let (quotient, remainder);
        std::arch::asm!(
            "div {divisor}",
            divisor = in(reg) divisor,
            inout("rax") low => quotient,
            inout("rdx") high => remainder,
            options(pure, nomem, nostack),
        );
        (quotient, remainder)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// Knuth's algorithm D, for a divisor of two limbs or more. `work` holds the dividend and then a
/// zero limb. Afterwards it holds the remainder, in as many limbs as the divisor, and the quotient.
///
/// Only the leading limbs, from which each digit is estimated, are normalised.
pub fn divide(work: &mut [u64], divisor: &[u64]) {
    let length = divisor.len();
    let shift = divisor[length - 1].leading_zeros();
    let shifted = |limbs: &[u64], index: usize| {
        let below = if index == 0 { 0 } else { limbs[index - 1] };
        ((u128::from(limbs[index]) << 64 | u128::from(below)) << shift >> 64) as u64
    };
    let leading = shifted(divisor, length - 1);
    for position in (0..work.len() - length).rev() {
        let window = &mut work[position..=position + length];
        let (high, low) = (shifted(window, length), shifted(window, length - 1));
        let mut digit = if high < leading { divide_wide(high, low, leading).0 } else { u64::MAX };
        // The estimate is at most two too large. A second limb of the divisor nearly always tells.
        let (top, second) =
            (u128::from(high) << 64 | u128::from(low), shifted(divisor, length - 2));
        while let Ok(rest) = u64::try_from(top - u128::from(digit) * u128::from(leading))
            && u128::from(digit) * u128::from(second)
                > (u128::from(rest) << 64 | u128::from(shifted(window, length - 2)))
        {
            digit -= 1;
        }
        if digit != 0 && subtract_product(window, divisor, digit) > window[length] {
            digit -= 1;
            add_product(window, divisor, 1);
        }
        window[length] = digit;
    }
}

/// Stein's algorithm, after one division to bring the numbers to a like size.
pub fn gcd(a: u64, b: u64) -> u64 {
    let (mut a, mut b) = (a.min(b), a.max(b));
    if a == 0 {
        return b;
    }
    b %= a;
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    a >>= a.trailing_zeros();
    while b != 0 {
        b >>= b.trailing_zeros();
        (a, b) = (a.min(b), a.abs_diff(b));
    }
    a << twos
}
