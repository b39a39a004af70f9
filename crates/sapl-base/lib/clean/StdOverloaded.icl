// The overloaded operators and conversions, each a class with one member.
implementation module StdOverloaded

// Every library module comes after those that the compiler's own code refers to.
import qualified Sapl.Clean.Basic

// The sum.
class (+) infixl 6 a :: !a !a -> a

// The difference.
class (-) infixl 6 a :: !a !a -> a

// The unit of addition.
class zero a :: a

// The product.
class (*) infixl 7 a :: !a !a -> a

// The quotient. On Int it rounds towards zero.
class (/) infixl 7 a :: !a !a -> a

// The unit of multiplication.
class one a :: a

// A power.
class (^) infixr 8 a :: !a !a -> a

// The magnitude.
class abs a :: !a -> a

// -1, 0 or 1.
class sign a :: !a -> Int

// Negation.
class ~ a :: !a -> a

// A modulus. The library has no instances.
class (mod) infix 7 a :: !a !a -> a

// What / leaves over.
class (rem) infix 7 a :: !a !a -> a

// The greatest common divisor.
class gcd a :: !a !a -> a

// The least common multiple.
class lcm a :: !a !a -> a

// Whether two divides it.
class isEven a :: !a -> Bool

// Whether two does not divide it.
class isOdd a :: !a -> Bool

// Equality.
class (==) infix 4 a :: !a !a -> Bool

// Strict order.
class (<) infix 4 a :: !a !a -> Bool

// The number of elements.
class length m :: !(m a) -> Int

// The part from one index to another, both included.
class (%) infixl 9 a :: !a !(!Int, !Int) -> a

// Concatenation.
class (+++) infixr 5 a :: !a !a -> a

// Conversion to Int.
class toInt a :: !a -> Int

// Conversion from Int.
class fromInt a :: !Int -> a

// Conversion to Char.
class toChar a :: !a -> Char

// Conversion from Char.
class fromChar a :: !Char -> a

// Conversion to Bool.
class toBool a :: !a -> Bool

// Conversion from Bool.
class fromBool a :: !Bool -> a

// Conversion to Real.
class toReal a :: !a -> Real

// Conversion from Real.
class fromReal a :: !Real -> a

// Conversion to String.
class toString a :: !a -> String

// Conversion from String.
class fromString a :: !String -> a

// The natural logarithm.
class ln a :: !a -> a

// The logarithm to base ten.
class log10 a :: !a -> a

// A power of e.
class exp a :: !a -> a

// The square root.
class sqrt a :: !a -> a

// The sine of an angle in radians.
class sin a :: !a -> a

// The inverse of sin.
class asin a :: !a -> a

// The hyperbolic sine.
class sinh a :: !a -> a

// The inverse of sinh.
class asinh a :: !a -> a

// The cosine of an angle in radians.
class cos a :: !a -> a

// The inverse of cos.
class acos a :: !a -> a

// The hyperbolic cosine.
class cosh a :: !a -> a

// The inverse of cosh.
class acosh a :: !a -> a

// The tangent of an angle in radians.
class tan a :: !a -> a

// The inverse of tan.
class atan a :: !a -> a

// The hyperbolic tangent.
class tanh a :: !a -> a

// The inverse of tanh.
class atanh a :: !a -> a
