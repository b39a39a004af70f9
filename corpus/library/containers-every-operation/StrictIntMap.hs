{-# LANGUAGE CPP #-}

module StrictIntMap (run) where

import qualified Data.IntMap.Strict as M
import IntMapKeys
#include "Keyed.inc"
