/* The primitives. A word is an Int, the bits of a Double, a constructor's tag or an Integer. */

#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#elif defined(__FP_FAST_FMA)
#pragma GCC optimize("fp-contract=off")
#endif

#define TRUE 0u
#define TRUTH(test) ((test) ? TRUE : 1u)
#define INT(word) ((int64_t)(word))
#define UNARY(name, value) static inline Word p_##name(Word a) { return (Word)(value); }
#define BINARY(name, value) static inline Word p_##name(Word a, Word b) { return (Word)(value); }

static inline double real(Word word) { double x; memcpy(&x, &word, 8); return x; }
static inline Word bits(double x) { Word word; memcpy(&word, &x, 8); return word; }
static inline float real32(uint32_t word) { float x; memcpy(&x, &word, 4); return x; }
static inline uint32_t bits32(float x) { uint32_t word; memcpy(&word, &x, 4); return word; }
static inline Word divisor(Word b) { return b ? b : fail("divide by zero"); }

BINARY(add, a + b) BINARY(sub, a - b) BINARY(mult, a * b)
BINARY(quot, INT(b) == -1 ? INT(-a) : INT(a) / INT(divisor(b)))
BINARY(rem, INT(b) == -1 ? 0 : INT(a) % INT(divisor(b)))
BINARY(div, p_quot(a, b) - (p_rem(a, b) && INT(a ^ b) < 0))
BINARY(mod, p_rem(a, b) + (p_rem(a, b) && INT(a ^ b) < 0 ? b : 0))
BINARY(eq, TRUTH(a == b)) BINARY(lt, TRUTH(INT(a) < INT(b))) BINARY(le, TRUTH(INT(a) <= INT(b)))
BINARY(neq, TRUTH(a != b)) BINARY(gt, TRUTH(INT(a) > INT(b))) BINARY(ge, TRUTH(INT(a) >= INT(b)))
BINARY(and, a & b) BINARY(or, a | b) BINARY(xor, a ^ b) UNARY(tag, a)
BINARY(shiftLeft, a << b % 64) BINARY(shiftRight, INT(a) >> b % 64) BINARY(wordShiftRight, a >> b % 64)
UNARY(popCount, __builtin_popcountll(a))
UNARY(leadingZeros, a ? __builtin_clzll(a) : 64) UNARY(trailingZeros, a ? __builtin_ctzll(a) : 64)
BINARY(wordQuot, a / divisor(b)) BINARY(wordRem, a % divisor(b))
BINARY(wordLt, TRUTH(a < b)) BINARY(wordLe, TRUTH(a <= b))
BINARY(wordMultHigh, (unsigned __int128)a * b >> 64)

/* These are called through volatile pointers, so that the C library gives every result. */
static inline double math(Word number, double x) {
  static double (*const volatile table[])(double) = {exp, log, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, 0, 0, 0, expm1, log1p};
  return table[number](x);
}
static inline float math32(Word number, float x) {
  static float (*const volatile table[])(float) = {expf, logf, sinf, cosf, tanf, asinf, acosf, atanf, sinhf, coshf, tanhf, 0, 0, 0, expm1f, log1pf};
  return table[number](x);
}
static inline double power(double x, double y) { double (*volatile f)(double, double) = pow; return f(x, y); }
static inline float power32(float x, float y) { float (*volatile f)(float, float) = powf; return f(x, y); }

BINARY(doubleAdd, bits(real(a) + real(b))) BINARY(doubleSub, bits(real(a) - real(b)))
BINARY(doubleMult, bits(real(a) * real(b))) BINARY(doubleDiv, bits(real(a) / real(b)))
UNARY(doubleNegate, bits(-real(a))) UNARY(doubleAbs, bits(fabs(real(a)))) UNARY(doubleSqrt, bits(sqrt(real(a))))
BINARY(doubleEq, TRUTH(real(a) == real(b))) BINARY(doubleLt, TRUTH(real(a) < real(b)))
BINARY(doubleLe, TRUTH(real(a) <= real(b)))
UNARY(doubleFloor, bits(floor(real(a)))) UNARY(doubleCeiling, bits(ceil(real(a))))
UNARY(doubleRound, bits(rint(real(a)))) UNARY(doubleToFloat, bits((float)real(a)))
BINARY(doubleMath, bits(math(a, real(b)))) BINARY(floatMath, bits(math32(a, (float)real(b))))
BINARY(doublePower, bits(power(real(a), real(b)))) BINARY(floatPower, bits(power32((float)real(a), (float)real(b))))
UNARY(doubleToInt, fabs(real(a)) < 0x1p63 ? (int64_t)real(a) : INT64_MIN) UNARY(intToDouble, bits((double)INT(a)))
UNARY(doubleToBits, a) UNARY(doubleFromBits, a)
UNARY(floatToBits, bits32((float)real(a))) UNARY(floatFromBits, bits(real32((uint32_t)a)))

/* An Integer of up to 63 bits is its value doubled. A larger one is the address of a Large plus one,
   and is never freed. Its digits have 32 bits, the lowest first, and the highest is not zero. */

#define SMALL(value) ((Word)(value) << 1)
#define BOTH_SMALL(a, b) (!(((a) | (b)) & 1))

typedef struct {
  int negative;
  size_t length;
  uint32_t *digits;
  uint32_t own[2];
} Large;

static size_t large_bytes;

static inline Large *new_large(int negative, size_t length) {
  if ((large_bytes += sizeof(Large) + 16 + 4 * length) > MEGABYTES(MAX_HEAP)) exhausted();
  Large *n = allocate(sizeof(Large) + 4 * length, 1);
  *n = (Large){negative, length, (uint32_t *)(n + 1), {0}};
  return n;
}

/* The digits of any Integer, which for a small one are put in `spare`. */
static inline const Large *view(Word word, Large *spare) {
  if (word & 1) return (const Large *)(uintptr_t)(word - 1);
  Word size = (INT(word) < 0 ? -word : word) >> 1;
  *spare = (Large){INT(word) < 0, size >> 32 ? 2 : size != 0, spare->own, {(uint32_t)size, (uint32_t)(size >> 32)}};
  return spare;
}
#define VIEW(name, word) Large name##_spare; const Large *name = view(word, &name##_spare)

static inline Word digit(const Large *n, size_t at) { return at < n->length ? n->digits[at] : 0; }
static inline Word low_bits(const Large *n) { return digit(n, 0) | digit(n, 1) << 32; }

static inline Word normal(Large *n) {
  while (n->length && !n->digits[n->length - 1]) n->length--;
  if (n->length > 2 || low_bits(n) >= ((Word)1 << 62) + (Word)n->negative) return (uintptr_t)n + 1;
  Word word = SMALL(n->negative ? -low_bits(n) : low_bits(n));
  large_bytes -= sizeof(Large);
  free(n);
  return word;
}

static inline Word from_size(int negative, Word size) {
  if (size < (Word)1 << 62) return SMALL(negative ? -size : size);
  Large *n = new_large(negative, 2);
  n->digits[0] = (uint32_t)size, n->digits[1] = (uint32_t)(size >> 32);
  return normal(n);
}

static inline int compare_sizes(const Large *a, const Large *b) {
  for (size_t at = a->length > b->length ? a->length : b->length; at--;)
    if (digit(a, at) != digit(b, at)) return digit(a, at) < digit(b, at) ? -1 : 1;
  return 0;
}

__attribute__((unused)) static int compare_large(Word x, Word y) {
  VIEW(a, x); VIEW(b, y);
  return a->negative != b->negative ? b->negative - a->negative : a->negative ? compare_sizes(b, a) : compare_sizes(a, b);
}

__attribute__((unused)) static Word add_large(Word x, Word y, int subtract) {
  VIEW(a, x); VIEW(b, y);
  int swap = compare_sizes(a, b) < 0, same = a->negative == (b->negative ^ subtract);
  const Large *more = swap ? b : a, *less = swap ? a : b;
  Large *sum = new_large(swap ? b->negative ^ subtract : a->negative, more->length + 1);
  int64_t carry = 0;
  for (size_t at = 0; at < sum->length; at++, carry >>= 32) {
    carry += INT(digit(more, at)) + (same ? INT(digit(less, at)) : -INT(digit(less, at)));
    sum->digits[at] = (uint32_t)carry;
  }
  return normal(sum);
}

__attribute__((unused)) static Word multiply_large(Word x, Word y) {
  VIEW(a, x); VIEW(b, y);
  Large *product = new_large(a->negative != b->negative, a->length + b->length);
  for (size_t i = 0; i < a->length; i++) {
    Word carry = 0;
    for (size_t j = 0; j <= b->length; j++, carry >>= 32)
      product->digits[i + j] = (uint32_t)(carry += a->digits[i] * digit(b, j) + product->digits[i + j]);
  }
  return normal(product);
}

/* Long division. Each digit of the quotient is estimated from the leading digits, and is then at most
   one too large. */
__attribute__((unused)) static Word divide_large(Word x, Word y, int remainder) {
  VIEW(a, x); VIEW(b, divisor(y));
  if (a->length < b->length) return remainder ? x : 0;
  size_t width = b->length, skipped = width > 2 ? width - 2 : 0;
  Large *quotient = new_large(a->negative != b->negative, a->length - width + 1);
  Large *rest = new_large(a->negative, a->length + 1);
  memcpy(rest->digits, a->digits, 4 * a->length);
  for (size_t at = quotient->length; at--;) {
    uint32_t *window = rest->digits + at;
    unsigned __int128 top = 0;
    for (size_t i = width + 1; i-- > skipped;) top = top << 32 | window[i];
    __int128 estimate = (__int128)(top / (digit(b, skipped) | digit(b, skipped + 1) << 32)), carry = 0;
    for (size_t i = 0; i <= width; i++, carry >>= 32) window[i] = (uint32_t)(carry += window[i] - estimate * (__int128)digit(b, i));
    for (; carry < 0; estimate--) {
      Word back = 0;
      for (size_t i = 0; i <= width; i++, back >>= 32) window[i] = (uint32_t)(back += window[i] + digit(b, i));
      carry += back;
    }
    quotient->digits[at] = (uint32_t)estimate;
  }
  return normal(remainder ? rest : quotient);
}

static inline int compare(Word a, Word b) { return BOTH_SMALL(a, b) ? (INT(a) > INT(b)) - (INT(a) < INT(b)) : compare_large(a, b); }

#define CHECKED(name, builtin, second, slow) \
  static inline Word p_##name(Word a, Word b) { \
    int64_t result; \
    return BOTH_SMALL(a, b) && !builtin(INT(a), second, &result) ? (Word)result : slow; \
  }
CHECKED(integerAdd, __builtin_add_overflow, INT(b), add_large(a, b, 0))
CHECKED(integerSub, __builtin_sub_overflow, INT(b), add_large(a, b, 1))
CHECKED(integerMult, __builtin_mul_overflow, INT(b) >> 1, multiply_large(a, b))
UNARY(intToInteger, from_size(INT(a) < 0, INT(a) < 0 ? -a : a)) UNARY(wordToInteger, from_size(0, a))
BINARY(integerEq, TRUTH(a == b || (a & b & 1 && !compare_large(a, b))))
BINARY(integerLt, TRUTH(compare(a, b) < 0)) BINARY(integerLe, TRUTH(compare(a, b) <= 0))
BINARY(integerQuot, BOTH_SMALL(a, b) ? p_intToInteger(p_quot(a, b)) : divide_large(a, b, 0))
BINARY(integerRem, BOTH_SMALL(a, b) ? p_rem(a, b) : divide_large(a, b, 1))

static inline int rounds_up(Word a, Word b) { return (compare(a, 0) < 0) != (compare(b, 0) < 0) && p_integerRem(a, b); }
BINARY(integerDiv, rounds_up(a, b) ? p_integerSub(p_integerQuot(a, b), SMALL(1)) : p_integerQuot(a, b))
BINARY(integerMod, rounds_up(a, b) ? p_integerAdd(p_integerRem(a, b), b) : p_integerRem(a, b))

static inline Word p_integerGcd(Word a, Word b) {
  for (Word rest; b; a = b, b = rest) rest = p_integerRem(a, b);
  return compare(a, 0) < 0 ? p_integerSub(0, a) : a;
}

static inline Word p_integerToInt(Word a) {
  if (!(a & 1)) return (Word)(INT(a) >> 1);
  VIEW(n, a);
  return n->negative ? -low_bits(n) : low_bits(n);
}

static inline Word p_integerBitLength(Word a) {
  VIEW(n, a);
  return n->length ? 32 * n->length - (Word)__builtin_clz(n->digits[n->length - 1]) : 0;
}

static inline Word power_of_two(Word count) {
  if (count < 62) return SMALL((Word)1 << count);
  Large *n = new_large(0, count / 32 + 1);
  n->digits[count / 32] = 1u << count % 32;
  return normal(n);
}

static inline Word shift(Word a, int left, Word count) {
  Word length = p_integerBitLength(a);
  return left && a ? p_integerMult(a, power_of_two(count)) : p_integerDiv(a, power_of_two(count < length ? count : length));
}
BINARY(integerShiftLeft, shift(a, INT(b) >= 0, INT(b) < 0 ? -b : b))
BINARY(integerShiftRight, shift(a, INT(b) < 0, INT(b) < 0 ? -b : b))
BINARY(integerTestBit, TRUTH(p_integerToInt(shift(a, 0, b)) & 1))

static inline Word shifted(Word size, int count) { return shift(from_size(0, size), 1, (Word)count); }

/* The size of a number, as a mantissa and a power of two. */
static inline Word decode(double x, int *exponent) {
  int biased = (int)(bits(fabs(x)) >> 52);
  *exponent = biased ? biased - 1075 : -1074;
  return bits(x) % ((Word)1 << 52) | (Word)(biased != 0) << 52;
}

static inline Word whole(Word word) {
  int exponent;
  Word mantissa = decode(real(word), &exponent);
  Word size = exponent >= 0 ? shifted(mantissa, exponent) : exponent > -64 ? SMALL(mantissa >> -exponent) : 0;
  return INT(word) < 0 ? p_integerSub(0, size) : size;
}

/* mantissa * 2^exponent, to the nearest number of so many bits, the last no less than 2^least. */
static inline double encode(Word mantissa, int64_t exponent, int precision, int least) {
  VIEW(n, mantissa);
  if (!n->length) return 0;
  int64_t length = INT(p_integerBitLength(mantissa));
  exponent = exponent > 1100 ? 1100 : exponent < least - 2 - length ? least - 2 - length : exponent;
  int64_t dropped = length - precision > least - exponent ? length - precision : least - exponent;
  Word kept = 0, half = 0, beyond = 0;
  if (dropped < 0) dropped = 0;
  for (int64_t at = length; at--;) {
    Word bit = n->digits[at / 32] >> at % 32 & 1;
    if (at >= dropped) kept = 2 * kept + bit;
    else if (at + 1 == dropped) half = bit;
    else beyond |= bit;
  }
  double size = ldexp((double)(kept + (half & (beyond | kept))), exponent + dropped > 2000 ? 2000 : (int)(exponent + dropped));
  return n->negative ? -size : size;
}
BINARY(doubleEncode, bits(encode(a, INT(b), 53, -1074))) BINARY(floatEncode, bits((float)encode(a, INT(b), 24, -149)))

static inline Word read_integer(const char *text) {
  Word size = 0;
  for (const char *at = text + (*text == '-'); *at; at++) size = p_integerAdd(p_integerMult(size, SMALL(10)), SMALL(*at - '0'));
  return *text == '-' ? p_integerSub(0, size) : size;
}

static inline void print_integer(Word word) {
  VIEW(n, word);
  size_t length = n->length, count = 0;
  uint32_t *rest = memcpy(allocate(length, 4), n->digits, 4 * length), *groups = allocate(2 * length, 4);
  do {
    Word carry = 0;
    for (size_t at = length; at--; carry %= 1000000000) rest[at] = (uint32_t)((carry = carry << 32 | rest[at]) / 1000000000);
    groups[count++] = (uint32_t)carry;
    while (length && !rest[length - 1]) length--;
  } while (length);
  printf("%s%" PRIu32, n->negative ? "-" : "", groups[--count]);
  while (count) printf("%09" PRIu32, groups[--count]);
  putchar('\n');
  free(rest);
  free(groups);
}

/* Prints the fewest digits that lie strictly nearer to a number than to its neighbours. */
static inline void print_real(double x, int single) {
  const char *sign = signbit(x) ? "-" : "";
  if (isnan(x) || isinf(x) || x == 0) {
    printf("%s%s\n", isnan(x) ? "" : sign, isnan(x) ? "NaN" : x == 0 ? "0.0" : "Infinity");
    return;
  }
  int exponent, least = single ? -149 : -1074, point = 0, count = 0, low = 0, high = 0;
  Word mantissa = decode(x, &exponent);
  int spacing = exponent + 29 * single > least ? exponent + 29 * single : least, scale = spacing > 0 ? spacing : 0;
  mantissa >>= spacing - exponent;
  Word rest = shifted(4 * mantissa, scale), above = shifted(2, scale), unit = shifted(4, scale - spacing), ten = SMALL(10);
  Word below = !(mantissa & (mantissa - 1)) && spacing > least ? shifted(1, scale) : above;
  char digits[32] = "0000000000000000000000000000000";
  for (; compare(p_integerAdd(rest, above), unit) > 0; point++) unit = p_integerMult(unit, ten);
  while (!low && !high) {
    rest = p_integerMult(rest, ten), above = p_integerMult(above, ten), below = p_integerMult(below, ten);
    if (!count && compare(p_integerAdd(rest, above), unit) <= 0) {
      point--;
      continue;
    }
    int next = (int)p_integerToInt(p_integerQuot(rest, unit));
    rest = p_integerRem(rest, unit);
    low = compare(rest, below) < 0, high = compare(p_integerAdd(rest, above), unit) > 0;
    digits[count++] = (char)('0' + next + (high && (!low || compare(p_integerAdd(rest, rest), unit) >= 0)));
  }
  int plain = point >= 0 && point <= 7, before = plain ? point : 1;
  printf("%s%s%.*s.%.*s", sign, before ? "" : "0", before, digits, count > before ? count - before : 1, digits + before);
  if (plain) putchar('\n');
  else printf("e%d\n", point - 1);
}
