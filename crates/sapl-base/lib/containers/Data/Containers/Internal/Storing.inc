-- The operations that store new values and that Map and IntMap define in the same way. Beside the
-- macros of Keyed.inc, the including module defines STORED(x): the pattern !x in a strict module,
-- and x in a lazy one.

-- | A map of one entry.
singleton :: KEY -> a -> MAP a
singleton key STORED(value) = Tree.singleton key value

-- | Sets the value at a key.
insert :: ORDERED KEY -> a -> MAP a -> MAP a
insert !key STORED(value) m = overwrite key value m

-- | Adds an entry, or stores @f new old@ if the key is present.
insertWith :: ORDERED (a -> a -> a) -> KEY -> a -> MAP a -> MAP a
insertWith f key value m = insertWithKey (\_ new old -> f new old) key value m

-- | The old value at a key, and the result of 'insertWithKey'.
insertLookupWithKey :: ORDERED (KEY -> a -> a -> a) -> KEY -> a -> MAP a -> (Maybe a, MAP a)
insertLookupWithKey f key value m = both (lookup key m) (insertWithKey f key value m)

-- | Changes the value at a key, if there is one.
adjust :: ORDERED (a -> a) -> KEY -> MAP a -> MAP a
adjust f key m = adjustWithKey (\_ value -> f value) key m

-- | Changes or removes the value at a key, if there is one.
update :: ORDERED (a -> Maybe a) -> KEY -> MAP a -> MAP a
update f key m = alter (>>= f) key m

-- | Changes or removes the value at the least or the greatest key.
updateMin, updateMax :: (a -> Maybe a) -> MAP a -> MAP a
updateMin f m = updateMinWithKey (\_ value -> f value) m
updateMax f m = updateMaxWithKey (\_ value -> f value) m

-- | The entries of both, combining the values of shared keys.
unionWith :: ORDERED (a -> a -> a) -> MAP a -> MAP a -> MAP a
unionWith f a b = unionWithKey (\_ x y -> f x y) a b

-- | The union of many, combining values from the left.
unionsWith :: Foldable f => ORDERED (a -> a -> a) -> f (MAP a) -> MAP a
unionsWith f maps = Foldable.foldl' (unionWith f) empty maps

-- | The first's entries, changed or removed where the second has their keys.
differenceWith :: ORDERED (a -> b -> Maybe a) -> MAP a -> MAP b -> MAP a
differenceWith f a b = differenceWithKey (\_ x y -> f x y) a b

-- | As 'differenceWith', with the key.
differenceWithKey :: ORDERED (KEY -> a -> b -> Maybe a) -> MAP a -> MAP b -> MAP a
differenceWithKey f a b = mergeWithKey f id (const empty) a b

-- | The shared keys, with their values combined.
intersectionWith :: ORDERED (a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWith f a b = intersectionWithKey (\_ x y -> f x y) a b

-- | As 'intersectionWith', with the key.
intersectionWithKey :: ORDERED (KEY -> a -> b -> c) -> MAP a -> MAP b -> MAP c
intersectionWithKey f a b = mergeWithKey (\key x y -> Just (f key x y)) (const empty) (const empty) a b

-- | Changes every value.
map :: (a -> b) -> MAP a -> MAP b
map f m = mapWithKey (\_ value -> f value) m

-- | Changes or removes every value.
mapMaybe :: (a -> Maybe b) -> MAP a -> MAP b
mapMaybe f m = mapMaybeWithKey (\_ value -> f value) m

-- | As 'mapMaybe', with the key.
mapMaybeWithKey :: (KEY -> a -> Maybe b) -> MAP a -> MAP b
mapMaybeWithKey f m = mapMaybeLazily (\key value -> stored (f key value)) m

stored :: Maybe a -> Maybe a
stored Nothing = Nothing
stored present@(Just STORED(_)) = present

-- | The 'Left' results of a function and its 'Right' results.
mapEither :: (a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEither f m = mapEitherWithKey (\_ value -> f value) m

-- | As 'mapEither', with the key.
mapEitherWithKey :: (KEY -> a -> Either b c) -> MAP a -> (MAP b, MAP c)
mapEitherWithKey f m =
  both (mapMaybe (either Just (const Nothing)) results) (mapMaybe (either (const Nothing) Just) results)
  where
    results = mapLazily f m

-- | Changes every value while passing an accumulator through the keys in ascending order.
mapAccum :: (a -> b -> (a, c)) -> a -> MAP b -> (a, MAP c)
mapAccum f start m = mapAccumWithKey (\total _ value -> f total value) start m

-- | Changes the keys, combining the values of those that collide, the greater old key's first.
mapKeysWith :: ORDERED (a -> a -> a) -> (OLD_KEY -> KEY) -> OLD_MAP a -> MAP a
mapKeysWith combine f m = fromListWith combine (foldRight (\key value rest -> (f key, value) : rest) [] m)

-- | The map of a list of entries, storing @f later earlier@ for a repeated key.
fromListWith :: ORDERED (a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWith f items = fromListWithKey (\_ new old -> f new old) items

-- | As 'fromListWith', with the key.
fromListWithKey :: ORDERED (KEY -> a -> a -> a) -> [(KEY, a)] -> MAP a
fromListWithKey f items = Foldable.foldl' (\m (key, value) -> insertWithKey f key value m) empty items

combineRepeats :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineRepeats f ((k, old) : (key, value) : rest)
  | key == k = let STORED(new) = f key value old in combineRepeats f ((key, new) : rest)
combineRepeats f (item : rest) = item : combineRepeats f rest
combineRepeats _ [] = []
