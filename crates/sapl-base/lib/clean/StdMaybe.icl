// Optional values. StdEnv does not import this module.
implementation module StdMaybe

import StdOverloaded
from StdMisc import abort

// A value, or none.
:: Maybe a = Nothing | Just a

instance == (Maybe a) | == a where
    (==) (Just a) (Just b) = a == b
    (==) Nothing Nothing = True
    (==) _ _ = False

// Whether there is a value.
isJust :: !(Maybe a) -> Bool
isJust option = option =: (Just _)

// Whether there is none.
isNothing :: !(Maybe a) -> Bool
isNothing option = option =: Nothing

// The value, which must be there.
fromJust :: !(Maybe a) -> a
fromJust (Just a) = a
fromJust Nothing = abort "fromJust of Nothing"

// A function applied to the value, if there is one.
mapMaybe :: (a -> b) !(Maybe a) -> Maybe b
mapMaybe f (Just a) = Just (f a)
mapMaybe _ Nothing = Nothing

// A list of one element or none.
maybeToList :: !(Maybe a) -> [a]
maybeToList option = catMaybes [option]

// The first element, if there is one.
listToMaybe :: ![a] -> Maybe a
listToMaybe [first : _] = Just first
listToMaybe [] = Nothing

// The values that are there.
catMaybes :: ![Maybe a] -> [a]
catMaybes options = [a \\ Just a <- options]
