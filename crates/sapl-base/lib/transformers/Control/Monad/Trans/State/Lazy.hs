{-# LANGUAGE CPP #-}

#define RESULT(tuple) ~tuple

-- | State that is passed from action to action. An action runs only when its results are needed.
module Control.Monad.Trans.State.Lazy
#include "Body.inc"
