-- Runs a register machine in a state monad, finding each label and instruction by a search.
import Control.Monad.State
import qualified Data.Map as Map
import System.Environment (getArgs)

data Instruction = Label String | Add Char Int | Copy Char Char | JumpIfPositive Char String

program :: [Instruction]
program =
  [Label "outer", Copy 'k' 'j', Label "inner", Add 't' 3, Add 'j' (-1), JumpIfPositive 'j' "inner"]
    ++ concat (replicate 20 [Add 'x' 1, Add 'x' (-1)])
    ++ [Add 'i' (-1), JumpIfPositive 'i' "outer"]

execute :: [Instruction] -> State (Map.Map Char Int) ()
execute code = loop 0
  where
    loop :: Int -> State (Map.Map Char Int) ()
    loop counter = when (counter < length code) $ case Map.fromList (zip [0 ..] code) Map.! counter of
      Label _ -> loop (counter + 1)
      Add r k -> modify' (Map.insertWith (+) r k) >> loop (counter + 1)
      Copy from to -> modify' (\m -> Map.insert to (m Map.! from) m) >> loop (counter + 1)
      JumpIfPositive r label -> do
        v <- gets (Map.! r)
        loop (if v > 0 then Map.fromList [(l, i) | (i, Label l) <- zip [0 ..] code] Map.! label else counter + 1)

run :: Int -> IO ()
run n = print (execState (execute program) (Map.fromList [('i', n), ('k', 10)]) Map.! 't')

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 200)
