{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Indices of two to 15 dimensions, in row-major order. From four on, an index is handled as the pair of
-- its first component and the rest.
--
-- Pairs and triples do not compare an offset with the array's size, which would slow every loop over a
-- matrix. So an array is not even made if a product of sizes wraps round to zero.
module Sapl.Ix.Tuple () where

import Sapl.Base
import Sapl.Ix
import Sapl.Num
import Sapl.Tuple ()

foreign import prim "wordMultHigh" productHigh :: Int -> Int -> Int

instance (Ix a, Ix b) => Ix (a, b) where
  {-# INLINE range #-}
  range ((a, b), (a', b')) = [(i, j) | i <- range (a, a'), j <- range (b, b')]
  {-# INLINE unsafeIndex #-}
  unsafeIndex ((a, b), (a', b')) (i, j) = unsafeIndex (a, a') i * unsafeRangeSize (b, b') + unsafeIndex (b, b') j
  {-# INLINE inRange #-}
  inRange ((a, b), (a', b')) (i, j) = inRange (a, a') i && inRange (b, b') j
  {-# INLINE offsetInArray #-}
  offsetInArray limits _ i = index limits i
  sizeWrapsRound limits@((a, b), high@(a', b')) =
    inRange limits high
      && (rows <= 0 || columns <= 0 || productHigh rows columns /= 0 || sizeWrapsRound (a, a') || sizeWrapsRound (b, b'))
    where
      rows = unsafeRangeSize (a, a')
      columns = unsafeRangeSize (b, b')

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (a', b', c')) = [(i, j, k) | i <- range (a, a'), j <- range (b, b'), k <- range (c, c')]
  {-# INLINE unsafeIndex #-}
  unsafeIndex ((a, b, c), (a', b', c')) (i, j, k) =
    unsafeIndex ((a, b), (a', b')) (i, j) * unsafeRangeSize (c, c') + unsafeIndex (c, c') k
  {-# INLINE inRange #-}
  inRange ((a, b, c), (a', b', c')) (i, j, k) = inRange (a, a') i && inRange (b, b') j && inRange (c, c') k
  {-# INLINE offsetInArray #-}
  offsetInArray limits _ i = index limits i
  sizeWrapsRound ((a, b, c), (a', b', c')) = sizeWrapsRound (((a, b), c), ((a', b'), c'))

-- Applies a method at another form of the bounds and the index.
via :: (a -> b) -> ((b, b) -> b -> r) -> (a, a) -> a -> r
via convert method (low, high) i = method (convert low, convert high) (convert i)

split4 :: (a, b, c, d) -> (a, (b, c, d))
split4 (a, b, c, d) = (a, (b, c, d))

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range (low, high) = [(a, b, c, d) | (a, (b, c, d)) <- range (split4 low, split4 high)]
  unsafeIndex = via split4 unsafeIndex
  inRange = via split4 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split4 low, split4 high)

split5 :: (a, b, c, d, e) -> (a, (b, c, d, e))
split5 (a, b, c, d, e) = (a, (b, c, d, e))

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range (low, high) = [(a, b, c, d, e) | (a, (b, c, d, e)) <- range (split5 low, split5 high)]
  unsafeIndex = via split5 unsafeIndex
  inRange = via split5 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split5 low, split5 high)

split6 :: (a, b, c, d, e, f) -> (a, (b, c, d, e, f))
split6 (a, b, c, d, e, f) = (a, (b, c, d, e, f))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range (low, high) = [(a, b, c, d, e, f) | (a, (b, c, d, e, f)) <- range (split6 low, split6 high)]
  unsafeIndex = via split6 unsafeIndex
  inRange = via split6 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split6 low, split6 high)

split7 :: (a, b, c, d, e, f, g) -> (a, (b, c, d, e, f, g))
split7 (a, b, c, d, e, f, g) = (a, (b, c, d, e, f, g))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range (low, high) = [(a, b, c, d, e, f, g) | (a, (b, c, d, e, f, g)) <- range (split7 low, split7 high)]
  unsafeIndex = via split7 unsafeIndex
  inRange = via split7 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split7 low, split7 high)

split8 :: (a, b, c, d, e, f, g, h) -> (a, (b, c, d, e, f, g, h))
split8 (a, b, c, d, e, f, g, h) = (a, (b, c, d, e, f, g, h))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h) => Ix (a, b, c, d, e, f, g, h) where
  range (low, high) = [(a, b, c, d, e, f, g, h) | (a, (b, c, d, e, f, g, h)) <- range (split8 low, split8 high)]
  unsafeIndex = via split8 unsafeIndex
  inRange = via split8 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split8 low, split8 high)

split9 :: (a, b, c, d, e, f, g, h, i) -> (a, (b, c, d, e, f, g, h, i))
split9 (a, b, c, d, e, f, g, h, i) = (a, (b, c, d, e, f, g, h, i))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i) => Ix (a, b, c, d, e, f, g, h, i) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i) | (a, (b, c, d, e, f, g, h, i)) <- range (split9 low, split9 high)]
  unsafeIndex = via split9 unsafeIndex
  inRange = via split9 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split9 low, split9 high)

split10 :: (a, b, c, d, e, f, g, h, i, j) -> (a, (b, c, d, e, f, g, h, i, j))
split10 (a, b, c, d, e, f, g, h, i, j) = (a, (b, c, d, e, f, g, h, i, j))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j) => Ix (a, b, c, d, e, f, g, h, i, j) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j)
    | (a, (b, c, d, e, f, g, h, i, j)) <- range (split10 low, split10 high)]
  unsafeIndex = via split10 unsafeIndex
  inRange = via split10 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split10 low, split10 high)

split11 :: (a, b, c, d, e, f, g, h, i, j, k) -> (a, (b, c, d, e, f, g, h, i, j, k))
split11 (a, b, c, d, e, f, g, h, i, j, k) = (a, (b, c, d, e, f, g, h, i, j, k))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k)
    => Ix (a, b, c, d, e, f, g, h, i, j, k) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k)
    | (a, (b, c, d, e, f, g, h, i, j, k)) <- range (split11 low, split11 high)]
  unsafeIndex = via split11 unsafeIndex
  inRange = via split11 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split11 low, split11 high)

split12 :: (a, b, c, d, e, f, g, h, i, j, k, l) -> (a, (b, c, d, e, f, g, h, i, j, k, l))
split12 (a, b, c, d, e, f, g, h, i, j, k, l) = (a, (b, c, d, e, f, g, h, i, j, k, l))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l)
    | (a, (b, c, d, e, f, g, h, i, j, k, l)) <- range (split12 low, split12 high)]
  unsafeIndex = via split12 unsafeIndex
  inRange = via split12 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split12 low, split12 high)

split13 :: (a, b, c, d, e, f, g, h, i, j, k, l, m) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m))
split13 (a, b, c, d, e, f, g, h, i, j, k, l, m) = (a, (b, c, d, e, f, g, h, i, j, k, l, m))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m)) <- range (split13 low, split13 high)]
  unsafeIndex = via split13 unsafeIndex
  inRange = via split13 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split13 low, split13 high)

split14 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))
split14 (a, b, c, d, e, f, g, h, i, j, k, l, m, n) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m, n)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m, n)) <- range (split14 low, split14 high)]
  unsafeIndex = via split14 unsafeIndex
  inRange = via split14 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split14 low, split14 high)

split15 :: (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) -> (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))
split15 (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) = (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o))

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g, Ix h, Ix i, Ix j, Ix k, Ix l, Ix m, Ix n, Ix o)
    => Ix (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  range (low, high) = [(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
    | (a, (b, c, d, e, f, g, h, i, j, k, l, m, n, o)) <- range (split15 low, split15 high)]
  unsafeIndex = via split15 unsafeIndex
  inRange = via split15 inRange
  sizeWrapsRound (low, high) = sizeWrapsRound (split15 low, split15 high)
