{-# LANGUAGE CPP #-}

module LazyIntMap (run) where

import qualified Data.IntMap.Lazy as M
import IntMapKeys
#include "Keyed.inc"
