-- | Zips of four to seven lists.
module Sapl.List.Zip where

infixl 4 `applyEach`

-- | Applies each function to the corresponding element.
applyEach :: [a -> b] -> [a] -> [b]
applyEach functions list = zipWith id functions list

-- | 'zipWith' for four lists.
zipWith4 :: (a -> b -> c -> d -> e) -> [a] -> [b] -> [c] -> [d] -> [e]
zipWith4 z (a : as) (b : bs) (c : cs) (d : ds) = z a b c d : zipWith4 z as bs cs ds
zipWith4 _ _ _ _ _ = []

-- | 'zipWith' for five lists.
zipWith5 :: (a -> b -> c -> d -> e -> f) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f]
zipWith5 z as bs cs ds es = zipWith4 z as bs cs ds `applyEach` es

-- | 'zipWith' for six lists.
zipWith6 :: (a -> b -> c -> d -> e -> f -> g) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g]
zipWith6 z as bs cs ds es fs = zipWith5 z as bs cs ds es `applyEach` fs

-- | 'zipWith' for seven lists.
zipWith7 :: (a -> b -> c -> d -> e -> f -> g -> h) -> [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [h]
zipWith7 z as bs cs ds es fs gs = zipWith6 z as bs cs ds es fs `applyEach` gs

-- | 'zip' for four lists.
zip4 :: [a] -> [b] -> [c] -> [d] -> [(a, b, c, d)]
zip4 = zipWith4 (,,,)

-- | 'zip' for five lists.
zip5 :: [a] -> [b] -> [c] -> [d] -> [e] -> [(a, b, c, d, e)]
zip5 = zipWith5 (,,,,)

-- | 'zip' for six lists.
zip6 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [(a, b, c, d, e, f)]
zip6 = zipWith6 (,,,,,)

-- | 'zip' for seven lists.
zip7 :: [a] -> [b] -> [c] -> [d] -> [e] -> [f] -> [g] -> [(a, b, c, d, e, f, g)]
zip7 = zipWith7 (,,,,,,)

-- | 'unzip' for four components.
unzip4 :: [(a, b, c, d)] -> ([a], [b], [c], [d])
unzip4 [] = ([], [], [], [])
unzip4 ((a, b, c, d) : rest) = let (as, bs, cs, ds) = unzip4 rest in (a : as, b : bs, c : cs, d : ds)

-- | 'unzip' for five components.
unzip5 :: [(a, b, c, d, e)] -> ([a], [b], [c], [d], [e])
unzip5 [] = ([], [], [], [], [])
unzip5 ((a, b, c, d, e) : rest) = let (as, bs, cs, ds, es) = unzip5 rest in (a : as, b : bs, c : cs, d : ds, e : es)

-- | 'unzip' for six components.
unzip6 :: [(a, b, c, d, e, f)] -> ([a], [b], [c], [d], [e], [f])
unzip6 [] = ([], [], [], [], [], [])
unzip6 ((a, b, c, d, e, f) : rest) =
  let (as, bs, cs, ds, es, fs) = unzip6 rest in (a : as, b : bs, c : cs, d : ds, e : es, f : fs)

-- | 'unzip' for seven components.
unzip7 :: [(a, b, c, d, e, f, g)] -> ([a], [b], [c], [d], [e], [f], [g])
unzip7 [] = ([], [], [], [], [], [], [])
unzip7 ((a, b, c, d, e, f, g) : rest) =
  let (as, bs, cs, ds, es, fs, gs) = unzip7 rest in (a : as, b : bs, c : cs, d : ds, e : es, f : fs, g : gs)
