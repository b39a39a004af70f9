-- Each `twice` is generalised only if the inner names that hide its neighbours are told from them.
outer n = (twice 'a', twice n, inner)
  where
    twice x = let outer = x; inner = outer in (inner, outer)
    inner =
      let twice y = let pair = y; other = pair in [pair, other]
          pair = (twice True, twice "s", (\pair -> pair) 'p')
          (evens, odds) = (0 : map (+ 1) odds, map (+ 1) evens)
       in (pair, take 3 evens)

-- Many uses of one constraint, which pass out through a restricted binding.
many x = let total = x + 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + 10 + 11 + 12; pair = (total, [], 1 + 2 + 3 + 4 + 5 + 6 + 7 + 8 + 9 + 10) in pair

main :: IO ()
main = do
  print (outer ())
  print (many 1 :: (Int, String, Double))
  print (many 0.5 :: (Double, [Int], Integer))
