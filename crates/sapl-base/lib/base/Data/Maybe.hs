-- | Values that may be absent.
module Data.Maybe
  ( Maybe (..), maybe, isJust, isNothing, fromJust, fromMaybe, listToMaybe, maybeToList, catMaybes, mapMaybe
  ) where

-- | Whether there is a value.
isJust :: Maybe a -> Bool
isJust (Just _) = True
isJust Nothing = False

-- | Whether there is no value.
isNothing :: Maybe a -> Bool
isNothing (Just _) = False
isNothing Nothing = True

-- | The value. It is an error if there is none.
fromJust :: Maybe a -> a
fromJust (Just x) = x
fromJust Nothing = error "Maybe.fromJust: Nothing"

-- | The value, or else a default.
fromMaybe :: a -> Maybe a -> a
fromMaybe _ (Just x) = x
fromMaybe absent Nothing = absent

-- | The first element, if any.
listToMaybe :: [a] -> Maybe a
listToMaybe (x : _) = Just x
listToMaybe [] = Nothing

-- | A list of the value, if any.
maybeToList :: Maybe a -> [a]
maybeToList (Just x) = [x]
maybeToList Nothing = []

-- | The values that are present.
catMaybes :: [Maybe a] -> [a]
catMaybes list = mapMaybe id list

-- | The results that are present.
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe _ [] = []
mapMaybe f (x : xs) = case f x of
  Just y -> y : mapMaybe f xs
  Nothing -> mapMaybe f xs
