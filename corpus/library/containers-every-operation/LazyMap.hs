{-# LANGUAGE CPP #-}

module LazyMap (run) where

import qualified Data.Map.Lazy as M
import MapKeys
#include "Keyed.inc"
