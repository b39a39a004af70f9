-- Rolls dice with a generator that is threaded through the lazy state monad.
import Control.Monad.State
import Data.Bits
import Data.Word
import System.Environment (getArgs)

next :: State Word64 Word64
next = do
  modify (+ 0x9e3779b97f4a7c15)
  z <- get
  let a = (z `xor` (z `shiftR` 30)) * 0xbf58476d1ce4e5b9
      b = (a `xor` (a `shiftR` 27)) * 0x94d049bb133111eb
  return (b `xor` (b `shiftR` 31))

roll :: State Word64 Int
roll = (\w -> fromIntegral (w `mod` 6) + 1) <$> next

game :: State Word64 Bool
game = (> 10) . sum <$> replicateM 3 roll

run :: Int -> IO ()
run n = print (length (filter id (evalState (replicateM n game) 1)))

main :: IO ()
main = do
  args <- getArgs
  run (case args of [a] -> read a; _ -> 1000)
