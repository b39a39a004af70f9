{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) !x

-- | Finite maps with 'Int' keys, as Patricia trees. Values are evaluated before they are stored.
module Data.IntMap.Strict
#include "../Containers/Internal/IntMapValues.inc"
