// A semicolon after the header turns the layout rule off.
module without_layout;
import StdEnv;

collatz :: Int -> Int;
collatz n
| n == 1 = 0;
# next = step n;
= 1 + collatz next;
where {
step m = case m rem 2 of { 0 -> m / 2; _ -> 3 * m + 1; };
}

  Start = collatz 27;
