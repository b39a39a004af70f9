{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) x

-- | Finite maps with 'Int' keys, as Patricia trees. Values are stored unevaluated.
module Data.IntMap.Lazy
#include "../Containers/Internal/IntMapValues.inc"
