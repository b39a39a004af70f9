{-# LANGUAGE SaplPrimitives #-}

-- | The Haskell side of sapl's Rust interface.
--
-- Haskell sends a message and waits for the answer. The first character of a message says what it
-- is: @R@ a result, @E@ an exception, @C@ a call of a Rust function. The answer to the first two
-- holds the arguments of the next call.
module Sapl.Host
  ( Wire, serve, callRust, unsafePerformIO, return
  , Int, Integer, Double, Bool, Char, Maybe, Either, IO
  ) where

import Control.Exception (SomeException, catch, displayException, evaluate)
import Sapl.Base (Text, unpackText)
import Sapl.Primitive (packText)
import System.IO (hFlush, stderr, stdout)
import System.IO.Unsafe (unsafePerformIO)

foreign import prim "hostCall" exchange :: Text -> IO Text
foreign import prim "doubleToBits" toBits :: Double -> Int
foreign import prim "doubleFromBits" fromBits :: Int -> Double

-- | A type whose values can be sent to Rust and received from it.
class Wire a where
  send :: a -> ShowS
  receive :: String -> (a -> String -> r) -> r

-- | Answers calls from Rust for as long as they come.
serve :: (Wire a, Wire b) => (a -> IO b) -> IO ()
serve function = loop (packText "")
  where
    loop message = do
      request <- exchange message
      reply <- attempt (whole request >>= function >>= \result -> pack ('R' : send result ""))
      mapM_ (\handle -> hFlush handle `catch` ignore) [stdout, stderr]
      loop reply

    -- Describing an exception may raise another.
    attempt action = action `catch` \problem ->
      attempt (pack ('E' : displayException (problem :: SomeException)))

    ignore :: SomeException -> IO ()
    ignore _ = return ()

-- | Calls the Rust function that has this number.
callRust :: (Wire a, Wire b) => Int -> a -> IO b
callRust number arguments = pack ('C' : send (number, arguments) "") >>= exchange >>= whole

pack :: String -> IO Text
pack = evaluate . packText

whole :: Wire a => Text -> IO a
whole message = receive (unpackText message) (\value _ -> return value)

-- Decimal digits, and then a space.
receiveNumber :: Num a => String -> (a -> String -> r) -> r
receiveNumber ('-' : text) continue = receiveNumber text (continue . negate)
receiveNumber text continue = digits 0 text
  where
    digits !total (c : rest) | c /= ' ' = digits (10 * total + fromIntegral (fromEnum c - 48)) rest
    digits total rest = continue total (drop 1 rest)

instance Wire Int where
  send number = shows number . (' ' :)
  receive = receiveNumber

instance Wire Integer where
  send number = shows number . (' ' :)
  receive = receiveNumber

instance Wire Double where
  send = send . toBits
  receive text continue = receive text (continue . fromBits)

instance Wire Char where
  send = (:)
  receive (c : rest) continue = continue c rest
  receive [] _ = errorWithoutStackTrace "a message from Rust ended early"

instance Wire Bool where
  send truth = send (if truth then '1' else '0')
  receive text continue = receive text (continue . (== '1'))

instance Wire a => Wire [a] where
  send elements rest = foldr (\element -> send True . send element) (send False rest) elements
  receive text continue = gather [] text
    where
      gather before remaining = receive remaining $ \next ->
        maybe (continue (reverse before)) (gather . (: before)) next

instance Wire a => Wire (Maybe a) where
  send = maybe (send False) (\value -> send (True, value))
  receive text continue = receive text $ \present rest ->
    if present then receive rest (continue . Just) else continue Nothing rest

instance (Wire a, Wire b) => Wire (Either a b) where
  send = either (\left -> send (False, left)) (\right -> send (True, right))
  receive text continue = receive text $ \isRight rest ->
    if isRight then receive rest (continue . Right) else receive rest (continue . Left)

instance Wire () where
  send () = id
  receive text continue = continue () text

instance (Wire a, Wire b) => Wire (a, b) where
  send (a, b) = send a . send b
  receive text continue = receive text $ \a rest -> receive rest $ \b -> continue (a, b)

instance (Wire a, Wire b, Wire c) => Wire (a, b, c) where
  send (a, b, c) = send (a, (b, c))
  receive text continue = receive text $ \(a, (b, c)) -> continue (a, b, c)

instance (Wire a, Wire b, Wire c, Wire d) => Wire (a, b, c, d) where
  send (a, b, c, d) = send (a, (b, c, d))
  receive text continue = receive text $ \(a, (b, c, d)) -> continue (a, b, c, d)

instance (Wire a, Wire b, Wire c, Wire d, Wire e) => Wire (a, b, c, d, e) where
  send (a, b, c, d, e) = send (a, (b, c, d, e))
  receive text continue = receive text $ \(a, (b, c, d, e)) -> continue (a, b, c, d, e)

instance (Wire a, Wire b, Wire c, Wire d, Wire e, Wire f) => Wire (a, b, c, d, e, f) where
  send (a, b, c, d, e, f) = send (a, (b, c, d, e, f))
  receive text continue = receive text $ \(a, (b, c, d, e, f)) -> continue (a, b, c, d, e, f)
