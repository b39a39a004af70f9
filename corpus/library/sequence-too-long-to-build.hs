-- Sequences that would fill any memory, of which only a few elements are asked for.
import Control.Applicative (liftA2)
import Data.Foldable (toList)
import Data.Functor.Identity (Identity (..))
import Data.Monoid (Last (..))
import Data.Semigroup (stimes)
import Data.Sequence (Seq, (<|), (><), (|>))
import qualified Data.Sequence as Seq

sample :: Show a => String -> Seq a -> IO ()
sample name s = putStrLn (name ++ ": " ++ show (size, map (Seq.index s) [0, 17, size `div` 3, size `div` 2 + 1, size - 1]))
  where
    size = Seq.length s

ends :: Seq Int -> (Int, Maybe Int, Maybe Int)
ends s = (Seq.length s, Seq.lookup 0 s, Seq.lookup (Seq.length s - 1) s)

main :: IO ()
main = do
  let huge = 10 ^ 15
      numbers = Seq.fromFunction huge id
      million = Seq.fromFunction 1000003 id
  sample "replicate" (Seq.replicate huge 'x')
  sample "replicateA" (runIdentity (Seq.replicateA huge (pure 'x')))
  print (Seq.length <$> Seq.replicateM huge (Just ()))
  sample "cycleTaking" (Seq.cycleTaking huge (Seq.fromList "seventeen letters"))
  sample "stimes" (stimes (10 ^ 9) million)
  sample "fmap" (negate <$> numbers)
  sample "<$" ('x' <$ numbers)
  sample "mapWithIndex" (Seq.mapWithIndex (+) numbers)
  sample "traverse" (runIdentity (traverse (pure . succ) numbers))
  sample "reverse" (Seq.reverse numbers)
  sample "zip" (Seq.zip numbers (Seq.drop 12345 numbers))
  sample "zip3" (Seq.zip3 million numbers (Seq.reverse numbers))
  sample "zip4" (Seq.zip4 numbers (0 <| numbers) (numbers >< numbers) (Seq.replicate huge ()))
  sample "unzip" (snd (Seq.unzip (Seq.zip numbers (Seq.reverse numbers))))
  sample "<*>" ((,) <$> million <*> million)
  sample "liftA2" (liftA2 (,) (Seq.fromList "abc") numbers)
  sample "*>" (million *> million)
  sample "<*" (million <* million)
  sample "intersperse" (Seq.intersperse (-1) numbers)
  sample "tails" (ends <$> Seq.tails numbers)
  sample "inits" (ends <$> Seq.inits numbers)
  sample "chunksOf" (ends <$> Seq.chunksOf 1000003 numbers)
  sample "edits" (Seq.deleteAt 9 (Seq.insertAt (huge `div` 2) 0 (Seq.update 17 0 numbers)) |> 1)
  print (toList (Seq.take 5 (Seq.scanl (+) 0 numbers)), Seq.length (Seq.scanr (+) 0 numbers))
  print (take 3 (toList numbers), take 3 (foldl (flip (:)) [] numbers), getLast (foldMap (Last . Just) numbers))
  print (Seq.findIndexL (> 5) numbers, Seq.findIndexR even numbers, ends (Seq.dropWhileR (> huge - 9) numbers))
