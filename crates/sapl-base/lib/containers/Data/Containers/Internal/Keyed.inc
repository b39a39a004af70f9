-- What Map and IntMap define in the same way, whether lazy or strict. The including module defines
-- the macros MAP (the type, less its last argument), KEY (the type of keys) and ORDERED (the
-- context that comparing keys needs, with its arrow, or nothing).

infixl 9 !, !?

-- | The value at a key, if there is one.
(!?) :: ORDERED MAP a -> KEY -> Maybe a
m !? key = lookup key m

-- | The value at a key; an error if there is none.
(!) :: ORDERED MAP a -> KEY -> a
m ! key = fromMaybe (missingKey key) (lookup key m)

-- | The value at a key, or else a default.
findWithDefault :: ORDERED a -> KEY -> MAP a -> a
findWithDefault fallback key m = fromMaybe fallback (lookup key m)

-- | Whether the second has all the first's entries; a proper submap is also smaller.
isSubmapOf, isProperSubmapOf :: Eq a => ORDERED MAP a -> MAP a -> Bool
isSubmapOf a b = isSubmapOfBy (==) a b
isProperSubmapOf a b = isProperSubmapOfBy (==) a b

-- | As 'isProperSubmapOf', with a given test of two values.
isProperSubmapOfBy :: ORDERED (a -> b -> Bool) -> MAP a -> MAP b -> Bool
isProperSubmapOfBy test a b = size a < size b && isSubmapOfBy test a b

-- | The entries whose values pass a test.
filter :: (a -> Bool) -> MAP a -> MAP a
filter test m = keepWhere (\_ value -> test value) m

-- | The entries that pass a test.
filterWithKey :: (KEY -> a -> Bool) -> MAP a -> MAP a
filterWithKey test m = keepWhere test m

-- | The entries whose values pass a test, and the others.
partition :: (a -> Bool) -> MAP a -> (MAP a, MAP a)
partition test m = separate (\_ value -> test value) m

-- | The entries that pass a test, and the others.
partitionWithKey :: (KEY -> a -> Bool) -> MAP a -> (MAP a, MAP a)
partitionWithKey test m = separate test m

-- | Folds the values from the right.
foldr :: (a -> b -> b) -> b -> MAP a -> b
foldr f start m = foldRight (\_ value rest -> f value rest) start m

-- | As 'foldr', evaluating each step.
foldr' ::
  (a -> b -> b) -> b -> MAP a -> b
foldr' f start m = foldRightStrict (\_ value rest -> f value rest) start m

-- | Folds the values from the left.
foldl :: (a -> b -> a) -> a -> MAP b -> a
foldl f start m = foldLeft (\rest _ value -> f rest value) start m

-- | As 'foldl', evaluating each step.
foldl' ::
  (a -> b -> a) -> a -> MAP b -> a
foldl' f start m = foldLeftStrict (\rest _ value -> f rest value) start m

-- | Folds the entries from the right.
foldrWithKey :: (KEY -> a -> b -> b) -> b -> MAP a -> b
foldrWithKey f start m = foldRight f start m

-- | As 'foldrWithKey', evaluating each step.
foldrWithKey' ::
  (KEY -> a -> b -> b) -> b -> MAP a -> b
foldrWithKey' f start m = foldRightStrict f start m

-- | Folds the entries from the left.
foldlWithKey :: (a -> KEY -> b -> a) -> a -> MAP b -> a
foldlWithKey f start m = foldLeft f start m

-- | As 'foldlWithKey', evaluating each step.
foldlWithKey' ::
  (a -> KEY -> b -> a) -> a -> MAP b -> a
foldlWithKey' f start m = foldLeftStrict f start m

-- | Combines a function's results for the entries, in ascending order.
foldMapWithKey :: Monoid m => (KEY -> a -> m) -> MAP a -> m
foldMapWithKey f m = foldMonoid f m

-- | The values, in the ascending order of their keys.
elems :: MAP a -> [a]
elems m = foldRight (\_ value rest -> value : rest) [] m

-- | The keys in ascending order.
keys :: MAP a -> [KEY]
keys m = foldRight (\key _ rest -> key : rest) [] m

-- | The entries in ascending order.
assocs :: MAP a -> [(KEY, a)]
assocs m = toAscList m

-- | The entry with the least or the greatest key, and the others.
minViewWithKey, maxViewWithKey :: MAP a -> Maybe ((KEY, a), MAP a)
minViewWithKey m = viewLeast m
maxViewWithKey m = viewGreatest m

-- | The value at the least or the greatest key, and the other entries.
minView, maxView :: MAP a -> Maybe (a, MAP a)
minView m = withoutKey (viewLeast m)
maxView m = withoutKey (viewGreatest m)

withoutKey :: Maybe ((k, a), m) -> Maybe (a, m)
withoutKey Nothing = Nothing
withoutKey (Just ((_, value), rest)) = Just (value, rest)

instance Functor (MAP) where
  fmap f m = mapLazily (\_ value -> f value) m
  value <$ m = mapLazily (\_ _ -> value) m

instance Foldable.Foldable (MAP) where
  foldMap f m = foldMonoid (\_ value -> f value) m
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  toList = elems
  length = size
  null = null
  elem !x m = anyValue (x ==) m
  minimum m = extreme "minimum" min m
  maximum m = extreme "maximum" max m
  sum m = foldl' (+) 0 m
  product m = foldl' (*) 1 m

extreme :: String -> (a -> a -> a) -> MAP a -> a
extreme function choose m =
  fromMaybe (error ("Data.Foldable." ++ function ++ " (for Data." ++ NAME ++ "): empty map")) (bestValue choose m)

instance Traversable (MAP) where
  traverse f m = traverseLazily (\_ value -> f value) m
