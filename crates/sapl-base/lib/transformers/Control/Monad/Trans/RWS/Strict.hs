{-# LANGUAGE CPP #-}

#define RESULT(tuple) tuple

-- | An environment, output and state in one transformer. Actions run in order, but leave values unevaluated.
module Control.Monad.Trans.RWS.Strict
#include "Body.inc"
