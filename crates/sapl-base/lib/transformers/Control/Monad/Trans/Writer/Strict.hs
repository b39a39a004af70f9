{-# LANGUAGE CPP #-}

#define RESULT(tuple) tuple

-- | Output that is gathered in a monoid. Actions run in order, but leave values unevaluated.
module Control.Monad.Trans.Writer.Strict
#include "Body.inc"
