{-# LANGUAGE CPP #-}

#define RESULT(tuple) ~tuple

-- | An environment, output and state in one transformer. An action runs only when its results are needed.
module Control.Monad.Trans.RWS.Lazy
#include "Body.inc"
