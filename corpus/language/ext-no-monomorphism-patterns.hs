{-# LANGUAGE NoMonomorphismRestriction, TypeOperators #-}
-- Without the restriction, the variables of a pattern binding are overloaded too.
(one, two) = (1, one + one)

(evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens)

left :: (a `p` b -> a) -> a `p` b -> a
left get = get

main :: IO ()
main = do
  print (two, two / 4, take 3 evens, take 3 odds :: [Float])
  let whole@(first : _) = map (* 2) [3, 4]
  print (first `div` 4, first / 4, whole, left fst (one, 'b'))
