// The 35th Fibonacci number by naive double recursion.
module paper_fib

import StdEnv

fib :: Int -> Int
fib n
| n < 2 = n
        = fib (n - 1) + fib (n - 2)

Start = fib 35
