{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | The bottom of the library: the types and functions that the compiler itself refers to, equality
-- and order, and the raising of errors.
--
-- What is raised is a 'Thrown', which says how the program ends if nothing catches it. Only @catch@
-- turns it into a @SomeException@, so a program that merely calls 'error' or @div@ links neither
-- @Typeable@ nor @Show@.
module Sapl.Base where

infixr 9 .
infixl 7 :%
infixr 5 ++, :|
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
infixr 0 $, $!, `seq`

-- * Types

-- | A truth value. 'True' comes first because in SAPL it selects its first argument.
data Bool = True | False

-- | The result of a comparison.
data Ordering = LT | EQ | GT

-- | A value that may be absent.
data Maybe a = Nothing | Just a

-- | One of two values.
data Either a b = Left a | Right b

-- | A list of at least one element.
data NonEmpty a = a :| [a]

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

-- | A signed 64-bit integer that wraps.
data Int

-- | An unsigned 64-bit integer that wraps.
data Word

-- | A Unicode code point.
data Char

-- | An integer of any size.
data Integer

-- | An IEEE 754 number of double precision.
data Double

-- | An IEEE 754 number of single precision.
data Float

-- | An array of 32-bit code points: a string literal, or a string on its way to or from a primitive.
data Text

-- | An action on the outside world.
data IO (a :: Type)

-- | An action on memory that only the thread @s@ can see.
data ST (s :: Type) (a :: Type)

-- | The kind of the types that have values.
data Type

-- | The kind of class constraints.
data Constraint

-- | A value whose type is declared in a later module.
data Opaque

-- | A list of characters.
type String = [Char]

-- | An exact fraction of any size.
type Rational = Ratio Integer

-- | Always holds. The compiler gives 'error' its place without it.
class HasCallStack

instance HasCallStack

-- | Holds between types that differ only in newtypes. The compiler decides it.
class Coercible a b

-- * Primitives that this module needs

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "cast" unsafeCoerce :: a -> b
foreign import prim "tag" tagOf :: a -> Int
foreign import prim "raise" raise :: Thrown -> a
foreign import prim "add" addInt :: Int -> Int -> Int
foreign import prim "sub" subInt :: Int -> Int -> Int
foreign import prim "shiftRight" shiftRightInt :: Int -> Int -> Int
foreign import prim "eq" eqInt :: Int -> Int -> Bool
foreign import prim "neq" neqInt :: Int -> Int -> Bool
foreign import prim "lt" ltInt :: Int -> Int -> Bool
foreign import prim "le" leInt :: Int -> Int -> Bool
foreign import prim "gt" gtInt :: Int -> Int -> Bool
foreign import prim "ge" geInt :: Int -> Int -> Bool
foreign import prim "eq" eqChar :: Char -> Char -> Bool
foreign import prim "neq" neqChar :: Char -> Char -> Bool
foreign import prim "lt" ltChar :: Char -> Char -> Bool
foreign import prim "le" leChar :: Char -> Char -> Bool
foreign import prim "gt" gtChar :: Char -> Char -> Bool
foreign import prim "ge" geChar :: Char -> Char -> Bool
foreign import prim "integerEq" eqInteger :: Integer -> Integer -> Bool
foreign import prim "integerLt" ltInteger :: Integer -> Integer -> Bool
foreign import prim "integerLe" leInteger :: Integer -> Integer -> Bool
foreign import prim "bytesLength" bytesLength :: Text -> Int
foreign import prim "index32" indexText :: Text -> Int -> Char

-- * Functions

-- | Its argument.
id :: a -> a
id x = x

-- | Its first argument.
const :: a -> b -> a
const x _ = x

-- | Composition: the right function, then the left.
(.) :: (b -> c) -> (a -> b) -> a -> c
{-# INLINE (.) #-}
(.) f g = \x -> f (g x)

-- | The function with its two arguments exchanged.
flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

-- | Application, binding loosely.
($) :: (a -> b) -> a -> b
f $ x = f x

-- | Application that evaluates the argument first.
($!) :: (a -> b) -> a -> b
f $! x = x `seq` f x

-- | The first argument, at the type of the second.
asTypeOf :: a -> a -> a
asTypeOf x _ = x

-- | Applies a function until the condition holds.
until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

-- | Adds and removes newtypes at no cost.
coerce :: Coercible a b => a -> b
coerce x = unsafeCoerce x

-- | 'True', for the last guard.
otherwise :: Bool
otherwise = True

-- | Conjunction, lazy on the right.
(&&) :: Bool -> Bool -> Bool
True && b = b
False && _ = False

-- | Disjunction, lazy on the right.
(||) :: Bool -> Bool -> Bool
True || _ = True
False || b = b

-- | Negation.
not :: Bool -> Bool
not True = False
not False = True

-- | The function of the value, or else the default.
maybe :: b -> (a -> b) -> Maybe a -> b
maybe absent _ Nothing = absent
maybe _ f (Just x) = f x

-- | The first function of a 'Left', the second of a 'Right'.
either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- | The first of a pair.
fst :: (a, b) -> a
fst (x, _) = x

-- | The second of a pair.
snd :: (a, b) -> b
snd (_, y) = y

-- | Passes two arguments as a pair.
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

-- | Passes a pair, lazily, as two arguments.
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

-- * Lists and string literals

-- | One list after another.
(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

-- | The function of each element.
map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

-- | Replaces a list's constructors.
foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ z [] = z
foldrList f z (x : xs) = f x (foldrList f z xs)

-- | One piece of a long list that is written out.
listOf32
  :: a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a
  -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> a -> [a]
{-# NOINLINE listOf32 #-}
listOf32 x1 x2 x3 x4 x5 x6 x7 x8 x9 x10 x11 x12 x13 x14 x15 x16
         x17 x18 x19 x20 x21 x22 x23 x24 x25 x26 x27 x28 x29 x30 x31 x32 =
  [ x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14, x15, x16
  , x17, x18, x19, x20, x21, x22, x23, x24, x25, x26, x27, x28, x29, x30, x31, x32 ]

-- | A long list whose elements are all calls of one function, from their arguments.
mapPieces :: (a -> b) -> [a] -> [b]
{-# NOINLINE mapPieces #-}
mapPieces _ [] = []
mapPieces f (x : later) = f x : mapPieces f later

-- | A long list that is written out, from the pieces that it is compiled in.
joinPieces :: [[a]] -> [a]
{-# NOINLINE joinPieces #-}
joinPieces [] = []
joinPieces (piece : later) = piece ++ joinPieces later

-- | The list that a function makes from the two constructors.
buildList :: (forall b. (a -> b -> b) -> b -> b) -> [a]
buildList make = make (:) []

-- | Joins the lists that a function gives for each element.
concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : xs) = f x ++ concatMapList f xs

-- | The number of characters.
textLength :: Text -> Int
textLength text = shiftRightInt (bytesLength text) 2

-- | The string that a text holds.
unpackText :: Text -> String
{-# NOINLINE unpackText #-}
unpackText text = unpackFrom text 0 []

-- | The string that a text holds, before another.
unpackAppend :: Text -> String -> String
{-# NOINLINE unpackAppend #-}
unpackAppend text rest = unpackFrom text 0 rest

-- | Unpacks a run of characters at a time, which is cheaper than a thunk for each.
unpackFrom :: Text -> Int -> String -> String
unpackFrom text start rest =
  if leInt (textLength text) end
    then unpackRange text start (textLength text) rest
    else unpackRange text start end (unpackFrom text end rest)
  where
    !end = addInt start 64

-- | The characters from one index up to another, all built at once, before a string.
unpackRange :: Text -> Int -> Int -> String -> String
unpackRange !text start end rest =
  if leInt end start
    then rest
    else
      let !before = subInt end 1
          !c = indexText text before
       in unpackRange text start before (c : rest)

-- * Equality and order

-- | Types with equality. Define either method.
class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

-- | Totally ordered types. Define 'compare' or '<='.
class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of LT -> True; _ -> False
  x <= y = case compare x y of GT -> False; _ -> True
  x > y = case compare x y of GT -> True; _ -> False
  x >= y = case compare x y of LT -> False; _ -> True
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- | 'compare' at 'Int'.
compareInt :: Int -> Int -> Ordering
compareInt x y = if ltInt x y then LT else if eqInt x y then EQ else GT

-- | '==' at 'String'.
eqString :: String -> String -> Bool
eqString [] [] = True
eqString (x : xs) (y : ys) = eqChar x y && eqString xs ys
eqString _ _ = False

-- | Whether a string is the one that a text holds. The compiler uses this for literals, which then
-- need not be unpacked.
eqText :: String -> Text -> Bool
{-# NOINLINE eqText #-}
eqText string !text = from 0 string
  where
    from !index [] = eqInt index (textLength text)
    from index (c : rest) =
      ltInt index (textLength text) && eqChar c (indexText text index) && from (addInt index 1) rest

-- | The first comparison, or the second if that is a tie.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare LT _ = LT
thenCompare EQ next = next
thenCompare GT _ = GT

instance Eq Int where
  (==) = eqInt
  (/=) = neqInt

instance Ord Int where
  compare = compareInt
  (<) = ltInt
  (<=) = leInt
  (>) = gtInt
  (>=) = geInt

instance Eq Char where
  (==) = eqChar
  (/=) = neqChar

instance Ord Char where
  compare x y = if ltChar x y then LT else if eqChar x y then EQ else GT
  (<) = ltChar
  (<=) = leChar
  (>) = gtChar
  (>=) = geChar

instance Eq Integer where
  (==) = eqInteger

instance Ord Integer where
  compare x y = if ltInteger x y then LT else if eqInteger x y then EQ else GT
  (<) = ltInteger
  (<=) = leInteger
  !x > y = ltInteger y x
  !x >= y = leInteger y x

instance Eq Bool where
  True == b = b
  False == b = not b

instance Ord Bool where
  compare True b = if b then EQ else GT
  compare False b = if b then LT else EQ

instance Eq Ordering where
  x == y = eqInt (tagOf x) (tagOf y)

instance Ord Ordering where
  compare x y = compareInt (tagOf x) (tagOf y)

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq a => Eq [a] where
  (==) = eqList

instance Ord a => Ord [a] where
  compare = compareList

-- | '==' at a list.
eqList :: Eq a => [a] -> [a] -> Bool
eqList [] [] = True
eqList (x : xs) (y : ys) = x == y && eqList xs ys
eqList _ _ = False

-- | 'compare' at a list.
compareList :: Ord a => [a] -> [a] -> Ordering
compareList [] [] = EQ
compareList [] (_ : _) = LT
compareList (_ : _) [] = GT
compareList (x : xs) (y : ys) = case compare x y of
  EQ -> compareList xs ys
  unequal -> unequal

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing (Just _) = LT
  compare (Just _) Nothing = GT
  compare (Just x) (Just y) = compare x y
  Just x < Just y = x < y
  x < y = ltInt (tagOf x) (tagOf y)
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) (Left y) = compare x y
  compare (Left _) (Right _) = LT
  compare (Right _) (Left _) = GT
  compare (Right x) (Right y) = compare x y
  Left x < Left y = x < y
  Right x < Right y = x < y
  x < y = ltInt (tagOf x) (tagOf y)
  x <= y = not (y < x)
  x > y = y < x
  x >= y = not (x < y)

instance Eq a => Eq (NonEmpty a) where
  (x :| xs) == (y :| ys) = x == y && xs == ys

instance Ord a => Ord (NonEmpty a) where
  compare (x :| xs) (y :| ys) = compare x y `thenCompare` compare xs ys

-- * Failure

-- | What 'raise' throws.
data Thrown
  = Thrown Ending Cause
  | -- | A @SomeException@, which is all that most handlers need, and its unevaluated 'Thrown'.
    Wrapped Opaque Thrown

-- | How the program ends if nothing catches an exception.
data Ending
  = -- | With this message and status 1.
    Report String
  | -- | Silently, with this status.
    Quit Int

-- | What @catch@ needs to make the exception.
data Cause
  = -- | The message and the call stack.
    ErrorCause String String
  | ArithmeticCause ArithException
  | PatternCause String
  | SelectorCause String
  | ConstructionCause String
  | MethodCause String
  | ExitCause Int
  | -- | The message of @fail@ in 'IO'.
    UserCause String
  | -- | An @IOException@.
    IOCause Opaque
  | -- | A @SomeException@.
    ExceptionCause Opaque

-- | Arithmetic that has no answer.
data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator

-- | Stops with a message. In a user's module the compiler replaces it by 'errorAt'.
error :: String -> a
error message = errorWithoutStackTrace message

-- | Stops with a message that names no place.
errorWithoutStackTrace :: String -> a
{-# NOINLINE errorWithoutStackTrace #-}
errorWithoutStackTrace message = raise (Thrown (Report message) (ErrorCause message []))

-- | Stops when it is evaluated. In a user's module the compiler replaces it by 'undefinedAt'.
undefined :: a
undefined = errorWithoutStackTrace "Prelude.undefined"

-- | 'error', called at a place.
errorAt :: String -> String -> a
{-# NOINLINE errorAt #-}
errorAt place message = errorWithStack message (callStackText "error" place)

-- | 'undefined', used at a place.
undefinedAt :: String -> a
{-# NOINLINE undefinedAt #-}
undefinedAt place = errorWithStack "Prelude.undefined" (callStackText "undefined" place)

-- | Stops with a message and the text of a call stack.
errorWithStack :: String -> String -> a
errorWithStack message stack = raise (Thrown (Report (message ++ '\n' : stack)) (ErrorCause message stack))

-- | A call stack of one call: the function and its place.
callStackText :: String -> String -> String
callStackText function place = "CallStack (from HasCallStack):\n  " ++ function ++ ", called at " ++ place

-- | Raises an exception that holds only its message.
failure :: (String -> Cause) -> String -> a
{-# NOINLINE failure #-}
failure cause message = raise (Thrown (Report message) (cause message))

-- | No pattern matched at this place, in this construct.
patternFailure :: String -> String -> a
{-# NOINLINE patternFailure #-}
patternFailure place what = failure PatternCause (place ++ ": Non-exhaustive patterns in " ++ what ++ "\n")

-- | No guard held at this place, in this construct.
guardFailure :: String -> String -> a
{-# NOINLINE guardFailure #-}
guardFailure place what = failure PatternCause (place ++ ": Non-exhaustive guards in " ++ what ++ "\n")

-- | A record has no such field to select.
selectorFailure :: String -> a
{-# NOINLINE selectorFailure #-}
selectorFailure field = failure SelectorCause ("No match in record selector " ++ field)

-- | A record was built at this place without this field.
constructionFailure :: String -> String -> a
{-# NOINLINE constructionFailure #-}
constructionFailure place field =
  failure ConstructionCause (place ++ ": Missing field in record construction " ++ field ++ "\n")

-- | The record updated at this place lacks the fields.
updateFailure :: String -> a
updateFailure place = patternFailure place "record update"

-- | The instance at this place lacks this method.
methodFailure :: String -> String -> a
{-# NOINLINE methodFailure #-}
methodFailure place method =
  failure MethodCause (place ++ ": No instance nor default method for class operation " ++ method ++ "\n")

-- | Raises an arithmetic exception, given with its description.
arithmeticFailure :: ArithException -> String -> a
{-# NOINLINE arithmeticFailure #-}
arithmeticFailure exception message = raise (Thrown (Report message) (ArithmeticCause exception))

-- | Raises 'DivideByZero'.
divideByZero :: a
{-# NOINLINE divideByZero #-}
divideByZero = arithmeticFailure DivideByZero "divide by zero"

-- | Raises 'Overflow'.
overflow :: a
{-# NOINLINE overflow #-}
overflow = arithmeticFailure Overflow "arithmetic overflow"

-- * Roles in fusion and sharing

{-# FUSION build buildList #-}
{-# FUSION fold foldrList #-}
{-# FUSION plain foldrList #-}
{-# FUSION plain (++) #-}
{-# FUSION plain map #-}
{-# FUSION plain concatMapList #-}
{-# FUSION stream (++) #-}
{-# FUSION stream map #-}
{-# FUSION stream unpackText #-}
{-# FUSION stream unpackAppend #-}
{-# FUSION text unpackText #-}
