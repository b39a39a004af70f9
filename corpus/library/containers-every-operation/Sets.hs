{-# LANGUAGE CPP #-}

module Sets (run) where

import qualified Data.Set as S
import MapKeys
#include "Sets.inc"
