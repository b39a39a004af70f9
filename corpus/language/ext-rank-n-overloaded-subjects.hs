{-# LANGUAGE RankNTypes #-}
newtype Numbers = Numbers (forall a. Num a => [a])
data Step m = Step String (m Int)
newtype Program = Program (forall m. Monad m => Step m)

firstTwo :: Numbers -> (Double, Double)
firstTwo (Numbers (x : y : _)) = (x, y)
firstTwo _ = (0, 0)

both :: (forall a. Num a => Maybe a) -> (Int, Maybe Double)
both whole@(Just n) = (n, whole)
both _ = (0, Nothing)

run :: Program -> IO Int
run (Program (Step title action)) = putStrLn title >> action

main :: IO ()
main = do
  print (firstTwo (Numbers [1, 2, 3]), firstTwo (Numbers [1]), both (Just 4), both Nothing)
  run (Program (Step "seven" (return 7))) >>= print
