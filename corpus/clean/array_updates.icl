// An array that is used as if it were unique is updated in constant time.
module array_updates

import StdEnv

Limit :== 300000

sieve :: !Int !*{#Bool} -> *{#Bool}
sieve n flags
    | n * n > Limit = flags
    #! (isPrime, flags) = flags![n]
    | isPrime = sieve (n + 1) {flags & [i] = False \\ i <- [n * n, n * n + n .. Limit]}
    = sieve (n + 1) flags

Start = length [() \\ True <-: sieve 2 (createArray (Limit + 1) True)] - 2
