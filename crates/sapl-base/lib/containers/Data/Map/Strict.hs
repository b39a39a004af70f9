{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) !x

-- | Finite maps with ordered keys, as balanced trees. Values are evaluated before they are stored.
module Data.Map.Strict
#include "../Containers/Internal/MapValues.inc"
