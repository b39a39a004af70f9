//! Values and the cells that they point to.
//!
//! A value is one word. Its low bits say what it is without a load from memory:
//!
//! | Low bits | Meaning |
//! |---|---|
//! | `xx1` | An `Int`, `Char` or `Integer` of 63 bits, in the upper bits |
//! | `100` | A constructor without fields; its [`ConstructorInfo`] is in the upper bits |
//! | `010` | The address, plus 2, of an evaluated cell |
//! | `000` | The address of a cell that began as a thunk: a thunk, a black hole or an indirection |
//!
//! A cell is a [`Header`], then the words that are values, then raw words. `Cons 1 Nil` is three
//! words: a header that says "constructor, 2 values, 0 raw, tag 1", then `0b11`, then `0b100`.

/// One word that the collector understands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Value(pub u64);

impl Value {
    pub const TAG_MASK: u64 = 7;
    pub const EVALUATED_TAG: u64 = 2;
    pub const IMMEDIATE_TAG: u64 = 4;
    /// A value is an address if it has none of these bits.
    pub const NOT_ADDRESS_MASK: u64 = 5;
    pub const SMALL_MIN: i64 = i64::MIN >> 1;
    pub const SMALL_MAX: i64 = i64::MAX >> 1;

    pub const TRUE: Value = Value::immediate(ConstructorInfo(0));
    pub const FALSE: Value = Value::immediate(ConstructorInfo(1));
    /// The state token, and a harmless filler for unused slots.
    pub const ZERO: Value = Value::small(0);

    /// A number between [`Value::SMALL_MIN`] and [`Value::SMALL_MAX`]. No such number is ever boxed.
    #[inline(always)]
    pub const fn small(number: i64) -> Value {
        Value((number << 1 | 1) as u64)
    }

    #[inline(always)]
    pub fn try_small(number: i64) -> Option<Value> {
        number.checked_add(number).map(|doubled| Value(doubled as u64 | 1))
    }

    #[inline(always)]
    pub const fn immediate(info: ConstructorInfo) -> Value {
        Value((info.0 as u64) << 3 | Value::IMMEDIATE_TAG)
    }

    #[inline(always)]
    pub const fn of_bool(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    #[inline(always)]
    pub fn evaluated(cell: *mut u64) -> Value {
        Value(cell as u64 + Value::EVALUATED_TAG)
    }

    #[inline(always)]
    pub fn suspended(cell: *mut u64) -> Value {
        Value(cell as u64)
    }

    #[inline(always)]
    pub const fn is_small(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub const fn is_immediate(self) -> bool {
        self.0 & Value::TAG_MASK == Value::IMMEDIATE_TAG
    }

    #[inline(always)]
    pub const fn is_evaluated(self) -> bool {
        self.0 & Value::TAG_MASK != 0
    }

    #[inline(always)]
    pub const fn is_evaluated_cell(self) -> bool {
        self.0 & Value::TAG_MASK == Value::EVALUATED_TAG
    }

    #[inline(always)]
    pub const fn is_address(self) -> bool {
        self.0 & Value::NOT_ADDRESS_MASK == 0
    }

    #[inline(always)]
    pub const fn as_small(self) -> i64 {
        self.0 as i64 >> 1
    }

    #[inline(always)]
    pub const fn as_immediate(self) -> ConstructorInfo {
        ConstructorInfo((self.0 >> 3) as u32)
    }

    #[inline(always)]
    pub const fn cell(self) -> *mut u64 {
        (self.0 & !Value::TAG_MASK) as *mut u64
    }

    /// The address of a word after the header.
    #[inline(always)]
    pub const fn slot(self, index: usize) -> *mut Value {
        self.cell().wrapping_add(1 + index).cast()
    }

    /// # Safety
    /// The value is the address of a live cell.
    #[inline(always)]
    pub unsafe fn header(self) -> Header {
        Header(*self.cell())
    }

    /// # Safety
    /// The value is the address of a live cell that has this word.
    #[inline(always)]
    pub unsafe fn field(self, index: usize) -> Value {
        *self.slot(index)
    }

    /// The value words of a cell that is not sized. Any other value has none.
    ///
    /// # Safety
    /// The value is live, and does not move or change while the slice is in use.
    #[inline(always)]
    pub unsafe fn fields<'a>(self) -> &'a [Value] {
        if self.is_address() {
            std::slice::from_raw_parts(self.slot(0), self.header().values())
        } else {
            &[]
        }
    }

    /// Whether this is an evaluated cell of the given [`kind`].
    ///
    /// # Safety
    /// The value is live.
    #[inline(always)]
    pub unsafe fn is_kind(self, kind: u8) -> bool {
        self.is_evaluated_cell() && self.header().kind() == kind
    }

    /// The result, if this is a thunk that has been evaluated, and otherwise the value itself.
    ///
    /// # Safety
    /// The value is live.
    #[inline(always)]
    pub unsafe fn resolved(self) -> Value {
        let updated = !self.is_evaluated() && self.header().kind() == kind::INDIRECTION;
        if updated { self.field(0) } else { self }
    }

    /// Which constructor built this value, if one did.
    ///
    /// # Safety
    /// The value is live.
    #[inline(always)]
    pub unsafe fn constructor(self) -> Option<ConstructorInfo> {
        if self.is_immediate() {
            return Some(self.as_immediate());
        }
        self.is_kind(kind::CONSTRUCTOR).then(|| ConstructorInfo(self.header().info()))
    }
}

/// Identifies a constructor: its tag in the low 16 bits, and above them a number that tells it from
/// others with that tag. [`Constructors`](crate::Constructors) hands these out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct ConstructorInfo(pub u32);

impl ConstructorInfo {
    #[inline(always)]
    pub const fn tag(self) -> u32 {
        self.0 & 0xffff
    }
}

/// The low byte of a [`Header`]. Every kind is odd, so that the collector can overwrite a header
/// with the cell's new address, which is even.
pub mod kind {
    /// A suspended call. It has at least one word after the header, for its result.
    pub const THUNK: u8 = 1;
    /// A thunk under evaluation: no values and one raw word.
    pub const BLACK_HOLE: u8 = 3;
    /// A constructor and its fields.
    pub const CONSTRUCTOR: u8 = 5;
    /// A function and fewer arguments than it takes, possibly none.
    pub const PARTIAL: u8 = 7;
    /// One raw word: an `Int` that needs all 64 bits.
    pub const INT: u8 = 9;
    /// One raw word.
    pub const DOUBLE: u8 = 11;
    /// One value, mutable.
    pub const REF: u8 = 13;
    /// Values and raw words whose meaning only the engine knows.
    pub const RECORD: u8 = 15;
    /// An evaluated thunk. Its one word is its result, which is always evaluated.
    pub const INDIRECTION: u8 = 17;
    /// `length` values, mutable. From here to [`NEGATIVE`], headers are [`sized`](super::Header::sized).
    pub const ARRAY: u8 = 19;
    /// `length` bytes, padded to a word.
    pub const BYTES: u8 = 21;
    /// An `Integer` beyond 63 bits: `length` limbs of its magnitude, least first, the last not zero.
    pub const POSITIVE: u8 = 23;
    pub const NEGATIVE: u8 = 25;
    /// From here up, a [`THUNK`] that the collector may evaluate: see [`selector`].
    pub const SELECTOR: u8 = 129;

    /// The kind of a thunk whose one word is a value of a type with one constructor, and whose
    /// result is the value word `index` of that constructor's cell.
    pub const fn selector(index: usize) -> Option<u8> {
        if index < 64 { Some(SELECTOR + 2 * index as u8) } else { None }
    }
}

/// The first word of a cell.
///
/// | Byte | 0 | 1 | 2 to 3 | 4 to 7 |
/// |---|---|---|---|---|
/// | Most cells | kind | raw words | value words | info |
/// | Sized cells | kind | 1 if large, 2 if a cache | length (to byte 7) | |
///
/// The info of a constructor is its [`ConstructorInfo`]. In other cells it is the engine's own, and
/// in a thunk or partial application it identifies the code: see [`Roots`](crate::Roots).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Header(pub u64);

impl Header {
    pub const MAX_VALUES: usize = 0xffff;
    pub const MAX_RAW: usize = 0xff;
    pub const LENGTH_SHIFT: u32 = 16;
    pub const INFO_SHIFT: u32 = 32;
    pub(crate) const LARGE: u64 = 1 << 8;

    pub const BLACK_HOLE: Header = Header::new(kind::BLACK_HOLE, 0, 1, 0);
    pub const INDIRECTION: Header = Header::new(kind::INDIRECTION, 1, 0, 0);
    pub const INT: Header = Header::new(kind::INT, 0, 1, 0);
    pub const DOUBLE: Header = Header::new(kind::DOUBLE, 0, 1, 0);
    pub const REF: Header = Header::new(kind::REF, 1, 0, 0);
    /// An array of one element, which a major collection may reset to `False`.
    pub(crate) const CACHE: Header = Header(Header::sized(kind::ARRAY, 1).0 | 2 << 8);
    /// A cache with room for its accounts: see `heap/cache.rs`.
    pub(crate) const MEMO: Header = Header(Header::sized(kind::ARRAY, 4).0 | 2 << 8);

    #[inline(always)]
    pub const fn new(kind: u8, values: usize, raw: usize, info: u32) -> Header {
        debug_assert!(values <= Header::MAX_VALUES && raw <= Header::MAX_RAW);
        Header(kind as u64 | (raw as u64) << 8 | (values as u64) << 16 | (info as u64) << 32)
    }

    #[inline(always)]
    pub const fn sized(kind: u8, length: usize) -> Header {
        Header(kind as u64 | (length as u64) << Header::LENGTH_SHIFT)
    }

    #[inline(always)]
    pub const fn kind(self) -> u8 {
        self.0 as u8
    }

    #[inline(always)]
    pub const fn raw(self) -> usize {
        (self.0 >> 8) as u8 as usize
    }

    #[inline(always)]
    pub const fn values(self) -> usize {
        (self.0 >> 16) as u16 as usize
    }

    #[inline(always)]
    pub const fn info(self) -> u32 {
        (self.0 >> Header::INFO_SHIFT) as u32
    }

    #[inline(always)]
    pub const fn length(self) -> usize {
        (self.0 >> Header::LENGTH_SHIFT) as usize
    }

    #[inline(always)]
    pub const fn is_sized(self) -> bool {
        self.kind() >= kind::ARRAY && self.kind() <= kind::NEGATIVE
    }

    /// Whether the info identifies code that has yet to run.
    #[inline(always)]
    pub const fn has_code(self) -> bool {
        matches!(self.kind(), kind::THUNK | kind::PARTIAL | kind::SELECTOR..)
    }

    /// How many words after the header are values, and how many there are in all.
    #[inline(always)]
    pub const fn extent(self) -> (usize, usize) {
        if !self.is_sized() {
            return (self.values(), self.values() + self.raw());
        }
        match self.kind() {
            kind::ARRAY => (self.length(), self.length()),
            kind::BYTES => (0, self.length().div_ceil(8)),
            _ => (0, self.length()),
        }
    }
}
