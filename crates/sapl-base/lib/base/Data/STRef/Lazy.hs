-- | Mutable variables in a lazy state thread.
module Data.STRef.Lazy (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef) where

import Control.Monad.ST.Lazy
import Data.STRef (STRef)
import qualified Data.STRef as Strict

-- | A new variable.
newSTRef :: a -> ST s (STRef s a)
newSTRef = strictToLazyST . Strict.newSTRef

-- | A variable's value.
readSTRef :: STRef s a -> ST s a
readSTRef = strictToLazyST . Strict.readSTRef

-- | Replaces a variable's value.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef variable = strictToLazyST . Strict.writeSTRef variable

-- | Applies a function to a variable's value.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef variable = strictToLazyST . Strict.modifySTRef variable
