{-# LANGUAGE CPP #-}

#define RESULT(tuple) tuple

-- | State that is passed from action to action. Actions run in order, but leave values unevaluated.
module Control.Monad.Trans.State.Strict
#include "Body.inc"
