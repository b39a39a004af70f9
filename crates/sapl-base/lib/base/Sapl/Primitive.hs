{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | The primitives on whole numbers, actions and memory, with their Haskell types. They check nothing
-- on Haskell's behalf: a zero divisor or an index out of range stops the program with a fault.
module Sapl.Primitive where

import Sapl.Base

infixl 1 `bindIO`, `thenIO`

-- * Int and Char

foreign import prim "mult" multInt :: Int -> Int -> Int
foreign import prim "div" divInt :: Int -> Int -> Int
foreign import prim "mod" modInt :: Int -> Int -> Int
foreign import prim "quot" quotInt :: Int -> Int -> Int
foreign import prim "rem" remInt :: Int -> Int -> Int
foreign import prim "and" andInt :: Int -> Int -> Int
foreign import prim "or" orInt :: Int -> Int -> Int
foreign import prim "xor" xorInt :: Int -> Int -> Int
foreign import prim "shiftLeft" shiftLeftInt :: Int -> Int -> Int
foreign import prim "popCount" popCountInt :: Int -> Int
foreign import prim "leadingZeros" leadingZeros :: Int -> Int
foreign import prim "trailingZeros" trailingZeros :: Int -> Int
foreign import prim "wordQuot" quotUnsigned :: Int -> Int -> Int
foreign import prim "wordRem" remUnsigned :: Int -> Int -> Int
foreign import prim "wordLt" ltUnsigned :: Int -> Int -> Bool
foreign import prim "wordLe" leUnsigned :: Int -> Int -> Bool
foreign import prim "wordShiftRight" shiftRightUnsigned :: Int -> Int -> Int
foreign import prim "identity" wordToInt :: Word -> Int
foreign import prim "identity" intToWord :: Int -> Word
foreign import prim "identity" charToInt :: Char -> Int
foreign import prim "identity" intToChar :: Int -> Char

-- | The least 'Int'.
minInt :: Int
minInt = shiftLeftInt 1 63

-- | The greatest 'Int'.
maxInt :: Int
maxInt = 9223372036854775807

-- * Integer

foreign import prim "integerAdd" addInteger :: Integer -> Integer -> Integer
foreign import prim "integerSub" subInteger :: Integer -> Integer -> Integer
foreign import prim "integerMult" multInteger :: Integer -> Integer -> Integer
foreign import prim "integerDiv" divInteger :: Integer -> Integer -> Integer
foreign import prim "integerMod" modInteger :: Integer -> Integer -> Integer
foreign import prim "integerQuot" quotInteger :: Integer -> Integer -> Integer
foreign import prim "integerRem" remInteger :: Integer -> Integer -> Integer
foreign import prim "integerGcd" gcdInteger :: Integer -> Integer -> Integer
foreign import prim "integerAnd" andInteger :: Integer -> Integer -> Integer
foreign import prim "integerOr" orInteger :: Integer -> Integer -> Integer
foreign import prim "integerXor" xorInteger :: Integer -> Integer -> Integer
foreign import prim "integerShiftLeft" shiftLeftInteger :: Integer -> Int -> Integer
foreign import prim "integerShiftRight" shiftRightInteger :: Integer -> Int -> Integer
foreign import prim "integerTestBit" testBitInteger :: Integer -> Int -> Bool
foreign import prim "integerPopCount" popCountInteger :: Integer -> Int
foreign import prim "integerBitLength" bitLength :: Integer -> Int
foreign import prim "integerToInt" integerToInt :: Integer -> Int
foreign import prim "intToInteger" intToInteger :: Int -> Integer
foreign import prim "wordToInteger" wordToInteger :: Word -> Integer
foreign import prim "integerShow" integerToText :: Integer -> Text
foreign import prim "integerRead" textToInteger :: Text -> Int -> Integer

-- | Whether an 'Int' can hold the number.
fitsInt :: Integer -> Bool
fitsInt n = eqInteger (intToInteger (integerToInt n)) n

-- * Actions

foreign import prim "return" returnIO :: a -> IO a
foreign import prim "bind" bindIO :: IO a -> (a -> IO b) -> IO b
foreign import prim "run" runIO :: IO a -> a
foreign import prim "raiseAction" raiseIO :: Thrown -> IO a
foreign import prim "catch" catchThrown :: IO a -> (Thrown -> IO a) -> IO a
foreign import prim "fence" fence :: IO Done
foreign import prim "perform" perform :: IO Done
foreign import prim "identity" unsafeIOToST :: IO a -> ST s a
foreign import prim "identity" unsafeSTToIO :: ST s a -> IO a

-- | The meaningless result of a primitive that only has an effect.
data Done

-- | One action, then another.
thenIO :: IO a -> IO b -> IO b
{-# INLINE thenIO #-}
thenIO first second = first `bindIO` \_ -> second

-- | Gives a primitive's effect a proper result.
effect :: IO Done -> IO ()
{-# INLINE effect #-}
effect action = action `bindIO` \_ -> returnIO ()

-- | An action's result as a value. 'runIO' promises the optimiser that every run gives an equal
-- result and changes nothing that others can see. This promises nothing.
performIO :: IO a -> a
{-# INLINE performIO #-}
performIO action = runIO (perform `thenIO` action)

-- | 'returnIO', but the optimiser cannot tell that two runs give the same value.
renew :: a -> IO a
{-# NOINLINE renew #-}
renew x = returnIO x

-- * Memory

-- | A mutable variable.
data Ref (a :: Type)

-- | An array of lazy values.
data Slots (a :: Type)

-- | An array of bytes.
type Bytes = Text

foreign import prim "same" sameRef :: Ref a -> Ref a -> Bool
foreign import prim "refNew" newRef :: a -> IO (Ref a)
foreign import prim "refRead" readRef :: Ref a -> IO a
foreign import prim "refWrite" writeRef :: Ref a -> a -> IO Done

foreign import prim "same" sameSlots :: Slots a -> Slots a -> Bool
foreign import prim "arrayNew" newSlots :: Int -> a -> IO (Slots a)
foreign import prim "arrayRead" readSlot :: Slots a -> Int -> IO a
foreign import prim "arrayWrite" writeSlot :: Slots a -> Int -> a -> IO Done
foreign import prim "arrayCopy" copySlots :: Slots a -> Int -> Slots a -> Int -> Int -> IO Done
foreign import prim "arrayIndex" indexSlot :: Slots a -> Int -> a

foreign import prim "same" sameBytes :: Bytes -> Bytes -> Bool
foreign import prim "bytesNew" newBytes :: Int -> IO Bytes
foreign import prim "bytesCopy" copyBytes :: Bytes -> Int -> Bytes -> Int -> Int -> IO Done
foreign import prim "write32" writeText :: Text -> Int -> Char -> IO Done

-- | A string as a text.
packText :: String -> Text
{-# NOINLINE packText #-}
packText string = runIO (packPrefix (count 0 string) string)
  where
    count :: Int -> String -> Int
    count !n [] = n
    count n (_ : rest) = count (addInt n 1) rest

-- | So many of a string's first characters as a text.
packPrefix :: Int -> String -> IO Text
{-# NOINLINE packPrefix #-}
packPrefix size string = newBytes (multInt size 4) `bindIO` \text -> fill text 0 string
  where
    fill :: Text -> Int -> String -> IO Text
    fill !text !i characters =
      if geInt i size
        then returnIO text
        else case characters of
          c : rest -> writeText text i c `thenIO` fill text (addInt i 1) rest
          [] -> returnIO text

-- | An 'Int' in decimal, before a string.
showsInt :: Int -> String -> String
{-# NOINLINE showsInt #-}
showsInt n rest = if ltInt n 0 then '-' : showsUnsigned (subInt 0 n) rest else showsUnsigned n rest

-- | The same 64 bits read as unsigned, in decimal, before a string.
showsUnsigned :: Int -> String -> String
showsUnsigned n rest =
  let !high = quotUnsigned n 10
      !digit = intToChar (addInt 48 (subInt n (multInt high 10)))
   in if eqInt high 0 then digit : rest else showsUnsigned high (digit : rest)
