-- | Mutable variables in a state thread.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Data.IORef
import Data.Kind (Type)
import Sapl.ST

-- | A variable of the thread @s@. It equals only itself.
newtype STRef (s :: Type) a = STRef (IORef a)
  deriving (Eq)

-- | A new variable.
newSTRef :: a -> ST s (STRef s a)
newSTRef x = unsafeIOToST (fmap STRef (newIORef x))

-- | A variable's value.
readSTRef :: STRef s a -> ST s a
readSTRef (STRef variable) = unsafeIOToST (readIORef variable)

-- | Replaces a variable's value.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef variable) x = unsafeIOToST (writeIORef variable x)

-- | Applies a function to a variable's value, lazily.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
modifySTRef (STRef variable) f = unsafeIOToST (modifyIORef variable f)

-- | Applies a function to a variable's value, and evaluates the result.
modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
modifySTRef' (STRef variable) f = unsafeIOToST (modifyIORef' variable f)
