{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | Twins of the list functions, written with 'foldrList' and 'buildList'.
--
-- Nothing imports this module. Where one list function consumes what another makes, the optimiser
-- calls their twins instead, and the list between them then cancels. A twin must mean exactly what
-- the plain function of its name means, strictness included. It must be a call of 'buildList' to
-- count as a producer, and pass a parameter to 'foldrList' to count as a consumer.
module Sapl.Fusion () where

import Sapl.Base hiding (concatMapList, foldrList, map, (++))
import qualified Sapl.Base as Plain
import Sapl.Enum (lastStep)
import Sapl.Primitive

-- | What is left of a fold once fusion is over: a local loop, which looks at @z@ at most once.
foldrList :: (a -> b -> b) -> b -> [a] -> b
{-# INLINE foldrList #-}
{-# FUSION twin foldrList #-}
foldrList f z list = go list
  where
    go [] = z
    go (x : xs) = f x (go xs)

-- * Consumers

foldlList :: (b -> a -> b) -> b -> [a] -> b
{-# INLINE foldlList #-}
{-# FUSION twin foldlList #-}
foldlList f z list = Plain.foldrList (\x next acc -> next (f acc x)) (\acc -> acc) list z

foldlList' :: (b -> a -> b) -> b -> [a] -> b
{-# INLINE foldlList' #-}
{-# FUSION twin foldlList' #-}
foldlList' f !z list = Plain.foldrList (\x next acc -> let !new = f acc x in next new) (\acc -> acc) list z

anyList :: (a -> Bool) -> [a] -> Bool
{-# INLINE anyList #-}
{-# FUSION twin anyList #-}
anyList holds list = Plain.foldrList (\x rest -> if holds x then True else rest) False list

allList :: (a -> Bool) -> [a] -> Bool
{-# INLINE allList #-}
{-# FUSION twin allList #-}
allList holds list = Plain.foldrList (\x rest -> if holds x then rest else False) True list

-- As a producer it would copy its second list.
(++) :: [a] -> [a] -> [a]
{-# INLINE (++) #-}
{-# FUSION twin (++) #-}
front ++ back = Plain.foldrList (:) back front

-- * Consumers that produce

map :: (a -> b) -> [a] -> [b]
{-# INLINE map #-}
{-# FUSION twin map #-}
map f list = buildList (\cons nil -> Plain.foldrList (\x rest -> cons (f x) rest) nil list)

filter :: (a -> Bool) -> [a] -> [a]
{-# INLINE filter #-}
{-# FUSION twin filter #-}
filter keep list = buildList (\cons nil -> Plain.foldrList (\x rest -> if keep x then cons x rest else rest) nil list)

takeWhile :: (a -> Bool) -> [a] -> [a]
{-# INLINE takeWhile #-}
{-# FUSION twin takeWhile #-}
takeWhile keep list = buildList (\cons nil -> Plain.foldrList (\x rest -> if keep x then cons x rest else nil) nil list)

take :: Int -> [a] -> [a]
{-# INLINE take #-}
{-# FUSION twin take #-}
take count list = buildList (\cons nil ->
  if leInt count 0
    then nil
    else Plain.foldrList (\x next !left -> cons x (if eqInt left 1 then nil else next (subInt left 1))) (\_ -> nil) list count)

concatList :: [[a]] -> [a]
{-# INLINE concatList #-}
{-# FUSION twin concatList #-}
concatList lists = buildList (\cons nil -> Plain.foldrList (\list rest -> Plain.foldrList cons rest list) nil lists)

concatMapList :: (a -> [b]) -> [a] -> [b]
{-# INLINE concatMapList #-}
{-# FUSION twin concatMapList #-}
concatMapList f list = buildList (\cons nil -> Plain.foldrList (\x rest -> Plain.foldrList cons rest (f x)) nil list)

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
{-# INLINE zipWith #-}
{-# FUSION twin zipWith #-}
zipWith f first second = buildList (\cons nil ->
  let step x next others = case others of
        [] -> nil
        y : ys -> cons (f x y) (next ys)
   in Plain.foldrList step (\_ -> nil) first second)

zip :: [a] -> [b] -> [(a, b)]
{-# INLINE zip #-}
{-# FUSION twin zip #-}
zip first second = zipWith (\x y -> (x, y)) first second

-- * Producers

iterate :: (a -> a) -> a -> [a]
{-# INLINE iterate #-}
{-# FUSION twin iterate #-}
iterate f start = buildList (\cons _ -> let go x = cons x (go (f x)) in go start)

replicate :: Int -> a -> [a]
{-# INLINE replicate #-}
{-# FUSION twin replicate #-}
replicate count x = buildList (\cons nil -> let go left = if leInt left 0 then nil else cons x (go (subInt left 1)) in go count)

enumFromToInt :: Int -> Int -> [Int]
{-# INLINE enumFromToInt #-}
{-# FUSION twin enumFromToInt #-}
enumFromToInt first final = buildList (\cons nil ->
  if gtInt first final
    then nil
    else let go !x = cons x (if eqInt x final then nil else go (addInt x 1)) in go first)

enumFromThenToInt :: Int -> Int -> Int -> [Int]
{-# INLINE enumFromThenToInt #-}
{-# FUSION twin enumFromThenToInt #-}
enumFromThenToInt first next limit = buildList (\cons nil ->
  if (if geInt next first then gtInt first limit else ltInt first limit)
    then nil
    else
      let !step = subInt next first
          -- Steps of nothing never reach any other value.
          !final = if eqInt step 0 then addInt first 1 else lastStep (geInt next first) first next limit
          go !x = cons x (if eqInt x final then nil else go (addInt x step))
       in go first)

enumFromToChar :: Char -> Char -> [Char]
{-# INLINE enumFromToChar #-}
{-# FUSION twin enumFromToChar #-}
enumFromToChar first final = buildList (\cons nil ->
  let go c = if gtChar c final then nil else cons c (go (intToChar (addInt (charToInt c) 1))) in go first)

countInteger :: Integer -> Integer -> [Integer]
{-# INLINE countInteger #-}
{-# FUSION twin countInteger #-}
countInteger step first = buildList (\cons _ -> let go !x = cons x (go (addInteger x step)) in go first)

upToInteger :: Integer -> Integer -> Integer -> [Integer]
{-# INLINE upToInteger #-}
{-# FUSION twin upToInteger #-}
upToInteger step limit first = buildList (\cons nil ->
  let go x = if leInteger x limit then cons x (go (addInteger x step)) else nil in step `seq` go first)
