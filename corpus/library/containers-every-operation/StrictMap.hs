{-# LANGUAGE CPP #-}

module StrictMap (run) where

import qualified Data.Map.Strict as M
import MapKeys
#include "Keyed.inc"
