{-# LANGUAGE BangPatterns, CPP #-}

#define STORED(x) !x
#define VALUES Data.Map.Strict

-- | Merging two maps by a tactic for each kind of key. New values are evaluated before they are stored.
module Data.Map.Merge.Strict
#include "../../Containers/Internal/MergeValues.inc"
