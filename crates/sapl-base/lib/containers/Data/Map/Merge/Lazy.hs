{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) x
#define VALUES Data.Map.Lazy

-- | Merging two maps by a tactic for each kind of key. New values are stored unevaluated.
module Data.Map.Merge.Lazy
#include "../../Containers/Internal/MergeValues.inc"
