// Functions that pass a state along, besides those of StdFunctions.
implementation module StdFunc

import StdFunctions

// A step that gives a result and the next state.
:: St s a :== s -> (a, s)

// Applies the functions one after another, the first one first.
seq :: ![s -> s] s -> s
seq [] state = state
seq [f : rest] state = seq rest (f state)

// Takes the steps one after another, and collects their results.
seqList :: ![St s a] s -> ([a], s)
seqList [] state = ([], state)
seqList [step : rest] state
    # (result, state) = step state
    # (results, state) = seqList rest state
    = ([result : results], state)

// A step, and then the one that its result chooses.
(`bind`) infix 0 :: (St s a) (a -> St s b) -> St s b
(`bind`) first next :== \state -> let (result, after) = first state in next result after

// The step that only gives a result.
return :: a -> St s a
return result :== \state -> (result, state)
