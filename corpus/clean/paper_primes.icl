// The 5000th prime, from a lazy sieve.
module paper_primes

import StdEnv

sieve :: [Int] -> [Int]
sieve [p : xs] = [p : sieve [x \\ x <- xs | x rem p <> 0]]
sieve [] = []

Start = sieve [2 ..] !! 4999
