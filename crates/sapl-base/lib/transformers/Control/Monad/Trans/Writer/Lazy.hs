{-# LANGUAGE CPP #-}

#define RESULT(tuple) ~tuple

-- | Output that is gathered in a monoid. An action runs only when its results are needed.
module Control.Monad.Trans.Writer.Lazy
#include "Body.inc"
