{-# LANGUAGE CPP #-}

module IntSets (run) where

import qualified Data.IntSet as S
import IntMapKeys
#include "Sets.inc"
