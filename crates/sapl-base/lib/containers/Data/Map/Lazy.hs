{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) x

-- | Finite maps with ordered keys, as balanced trees. Values are stored unevaluated.
module Data.Map.Lazy
#include "../Containers/Internal/MapValues.inc"
