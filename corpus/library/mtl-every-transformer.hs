-- Runs the same effects through stacks of every transformer, and checks where each is lazy.
{-# LANGUAGE FlexibleContexts #-}
{-# OPTIONS_GHC -Wno-deprecations #-}
import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.DeepSeq
import Control.Exception (SomeException, evaluate, try)
import Control.Monad.Cont
import Control.Monad.Error (ErrorT (..))
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.List
import qualified Control.Monad.RWS.Lazy as LazyRWS
import qualified Control.Monad.RWS.Strict as StrictRWS
import Control.Monad.Reader
import Control.Monad.State.Lazy
import qualified Control.Monad.State.Strict as Strict
import qualified Control.Monad.Trans.Accum as Accum
import Control.Monad.Trans.Maybe
import qualified Control.Monad.Trans.RWS.CPS as RWSCPS
import qualified Control.Monad.Trans.Select as Select
import qualified Control.Monad.Trans.Writer.CPS as CPS
import Control.Monad.Writer.Lazy
import qualified Control.Monad.Writer.Strict as StrictWriter
import Data.Functor.Constant
import Data.Functor.Reverse

effects :: (MonadState Int m, MonadReader Int m, MonadWriter String m, MonadError String m) => m (Int, String)
effects = do
  r <- local (* 2) ask
  (a, heard) <- listen (tell "in" >> state (\s -> (s + r, s + 1)))
  censor reverse (tell "abc")
  b <- (modify (+ 10) >> tell "lost" >> throwError "oops") `catchError` (\e -> length e <$ tell e)
  c <- pass (gets (\s -> (s, take 1)) <* tell "xy")
  pure (a + b + c, heard)

jump :: (MonadCont m, MonadState Int m) => m Int
jump = callCC (\out -> put 5 >> out 1 >> pure 2) >>= \a -> gets (+ a)

type Base = LazyRWS.RWST Int String Int (Either String)

base :: Show a => Base a -> IO ()
base m = print (LazyRWS.runRWST m 3 4)

survives :: String -> a -> IO ()
survives name x = try (evaluate x) >>= \r -> putStrLn (name ++ either (\e -> const " fails" (e :: SomeException)) (const " works") r)

main :: IO ()
main = do
  base effects
  base (runMaybeT effects) >> base (runIdentityT effects) >> base (runExceptT effects) >> base (runErrorT effects)
  base (runStateT effects 7) >> base (Strict.runStateT effects 7) >> base (runReaderT effects 7)
  base (runWriterT effects) >> base (StrictWriter.runWriterT effects) >> base (StrictRWS.runRWST effects 1 2)
  print (runCont (runStateT jump 0) id, runState (runContT jump pure) 0, runCont (LazyRWS.runRWST jump () 0) id :: (Int, Int, ()))
  print (runState (runContT (runWriterT (runMaybeT (tell "a" >> jump))) pure) 0, runReader (runContT (local (+ 1) ask >>= \a -> asks (+ a)) pure) 1)
  print (runState (runListT (do x <- ListT (pure [1, 2, 3]); modify (+ x); get)) 0)
  print (MaybeT [Just 1], ExceptT (Just (Left 'e')) :: ExceptT Char Maybe (), WriterT [(1, "w")], IdentityT (Just 1), Constant 1, Pure 1 :: Lift [] Int)
  print (read "MaybeT [Just 1]" == MaybeT [Just 1 :: Maybe Int], compare (WriterT [(1, "a")]) (WriterT [(1, "b")]))
  print (runExcept (throwError "a" <|> throwError "b" :: Except String ()), runStateT (put 1 <|> put 2) 0 :: [((), Int)])
  print (runErrors (traverse (\x -> if odd x then failure [x] else pure x) [1 .. 5]), forwards (traverse (\x -> Backwards ([x], x)) "abc"))
  print (foldr (:) [] (Reverse "abc"), traverse (\x -> ([x], x)) (Reverse "abc"))
  print (Accum.runAccum (Accum.add "b" >> Accum.look <* Accum.add "c") "a")
  print (Select.runSelect (replicateM 3 (Select.select (\score -> score True))) (== [True, False, True]))
  print (CPS.runWriter (CPS.tell "a" >> CPS.censor reverse (CPS.listen (CPS.tell "bc"))))
  print (RWSCPS.runRWS (RWSCPS.tell "a" >> RWSCPS.local (+ 1) RWSCPS.ask >>= RWSCPS.put >> RWSCPS.listen (RWSCPS.tell "b")) 1 0)
  print (take 3 (evalState (mapM (\x -> state (\s -> (x + s, x))) [1 ..]) 0), take 3 (execWriter (forever (tell "x"))))
  print (take 3 <$> evalStateT (mfix (\xs -> gets (: xs))) 'x' :: Maybe String)
  survives "lazy state" (evalState (undefined >> pure ()) ())
  survives "strict state" (Strict.evalState (undefined >> pure ()) ())
  survives "strict put" (Strict.evalState (put undefined >> modify undefined) ())
  survives "modify'" (Strict.evalState (modify' undefined) ())
  survives "lazy writer" (fst (runWriter (undefined >> pure () :: Writer String ())))
  survives "strict writer" (fst (StrictWriter.runWriter (undefined >> pure () :: StrictWriter.Writer String ())))
  survives "lazy rws" (fst (LazyRWS.evalRWS (undefined >> pure () :: LazyRWS.RWS () () () ()) () ()))
  survives "strict rws" (fst (StrictRWS.evalRWS (undefined >> pure () :: StrictRWS.RWS () () () ()) () ()))
  survives "cps writer" (fst (CPS.runWriter (CPS.tell (undefined :: String))))
  survives "deep tuple" (rnf ((), (), [Just (undefined :: Int)], (), ()))
