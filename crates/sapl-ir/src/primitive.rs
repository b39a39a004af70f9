//! The table of primitives: the one place that says what each takes, returns and does.
//!
//! Haskell reaches a primitive with `foreign import prim "NAME"`, and SAPL text with `#NAME`.
//! No primitive builds a list or throws a Haskell exception by itself: the libraries check first,
//! and pass strings as *text*, a byte array of 32-bit code points. A primitive that is misused
//! stops the program with a fault.

use serde::{Deserialize, Serialize};

/// What an operand must be, or what a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    /// Anything, passed or returned without being evaluated.
    Lazy,
    /// Anything, in weak head normal form.
    Value,
    Int,
    Double,
    Integer,
    /// `True` or `False`.
    Bool,
    /// A mutable variable.
    Ref,
    /// An array of lazy values.
    Array,
    /// An array of bytes.
    Bytes,
    /// As an operand, the state token: an `Int` that is never looked at.
    /// As a result, an `Int` without meaning, which the libraries replace by `()`.
    Token,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// Always returns, in a few instructions: it may be dropped, or run before it is needed.
    Cheap,
    /// May be slow or may fault. It may be dropped, but not run unless it is needed.
    Pure,
    /// Never returns.
    Diverges,
    /// An action on the heap. Its last operand is the token, and it returns its result as one
    /// [`Values`](crate::Expr::Values) component.
    Memory,
    /// As `Memory`, but the outside world can see it, or it runs other actions: what follows it
    /// must not be evaluated before it.
    World,
}

#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub name: &'static str,
    pub operands: &'static [Operand],
    pub result: Operand,
    pub effect: Effect,
}

macro_rules! primitives {
    ($($(#[$doc:meta])* $variant:ident $name:literal ($($operand:ident),*) -> $result:ident, $effect:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        pub enum Primitive {
            $($(#[$doc])* $variant,)*
        }

        static SIGNATURES: &[Signature] = &[$(Signature {
            name: $name,
            operands: &[$(Operand::$operand),*],
            result: Operand::$result,
            effect: Effect::$effect,
        },)*];

        impl Primitive {
            pub const ALL: &[Primitive] = &[$(Primitive::$variant,)*];

            pub fn named(name: &str) -> Option<Primitive> {
                match name {
                    $($name => Some(Primitive::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

impl Primitive {
    pub fn signature(self) -> &'static Signature {
        &SIGNATURES[self as usize]
    }

    pub fn arity(self) -> usize {
        self.signature().operands.len()
    }

    /// Whether it takes the state token and returns [`Values`](crate::Expr::Values).
    pub fn is_action(self) -> bool {
        self.signature().effect >= Effect::Memory
    }
}

primitives! {
    // Int: 64 bits, wrapping. Dividing by zero faults; the minimum over -1 wraps.
    Add "add" (Int, Int) -> Int, Cheap;
    Sub "sub" (Int, Int) -> Int, Cheap;
    Mult "mult" (Int, Int) -> Int, Cheap;
    /// Rounds towards negative infinity.
    Div "div" (Int, Int) -> Int, Pure;
    Mod "mod" (Int, Int) -> Int, Pure;
    /// Rounds towards zero.
    Quot "quot" (Int, Int) -> Int, Pure;
    Rem "rem" (Int, Int) -> Int, Pure;
    Eq "eq" (Int, Int) -> Bool, Cheap;
    Neq "neq" (Int, Int) -> Bool, Cheap;
    Lt "lt" (Int, Int) -> Bool, Cheap;
    Le "le" (Int, Int) -> Bool, Cheap;
    Gt "gt" (Int, Int) -> Bool, Cheap;
    Ge "ge" (Int, Int) -> Bool, Cheap;
    And "and" (Int, Int) -> Int, Cheap;
    Or "or" (Int, Int) -> Int, Cheap;
    Xor "xor" (Int, Int) -> Int, Cheap;
    /// Shift counts are taken modulo 64.
    ShiftLeft "shiftLeft" (Int, Int) -> Int, Cheap;
    ShiftRight "shiftRight" (Int, Int) -> Int, Cheap;
    PopCount "popCount" (Int) -> Int, Cheap;
    LeadingZeros "leadingZeros" (Int) -> Int, Cheap;
    TrailingZeros "trailingZeros" (Int) -> Int, Cheap;

    // The same 64 bits, read as unsigned.
    WordQuot "wordQuot" (Int, Int) -> Int, Pure;
    WordRem "wordRem" (Int, Int) -> Int, Pure;
    WordLt "wordLt" (Int, Int) -> Bool, Cheap;
    WordLe "wordLe" (Int, Int) -> Bool, Cheap;
    WordShiftRight "wordShiftRight" (Int, Int) -> Int, Cheap;
    /// The upper half of the 128-bit product.
    WordMultHigh "wordMultHigh" (Int, Int) -> Int, Cheap;

    /// The Unicode general category, numbered as in `Data.Char.GeneralCategory`.
    CharCategory "charCategory" (Int) -> Int, Pure;
    /// Unicode's simple, one-to-one case mappings.
    CharUpper "charUpper" (Int) -> Int, Pure;
    CharLower "charLower" (Int) -> Int, Pure;
    CharTitle "charTitle" (Int) -> Int, Pure;

    IntegerAdd "integerAdd" (Integer, Integer) -> Integer, Pure;
    IntegerSub "integerSub" (Integer, Integer) -> Integer, Pure;
    IntegerMult "integerMult" (Integer, Integer) -> Integer, Pure;
    IntegerDiv "integerDiv" (Integer, Integer) -> Integer, Pure;
    IntegerMod "integerMod" (Integer, Integer) -> Integer, Pure;
    IntegerQuot "integerQuot" (Integer, Integer) -> Integer, Pure;
    IntegerRem "integerRem" (Integer, Integer) -> Integer, Pure;
    IntegerGcd "integerGcd" (Integer, Integer) -> Integer, Pure;
    IntegerEq "integerEq" (Integer, Integer) -> Bool, Cheap;
    IntegerLt "integerLt" (Integer, Integer) -> Bool, Cheap;
    IntegerLe "integerLe" (Integer, Integer) -> Bool, Cheap;
    /// Bit operations treat negative numbers as two's complement.
    IntegerAnd "integerAnd" (Integer, Integer) -> Integer, Pure;
    IntegerOr "integerOr" (Integer, Integer) -> Integer, Pure;
    IntegerXor "integerXor" (Integer, Integer) -> Integer, Pure;
    IntegerShiftLeft "integerShiftLeft" (Integer, Int) -> Integer, Pure;
    IntegerShiftRight "integerShiftRight" (Integer, Int) -> Integer, Pure;
    /// Whether the bit at a position is set. The position is unsigned.
    IntegerTestBit "integerTestBit" (Integer, Int) -> Bool, Pure;
    /// The number of set bits in the magnitude.
    IntegerPopCount "integerPopCount" (Integer) -> Int, Pure;
    /// The number of bits in the magnitude: 0 for zero.
    IntegerBitLength "integerBitLength" (Integer) -> Int, Pure;
    /// `True` only if the number fits an `Int`. An engine may always answer `False`.
    IntegerSmall "integerSmall" (Integer) -> Bool, Cheap;
    /// The low 64 bits.
    IntegerToInt "integerToInt" (Integer) -> Int, Cheap;
    IntToInteger "intToInteger" (Int) -> Integer, Cheap;
    WordToInteger "wordToInteger" (Int) -> Integer, Cheap;
    /// Decimal text, with a leading `-` if negative.
    IntegerShow "integerShow" (Integer) -> Bytes, Pure;
    /// The value of a text of digits in a radix from 2 to 36.
    IntegerRead "integerRead" (Bytes, Int) -> Integer, Pure;

    DoubleAdd "doubleAdd" (Double, Double) -> Double, Cheap;
    DoubleSub "doubleSub" (Double, Double) -> Double, Cheap;
    DoubleMult "doubleMult" (Double, Double) -> Double, Cheap;
    DoubleDiv "doubleDiv" (Double, Double) -> Double, Cheap;
    DoubleNegate "doubleNegate" (Double) -> Double, Cheap;
    DoubleAbs "doubleAbs" (Double) -> Double, Cheap;
    DoubleSqrt "doubleSqrt" (Double) -> Double, Cheap;
    DoubleEq "doubleEq" (Double, Double) -> Bool, Cheap;
    DoubleLt "doubleLt" (Double, Double) -> Bool, Cheap;
    DoubleLe "doubleLe" (Double, Double) -> Bool, Cheap;
    DoubleFloor "doubleFloor" (Double) -> Double, Cheap;
    DoubleCeiling "doubleCeiling" (Double) -> Double, Cheap;
    /// To the nearest whole number, ties to even.
    DoubleRound "doubleRound" (Double) -> Double, Cheap;
    /// To the nearest `Float`. Arithmetic on `Float` is arithmetic on `Double` followed by this.
    DoubleToFloat "doubleToFloat" (Double) -> Double, Cheap;
    /// A function of the C library, numbered in this order: exp, log, sin, cos, tan, asin, acos,
    /// atan, sinh, cosh, tanh, asinh, acosh, atanh, expm1, log1p, log10.
    DoubleMath "doubleMath" (Int, Double) -> Double, Pure;
    /// The same functions, computed in single precision.
    FloatMath "floatMath" (Int, Double) -> Double, Pure;
    DoublePower "doublePower" (Double, Double) -> Double, Pure;
    FloatPower "floatPower" (Double, Double) -> Double, Pure;
    /// Truncates. NaN and numbers out of range give the minimum `Int`.
    DoubleToInt "doubleToInt" (Double) -> Int, Cheap;
    IntToDouble "intToDouble" (Int) -> Double, Cheap;
    DoubleToBits "doubleToBits" (Double) -> Int, Cheap;
    DoubleFromBits "doubleFromBits" (Int) -> Double, Cheap;
    FloatToBits "floatToBits" (Double) -> Int, Cheap;
    FloatFromBits "floatFromBits" (Int) -> Double, Cheap;
    /// `m * 2^e`, to the nearest `Double`.
    DoubleEncode "doubleEncode" (Integer, Int) -> Double, Pure;
    /// `m * 2^e`, to the nearest `Float`.
    FloatEncode "floatEncode" (Integer, Int) -> Double, Pure;
    /// The fewest digits that identify a number, as `1.25e-3`; among `Float`s if the flag is 1.
    DoubleShortest "doubleShortest" (Double, Int) -> Bytes, Pure;

    /// The tag of a selector function that has all its fields.
    Tag "tag" (Value) -> Int, Cheap;
    /// The identity. It marks a change of type, which no pass may look through.
    Cast "cast" (Value) -> Value, Cheap;
    /// Whether two references or arrays are the same one.
    Same "same" (Value, Value) -> Bool, Cheap;
    /// `True` only if the operand is evaluated already. An engine may always answer `False`.
    Ready "ready" (Lazy) -> Bool, Cheap;
    /// Does nothing, but what follows it is not evaluated before it.
    Fence "fence" (Token) -> Token, World;
    /// As `fence`. It opens an action that runs when a value is needed and yet reaches memory or a
    /// world that others see, so two evaluations of that value may differ.
    Perform "perform" (Token) -> Token, World;

    RefNew "refNew" (Lazy, Token) -> Ref, Memory;
    RefRead "refRead" (Ref, Token) -> Lazy, Memory;
    RefWrite "refWrite" (Ref, Lazy, Token) -> Token, Memory;

    // Every index and range is checked. Freezing an array changes only its Haskell type.
    ArrayNew "arrayNew" (Int, Lazy, Token) -> Array, Memory;
    /// An array of one element, `False`, to which the collector may reset it to free memory.
    CacheNew "cacheNew" (Token) -> Array, Memory;
    /// As `cacheNew`, with three more elements in which the collector keeps its accounts.
    MemoNew "memoNew" (Token) -> Array, Memory;
    /// The first element of a `memoNew`. It counts as a use, which helps the element to be kept.
    MemoRead "memoRead" (Array, Token) -> Lazy, Memory;
    ArrayLength "arrayLength" (Array) -> Int, Cheap;
    ArrayRead "arrayRead" (Array, Int, Token) -> Lazy, Memory;
    ArrayWrite "arrayWrite" (Array, Int, Lazy, Token) -> Token, Memory;
    /// Source, its offset, target, its offset, count. The ranges may overlap.
    ArrayCopy "arrayCopy" (Array, Int, Array, Int, Int, Token) -> Token, Memory;
    /// Evaluates an element of an array that no longer changes.
    ArrayIndex "arrayIndex" (Array, Int) -> Value, Pure;

    /// So many zero bytes.
    BytesNew "bytesNew" (Int, Token) -> Bytes, Memory;
    BytesLength "bytesLength" (Bytes) -> Int, Cheap;
    /// As `arrayCopy`, counting in bytes.
    BytesCopy "bytesCopy" (Bytes, Int, Bytes, Int, Int, Token) -> Token, Memory;
    // Indices count elements of the width in the name. Reading extends with zeros.
    Read8 "read8" (Bytes, Int, Token) -> Int, Memory;
    Read16 "read16" (Bytes, Int, Token) -> Int, Memory;
    Read32 "read32" (Bytes, Int, Token) -> Int, Memory;
    Read64 "read64" (Bytes, Int, Token) -> Int, Memory;
    Write8 "write8" (Bytes, Int, Int, Token) -> Token, Memory;
    Write16 "write16" (Bytes, Int, Int, Token) -> Token, Memory;
    Write32 "write32" (Bytes, Int, Int, Token) -> Token, Memory;
    Write64 "write64" (Bytes, Int, Int, Token) -> Token, Memory;
    // As reading, from an array that no longer changes.
    Index8 "index8" (Bytes, Int) -> Int, Pure;
    Index16 "index16" (Bytes, Int) -> Int, Pure;
    Index32 "index32" (Bytes, Int) -> Int, Pure;
    Index64 "index64" (Bytes, Int) -> Int, Pure;

    /// Throws any value.
    Raise "raise" (Lazy) -> Value, Diverges;
    /// Throws any value, in order with other actions.
    RaiseAction "raiseAction" (Lazy, Token) -> Lazy, World;
    /// Runs an action. If that throws `e`, runs the handler applied to `e`.
    Catch "catch" (Lazy, Lazy, Token) -> Lazy, World;
    /// Flushes every handle and ends the program with this status.
    Exit "exit" (Int, Token) -> Token, World;

    // Handles are numbers; 0, 1 and 2 are the standard ones. The runtime buffers them, and converts
    // UTF-8 unless they are binary. A result below -1 is a failure: -2 does not exist, -3 already
    // exists, -4 permission denied, -5 resource busy, -6 resource exhausted, -7 inappropriate type,
    // -8 invalid argument or byte sequence, -9 resource vanished, -10 handle closed, -11 not open
    // for reading, -12 not open for writing, -13 not seekable, -14 anything else.
    /// The system's description of the latest failure, as text.
    FailureText "failureText" (Token) -> Bytes, World;
    /// Opens a path to read (0), write (1), append (2), or read and write (3).
    FileOpen "fileOpen" (Bytes, Int, Token) -> Int, World;
    /// Creates a new file in a folder, named after a template, to read and write.
    FileOpenTemporary "fileOpenTemporary" (Bytes, Bytes, Token) -> Int, World;
    /// The path that a handle was opened with.
    HandlePath "handlePath" (Int, Token) -> Bytes, World;
    HandleClose "handleClose" (Int, Token) -> Int, World;
    /// Has the collector flush and close an open file once the reference is unreachable. A file
    /// without such an owner stays open. One that has an owner forgets its path when it is closed.
    HandleOwn "handleOwn" (Int, Ref, Token) -> Token, World;
    HandleFlush "handleFlush" (Int, Token) -> Int, World;
    /// Buffers a character. The buffer is written when it is full.
    HandlePut "handlePut" (Int, Int, Token) -> Int, World;
    /// Ends one output operation: flushes if the buffering mode asks for it.
    HandleCommit "handleCommit" (Int, Token) -> Int, World;
    /// Buffers a whole text, and then does as `handleCommit`.
    HandlePutText "handlePutText" (Int, Bytes, Token) -> Int, World;
    /// The next character, or -1 at the end.
    HandleGet "handleGet" (Int, Token) -> Int, World;
    /// As `handleGet`, leaving the character to be read.
    HandlePeek "handlePeek" (Int, Token) -> Int, World;
    /// Fills a text with as many characters as need no waiting, and at least one. Returns their
    /// number: 0 at the end.
    HandleGetText "handleGetText" (Int, Bytes, Token) -> Int, World;
    /// Waits at most so many milliseconds for input or its end. Returns 1 if that came, or else 0.
    HandleWait "handleWait" (Int, Int, Token) -> Int, World;
    /// Moves by an offset from the start (0), the position (1) or the end (2). Returns the position.
    HandleSeek "handleSeek" (Int, Int, Int, Token) -> Int, World;
    /// A property: 0 buffering (0 none, 1 line, 2 block), 1 binary, 2 echo, 3 size, 4 readable,
    /// 5 writable, 6 seekable, 7 terminal, 8 input is waiting. Flags are 0 or 1.
    HandleProperty "handleProperty" (Int, Int, Token) -> Int, World;
    /// Sets one of the properties 0 to 3.
    HandleSetProperty "handleSetProperty" (Int, Int, Int, Token) -> Int, World;

    /// The program's name and then its arguments, as one text with a NUL after each.
    Arguments "arguments" (Token) -> Bytes, World;
    /// Every `NAME=VALUE`, as one text with a NUL after each.
    Environment "environment" (Token) -> Bytes, World;
    /// Collects the young cells (0) or all of them (1), before any later operation on a handle.
    Collect "collect" (Int, Token) -> Token, World;
    /// Nanoseconds of processor time (0), on a monotonic clock (1) or since 1970 (2).
    Clock "clock" (Int, Token) -> Int, World;
    /// Passes bytes to the embedding program, and returns its answer.
    HostCall "hostCall" (Bytes, Token) -> Bytes, World;
}
