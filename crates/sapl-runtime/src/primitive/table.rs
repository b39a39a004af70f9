//! One machine-level function for each primitive.

use std::cmp::Ordering;

use sapl_ir::Primitive;

use super::integer::{self, Division};
use super::{character, code_points, float, memory};
use crate::{Fault, Header, Runtime, Value};

/// Takes a primitive's operands, without the token; the rest of the five words are ignored.
///
/// An `Int` or a `Double`, as operand or result, is its 64 bits. Everything else is a [`Value`],
/// which must be live and of the kind in the signature. After a failure the result means nothing,
/// and [`Runtime::has_failed`] holds.
pub type PrimitiveFunction = unsafe extern "C" fn(&mut Runtime, u64, u64, u64, u64, u64) -> u64;

trait FromWord {
    fn from_word(word: u64) -> Self;
}

trait IntoWord {
    fn into_word(self, runtime: &mut Runtime) -> u64;
}

macro_rules! words {
    ($($type:ty: $from:expr, $into:expr;)*) => {$(
        impl FromWord for $type {
            #[inline(always)]
            fn from_word(word: u64) -> $type {
                $from(word)
            }
        }

        impl IntoWord for $type {
            #[inline(always)]
            fn into_word(self, _: &mut Runtime) -> u64 {
                $into(self)
            }
        }
    )*};
}

words! {
    u64: std::convert::identity, std::convert::identity;
    i64: u64::cast_signed, i64::cast_unsigned;
    f64: f64::from_bits, f64::to_bits;
    Value: Value, |value: Value| value.0;
}

impl IntoWord for u32 {
    fn into_word(self, _: &mut Runtime) -> u64 {
        u64::from(self)
    }
}

impl IntoWord for bool {
    fn into_word(self, _: &mut Runtime) -> u64 {
        Value::of_bool(self).0
    }
}

impl IntoWord for () {
    fn into_word(self, _: &mut Runtime) -> u64 {
        Value::ZERO.0
    }
}

impl<T: IntoWord> IntoWord for Result<T, Fault> {
    #[inline(always)]
    fn into_word(self, runtime: &mut Runtime) -> u64 {
        match self {
            Ok(result) => result.into_word(runtime),
            Err(fault) => {
                runtime.fail(fault);
                Value::ZERO.0
            }
        }
    }
}

macro_rules! table {
    ($runtime:ident; $($($name:ident)|+ ($($operand:ident: $type:ty),*) => $body:expr;)*) => {
        /// The function that carries out a primitive. `Raise`, `RaiseAction` and `Catch` are left to
        /// the engine, and so is evaluating the result of `ArrayIndex`.
        #[inline]
        pub fn primitive_function(primitive: Primitive) -> PrimitiveFunction {
            match primitive {$(
                $(Primitive::$name)|+ => {
                    unsafe extern "C" fn run(
                        $runtime: &mut Runtime, a: u64, b: u64, c: u64, d: u64, e: u64,
                    ) -> u64 {
                        let [$($operand,)* ..] = [a, b, c, d, e];
                        $(let $operand = <$type>::from_word($operand);)*
                        IntoWord::into_word($body, $runtime)
                    }
                    run
                }
            )*}
        }
    };
}

table! { runtime;
    Add(a: i64, b: i64) => a.wrapping_add(b);
    Sub(a: i64, b: i64) => a.wrapping_sub(b);
    Mult(a: i64, b: i64) => a.wrapping_mul(b);
    Div(a: i64, b: i64) => divisor(b).map(|b| integer::floored(a, b).0);
    Mod(a: i64, b: i64) => divisor(b).map(|b| integer::floored(a, b).1);
    Quot(a: i64, b: i64) => divisor(b).map(|b| a.wrapping_div(b));
    Rem(a: i64, b: i64) => divisor(b).map(|b| a.wrapping_rem(b));
    Eq(a: i64, b: i64) => a == b;
    Neq(a: i64, b: i64) => a != b;
    Lt(a: i64, b: i64) => a < b;
    Le(a: i64, b: i64) => a <= b;
    Gt(a: i64, b: i64) => a > b;
    Ge(a: i64, b: i64) => a >= b;
    And(a: i64, b: i64) => a & b;
    Or(a: i64, b: i64) => a | b;
    Xor(a: i64, b: i64) => a ^ b;
    ShiftLeft(a: i64, count: i64) => a.wrapping_shl(count as u32);
    ShiftRight(a: i64, count: i64) => a.wrapping_shr(count as u32);
    PopCount(a: u64) => a.count_ones();
    LeadingZeros(a: u64) => a.leading_zeros();
    TrailingZeros(a: u64) => a.trailing_zeros();

    WordQuot(a: u64, b: i64) => divisor(b).map(|b| a / b as u64);
    WordRem(a: u64, b: i64) => divisor(b).map(|b| a % b as u64);
    WordLt(a: u64, b: u64) => a < b;
    WordLe(a: u64, b: u64) => a <= b;
    WordShiftRight(a: u64, count: i64) => a.wrapping_shr(count as u32);
    WordMultHigh(a: u64, b: u64) => a.carrying_mul(b, 0).1;

    CharCategory(code: i64) => character::category(code);
    CharUpper(code: i64) => character::upper(code);
    CharLower(code: i64) => character::lower(code);
    CharTitle(code: i64) => character::title(code);

    IntegerAdd(a: Value, b: Value) => integer::add(&mut runtime.heap, a, b, false);
    IntegerSub(a: Value, b: Value) => integer::add(&mut runtime.heap, a, b, true);
    IntegerMult(a: Value, b: Value) => integer::multiply(&mut runtime.heap, a, b);
    IntegerDiv(a: Value, b: Value) => integer::divide(&mut runtime.heap, a, b, Division::Div);
    IntegerMod(a: Value, b: Value) => integer::divide(&mut runtime.heap, a, b, Division::Mod);
    IntegerQuot(a: Value, b: Value) => integer::divide(&mut runtime.heap, a, b, Division::Quot);
    IntegerRem(a: Value, b: Value) => integer::divide(&mut runtime.heap, a, b, Division::Rem);
    IntegerGcd(a: Value, b: Value) => integer::gcd(&mut runtime.heap, a, b);
    IntegerEq(a: Value, b: Value) => integer::compare(a, b) == Ordering::Equal;
    IntegerLt(a: Value, b: Value) => integer::compare(a, b) == Ordering::Less;
    IntegerLe(a: Value, b: Value) => integer::compare(a, b) != Ordering::Greater;
    IntegerAnd(a: Value, b: Value) => integer::bitwise(&mut runtime.heap, a, b, |a, b| a & b);
    IntegerOr(a: Value, b: Value) => integer::bitwise(&mut runtime.heap, a, b, |a, b| a | b);
    IntegerXor(a: Value, b: Value) => integer::bitwise(&mut runtime.heap, a, b, |a, b| a ^ b);
    IntegerShiftLeft(a: Value, count: i64) => integer::shift(&mut runtime.heap, a, count);
    IntegerShiftRight(a: Value, count: i64) => integer::shift(&mut runtime.heap, a, count.saturating_neg());
    IntegerTestBit(a: Value, position: u64) => integer::test_bit(a, position);
    IntegerPopCount(a: Value) => integer::population(a);
    IntegerBitLength(a: Value) => integer::bit_length(a);
    IntegerToInt(a: Value) => integer::low_bits(a);
    IntToInteger(a: i64) => integer::of_wide(&mut runtime.heap, i128::from(a));
    WordToInteger(a: u64) => integer::of_wide(&mut runtime.heap, i128::from(a));
    IntegerShow(a: Value) => integer::show(&mut runtime.heap, a);
    IntegerRead(text: Value, radix: i64) => integer::read(&mut runtime.heap, code_points(text), radix);

    DoubleAdd(a: f64, b: f64) => a + b;
    DoubleSub(a: f64, b: f64) => a - b;
    DoubleMult(a: f64, b: f64) => a * b;
    DoubleDiv(a: f64, b: f64) => a / b;
    DoubleNegate(a: f64) => -a;
    DoubleAbs(a: f64) => a.abs();
    DoubleSqrt(a: f64) => a.sqrt();
    DoubleEq(a: f64, b: f64) => a == b;
    DoubleLt(a: f64, b: f64) => a < b;
    DoubleLe(a: f64, b: f64) => a <= b;
    DoubleFloor(a: f64) => a.floor();
    DoubleCeiling(a: f64) => a.ceil();
    DoubleRound(a: f64) => a.round_ties_even();
    DoubleToFloat(a: f64) => f64::from(a as f32);
    DoubleMath(which: i64, a: f64) => float::function(which).map(|(double, _)| double(a));
    FloatMath(which: i64, a: f64) => float::function(which).map(|(_, float)| f64::from(float(a as f32)));
    DoublePower(a: f64, b: f64) => a.powf(b);
    FloatPower(a: f64, b: f64) => f64::from((a as f32).powf(b as f32));
    DoubleToInt(a: f64) => float::truncate(a);
    IntToDouble(a: i64) => a as f64;
    DoubleToBits | DoubleFromBits | Cast(a: u64) => a;
    FloatToBits(a: f64) => (a as f32).to_bits();
    FloatFromBits(a: u64) => f64::from(f32::from_bits(a as u32));
    DoubleEncode(mantissa: Value, exponent: i64) => float::encode(mantissa, exponent, float::DOUBLE);
    FloatEncode(mantissa: Value, exponent: i64) => float::encode(mantissa, exponent, float::SINGLE);
    DoubleShortest(a: f64, single: i64) => runtime.heap.ascii(&float::shortest(a, single != 0));

    IntegerSmall(number: Value) => number.is_small();
    Tag(value: Value) => tag(runtime, value);
    Same(a: Value, b: Value) => a == b;
    Ready(value: Value) => value.is_evaluated();
    Fence | Perform() => ();

    RefNew(value: Value) => runtime.heap.boxed(Header::REF, value.0);
    RefRead(reference: Value) => reference.field(0);
    RefWrite(reference: Value, value: Value) => runtime.heap.write(reference.slot(0), value);

    ArrayNew(length: i64, value: Value) => memory::new_array(&mut runtime.heap, length, value);
    CacheNew() => runtime.heap.cache(Header::CACHE);
    MemoNew() => runtime.heap.cache(Header::MEMO);
    MemoRead(memo: Value) => memory::read_memo(memo);
    ArrayLength | BytesLength(array: Value) => array.header().length() as u64;
    ArrayRead | ArrayIndex(array: Value, index: i64) => memory::element(array, index).map(|slot| *slot);
    ArrayWrite(array: Value, index: i64, value: Value) =>
        memory::element(array, index).map(|slot| runtime.heap.write(slot, value));
    ArrayCopy(source: Value, from: i64, target: Value, to: i64, count: i64) =>
        memory::copy_values(&mut runtime.heap, (source, from), (target, to), count);

    BytesNew(length: i64) => memory::new_bytes(&mut runtime.heap, length);
    BytesCopy(source: Value, from: i64, target: Value, to: i64, count: i64) =>
        memory::copy_bytes((source, from), (target, to), count);
    Read8 | Index8(bytes: Value, index: i64) => memory::number::<u8>(bytes, index).map(|at| u64::from(*at));
    Read16 | Index16(bytes: Value, index: i64) => memory::number::<u16>(bytes, index).map(|at| u64::from(*at));
    Read32 | Index32(bytes: Value, index: i64) => memory::number::<u32>(bytes, index).map(|at| *at);
    Read64 | Index64(bytes: Value, index: i64) => memory::number::<u64>(bytes, index).map(|at| *at);
    Write8(bytes: Value, index: i64, word: u64) => memory::number(bytes, index).map(|at| *at = word as u8);
    Write16(bytes: Value, index: i64, word: u64) => memory::number(bytes, index).map(|at| *at = word as u16);
    Write32(bytes: Value, index: i64, word: u64) => memory::number(bytes, index).map(|at| *at = word as u32);
    Write64(bytes: Value, index: i64, word: u64) => memory::number(bytes, index).map(|at| *at = word);

    Raise | RaiseAction | Catch() =>
        Err::<(), _>(Fault::Internal("exceptions are the engine's to handle".into()));
    Exit(status: i64) => Err::<(), _>(Fault::Exit(status as i32));

    FailureText() => runtime.heap.text(&runtime.world.failure_text());
    FileOpen(path: Value, mode: i64) => runtime.world.open(code_points(path), mode);
    FileOpenTemporary(folder: Value, template: Value) =>
        runtime.world.open_temporary(code_points(folder), code_points(template));
    HandlePath(handle: i64) => runtime.world.path(handle).and_then(|path| runtime.heap.text(&path));
    HandleClose(handle: i64) => runtime.close_handle(handle);
    HandleOwn(handle: i64, owner: Value) => runtime.own_handle(handle, owner);
    HandleFlush(handle: i64) => runtime.world.flush(handle);
    HandlePut(handle: i64, code: i64) => runtime.world.put(handle, code);
    HandlePutText(handle: i64, text: Value) => runtime.world.put_text(handle, code_points(text));
    HandleCommit(handle: i64) => runtime.world.commit(handle);
    HandleGet(handle: i64) => runtime.world.get(handle, true);
    HandlePeek(handle: i64) => runtime.world.get(handle, false);
    HandleGetText(handle: i64, text: Value) => runtime.world.get_text(handle, memory::code_points_mut(text));
    HandleWait(handle: i64, milliseconds: i64) => runtime.world.wait(handle, milliseconds);
    HandleSeek(handle: i64, offset: i64, origin: i64) => runtime.world.seek(handle, offset, origin);
    HandleProperty(handle: i64, property: i64) => runtime.world.property(handle, property);
    HandleSetProperty(handle: i64, property: i64, value: i64) =>
        runtime.world.set_property(handle, property, value);

    Arguments() => runtime.heap.text(&runtime.world.arguments());
    Environment() => runtime.heap.text(&runtime.world.environment());
    Collect(major: i64) => runtime.heap.request_collection(major != 0);
    Clock(which: i64) => runtime.world.clock(which);
    HostCall(request: Value) =>
        runtime.world.call(memory::bytes(request)).and_then(|answer| runtime.heap.bytes(&answer));
}

#[inline(always)]
fn divisor(number: i64) -> Result<i64, Fault> {
    if number == 0 { Err(integer::division_by_zero()) } else { Ok(number) }
}

unsafe fn tag(runtime: &Runtime, value: Value) -> Result<u32, Fault> {
    let refusal =
        || format!("`tag` needs a constructor, but was given {}", runtime.describe(value));
    value.constructor().map(|info| info.tag()).ok_or_else(|| Fault::misuse(refusal()))
}
