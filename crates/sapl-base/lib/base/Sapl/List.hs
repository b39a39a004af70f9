{-# LANGUAGE NoImplicitPrelude, SaplPrimitives #-}

-- | The Prelude's list functions, and those that @Foldable@'s instance for lists is made of.
module Sapl.List where

import Sapl.Base
import Sapl.Char
import Sapl.Num

infixl 9 !!

-- | The named function was given an empty list.
emptyList :: String -> a
{-# NOINLINE emptyList #-}
emptyList function = error ("Prelude." ++ function ++ ": empty list")

-- * Parts

-- | The first element.
head :: [a] -> a
head (x : _) = x
head [] = emptyList "head"

-- | All but the first element.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyList "tail"

-- | The last element.
last :: [a] -> a
last (x : xs) = lastAfter x xs
last [] = emptyList "last"

-- | The last element of a list that is given as its head and tail.
lastAfter :: a -> [a] -> a
lastAfter x [] = x
lastAfter _ (x : xs) = lastAfter x xs

-- | All but the last element.
init :: [a] -> [a]
init (x : xs) = initAfter x xs
init [] = emptyList "init"

-- | All but the last element of a list that is given as its head and tail.
initAfter :: a -> [a] -> [a]
initAfter _ [] = []
initAfter x (y : ys) = x : initAfter y ys

-- | The element at an index, counting from zero.
(!!) :: [a] -> Int -> a
xs !! n = if n < 0 then error "Prelude.!!: negative index" else elementAt xs n

-- | '!!' at an index that is not negative.
elementAt :: [a] -> Int -> a
elementAt (x : xs) !n = if n == 0 then x else elementAt xs (n - 1)
elementAt [] _ = error "Prelude.!!: index too large"

-- | The first so many elements.
take :: Int -> [a] -> [a]
take n list
  | n <= 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (n - 1) xs

-- | All but the first so many elements.
drop :: Int -> [a] -> [a]
drop n list
  | n <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (n - 1) xs

-- | 'take' and 'drop' in one pass.
splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n <= 0 = ([], list)
  | otherwise = case list of
      [] -> ([], [])
      x : xs -> let (front, back) = splitAt (n - 1) xs in (x : front, back)

-- | The longest prefix whose elements satisfy the condition.
takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile keep (x : xs) = if keep x then x : takeWhile keep xs else []

-- | What 'takeWhile' leaves.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile skip list@(x : xs) = if skip x then dropWhile skip xs else list

-- | 'takeWhile' and 'dropWhile' in one pass.
span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span keep list@(x : xs)
  | keep x = let (front, back) = span keep xs in (x : front, back)
  | otherwise = ([], list)

-- | Splits before the first element that satisfies the condition.
break :: (a -> Bool) -> [a] -> ([a], [a])
break stop list = span (\x -> not (stop x)) list

-- | The elements that satisfy the condition.
filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter keep (x : xs) = if keep x then x : filter keep xs else filter keep xs

-- | The elements in the opposite order.
reverse :: [a] -> [a]
reverse list = reverseOnto list []

-- | The first list reversed, before the second.
reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

-- | The value of the first pair that has this key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) = if wanted == key then Just value else lookup wanted rest

-- | What follows a prefix, if the list starts with it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

-- * Folds

-- | @null@ at a list.
nullList :: [a] -> Bool
nullList [] = True
nullList (_ : _) = False

-- | @length@ at a list.
lengthList :: [a] -> Int
lengthList list = foldlList' (\n _ -> n + 1) 0 list

-- | @foldl@ at a list.
foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList _ z [] = z
foldlList f z (x : xs) = foldlList f (f z x) xs

-- | @foldl'@ at a list.
foldlList' :: (b -> a -> b) -> b -> [a] -> b
foldlList' _ !z [] = z
foldlList' f z (x : xs) = foldlList' f (f z x) xs

-- | @foldr1@ at a list that is given as its head and tail.
foldrAfter :: (a -> a -> a) -> a -> [a] -> a
foldrAfter _ x [] = x
foldrAfter f x (y : ys) = f x (foldrAfter f y ys)

-- | @elem@ at a list.
elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList wanted (x : xs) = wanted == x || elemList wanted xs

-- | @any@ at a list.
anyList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList holds (x : xs) = holds x || anyList holds xs

-- | @all@ at a list.
allList :: (a -> Bool) -> [a] -> Bool
allList _ [] = True
allList holds (x : xs) = holds x && allList holds xs

-- | @concat@ at a list.
concatList :: [[a]] -> [a]
concatList [] = []
concatList (xs : rest) = xs ++ concatList rest

-- * Scans

-- | Every intermediate result of @foldl@.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f z list = z : case list of
  [] -> []
  x : xs -> scanl f (f z x) xs

-- | 'scanl' starting from the first element.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

-- | Every intermediate result of @foldr@.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ z [] = [z]
scanr f z (x : xs) = let later = scanr f z xs in f x (head later) : later

-- | 'scanr' starting from the last element.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let later = scanr1 f xs in f x (head later) : later

-- * Repetition

-- | A value, the function of it, the function of that, and so on.
iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

-- | One value for ever.
repeat :: a -> [a]
repeat x = let same = x : same in same

-- | One value so many times.
replicate :: Int -> a -> [a]
replicate n x = if n <= 0 then [] else x : replicate (n - 1) x

-- | A list over and over.
cycle :: [a] -> [a]
cycle [] = emptyList "cycle"
cycle list = let ring = list ++ ring in ring

-- * Zips

-- | Corresponding elements, as far as the shorter list goes.
zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

-- | 'zip' for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 xs ys zs = zipWith3 (\x y z -> (x, y, z)) xs ys zs

-- | The function of corresponding elements, as far as the shorter list goes.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

-- | 'zipWith' for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

-- | The first and the second components.
unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

-- | 'unzip' for triples.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

-- * Lines and words

-- | Splits at line ends, which are dropped. A last line needs none.
lines :: String -> [String]
lines [] = []
lines text = let (line, rest) = firstLine text in line : rest

-- | The first line and the later ones. The line does not keep the pair alive while it is consumed.
firstLine :: String -> (String, [String])
firstLine [] = ([], [])
firstLine (c : cs)
  | c == '\n' = ([], lines cs)
  | otherwise = let (line, rest) = firstLine cs in (c : line, rest)

-- | Ends each line and joins them.
unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

-- | Splits at white space, which is dropped.
words :: String -> [String]
words [] = []
words (c : cs)
  | isSpace c = words cs
  | otherwise = let (word, rest) = break isSpace cs in (c : word) : words rest

-- | Joins with single spaces.
unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ spaced rest
  where
    spaced :: [String] -> String
    spaced [] = []
    spaced (next : later) = ' ' : next ++ spaced later

-- * Roles in fusion and sharing

{-# FUSION plain foldlList #-}
{-# FUSION plain foldlList' #-}
{-# FUSION plain anyList #-}
{-# FUSION plain allList #-}
{-# FUSION plain filter #-}
{-# FUSION plain takeWhile #-}
{-# FUSION plain take #-}
{-# FUSION plain concatList #-}
{-# FUSION plain zipWith #-}
{-# FUSION plain zip #-}
{-# FUSION plain iterate #-}
{-# FUSION plain replicate #-}
{-# FUSION stream take #-}
{-# FUSION stream takeWhile #-}
{-# FUSION stream zip #-}
{-# FUSION stream zipWith #-}
{-# FUSION stream zipWith3 #-}
{-# FUSION stream iterate #-}
{-# FUSION stream repeat #-}
{-# FUSION stream replicate #-}
{-# FUSION stream cycle #-}
