{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Bounds, enumerations and ranges.
module Sapl.Enum where

import Sapl.Base
import Sapl.Primitive

-- | Types with a least and a greatest value.
class Bounded a where
  minBound, maxBound :: a

-- | Types whose values come in a sequence. Define 'toEnum' and 'fromEnum'.
class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen :: a -> a -> [a]
  enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (addInt (fromEnum x) 1)
  pred x = toEnum (subInt (fromEnum x) 1)
  enumFrom x = map toEnum (enumFromToInt (fromEnum x) maxInt)
  enumFromThen x y = map toEnum (enumFromThenWithin minInt maxInt (fromEnum x) (fromEnum y))
  enumFromTo x y = map toEnum (enumFromToInt (fromEnum x) (fromEnum y))
  enumFromThenTo x y z = map toEnum (enumFromThenToInt (fromEnum x) (fromEnum y) (fromEnum z))

-- * Int

instance Bounded Int where
  minBound = minInt
  maxBound = maxInt

instance Enum Int where
  succ x = if eqInt x maxInt then succFailure "Prelude.Enum" "Int" else addInt x 1
  pred x = if eqInt x minInt then predFailure "Prelude.Enum" "Int" else subInt x 1
  toEnum x = x
  fromEnum x = x
  enumFrom x = enumFromToInt x maxInt
  enumFromThen = enumFromThenWithin minInt maxInt
  enumFromTo = enumFromToInt
  enumFromThenTo = enumFromThenToInt

-- | @[x .. y]@.
enumFromToInt :: Int -> Int -> [Int]
enumFromToInt x y = if gtInt x y then [] else countInt 1 y x

-- | @[x, next .. y]@.
enumFromThenToInt :: Int -> Int -> Int -> [Int]
enumFromThenToInt x next y
  | if geInt next x then gtInt x y else ltInt x y = []
  | eqInt next x = let same = x : same in same
  | otherwise = countInt (subInt next x) (lastStep (geInt next x) x next y) x

-- | The last value that steps from @x@ through @next@, upwards or downwards, reach without passing
-- @y@. Distances are unsigned, so none overflows.
lastStep :: Bool -> Int -> Int -> Int -> Int
lastStep True x next y = subInt y (remUnsigned (subInt y x) (subInt next x))
lastStep False x next y = addInt y (remUnsigned (subInt x y) (subInt x next))

-- | Counts in steps as far as a last value, which the steps must reach exactly.
countInt :: Int -> Int -> Int -> [Int]
countInt !step !final !x = x : if eqInt x final then [] else countInt step final (addInt x step)

-- | @[x, next ..]@ between a least and a greatest value.
enumFromThenWithin :: Int -> Int -> Int -> Int -> [Int]
enumFromThenWithin low high x next = enumFromThenToInt x next (if geInt next x then high else low)

-- | 'succ' of the greatest value of a type, as the named module reports it.
succFailure :: String -> String -> a
{-# NOINLINE succFailure #-}
succFailure home name = error (home ++ ".succ{" ++ name ++ "}: tried to take `succ' of maxBound")

-- | 'pred' of the least value of a type, as the named module reports it.
predFailure :: String -> String -> a
{-# NOINLINE predFailure #-}
predFailure home name = error (home ++ ".pred{" ++ name ++ "}: tried to take `pred' of minBound")

-- * Integer

instance Enum Integer where
  succ x = addInteger x (intToInteger 1)
  pred x = subInteger x (intToInteger 1)
  toEnum = intToInteger
  fromEnum = integerToInt
  enumFrom = countInteger (intToInteger 1)
  enumFromThen x next = countInteger (subInteger next x) x
  enumFromTo = enumFromToInteger
  enumFromThenTo x next y =
    if leInteger x next then upToInteger (subInteger next x) y x else downToInteger (subInteger next x) y x

-- | @[x .. y]@.
enumFromToInteger :: Integer -> Integer -> [Integer]
enumFromToInteger x y = upToInteger (intToInteger 1) y x

-- | Counts in steps for ever.
countInteger :: Integer -> Integer -> [Integer]
countInteger step !x = x : countInteger step (addInteger x step)

-- | Counts in steps while not above a limit.
upToInteger :: Integer -> Integer -> Integer -> [Integer]
upToInteger !step limit x = if leInteger x limit then x : upToInteger step limit (addInteger x step) else []

-- | Counts in steps while not below a limit.
downToInteger :: Integer -> Integer -> Integer -> [Integer]
downToInteger !step limit x = if leInteger limit x then x : downToInteger step limit (addInteger x step) else []

-- * Char

instance Bounded Char where
  minBound = '\0'
  maxBound = '\x10FFFF'

instance Enum Char where
  succ c = if eqChar c maxBound then badArgument "Char.succ" else intToChar (addInt (ord c) 1)
  pred c = if eqChar c minBound then badArgument "Char.pred" else intToChar (subInt (ord c) 1)
  toEnum = chr
  fromEnum = ord
  enumFrom c = enumFromToChar c maxBound
  enumFromThen c next = map intToChar (enumFromThenWithin 0 0x10FFFF (ord c) (ord next))
  enumFromTo = enumFromToChar
  enumFromThenTo c next end = map intToChar (enumFromThenToInt (ord c) (ord next) (ord end))

-- | @[c .. end]@.
enumFromToChar :: Char -> Char -> String
enumFromToChar c end = if gtChar c end then [] else c : enumFromToChar (intToChar (addInt (ord c) 1)) end

-- | A character's code point.
ord :: Char -> Int
ord c = charToInt c

-- | The character of a code point.
chr :: Int -> Char
chr n = if leUnsigned n 0x10FFFF then intToChar n else chrFailure n

-- | There is no such code point.
chrFailure :: Int -> a
{-# NOINLINE chrFailure #-}
chrFailure n = error ("Prelude.chr: bad argument: " ++ if ltInt n 0 then '(' : showsInt n ")" else showsInt n "")

-- * Small enumerations

-- | A method of a Prelude type was given a value outside its range.
badArgument :: String -> a
{-# NOINLINE badArgument #-}
badArgument method = error ("Prelude.Enum." ++ method ++ ": bad argument")

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  succ _ = badArgument "().succ"
  pred _ = badArgument "().pred"
  toEnum n = if eqInt n 0 then () else badArgument "().toEnum"
  fromEnum () = 0
  enumFrom = derivedEnumFrom 0
  enumFromThen = derivedEnumFromThen 0

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  succ b = if b then badArgument "Bool.succ" else True
  pred b = if b then False else badArgument "Bool.pred"
  toEnum n = if leUnsigned n 1 then eqInt n 1 else badArgument "Bool.toEnum"
  fromEnum b = if b then 1 else 0
  enumFrom = derivedEnumFrom 1
  enumFromThen = derivedEnumFromThen 1

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  succ LT = EQ
  succ EQ = GT
  succ GT = badArgument "Ordering.succ"
  pred LT = badArgument "Ordering.pred"
  pred EQ = LT
  pred GT = EQ
  toEnum n
    | eqInt n 0 = LT
    | eqInt n 1 = EQ
    | eqInt n 2 = GT
    | otherwise = badArgument "Ordering.toEnum"
  fromEnum = tagOf
  enumFrom = derivedEnumFrom 2
  enumFromThen = derivedEnumFromThen 2

-- * What derived instances call

-- | The named type, whose tags end at the first number, has no constructor of the second.
toEnumFailure :: String -> Int -> Int -> a
{-# NOINLINE toEnumFailure #-}
toEnumFailure name lastTag n =
  error ("toEnum{" ++ name ++ "}: tag (" ++ showsInt n (") is outside of enumeration's range " ++ limits))
  where
    limits = "(0," ++ showsInt lastTag ")"

-- | 'succ', given the type's name and last tag.
derivedSucc :: Enum a => String -> Int -> a -> a
derivedSucc name lastTag x =
  if eqInt (fromEnum x) lastTag then endFailure "succ" name "last" else toEnum (addInt (fromEnum x) 1)

-- | 'pred', given the type's name.
derivedPred :: Enum a => String -> a -> a
derivedPred name x = if eqInt (fromEnum x) 0 then endFailure "pred" name "first" else toEnum (subInt (fromEnum x) 1)

-- | A method stepped off one end of a derived enumeration.
endFailure :: String -> String -> String -> a
{-# NOINLINE endFailure #-}
endFailure method name end =
  error (method ++ "{" ++ name ++ "}: tried to take `" ++ method ++ "' of " ++ end ++ " tag in enumeration")

-- | 'enumFrom', given the last tag.
derivedEnumFrom :: Enum a => Int -> a -> [a]
derivedEnumFrom lastTag x = map toEnum (enumFromToInt (fromEnum x) lastTag)

-- | 'enumFromThen', given the last tag.
derivedEnumFromThen :: Enum a => Int -> a -> a -> [a]
derivedEnumFromThen lastTag x next = map toEnum (enumFromThenWithin 0 lastTag (fromEnum x) (fromEnum next))

-- * Roles in fusion and sharing

{-# FUSION plain enumFromToInt #-}
{-# FUSION plain enumFromThenToInt #-}
{-# FUSION plain enumFromToChar #-}
{-# FUSION plain countInteger #-}
{-# FUSION plain upToInteger #-}
{-# FUSION stream enumFromThenToInt #-}
{-# FUSION stream countInt #-}
{-# FUSION stream enumFromToChar #-}
{-# FUSION stream countInteger #-}
{-# FUSION stream upToInteger #-}
{-# FUSION stream downToInteger #-}
